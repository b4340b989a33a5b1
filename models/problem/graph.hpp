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
  int opposite = 0;        // the edge that leads back from `to`: itself, unless traffic is one-way

  int other(int node) const { return node == from ? to : from; }
  // `fibres` as a number.
  int most_fibres() const;
};

// An edge as one of its ends sees it.
struct Arc {
  int edge = 0;
  int to = 0;
};

// The graph that paths are found in. A link of the scenario is one edge that is crossed either way, or under
// `one_way` two that are crossed only from `from` to `to`. So distances are the same in both directions.
// Its edges have the numbers that the scenario gives them.
class Graph {
 public:
  explicit Graph(const Scenario& scenario);

  int nodes() const { return static_cast<int>(arcs_.size()); }
  int edges() const { return static_cast<int>(edges_.size()); }
  const Edge& edge(int e) const { return edges_[e]; }
  // The ways out of a node, and the ways into it. For the latter, `to` is the node that the edge comes from.
  const std::vector<Arc>& arcs(int node) const { return arcs_[node]; }
  const std::vector<Arc>& arcs_into(int node) const { return arcs_into_[node]; }
  Distance length_of(std::span<const int> edges) const;

  // The edges that fail with a link, an SRLG or a node of the scenario.
  std::vector<int> edges_of(const Scenario& scenario, Element element) const;

 private:
  std::vector<Edge> edges_;
  std::vector<std::vector<Arc>> arcs_, arcs_into_;
};

}  // namespace eonplan
