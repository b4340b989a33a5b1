#pragma once

#include <algorithm>
#include <vector>

#include "models/problem/loads.hpp"

namespace eonplan::joint {

// A path that has no channel is dark. It keeps its route, so every demand always has a valid pair.
struct Lightpath {
  Path path;
  Channel channel;

  bool exists() const { return !path.edges.empty(); }
  bool lit() const { return !channel.first_slots.empty(); }
  bool dark() const { return exists() && !lit(); }
  void darken() { channel.first_slots.clear(); }
  // The highest slot that it holds, plus one.
  int top() const {
    int top = 0;
    for (std::size_t s = 0; s < channel.first_slots.size(); ++s)
      top = std::max(top, channel.first_slots[s] + path.segments[s].slots);
    return top;
  }
};

// All that the joint search decides.
struct State {
  std::vector<Lightpath> lightpaths;
  std::vector<std::vector<int>> risks;  // by demand: those that count for it on its active path
};

// What the search minimises for the time being:
//
//     sum over fibres of (cell_price * its held cells + light_price if it has any)
//       + path_price of all lit paths + dark_price of each dark one + the cost in `counted`
struct Goal {
  int band = 0;
  std::vector<int> first_fibre;                 // by edge, and one past the last
  std::vector<double> cell_price, light_price;  // by fibre
  KmPrice path_price;
  std::vector<double> dark_price;  // by lightpath
  // Ejecting a lightpath of w slots for one of k is taken to cost its dark price times (overlap / sqrt(w *
  // k)).
  // `harm` is by lightpath: dark price / sqrt(w), in these units. Empty if nothing is to be ejected.
  std::vector<int> harm;
  double harm_unit = 0;
  // A part of the cell price, for each free cell that is left next to a lightpath. It only steers the column
  // of slots.
  double gap_share = 0;
  const Problem* counted = nullptr;  // a problem whose counted cost of all pairs is added
  bool reroute = true;
  bool whole_demands = false;  // a demand's two paths are lit together, or not at all
  double temperature = 0;
};

}  // namespace eonplan::joint
