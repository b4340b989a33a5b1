#pragma once

#include <cstdint>
#include <functional>
#include <vector>

#include "models/paths/waypoints.hpp"

namespace eonplan {

// Lists simple routes depth first, the most promising first, for the rules that no shortest path can keep. It
// knows nothing of modes.
class RouteSearch {
 public:
  struct Terms {
    int from = 0, to = 0;
    const RiskBans* bans = nullptr;
    const Via* via = nullptr;
    const std::vector<double>* weights = nullptr;  // by edge
    Distance longest = Distance::infinite();
  };
  // Returns true to end the search.
  using Visitor = std::function<bool(const std::vector<int>& edges, double weight)>;

  explicit RouteSearch(const Problem& problem) : problem_(problem), waypoints_(problem), tree_(problem) {}

  // Visits every route that weighs at most `most`, which the visitor may lower, unless `steps` run out. True
  // if the visitor ended it.
  bool each(const Terms& terms, const double& most, std::int64_t& steps, const Visitor& visit);

 private:
  bool extend(int node, double weight, Distance length);

  const Problem& problem_;
  Terms terms_;
  const double* most_ = nullptr;
  std::int64_t* steps_ = nullptr;
  const Visitor* visit_ = nullptr;
  Waypoints waypoints_;
  PathTree<> tree_;
  std::vector<Distance> to_end_;
  std::vector<char> visited_;
  std::vector<int> edges_;
};

}  // namespace eonplan
