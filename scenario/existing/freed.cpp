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

// Its first and last node; none unless it is a simple path of known links.
std::vector<int> ends_of_path(const Scenario& scenario, const LinkNames& names, const Lightpath& path) {
  std::vector<int> links;
  for (const std::string& name : path.links()) {
    const std::vector<int> found = names.find(name);
    if (found.size() != 1) return {};
    links.push_back(found[0]);
  }
  for (const int start : {scenario.links[links.front()].from, scenario.links[links.front()].to}) {
    int end = start;
    for (const int e : links) end = scenario.links[e].other(end);
    if (simple_path_nodes(scenario, links, start, end)) return {start, end};
  }
  return {};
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
  const std::vector<int> ends = ends_of_path(scenario_, names_, active);
  if (ends.empty()) return std::nullopt;
  FreedDemand freed{{id, ends[0], ends[1]}};
  // Paths with just one end in common went to two homes.
  std::vector<int> others = backup ? ends_of_path(scenario_, names_, *backup) : ends;
  const bool is_turned = std::ranges::count(others, ends[1]) > 0;
  if (std::erase_if(others, [&](int v) { return v == ends[0] || v == ends[1]; }) == 1) {
    if (is_turned) std::swap(freed.demand.from, freed.demand.to);
    freed.demand.second_home = others.front();
  }
  freed.active = lit_path(scenario_, names_, freed.demand, active);
  if (freed.active.empty()) return std::nullopt;
  if (backup) freed.backup = lit_path(scenario_, names_, freed.demand, *backup);
  // Where demands state only their slots, each has one carrier.
  if (has_rates_) freed.demand.gbps = gbps_that_fill(freed);
  freed.demand.protection = freed.backup.empty() ? Protection::none : protection_;
  return freed;
}

}  // namespace eonplan::existing
