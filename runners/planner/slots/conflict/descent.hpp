#pragma once

#include <cstdint>

#include "runners/planner/slots/conflict/layout.hpp"
#include "runners/planner/slots/options.hpp"

namespace eonplan::slots {

// Lowers the layout's extent by the conflict search. It aims a step below the best extent so far, forces
// every segment under that line, and works off the conflicts. Then all segments move down as far as they can,
// and the next step begins. The step doubles while that is easy, and halves while it is not.
//
// It ends at the goal, when the budget is spent, or once it has placed `patience` segments without a gain. A
// goal with an overflow says that no plan fits; the search then seeks only the nearest miss, whatever its
// width.
void descend(Layout& layout, Extent goal, std::int64_t patience, const Options& options);

}  // namespace eonplan::slots
