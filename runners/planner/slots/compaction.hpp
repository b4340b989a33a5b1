#pragma once

#include "models/problem/problem.hpp"
#include "scenario/support/stop.hpp"

namespace eonplan::slots {

// Moves lightpaths down the band, so that the free slots lie together at its top. Backups that share a slot
// move as one, so no cost changes. The assignment must fit.
Assignment moved_down(const Problem& problem, Assignment assignment, const Stop& stop);

}  // namespace eonplan::slots
