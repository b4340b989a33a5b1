#pragma once

#include <span>
#include <vector>

#include "models/problem/problem.hpp"

namespace eonplan {

// What one segment of a lightpath holds of one fibre: the slots from `first` to just before `end`.
struct Holding {
  int fibre = 0, first = 0, end = 0;
  int lightpath = 0, segment = 0, hop = 0;  // the last two count along its path

  bool overlaps(const Holding& other) const {
    return fibre == other.fibre && first < other.end && other.first < end;
  }
};

// Adjacent slots of one fibre that some holdings cover between them, each overlapping another. In a valid
// assignment that is one lightpath, or several shared backups.
struct Interval {
  int fibre = 0, first = 0, end = 0;
  std::span<const Holding> holdings;
};

// Each edge's are sorted by fibre, and then by first slot.
std::vector<std::vector<Holding>> holdings_by_edge(const Problem& problem, const Assignment& assignment);
// Of one edge's sorted holdings, which must outlive the result.
std::vector<Interval> intervals_of(const std::vector<Holding>& holdings);

// Whether two lightpaths may hold the same slot of a fibre: both are shared backups, and no risk switches
// both.
bool may_overlap(const Problem& problem, const Routing& routing, int i, int j);

}  // namespace eonplan
