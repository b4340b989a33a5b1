#pragma once

#include <functional>
#include <vector>

#include "models/paths/path_tree.hpp"
#include "models/paths/risk_bans.hpp"

namespace eonplan {

// What an active path has yet to pass of its demand's `via`, as a depth-first search makes it grow and
// shrink.
class Waypoints {
 public:
  explicit Waypoints(const Problem& problem) : problem_(problem), tree_(problem) {}

  // With null, there are none.
  void begin(const Via* via);
  bool any() const { return !times_passed_.empty(); }
  bool all_passed() const { return std::ranges::count(times_passed_, 0) == 0; }
  // With 1 for an edge that joins the path, and -1 for one that leaves it.
  void cross(int edge, int by);

  // `to_end` is by node: the least that the rest of a path costs from there, wherever it goes.
  void bound(const std::function<double(int edge)>& price, const std::vector<double>& to_end);
  // The least that the rest costs for a path that goes on by this arc, if it passes what it has yet to.
  double rest_after(const Arc& arc) const;
  // Whether each one that is left lies on some simple path from this node to the end, clear of the visited
  // nodes. So a search never enters a part of the network that it could not leave again.
  bool can_finish(int node, int end, const std::vector<char>& visited, const RiskBans& bans);

 private:
  void number_from(int node, const std::vector<char>& visited, const RiskBans& bans);

  const Problem& problem_;
  const Via* via_ = nullptr;
  std::vector<int> times_passed_;
  std::vector<std::vector<double>> through_;  // by waypoint and node
  PathTree<> tree_;
  // A depth-first tree, with Hopcroft and Tarjan's low points.
  std::vector<int> order_, low_, parent_, by_order_;
  std::vector<char> on_a_path_;
};

}  // namespace eonplan
