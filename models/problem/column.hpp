#pragma once

#include <algorithm>
#include <vector>

#include "models/problem/resource.hpp"
#include "models/problem/routing.hpp"

namespace eonplan {

// A column of the master problem: one way to serve a demand. Problem::column() makes it.
struct Column {
  Pair pair;                // only handed on, to become the plan
  double cost = 0;          // all but the spare: the paths' own cost, and the price of `held`
  std::vector<Use> held;    // always, and by this demand alone; no resource comes twice
  std::vector<Use> backup;  // only while one of `risks` has failed; no resource comes twice
  std::vector<int> risks;   // sorted; none unless the backup is shared

  // The most that it uses of any one resource.
  int size() const {
    int most = 0;
    for (const Use& use : held) most = std::max(most, use.amount);
    for (const Use& use : backup) most = std::max(most, use.amount);
    return most;
  }
};

// The columns of each demand.
using ColumnPool = std::vector<std::vector<Column>>;

Candidates candidates_of(const ColumnPool& pool);

}  // namespace eonplan
