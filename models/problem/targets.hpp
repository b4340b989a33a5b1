#pragma once

#include <span>
#include <vector>

#include "models/problem/graph.hpp"

namespace eonplan {

// The part of an enforced `min_availability` that routes alone decide: the share of the time in which no path
// of a pair is whole. A dedicated backup is down no more than that, and a shared one no less.
//
// Hazards add up over risks: all are up a share exp(-hazard) of the time. The scenario must outlive it.
class Targets {
 public:
  Targets(const Scenario& scenario, const Graph& graph);

  bool any() const { return !targets_.empty(); }
  bool has(int d) const { return any() && targets_[d] > 0; }
  double target(int d) const { return targets_[d]; }
  // No backup is no edges.
  double share_cut(std::span<const int> active, std::span<const int> backup) const;
  bool is_met(int d, std::span<const int> active, std::span<const int> backup) const {
    return !has(d) || 1 - share_cut(active, backup) >= targets_[d];
  }

  // By edge: a risk's hazard is spread over its edges, so that their sum bounds that of a simple path.
  const std::vector<double>& hazards() const { return by_edge_; }
  double hazard_of(std::span<const int> edges) const;
  // The most that this sum may be for one path of the demand, if the pair is to be cut no more than `share`
  // of the time, and the other path's sum is at least `partner`. That is infinite if there is no other path.
  double most_hazard(int d, double share, double partner) const;
  double most_hazard(int d, double partner) const { return most_hazard(d, 1 - targets_[d], partner); }

 private:
  std::vector<int> risks_on(std::span<const int> edges) const;

  const Scenario* scenario_;
  std::vector<double> targets_;  // by demand; empty if none is enforced
  // Here every node is a risk, whether or not plans must survive its failure.
  std::vector<double> by_risk_, by_edge_;
  std::vector<std::vector<int>> risks_of_;  // by edge
};

}  // namespace eonplan
