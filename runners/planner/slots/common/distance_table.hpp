#pragma once

#include <vector>

#include "models/problem/problem.hpp"

namespace eonplan::slots {

// For each node at which a segment may begin or end: its distances, and the edges in the order in which they
// lie from it. Read-only once built.
class DistanceTable {
 public:
  struct Entry {
    int edge, from, to;
    bool both_ways;
    Distance length;
  };
  struct Row {
    std::vector<Distance> distance;  // by node
    std::vector<Entry> edges;
  };

  // Whether its rows are small enough to hold.
  static bool fits(const Problem& problem);
  // With no rows unless they are wanted, and fit.
  explicit DistanceTable(const Problem& problem, bool wanted = true);

  const Row& from(int node) const { return rows_[node]; }

 private:
  std::vector<Row> rows_;
};

}  // namespace eonplan::slots
