#pragma once

#include <algorithm>
#include <vector>

#include "models/problem/routing.hpp"

namespace eonplan {

// A branching decision that pricing can obey: whether a lightpath crosses an edge.
struct EdgeRule {
  int lightpath = 0, edge = 0;
  bool crosses = false;
};

// The decisions on the way to one node of a tree.
using EdgeRules = std::vector<EdgeRule>;

inline bool obeys(const EdgeRules& rules, int d, const Pair& pair) {
  return std::ranges::all_of(rules, [&](const EdgeRule& rule) {
    return demand_of(rule.lightpath) != d ||
           (std::ranges::count(path_of(pair, rule.lightpath).edges, rule.edge) > 0) == rule.crosses;
  });
}

}  // namespace eonplan
