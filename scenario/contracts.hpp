#pragma once

#include <algorithm>
#include <map>
#include <optional>
#include <string>
#include <vector>

#include "scenario/scenario.hpp"

// What the demands are promised; see docs/contracts.md.
namespace eonplan {

// Its own min_availability, or else the scenario's.
inline std::optional<double> target_of(const Scenario& scenario, const Demand& demand) {
  return demand.min_availability ? demand.min_availability : scenario.availability.min_availability;
}

inline bool has_targets(const Scenario& scenario) {
  return std::ranges::any_of(scenario.demands,
                             [&](const Demand& demand) { return target_of(scenario, demand).has_value(); });
}

// Whether a plan may give it a dedicated backup in place of the shared one that it asks for.
inline bool may_be_dedicated(const Scenario& scenario, const Demand& demand) {
  return scenario.availability.enforce && demand.protection == Protection::shared &&
         target_of(scenario, demand);
}

// The members of each diverse group, in rising order.
inline std::map<std::string, std::vector<int>> diverse_groups(const std::vector<Demand>& demands) {
  std::map<std::string, std::vector<int>> groups;
  for (int d = 0; d < std::ssize(demands); ++d) {
    for (const std::string& group : demands[d].diverse) groups[group].push_back(d);
  }
  return groups;
}

}  // namespace eonplan
