#pragma once

#include "models/problem/problem.hpp"

namespace eonplan::slots {

// Interval colouring: gives each edge's lightpaths the fewest fibres that their slots allow, with the shared
// backups on the lowest. Backups that share a slot stay together, so the occupied cost does not rise. A fibre
// with a lightpath in service stays as it is. The assignment must fit.
Assignment coloured(const Problem& problem, Assignment assignment);

}  // namespace eonplan::slots
