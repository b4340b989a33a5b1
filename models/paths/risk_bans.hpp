#pragma once

#include <algorithm>
#include <span>
#include <vector>

#include "models/problem/problem.hpp"

namespace eonplan {

// The edges that one path of a demand may not use: those that are closed to it, and those of banned
// risks. Bans are counted, so that they can be lifted one by one.
class RiskBans {
 public:
  explicit RiskBans(const Problem& problem) : problem_(&problem) {}

  // Starts afresh, for a lightpath that must share no risk with the edges of `partner`. The risks that do not
  // count for the demand are never banned.
  void begin(int i, std::span<const int> partner = {}) {
    const int d = demand_of(i);
    const std::vector<int>& route = problem_->reach().route(i);
    by_risk_.assign(problem_->risks(), 0);
    by_edge_.assign(problem_->edges(), route.empty() ? 0 : 1);
    for (const int e : route) by_edge_[e] = 0;
    for (const int r : problem_->exempt(d)) by_risk_[r] = 1;
    for (const int e : problem_->reach().closed(d)) ++by_edge_[e];
    ban_risks_of(partner);
  }
  void lift_closures(int d) {
    for (const int e : problem_->reach().closed(d)) --by_edge_[e];
  }

  // True if it was not banned before.
  bool ban(int risk) {
    if (by_risk_[risk]++ > 0) return false;
    for (const int e : problem_->risk(risk).edges) ++by_edge_[e];
    return true;
  }
  void lift(int risk) {
    if (--by_risk_[risk] > 0) return;
    for (const int e : problem_->risk(risk).edges) --by_edge_[e];
  }

  // For an edge that joins or leaves the demand's other path.
  void ban_risks_of(int edge) {
    for (const int r : problem_->risks_of(edge)) ban(r);
  }
  void ban_risks_of(std::span<const int> edges) {
    for (const int e : edges) ban_risks_of(e);
  }
  void lift_risks_of(int edge) {
    for (const int r : problem_->risks_of(edge)) lift(r);
  }

  // For good.
  void close(int edge) { ++by_edge_[edge]; }
  // With 1, bans every edge but these; with -1, lifts that.
  void keep_to(const std::vector<int>& edges, int by) {
    for (int& count : by_edge_) count += by;
    for (const int e : edges) by_edge_[e] -= by;
  }

  bool has(int edge) const { return by_edge_[edge] > 0; }
  bool hit(const std::vector<int>& edges) const {
    return std::ranges::any_of(edges, [&](int edge) { return has(edge); });
  }

 private:
  const Problem* problem_;
  std::vector<int> by_risk_, by_edge_;
};

}  // namespace eonplan
