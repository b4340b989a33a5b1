#pragma once

#include <cstdint>

#include "runners/planner/slots/conflict/layout.hpp"
#include "runners/planner/slots/options.hpp"

namespace eonplan::slots {

// Serves more of the demands' weight by the conflict search. A step admits more weight than the best plan
// has, whatever conflicts that brings, and then works them off. Meanwhile it trades the demands that are most
// in the way for others of like weight. A demand in service stays.
//
// The layout must fit and be free of conflicts, and ends so. It ends once the demands' weight that is left
// out is down to `least`, when the budget is spent, or once it has placed `patience` segments without a gain.
void admit_demands(Layout& layout, double least, std::int64_t patience, const Options& options);

}  // namespace eonplan::slots
