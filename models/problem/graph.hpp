#pragma once

#include <limits>
#include <span>
#include <vector>

#include "models/problem/distance.hpp"
#include "scenario/scenario.hpp"

namespace eonplan {

inline constexpr int kUnlimited = std::numeric_limits<int>::max();

// What a path is made of: fibres between two nodes, with a band of slots in each.
struct Edge {
  int from = 0, to = 0;
  Distance length;
  int slots = kUnlimited;  // of each fibre
  int fibres = 1;          // or kAsNeeded
  int link = 0;            // of the scenario, which names the edge and fails with it

  int other(int node) const { return node == from ? to : from; }
  // `fibres` as a number.
  int most_fibres() const;
};

// An edge as one of its ends sees it.
struct Arc {
  int edge = 0;
  int to = 0;
};

// The graph that paths are found in. Each link of the scenario is one edge, which is crossed either way.
class Graph {
 public:
  explicit Graph(const Scenario& scenario);

  int nodes() const { return static_cast<int>(arcs_.size()); }
  int edges() const { return static_cast<int>(edges_.size()); }
  const Edge& edge(int e) const { return edges_[e]; }
  const std::vector<Arc>& arcs(int node) const { return arcs_[node]; }
  Distance length_of(std::span<const int> edges) const;

  // The edges that fail with a link, an SRLG or a node of the scenario.
  std::vector<int> edges_of(const Scenario& scenario, Element element) const;
  // The edges that a path takes along these links.
  std::vector<int> edges_along(std::span<const int> links) const;

 private:
  std::vector<Edge> edges_;
  std::vector<std::vector<Arc>> arcs_;
  std::vector<int> edge_of_;  // by link
};

}  // namespace eonplan
