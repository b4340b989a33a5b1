#pragma once

#include "models/problem/assignment.hpp"
#include "models/problem/problem.hpp"

namespace eonplan::spectrum {

// Deals each edge's lightpaths to the fewest fibres that their slots allow, with the shared backups on the
// lowest. Backups that share a cell stay together, so the occupied cost does not change. A fibre with a
// lightpath in service stays as it is. The assignment must fit.
Assignment regrouped(const Problem& problem, Assignment assignment);

}  // namespace eonplan::spectrum
