#include "validator/traffic.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <bit>
#include <cmath>

#include "scenario/contracts.hpp"
#include "scenario/named_routes.hpp"
#include "scenario/support/limits.hpp"
#include "scenario/support/text_normal_form.hpp"

namespace eonplan::rules {
namespace {

// By id where the plan's ids allow it, so that one demand left out does not put all later ones in the wrong.
std::vector<const PlannedDemand*> match_demands(const Traffic& traffic) {
  const std::vector<PlannedDemand>& planned = traffic.plan.demands;
  std::vector<const PlannedDemand*> by_place(traffic.scenario.demands.size());
  std::vector<const PlannedDemand*> by_id = by_place;
  for (std::size_t d = 0; d < std::min(by_place.size(), planned.size()); ++d) by_place[d] = &planned[d];
  for (const PlannedDemand& demand : planned) {
    const std::optional<int> d = demand.id ? traffic.find_demand(*demand.id) : std::nullopt;
    if (!d || by_id[*d] != nullptr) return by_place;
    by_id[*d] = &demand;
  }
  return by_id;
}

const Modulation* find_modulation(const Scenario& scenario, const std::string& name) {
  const auto found = std::ranges::find_if(scenario.modulations,
                                          [&](const Modulation& one) { return same_name(one.name, name); });
  return found != scenario.modulations.end() ? &*found : nullptr;
}

void find_ends(const Scenario& scenario, Route& route) {
  const std::optional<std::vector<int>> nodes =
      nodes_between_ends(scenario, scenario.demands[route.demand], route.links);
  if (!nodes) return;
  std::size_t passed = 0;
  for (Leg& leg : route.legs) {
    leg.from = (*nodes)[passed];
    passed += leg.links.size();
    leg.to = (*nodes)[passed];
  }
}

void find_directions(const Scenario& scenario, Route& route) {
  int node = scenario.demands[route.demand].from;
  for (Leg& leg : route.legs) {
    leg.one_way_edges = scenario.edges_along(node, leg.links);
    if (!leg.links.empty()) node = scenario.head_of(leg.one_way_edges.back());
  }
}

// Finds links by their exact ids, as nearly all plans name them. A plan may list millions, so this is one
// flat table.
class ExactLinkIds {
 public:
  explicit ExactLinkIds(const std::vector<Link>& links)
      : links_(links), table_(std::bit_ceil(4 * links.size() + 1), -1) {
    for (int e = 0; e < std::ssize(links); ++e) table_[place_of(links[e].id)] = e;
  }

  std::optional<int> find(const std::string& id) const {
    const int link = table_[place_of(id)];
    return link < 0 ? std::nullopt : std::optional(link);
  }

 private:
  std::size_t place_of(const std::string& id) const {
    const std::size_t mask = table_.size() - 1;
    std::size_t place = std::hash<std::string>()(id) & mask;
    while (table_[place] >= 0 && links_[table_[place]].id != id) place = (place + 1) & mask;
    return place;
  }

  const std::vector<Link>& links_;
  std::vector<int> table_;
};

Leg look_up(const Traffic& traffic, const ExactLinkIds& ids, const Demand& demand, const Segment& segment) {
  Leg leg{.stated = &segment, .slots = std::max(segment.slots, 0)};
  leg.links.reserve(segment.links.size());
  leg.fibres.reserve(segment.links.size());
  for (std::size_t i = 0; i < segment.links.size(); ++i) {
    std::optional<int> link = ids.find(segment.links[i]);
    if (!link) link = traffic.find_link(segment.links[i]);
    if (!link) continue;
    leg.links.push_back(*link);
    leg.fibres.push_back(segment.fibres && i < segment.fibres->size() ? (*segment.fibres)[i] : 0);
    leg.km += traffic.scenario.links[*link].km;
  }
  leg.modulation = find_modulation(traffic.scenario, segment.modulation);
  if (leg.modulation == nullptr) return leg;
  if (!traffic.scenario.equipment.empty())
    leg.kind =
        traffic.scenario.kind_of(static_cast<int>(leg.modulation - traffic.scenario.modulations.data()));
  const double carriers = demand.gbps / leg.modulation->gbps - kRateTolerance;
  leg.carriers = static_cast<std::int64_t>(std::clamp<double>(std::ceil(carriers), 1, limits::kSlots));
  leg.quality = traffic.gsnr.of(*leg.modulation, leg.links);
  return leg;
}

Route look_up(const Traffic& traffic, const ExactLinkIds& ids, int demand, const Lightpath& path) {
  Route route{.stated = &path, .demand = demand};
  for (const Segment& segment : path.segments) {
    const Leg& leg =
        route.legs.emplace_back(look_up(traffic, ids, traffic.scenario.demands[demand], segment));
    route.links.insert(route.links.end(), leg.links.begin(), leg.links.end());
    route.all_links_known = route.all_links_known && leg.links.size() == segment.links.size();
    route.km += leg.km;
    route.slots = std::max(route.slots, leg.slots);
  }
  find_ends(traffic.scenario, route);
  if (traffic.scenario.direction == Direction::one_way) find_directions(traffic.scenario, route);
  return route;
}

}  // namespace

std::optional<std::int64_t> capacity_of(const Scenario& scenario, int edge) {
  const int link = scenario.link_of(edge);
  const std::optional<int> slots = scenario.slots_of(link);
  if (!slots || scenario.fibres_of(link) == kAsNeeded) return std::nullopt;
  return std::int64_t{*slots} * scenario.fibres_of(link);
}

Traffic::Traffic(const Scenario& scenario, const Plan& plan)
    : scenario(scenario),
      plan(plan),
      link_names(scenario),
      risks(scenario),
      gsnr(scenario),
      services(scenario.demands.size()) {
  for (int d = 0; d < std::ssize(services); ++d) demand_ids.emplace(normal_form(scenario.demands[d].id), d);
  const std::vector<const PlannedDemand*> matched = match_demands(*this);
  const ExactLinkIds link_ids(scenario.links);
  for (int d = 0; d < std::ssize(services); ++d) {
    Service& service = services[d];
    service.stated = matched[d];
    service.protection = scenario.demands[d].protection;
    if (service.stated == nullptr) continue;
    if (service.stated->protection == Protection::dedicated &&
        may_be_dedicated(scenario, scenario.demands[d]))
      service.protection = Protection::dedicated;
    if (const auto& path = service.stated->active) {
      service.active = look_up(*this, link_ids, d, *path);
      service.risks = risks.counting_for(d, service.active.links);
      routes.push_back(&service.active);
    }
    if (const auto& path = service.stated->backup) {
      service.backup = look_up(*this, link_ids, d, *path);
      service.backup.is_backup = true;
      service.backup.is_shared = service.protection == Protection::shared;
      routes.push_back(&service.backup);
    }
  }
}

std::optional<int> Traffic::find_demand(const std::string& id) const {
  const auto found = demand_ids.find(normal_form(id));
  return found != demand_ids.end() ? std::optional(found->second) : std::nullopt;
}

std::optional<int> Traffic::find_link(const std::string& name) const {
  const std::vector<int> found = link_names.find(name);
  return found.size() == 1 ? std::optional(found.front()) : std::nullopt;
}

std::string Traffic::name(const Route& route) const {
  return fmt::format("the {} path of demand {}", route.is_backup ? "backup" : "active",
                     scenario.demands[route.demand].id);
}

std::string Traffic::name(const Route& route, const Leg& leg) const {
  if (route.legs.size() == 1) return name(route);
  return fmt::format("segment {} of {}", &leg - route.legs.data() + 1, name(route));
}

std::vector<EdgeSlots> Traffic::spare_taken_by(const std::vector<int>& demands) const {
  if (demands.empty()) return {};
  std::vector<std::int64_t> slots(scenario.edges());
  for (const int d : demands) {
    const Route& backup = services[d].backup;
    if (!backup.is_shared) continue;
    for (const Leg& leg : backup.legs) {
      for (const int e : leg.edges()) slots[e] += leg.slots;
    }
  }
  std::vector<EdgeSlots> taken;
  for (int e = 0; e < std::ssize(slots); ++e) {
    if (slots[e] > 0) taken.push_back({e, slots[e]});
  }
  return taken;
}

std::vector<NodeCount> Traffic::transceivers_of(const Route& route) {
  std::vector<NodeCount> counts;
  for (const Leg& leg : route.legs) {
    if (leg.from < 0) break;
    if (counts.empty() || counts.back().kind != leg.kind) counts.push_back({leg.from, leg.kind});
    counts.back().count += leg.carriers;
    counts.push_back({leg.to, leg.kind, leg.carriers});
  }
  return counts;
}

std::vector<NodeCount> Traffic::spare_transceivers_of(int demand) const {
  const Service& service = services[demand];
  if (!service.backup.is_shared) return {};
  std::vector<NodeCount> counts = transceivers_of(service.backup);
  const Demand& ends = scenario.demands[demand];
  for (const NodeCount own : transceivers_of(service.active)) {
    if (own.node != ends.from && (own.node != ends.to || ends.second_home)) continue;
    for (NodeCount& one : counts) one.count -= one.node == own.node && one.kind == own.kind ? own.count : 0;
  }
  std::erase_if(counts, [](NodeCount one) { return one.count <= 0; });
  return counts;
}

}  // namespace eonplan::rules
