#pragma once

#include <algorithm>
#include <cstddef>
#include <vector>

#include "runners/planner/slots/conflict/layout.hpp"
#include "scenario/support/random.hpp"

namespace eonplan::slots {

// The last few columns that each demand has had. They suited the routes around them once, and so are likelier
// to fit again than any of the pool.
class RecentColumns {
 public:
  explicit RecentColumns(int demands) : by_demand_(demands) {}

  void note(int d, const ColumnPtr& column) {
    std::vector<ColumnPtr>& recent = by_demand_[d];
    const auto is_same = [&](const ColumnPtr& other) { return other->pair == column->pair; };
    if (!column->pair.is_served() || std::ranges::any_of(recent, is_same)) return;
    if (recent.size() == kRemembered) recent.erase(recent.begin());
    recent.push_back(column);
  }

  // Null if there is none.
  ColumnPtr any(int d, Random& random) const {
    return by_demand_[d].empty() ? nullptr : by_demand_[d][random.below(by_demand_[d].size())];
  }

 private:
  static constexpr std::size_t kRemembered = 4;

  std::vector<std::vector<ColumnPtr>> by_demand_;
};

}  // namespace eonplan::slots
