#pragma once

#include <algorithm>
#include <cstddef>
#include <vector>

#include "runners/planner/spectrum/layout.hpp"
#include "scenario/support/random.hpp"

namespace eonplan::spectrum {

// The last few choices that each demand has had. They suited the routes around them once, and so are likelier
// to fit again than any of the menu.
class PastChoices {
 public:
  explicit PastChoices(int demands) : by_demand_(demands) {}

  void note(int d, const ChoicePtr& choice) {
    std::vector<ChoicePtr>& past = by_demand_[d];
    const auto is_same = [&](const ChoicePtr& other) { return other->pair == choice->pair; };
    if (!choice->pair.is_served() || std::ranges::any_of(past, is_same)) return;
    if (past.size() == kRemembered) past.erase(past.begin());
    past.push_back(choice);
  }

  // Null if there is none.
  ChoicePtr any(int d, Random& random) const {
    return by_demand_[d].empty() ? nullptr : by_demand_[d][random.below(by_demand_[d].size())];
  }

 private:
  static constexpr std::size_t kRemembered = 4;

  std::vector<std::vector<ChoicePtr>> by_demand_;
};

}  // namespace eonplan::spectrum
