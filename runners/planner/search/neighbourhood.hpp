#pragma once

#include <cstddef>
#include <vector>

#include "runners/planner/search/selection.hpp"
#include "scenario/support/random.hpp"

namespace eonplan {

// About `size` demands that are worth choosing anew together: those that set the spare of a random resource,
// those in the way of their other columns, and so on.
std::vector<int> related_demands(const Selection& selection, std::size_t size, Random& random);

}  // namespace eonplan
