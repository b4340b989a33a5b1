#pragma once

#include "runners/planner/spectrum/slot_search.hpp"

namespace eonplan::spectrum {

// The part of the time that is better spent on annealing first. Closing gains less in a wider band, and
// nothing where its tables would be too large.
double share_before_closing(const Problem& problem, const Assignment& start);

// Lights fewer km of fibre on the same routes, by the stack search. `start` must fit. It ends with the
// options, at what the counted loads need, or when it has long ceased to gain. With `same_cells`, shared
// backups stay, so the occupied cost does not rise.
Assignment close_fibres(const Problem& problem, const Assignment& start, const AssignOptions& options,
                        bool same_cells = false);

}  // namespace eonplan::spectrum
