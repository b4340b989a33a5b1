#pragma once

#include <algorithm>
#include <vector>

#include "models/problem/routing.hpp"

namespace eonplan {

// Where a path lies in the band.
struct Channel {
  std::vector<int> first_slots;  // by segment
  std::vector<int> fibres;       // by edge of the path

  bool operator==(const Channel&) const = default;
};

// Calls visit(edge, fibre, first slot, end slot) for each edge of the path.
template <class Visit>
void each_hop(const Path& path, const Channel& channel, const Visit& visit) {
  int hop = 0;
  for (std::size_t s = 0; s < channel.first_slots.size(); ++s) {
    const int first = channel.first_slots[s], end = first + path.segments[s].slots;
    for (; hop < path.segments[s].end; ++hop) visit(path.edges[hop], channel.fibres[hop], first, end);
  }
}

// Routes with real slots: clear of the reserved ranges and of each other, but not always within capacity.
struct Assignment {
  Routing routing;
  std::vector<Channel> channels;  // by lightpath
  int width = 0;
  bool fits = true;  // every slot lies within its edge's slots
};

// The highest slot that its channels hold, plus one.
inline int width_of(const Assignment& assignment) {
  int width = 0;
  for (int i = 0; i < std::ssize(assignment.channels); ++i) {
    each_hop(path_of(assignment.routing[demand_of(i)], i), assignment.channels[i],
             [&](int, int, int, int end) { width = std::max(width, end); });
  }
  return width;
}

}  // namespace eonplan
