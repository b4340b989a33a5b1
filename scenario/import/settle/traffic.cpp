#include <fmt/core.h>

#include <algorithm>
#include <tuple>

#include "scenario/import/settle/opposites.hpp"
#include "scenario/import/settle/settle.hpp"
#include "scenario/import/settle/stated_keys.hpp"
#include "scenario/import/settle/unit_choice.hpp"
#include "scenario/keys/demand_rules.hpp"
#include "scenario/support/text.hpp"

namespace eonplan::formats {
namespace {

struct Traffic {
  std::vector<Demand> demands;
  std::vector<int> lines;

  void add(const Demand& demand, int line) {
    demands.push_back(demand);
    lines.push_back(line);
  }
};

// A cell that is no node's name may list two homes, as "W; X" or "[W, X]".
void find_homes(const Source& source, const NodeFinder& finder, const RawDemand& raw, Demand& demand) {
  std::vector<std::string> homes;
  if (finder.knows(raw.to)) {
    homes = {raw.to};
  } else if (raw.to.starts_with('[') && raw.to.ends_with(']')) {
    const yaml::Tree list = yaml::parse_fragment(raw.to, fmt::format("{}:{}", source.file, raw.line));
    for (const yaml::Value& item : yaml::Value(list).items()) homes.push_back(item.text());
  } else {
    homes = items_in_cell(raw.to);
    if (std::ranges::none_of(homes, [&](const std::string& home) { return finder.knows(home); }))
      homes = {raw.to};
  }
  if (homes.empty() || homes.size() > 2)
    source.fail(raw.line, in_quotes(raw.to) + " must be one node or two homes, as in 'W; X'");
  demand.to = finder.find(homes.front(), raw.line);
  if (homes.size() == 2) demand.second_home = finder.find(homes.back(), raw.line);
}

// Returns the count that stands beside the file, or 1.
int read_demand_keys(const StatedKeys<Demand>& stated, const RawDemand& raw, bool is_service,
                     const Scenario& scenario, Demand& demand) {
  const std::string title =
      (is_service ? "service " : "demand ") + (raw.id.empty() ? raw.from + "-" + raw.to : raw.id);
  Stated own = raw.keys;
  std::vector<std::string> from_class;
  if (const auto named = std::ranges::find(own, "class", &yaml::Tree::key); named != own.end()) {
    if (is_service || !scenario.classes.empty()) {
      from_class = scenario.classes[stated.names().service_class(yaml::Value(*named).named(title))].stated;
    } else {
      own.erase(named);
    }
  }
  const yaml::Tree tree = stated.read(own, raw.line, title, demand, from_class);
  const yaml::Value item = yaml::Value(tree).named(title);
  if (std::ranges::count(raw.keys, "avoid", &yaml::Tree::key) == 0)
    keys::allow_own_ends(&Demand::avoid, demand);
  if (std::ranges::count(raw.keys, "via", &yaml::Tree::key) == 0) keys::allow_own_ends(&Demand::via, demand);
  keys::check_route_keys(item, scenario, demand);
  const auto count = item.find("count");
  return count ? count->integer(1, limits::kDemands) : 1;
}

// Whether one demand can stand for both directions.
bool asks_the_same(const Demand& one, Demand other, const Scenario& scenario) {
  if (one.second_home || other.second_home) return false;
  std::tie(other.id, other.from, other.to, other.gbps, other.priority) =
      std::tie(one.id, one.from, one.to, one.gbps, one.priority);
  for (std::vector<int>* route : {&other.active, &other.backup}) std::ranges::reverse(*route);
  return keys::demand_keys().entries(other, one, scenario) ==
         keys::demand_keys().entries(one, other, scenario);
}

Traffic in_gbps(const Source& source, const RawNetwork& file, const NodeFinder& finder,
                const Scenario& scenario, Protection protection, bool are_services) {
  const std::vector<Node>& nodes = scenario.nodes;
  const StatedKeys stated(source, Role::demands, keys::demand_keys(), scenario);
  UnitChoice units(source, Field::rate);
  for (const RawDemand& raw : file.demands) {
    if (raw.has_rate) units.survey(raw.rate);
  }
  const double scale = source.options.number("traffic_scale").value_or(1);
  Traffic traffic;
  std::vector<std::string> loops, empty;
  int first_loop = 0;
  for (const RawDemand& raw : file.demands) {
    const double gbps = converted(raw.rate.value, units.size_for(raw.rate, raw.line).value_or(1) * scale);
    Demand demand{raw.id, finder.find(raw.from, raw.line), 0, 0, protection};
    find_homes(source, finder, raw, demand);
    const int usual_count = read_demand_keys(stated, raw, are_services, scenario, demand),
              count = raw.count.value_or(usual_count);
    if (raw.has_rate) demand.gbps = gbps;
    if (!raw.has_rate && demand.gbps == 0 && !demand.slots)
      source.fail(raw.line, "this demand has no bit rate");
    if ((raw.has_rate && raw.rate.value == 0) || count == 0) {
      empty.push_back(nodes[demand.from].id + "-" + nodes[demand.to].id);
    } else if (raw.has_rate && (gbps < limits::kLeastGbps || gbps > limits::kGbps)) {
      source.fail(raw.line,
                  fmt::format("a demand must be from {} to {} Gb/s, not {}; see {}", limits::kLeastGbps,
                              limits::kGbps, gbps, source.option("traffic_unit", "UNIT")));
    } else if (demand.from == demand.to) {
      if (loops.empty()) first_loop = raw.line;
      loops.push_back(nodes[demand.from].id);
    } else {
      for (int copy = 1; copy <= count; ++copy) {
        if (copy > 1) source.require_at_most(traffic.demands.size(), limits::kDemands, "demands", raw.line);
        if (copy > 1 && !raw.id.empty()) demand.id = fmt::format("{}#{}", raw.id, copy);
        traffic.add(demand, raw.line);
      }
    }
  }
  for (const yaml::Tree& key : source.role == Role::demands ? source.defaults : Stated()) {
    const auto states_it = [&](const RawDemand& raw) {
      return key.key == "gbps" ? raw.has_rate : std::ranges::count(raw.keys, key.key, &yaml::Tree::key) > 0;
    };
    if (std::ranges::all_of(file.demands, states_it))
      source.note(fmt::format(
          "every demand has its own {0}, so the default is not used; see --set 'demands.*.{0}=VALUE'",
          key.key));
  }
  // Where no class is defined, such a column of demands may hold anything.
  const auto has_class = [](const RawDemand& raw) {
    return std::ranges::count(raw.keys, "class", &yaml::Tree::key) > 0;
  };
  if (scenario.classes.empty() && std::ranges::any_of(file.demands, has_class))
    source.note("the column of classes is not used, as the scenario has no `classes`");
  if (!empty.empty())
    source.note("left out " + counted(empty.size(), "demand") + " of no traffic: " + quoted_list(empty, 4));
  report_self_loops(source, "demand", loops, first_loop);
  return traffic;
}

// Where demands are full duplex, one of the larger rate carries both directions.
Traffic merge_directions(const Source& source, const RawNetwork& file, const Scenario& scenario,
                         Traffic traffic) {
  const bool merge = source.options.has("traffic_directions")
                         ? source.options.is("traffic_directions", "merge")
                         : file.traffic == Direction::one_way;
  std::vector<Demand>& demands = traffic.demands;
  std::vector<Arc> arcs;
  arcs.reserve(demands.size());
  for (int i = 0; i < std::ssize(demands); ++i)
    arcs.push_back({demands[i].from, demands[i].to, demands[i].gbps, i});
  std::vector<Opposites> pairs = pair_opposites(arcs);
  std::erase_if(
      pairs, [&](auto pair) { return !asks_the_same(demands[pair.first], demands[pair.second], scenario); });
  if (pairs.empty()) return traffic;
  if (!merge) {
    source.note(fmt::format("kept {} of opposite demands as two full-duplex demands each; see {}",
                            counted(pairs.size(), "pair"), source.option("traffic_directions", "merge")));
    return traffic;
  }
  source.note(fmt::format("merged the two directions of {} into one of the larger rate; see {}",
                          counted(pairs.size(), "demand"), source.option("traffic_directions", "keep")));
  std::vector<bool> merged(demands.size());
  for (const Opposites& pair : pairs) {
    demands[pair.first].gbps = std::max(demands[pair.first].gbps, demands[pair.second].gbps);
    demands[pair.first].priority = std::max(demands[pair.first].priority, demands[pair.second].priority);
    merged[pair.second] = true;
  }
  Traffic rest;
  for (std::size_t i = 0; i < demands.size(); ++i) {
    if (!merged[i]) rest.add(demands[i], traffic.lines[i]);
  }
  return rest;
}

void check_one_way(const Source& source, const std::vector<Demand>& demands) {
  if (demands.empty()) return;
  if (source.options.is("traffic_directions", "merge")) {
    source.fail(0, fmt::format("one-way demands cannot be merged; leave out {}, or make the direction duplex",
                               source.option("traffic_directions", "merge")));
  }
  // Such a file, as half a matrix is, may well mean both directions.
  std::set<std::pair<int, int>> ends;
  for (const Demand& demand : demands) ends.emplace(demand.from, demand.to);
  const auto has_opposite = [&](const Demand& demand) { return ends.contains({demand.to, demand.from}); };
  if (std::ranges::none_of(demands, has_opposite))
    source.note("no demand has an opposite, and each runs only in the direction that the file gives");
}

void note_unit(const Source& source, const RawNetwork& file, const std::vector<Demand>& demands) {
  const auto states_unit = [](const RawDemand& demand) { return demand.rate.unit.is_stated(); };
  const auto is_converted = [](const RawDemand& demand) { return demand.rate.unit.size.value_or(1) != 1; };
  const bool given = source.options.has("traffic_unit");
  const bool guessed = !given && !std::ranges::all_of(file.demands, states_unit);
  if (!guessed && !given && !source.options.has("traffic_scale") &&
      std::ranges::none_of(file.demands, is_converted)) {
    return;
  }
  const auto [least, most] = std::ranges::minmax_element(demands, {}, &Demand::gbps);
  source.note(fmt::format("{}, at a scale of {}: demands are from {:g} to {:g} Gb/s; see {} and {}",
                          guessed ? "the traffic has no known unit and is taken as Gb/s"
                          : given ? "the traffic is taken as " + source.options.text("traffic_unit")
                                  : "the traffic is converted from the unit that the file states",
                          source.options.number("traffic_scale").value_or(1), least->gbps, most->gbps,
                          source.option("traffic_unit", "UNIT"), source.option("traffic_scale", "FACTOR")));
}

}  // namespace

std::vector<Demand> settle_traffic(const Source& source, const RawNetwork& file, const NodeFinder& finder,
                                   const Scenario& scenario, Protection protection,
                                   std::vector<FilePlace>* of_services) {
  for (const std::string& note : file.traffic_notes) source.note(note);
  Traffic traffic = in_gbps(source, file, finder, scenario, protection, of_services != nullptr);
  const bool is_duplex = scenario.direction == eonplan::Direction::duplex;
  if (is_duplex) {
    traffic = merge_directions(source, file, scenario, std::move(traffic));
  } else {
    check_one_way(source, traffic.demands);
  }
  source.require_at_most(traffic.demands.size(), limits::kDemands, "demands");
  if (!traffic.demands.empty()) note_unit(source, file, traffic.demands);
  if (file.traffic == Direction::one_way)
    put_in_node_order(traffic.demands, traffic.lines, &Demand::gbps, is_duplex);
  settle_ids(source, traffic.lines, scenario.nodes, traffic.demands);
  for (const int line : of_services != nullptr ? traffic.lines : std::vector<int>())
    of_services->push_back({source.file, line});
  return std::move(traffic.demands);
}

}  // namespace eonplan::formats
