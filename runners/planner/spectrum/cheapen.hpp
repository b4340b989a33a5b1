#pragma once

#include "runners/planner/spectrum/layout.hpp"

namespace eonplan::spectrum {

// Moves demands to columns that lower the cost, where room can be made for them within the extent.
// Ends when a round over all demands gains next to nothing, or the options end it.
void cheapen(Layout& layout, Extent within, const AssignOptions& options);

}  // namespace eonplan::spectrum
