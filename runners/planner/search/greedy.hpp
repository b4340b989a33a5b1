#pragma once

#include "models/problem/problem.hpp"
#include "scenario/support/stop.hpp"

namespace eonplan {

// Each demand in turn takes the candidate that adds the least cost, within capacity if it can. Once the stop
// is reached, the rest take their first. Every demand must have a candidate.
Routing greedy_routing(const Problem& problem, const Candidates& candidates, const Stop& stop);

// The routing without the demands that it has no room for. Those in service go first, and then those of the
// highest rank.
Routing trimmed_to_fit(const Problem& problem, const Limits& limits, const std::vector<double>& rank,
                       Routing routing);

}  // namespace eonplan
