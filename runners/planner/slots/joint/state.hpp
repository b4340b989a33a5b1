#pragma once

#include <vector>

#include "models/problem/loads.hpp"
#include "runners/planner/slots/common/channel_search.hpp"

namespace eonplan::slots {

// All that the joint search decides.
struct State {
  std::vector<PlacedPath> lightpaths;
  std::vector<std::vector<int>> risks;  // by demand: those that count for it on its active path
};

// What the search minimises for the time being: the prices of the grid, and the counted cost in `counted`.
struct Goal : GridPrices {
  int band = 0;
  const Problem* counted = nullptr;
  bool reroute = true;
  double temperature = 0;
};

}  // namespace eonplan::slots
