#include "report/work/in_service.hpp"

#include <cmath>
#include <set>

#include "scenario/named_routes.hpp"
#include "scenario/services/packing.hpp"
#include "validator/traffic.hpp"

namespace eonplan::work {
namespace {

// As a plan states it. `stray` stands in where the lit path is empty.
std::optional<Lightpath> stated_in_full(const Scenario& scenario, const Demand& demand, const LitPath& lit,
                                        const std::optional<Lightpath>& stray) {
  std::optional<Lightpath> path = stray;
  if (!lit.empty()) {
    std::vector<std::string>& nodes = path.emplace(named_path(scenario, lit)).nodes.emplace();
    int node = demand.from;
    nodes.push_back(scenario.nodes[node].id);
    for (const LitSegment& segment : lit) {
      for (const int link : segment.links) {
        node = scenario.links[link].other(node);
        nodes.push_back(scenario.nodes[node].id);
      }
    }
  }
  if (!path) return path;
  const Spectrum& grid = scenario.spectrum;
  for (Segment& segment : path->segments) {
    if (!segment.first_slot) continue;
    const double ghz = grid.start_thz * 1000 + (*segment.first_slot + segment.slots / 2.0) * grid.slot_ghz;
    segment.centre_thz = std::round(ghz * 1e6) / 1e9;
  }
  return path;
}

}  // namespace

Plan plan_of_what_is_lit(const Scenario& scenario) {
  Plan plan{.direction = scenario.direction};
  if (!scenario.existing) return plan;
  const Existing& existing = *scenario.existing;
  for (std::size_t d = 0; d < scenario.demands.size(); ++d) {
    const Demand& demand = scenario.demands[d];
    const ExistingPaths& paths = existing.demands[d];
    if (!paths.in_service()) continue;
    plan.demands.push_back({.id = demand.id,
                            .gbps = demand.gbps,
                            .active = stated_in_full(scenario, demand, paths.active, paths.stray_active),
                            .backup = stated_in_full(scenario, demand, paths.backup, paths.stray_backup),
                            .carries = service_ids(scenario, paths.carries)});
  }
  std::set<std::string> unknown(existing.released.begin(), existing.released.end());
  for (const auto& [demand, active, backup] : existing.freed) {
    unknown.erase(demand.id);
    plan.demands.push_back({.id = demand.id,
                            .active = stated_in_full(scenario, demand, active, std::nullopt),
                            .backup = stated_in_full(scenario, demand, backup, std::nullopt)});
  }
  for (const std::string& id : unknown) plan.demands.push_back({.id = id, .active = Lightpath()});
  return plan;
}

Plan with_all_names(const Scenario& scenario, const Plan& plan) {
  Plan named{.direction = scenario.direction, .unserved_services = plan.unserved_services};
  const rules::Traffic traffic(scenario, plan);
  for (std::size_t d = 0; d < scenario.demands.size(); ++d) {
    const PlannedDemand* stated = traffic.services[d].stated;
    if (stated == nullptr) continue;
    const Demand& demand = scenario.demands[d];
    const auto in_full = [&](const std::optional<Lightpath>& path) {
      if (!path) return path;
      const bool has_slots = path->segments.front().first_slot.has_value() == scenario.spectrum.assign;
      return stated_in_full(scenario, demand,
                            has_slots ? lit_path(scenario, traffic.link_names, demand, *path) : LitPath(),
                            path);
    };
    named.demands.push_back({.id = demand.id,
                             .active = in_full(stated->active),
                             .backup = in_full(stated->backup),
                             .carries = stated->carries});
  }
  return named;
}

}  // namespace eonplan::work
