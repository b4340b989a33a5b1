#pragma once

#include <algorithm>
#include <vector>

#include "scenario/scenario.hpp"

namespace eonplan {

// The mean of the fewest links between a demand's ends, over a few evenly spread demands.
inline double mean_hops(const Scenario& scenario) {
  const std::size_t samples = std::min<std::size_t>(scenario.demands.size(), 16);
  std::vector<std::vector<int>> neighbours(scenario.nodes.size());
  for (const Link& link : scenario.links) {
    neighbours[link.from].push_back(link.to);
    neighbours[link.to].push_back(link.from);
  }
  double mean = 0;
  for (std::size_t n = 0; n < samples; ++n) {
    const Demand& demand = scenario.demands[n * scenario.demands.size() / samples];
    std::vector<int> hops(scenario.nodes.size(), -1), reached = {demand.from};
    hops[demand.from] = 0;
    for (std::size_t i = 0; i < reached.size() && hops[demand.to] < 0; ++i) {
      for (const int next : neighbours[reached[i]]) {
        if (hops[next] >= 0) continue;
        hops[next] = hops[reached[i]] + 1;
        reached.push_back(next);
      }
    }
    mean += std::max(hops[demand.to], 0) / static_cast<double>(samples);
  }
  return mean;
}

// The time limit, less what it takes to validate and write the plan. That grows with the links of all paths.
inline double seconds_for_planning(const Scenario& scenario, double time_limit) {
  constexpr double kSecondsPerHop = 5e-6;
  const double hops = static_cast<double>(scenario.demands.size()) * mean_hops(scenario);
  return time_limit - std::min(time_limit / 2, kSecondsPerHop * hops);
}

}  // namespace eonplan
