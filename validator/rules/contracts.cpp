// What a contract promises: two homes, places on the way, diverse groups and availability.
#include "scenario/contracts.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <map>
#include <set>
#include <tuple>

#include "scenario/named_routes.hpp"
#include "validator/availability/availability.hpp"
#include "validator/rules/rules.hpp"

namespace eonplan::rules {
namespace {

void check_two_homes(const Traffic& traffic, int d, Validation& result) {
  const Scenario& scenario = traffic.scenario;
  const Demand& demand = scenario.demands[d];
  if (!demand.second_home) return;
  const Service& service = traffic.services[d];
  const std::optional<int> home = home_reached(scenario, demand, service.active.links);
  if (!home || home != home_reached(scenario, demand, service.backup.links)) return;
  add(result, traffic, service.backup, "homes",
      fmt::format("ends at node {}, as its active path does; it must end at node {}",
                  scenario.nodes[*home].id,
                  scenario.nodes[*home == demand.to ? *demand.second_home : demand.to].id));
}

void check_waypoints(const Traffic& traffic, const Route& active, Validation& result) {
  const Scenario& scenario = traffic.scenario;
  for (const Element stop : scenario.demands[active.demand].via) {
    if (std::ranges::any_of(active.links, [&](int e) { return touches(scenario, e, stop); })) continue;
    add(result, traffic, active, "via", fmt::format("does not pass {}", scenario.name_of(stop).text()),
        stop.kind == RiskKind::link ? scenario.links[stop.index].id : "");
  }
}

// `told` has the risks that two demands are already known to share, as they may be in several groups.
void check_group(const Traffic& traffic, const std::string& group, const std::vector<int>& members,
                 std::set<std::tuple<int, int, int>>& told, Validation& result) {
  struct Touched {
    std::vector<int> all, counting;
  };
  std::map<int, Touched> by_risk;
  for (const int d : members) {
    const Service& service = traffic.services[d];
    for (const int r : traffic.risks.touching(service.active.links)) {
      Touched& before = by_risk[r];
      const bool counts = std::ranges::binary_search(service.risks, r);
      for (const int other : counts ? before.all : before.counting) {
        if (is_full(result)) return;
        if (!told.emplace(other, d, r).second) continue;
        const RiskName risk = traffic.risks.name(r);
        const std::string &first = traffic.scenario.demands[other].id,
                          &second = traffic.scenario.demands[d].id;
        add(result, {.rule = "diverse",
                     .message = fmt::format(
                         "the active paths of demands {} and {}, of diverse group {}, both fail with {}",
                         first, second, group, risk.text()),
                     .demand = first,
                     .other_demand = second,
                     .link = risk.kind == RiskKind::link ? risk.id : "",
                     .risk = risk});
      }
      before.all.push_back(d);
      if (counts) before.counting.push_back(d);
    }
  }
}

}  // namespace

void check_contracts(const Traffic& traffic, Validation& result) {
  for (int d = 0; d < std::ssize(traffic.services); ++d) {
    if (traffic.services[d].active.stated == nullptr) continue;
    check_two_homes(traffic, d, result);
    check_waypoints(traffic, traffic.services[d].active, result);
  }
  std::set<std::tuple<int, int, int>> told;
  for (const auto& [group, members] : diverse_groups(traffic.scenario.demands))
    check_group(traffic, group, members, told, result);
}

// Availability means something only in a plan that keeps the other rules.
void check_targets(const Traffic& traffic, Validation& result) {
  const Scenario& scenario = traffic.scenario;
  if (!scenario.availability.enforce || !result.valid() || !has_targets(scenario)) return;
  const availability::Downtime downtime = availability::assess(traffic, Switching(traffic, result));
  for (const int d : downtime.missed()) {
    const availability::DemandDowntime& one = downtime.demands[d];
    add_for_demand(
        result, scenario.demands[d], kTargetRule,
        fmt::format("is available {:.7f}% of the time, {} its min_availability of {:.12g}%",
                    100 * (1 - one.down()), one.surely_misses() ? "below" : "which is within the error of",
                    100 * one.min_availability.value_or(0)));
  }
}

}  // namespace eonplan::rules
