#pragma once

#include <algorithm>
#include <vector>

#include "scenario/scenario.hpp"

namespace eonplan {

// The slots that no lightpath may use, on any edge.
struct Reserved {
  std::vector<SlotRange> ranges;  // sorted and disjoint

  // The slots below `end` that are not reserved.
  int usable_below(int end) const {
    int usable = end;
    for (const SlotRange& range : ranges) usable -= std::max(0, std::min(range.last + 1, end) - range.first);
    return usable;
  }

  // The least width that has this many usable slots.
  int width_for(int slots) const {
    for (const SlotRange& range : ranges) slots += range.first < slots ? range.last - range.first + 1 : 0;
    return slots;
  }

  // The lowest start, from `first` on, of this many adjacent usable slots.
  int next_start(int first, int slots) const {
    for (const SlotRange& range : ranges) {
      if (range.first >= first + slots) break;
      first = std::max(first, range.last + 1);
    }
    return first;
  }

  // The most adjacent usable slots below `end`.
  int longest_run(int end) const {
    int longest = 0, first = 0;
    for (const SlotRange& range : ranges) {
      longest = std::max(longest, std::min(range.first, end) - first);
      first = range.last + 1;
    }
    return std::max(longest, end - first);
  }
};

}  // namespace eonplan
