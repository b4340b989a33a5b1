#pragma once

#include <vector>

#include "models/problem/problem.hpp"
#include "scenario/support/stop.hpp"

namespace eonplan {

// A bound on the busiest edge that ignores spare and disjointness, and so needs only shortest paths. For any
// prices y >= 0 on the edges,
//
//     busiest >= (sum over demands of their least slots * their cheapest path at y) / (sum of y * fibres)
//
// and multiplicative weights find good prices.
struct CongestionBound {
  // `effort` is in edges looked at.
  CongestionBound(const Problem& problem, double effort, const Stop& stop);

  double busiest = 0;
  std::vector<double> prices;  // by edge
  // By demand, where this is the relaxation: some paths of its solution, the latest first. The first ones
  // together come near the bound. Empty if time ran out, or if its route is fixed.
  std::vector<std::vector<std::vector<int>>> paths;
  // Whether this is the linear relaxation itself: no demand has a backup, or a choice of paths that a rule
  // limits.
  bool is_relaxation = true;
};

}  // namespace eonplan
