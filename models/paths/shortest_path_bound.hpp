#pragma once

#include "models/problem/problem.hpp"
#include "scenario/support/stop.hpp"

namespace eonplan {

// Weak bounds that cost next to nothing: every path at least as long as the shortest, and no spare but that
// of the lightpaths that are kept.
struct ShortestPathBound {
  ShortestPathBound(const Problem& problem, const Stop& stop);

  double cost = 0;
  int busiest = 0;
  double occupied_cost = 0;
  // Of the lightpaths that are kept, alone. These hold whatever a plan leaves out.
  double kept_cost = 0, kept_occupied_cost = 0;
  int kept_width = 0;
};

}  // namespace eonplan
