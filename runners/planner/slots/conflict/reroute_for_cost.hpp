#pragma once

#include "runners/planner/slots/conflict/layout.hpp"
#include "runners/planner/slots/options.hpp"

namespace eonplan::slots {

// Offers each demand the columns that would lower the counted cost, and keeps those for which a short
// conflict search makes room within the extent. It ends when a pass over all demands gains next to nothing,
// or when the budget is spent.
void reroute_for_cost(Layout& layout, Extent within, const Options& options);

}  // namespace eonplan::slots
