#pragma once

#include <optional>
#include <vector>

#include "models/problem/problem.hpp"
#include "scenario/connectivity.hpp"

namespace eonplan {

// Whether a disaster leaves the demand nothing to protect.
inline bool covers_an_end(const Srlg& srlg, const Demand& demand) {
  return srlg.covers(demand.from) ||
         (srlg.covers(demand.to) && srlg.covers(demand.second_home.value_or(demand.to)));
}

// Whether the demand's `from` is in another of these parts than each of its homes.
inline bool is_cut_off(const std::vector<int>& part, const Demand& demand) {
  return part[demand.from] != part[demand.to] &&
         part[demand.from] != part[demand.second_home.value_or(demand.to)];
}

// The risks whose failure separates the two ends of a demand, or its `from` from both its homes. On a long
// chain the demands have millions of them in all, so they are listed only when asked for. The problem must
// outlive it.
class Separators {
 public:
  explicit Separators(const Problem& problem);

  bool connected(int d) const;
  // These three are for connected demands. The list is sorted.
  std::vector<int> all(int d) const;
  std::optional<int> any(int d) const;
  bool joined_by_bridges_alone(int d) const;
  // By node: two nodes have the same number just when they are still joined once the risk has failed.
  std::vector<int> parts_without(int risk) const { return connectivity_.components(links_of(risk)); }

 private:
  // A node's place in a depth-first forest.
  struct Place {
    int order = -1;
    int parent = -1, edge = -1;  // towards the root
    int root = 0;
    int below_bridge = 0;  // the nearest node up from here whose edge is a bridge, or else the root
    int below_cut = 0;     // the nearest whose parent is the only way out of its subtree, or else the root
    int bridges_top = 0;   // the highest that is reached over bridges alone
  };

  std::vector<int> links_of(int risk) const;
  void grow_forest();
  void try_groups();
  std::vector<int> between(int from, int to) const;
  int risk_of(int node) const { return problem_.risks() - problem_.nodes() + node; }
  // Both go on while `visit` returns true.
  template <class Visit>
  void each_bridge(int from, int to, const Visit& visit) const;
  template <class Visit>
  void each_cut_node(int from, int to, const Visit& visit) const;

  const Problem& problem_;
  Connectivity connectivity_;
  std::vector<Place> places_;
  std::vector<std::vector<int>> groups_;  // by demand: the SRLGs that separate it
};

}  // namespace eonplan
