#include <fmt/core.h>

#include <algorithm>
#include <limits>
#include <set>

#include "scenario/file/sections/sections.hpp"
#include "scenario/keys/demand_rules.hpp"
#include "scenario/link_names.hpp"
#include "scenario/support/random.hpp"
#include "scenario/support/text.hpp"

namespace eonplan::sections {
namespace {

using NodePairs = std::vector<std::pair<int, int>>;

int pair_count(int nodes) { return nodes * (nodes - 1) / 2; }

NodePairs every_pair(const yaml::Value& source, int nodes) {
  if (pair_count(nodes) > limits::kDemands) {
    source.fail(fmt::format("{} pairs are over the limit of {} demands; draw some with `random`",
                            pair_count(nodes), limits::kDemands));
  }
  NodePairs pairs;
  for (int from = 0; from < nodes; ++from) {
    for (int to = from + 1; to < nodes; ++to) pairs.emplace_back(from, to);
  }
  return pairs;
}

// A larger count with the same seed keeps the pairs of a smaller one. Users' results depend on this order.
NodePairs drawn_pairs(const yaml::Value& source, int nodes, std::uint64_t seed) {
  const int count = source.integer(1, limits::kDemands);
  if (count > pair_count(nodes)) {
    source.fail(
        fmt::format("{} is more than the {} of {} nodes", count, counted(pair_count(nodes), "pair"), nodes));
  }
  Random random(seed);
  NodePairs pairs;
  std::set<std::pair<int, int>> seen;
  while (std::ssize(pairs) < count) {
    const int one = random.below(nodes);
    const int other = random.below(nodes);
    const std::pair<int, int> pair = std::minmax(one, other);
    if (one != other && seen.insert(pair).second) pairs.push_back(pair);
  }
  return pairs;
}

NodePairs read_pairs(const yaml::Value& map, int nodes) {
  const auto all = map.find("all_pairs"), random = map.find("random"), seed = map.find("seed");
  if (all && all->boolean()) {
    if (random) random->fail("cannot go with `all_pairs: true`; set that to false");
    if (seed) seed->fail("goes with `random`, not with `all_pairs`");
    return every_pair(*all, nodes);
  }
  if (!random) map.fail("give a list of demands, `all_pairs: true`, `random: COUNT` or `file: NAME`");
  if (!seed) return drawn_pairs(*random, nodes, 1);
  const std::string& text = seed->text();
  const auto read_seed = [&] { return integer_between(text, 0, std::numeric_limits<long long>::max()); };
  return drawn_pairs(*random, nodes, seed->attempt(read_seed));
}

// `each` demands are about to be added that many times.
int read_count(const yaml::Value& map, std::size_t each, const Scenario& scenario) {
  const auto value = map.find("count");
  const int count = value ? value->integer(1, limits::kDemands) : 1;
  if (scenario.demands.size() + each * count > limits::kDemands) {
    value.value_or(map).fail(fmt::format("this makes more than the limit of {} demands", limits::kDemands));
  }
  return count;
}

void read_generated(const yaml::Value& map, Protection protection, Scenario& scenario) {
  const keys::Table<Demand>& table = keys::generated_demand_keys();
  table.refuse_unknown_keys(map);
  const NodePairs pairs = read_pairs(map, static_cast<int>(scenario.nodes.size()));
  const Demand service = table.read(map, keys::Names(scenario), {.protection = protection});
  const int count = read_count(map, pairs.size(), scenario);
  for (const auto& [from, to] : pairs) {
    Demand demand = service;
    demand.from = from;
    demand.to = to;
    keys::allow_own_ends(demand);
    scenario.demands.insert(scenario.demands.end(), count, demand);
  }
}

// Returns each demand's place in the list.
std::vector<int> read_listed(const yaml::Value& list, Protection protection, Scenario& scenario) {
  const keys::Names names(scenario);
  keys::Ids ids("demand");
  std::vector<int> places;
  for (const yaml::Value& entry : keys::read_list(list, limits::kDemands)) {
    const yaml::Value item = keys::titled(entry, "demand");
    Demand demand = keys::demand_keys().read(item, names, {.protection = protection});
    if (demand.from == demand.to) item.fail("a self-loop: both ends are the same node");
    keys::check_route_keys(item, scenario, demand);
    const int place = places.empty() ? 0 : places.back() + 1, count = read_count(item, 1, scenario);
    for (int copy = 1; copy <= count; ++copy) {
      if (const auto id = item.find("id")) demand.id = ids.add(*id, copy > 1 ? fmt::format("#{}", copy) : "");
      scenario.demands.push_back(demand);
      places.push_back(place);
    }
  }
  if (scenario.demands.empty()) list.fail("list at least one demand");
  return places;
}

}  // namespace

DemandOrigins read_demands(const yaml::Value& demands, Protection protection, Scenario& scenario) {
  DemandOrigins origins{demands};
  if (demands.is_map()) {
    read_generated(demands, protection, scenario);
  } else {
    origins.items = read_listed(demands, protection, scenario);
  }
  give_default_ids(scenario.nodes, scenario.demands);
  return origins;
}

}  // namespace eonplan::sections
