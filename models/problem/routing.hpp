#pragma once

#include <compare>
#include <limits>
#include <span>
#include <vector>

#include "models/problem/distance.hpp"

namespace eonplan {

// The slots from `first` to just before `end`: where a segment's transceivers can put it.
struct TuningRange {
  int first = 0, end = std::numeric_limits<int>::max();

  bool is_limited() const { return *this != TuningRange(); }
  auto operator<=>(const TuningRange&) const = default;
};

// A stretch of a path that the light crosses in one modulation and on the same slots.
struct PathSegment {
  int end = 0;  // in the path's edges; it begins where the segment before it ends
  int modulation = 0;
  int slots = 0;     // with the guard slots
  int carriers = 0;  // the transceivers at each of its ends
  int kind = 0;      // of those
  TuningRange range;

  bool operator==(const PathSegment&) const = default;
};

struct Path {
  std::vector<int> edges;  // in order from the demand's `from`
  Distance length;
  std::vector<PathSegment> segments;

  // Of its first segment; 0 if it is no path.
  int slots() const { return segments.empty() ? 0 : segments.front().slots; }
  std::span<const int> edges_of(std::size_t segment) const {
    const int begin = segment == 0 ? 0 : segments[segment - 1].end;
    return std::span(edges).subspan(begin, segments[segment].end - begin);
  }
  bool operator==(const Path& other) const { return edges == other.edges && segments == other.segments; }
};

struct Pair {
  Path active;  // no edges where the demand is left unserved
  Path backup;  // no edges where the demand has no backup

  bool is_served() const { return !active.edges.empty(); }
  bool has_backup() const { return !backup.edges.empty(); }
  bool operator==(const Pair&) const = default;
};

// Lightpaths are numbered two to a demand: its active path, then its backup.
inline int active_of(int d) { return 2 * d; }
inline int backup_of(int d) { return 2 * d + 1; }
inline int demand_of(int i) { return i / 2; }
inline int partner_of(int i) { return i ^ 1; }
inline bool is_backup(int i) { return i % 2 == 1; }
inline const Path& path_of(const Pair& pair, int i) { return is_backup(i) ? pair.backup : pair.active; }

// One pair for each demand, in the scenario's order.
using Routing = std::vector<Pair>;

// The pairs that each demand may choose from.
using Candidates = std::vector<std::vector<Pair>>;

}  // namespace eonplan
