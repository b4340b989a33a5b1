#include "scenario/existing/freed.hpp"

#include <algorithm>

#include "scenario/named_routes.hpp"
#include "scenario/support/limits.hpp"

namespace eonplan::existing {
namespace {

Protection commoner_protection(const std::vector<Demand>& demands) {
  const auto uses = [&](Protection one) { return std::ranges::count(demands, one, &Demand::protection); };
  return uses(Protection::dedicated) > uses(Protection::shared) ? Protection::dedicated : Protection::shared;
}

}  // namespace

FreedDemands::FreedDemands(const Scenario& scenario, const LinkNames& names)
    : scenario_(scenario),
      names_(names),
      has_rates_(std::ranges::any_of(scenario.demands, [](const Demand& demand) { return demand.gbps > 0; })),
      protection_(commoner_protection(scenario.demands)) {}

double FreedDemands::gbps_that_fill(const FreedDemand& freed) const {
  double gbps = limits::kGbps;
  for (const LitPath* path : {&freed.active, &freed.backup}) {
    for (const LitSegment& segment : *path) {
      const Modulation& mode = scenario_.modulations[segment.modulation];
      const int carriers = std::max(1, (segment.slots - scenario_.spectrum.guard_slots) / mode.slots);
      gbps = std::min(gbps, carriers * mode.gbps);
    }
  }
  return gbps;
}

std::optional<FreedDemand> FreedDemands::of(const std::string& id, const Lightpath& active,
                                            const std::optional<Lightpath>& backup) const {
  std::vector<int> links;
  for (const std::string& name : active.links()) {
    const std::vector<int> found = names_.find(name);
    if (found.size() != 1) return std::nullopt;
    links.push_back(found[0]);
  }
  FreedDemand freed{{id}};
  for (const int start : {scenario_.links[links.front()].from, scenario_.links[links.front()].to}) {
    if (!freed.active.empty()) break;
    freed.demand.from = freed.demand.to = start;
    for (const int e : links) freed.demand.to = scenario_.links[e].other(freed.demand.to);
    freed.active = lit_path(scenario_, names_, freed.demand, active);
  }
  if (freed.active.empty()) return std::nullopt;
  if (backup) freed.backup = lit_path(scenario_, names_, freed.demand, *backup);
  // Where demands state only their slots, each has one carrier.
  if (has_rates_) freed.demand.gbps = gbps_that_fill(freed);
  freed.demand.protection = freed.backup.empty() ? Protection::none : protection_;
  return freed;
}

}  // namespace eonplan::existing
