#pragma once

#include "models/problem/problem.hpp"
#include "runners/planner/slots/options.hpp"

namespace eonplan::slots {

// The part of the time that is better spent on annealing first. The interval search gains less in a wider
// band, and nothing where its tables would be too large.
double share_before_intervals(const Problem& problem, const Assignment& start);

// Lights fewer km of fibre on the same routes, by runs of the interval search. `start` must fit. It ends with
// the options, at what the counted loads need, or when it has long ceased to gain. With `keep_shared`, shared
// backups stay, so the occupied cost does not rise.
Assignment search_intervals(const Problem& problem, const Assignment& start, const Options& options,
                            bool keep_shared);

}  // namespace eonplan::slots
