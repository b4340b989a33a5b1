#pragma once

#include <vector>

#include "runners/planner/spectrum/clashes.hpp"

namespace eonplan::spectrum {

// What a member of a team has done in one spell.
struct Journal {
  std::vector<int> moved;  // lightpaths, in order; also those that stayed for want of a better spot
  std::vector<Clash> raised;
};

// Where a lightpath is once all journals of a spell have been merged.
struct Outcome {
  int lightpath = 0;
  ColumnPtr column;
  int first = 0, partner_first = 0;
};

}  // namespace eonplan::spectrum
