#pragma once

#include <vector>

#include "models/problem/problem.hpp"

namespace eonplan::joint {

// For each node at which a segment may begin or end: its distances, and the edges in the order in which they
// lie from it. Read-only once built.
class Atlas {
 public:
  struct Entry {
    int edge, from, to;
    Distance length;
  };
  struct Page {
    std::vector<Distance> distance;  // by node
    std::vector<Entry> edges;
  };

  // Whether its pages are small enough to hold.
  static bool fits(const Problem& problem);
  // With no pages unless they are wanted, and fit.
  explicit Atlas(const Problem& problem, bool wanted = true);

  const Page& from(int node) const { return pages_[node]; }

 private:
  std::vector<Page> pages_;
};

}  // namespace eonplan::joint
