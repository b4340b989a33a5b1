#pragma once

#include "runners/planner/methods/counted_planner.hpp"
#include "runners/planner/run/run.hpp"

namespace eonplan {

// Finds a routing within the capacities, or throws NoPlanExists if it proves that there is none. Call it
// before plan_least_busy(), which would take each proof of infeasibility for a reason to raise its own limit.
void find_feasible(Run& run, CountedPlanner& counts, Budget budget);

// Prices the busiest edge, publishes its bound, and returns that bound in slots.
int bound_busiest(Run& run, CountedPlanner& counts, Budget budget);

// Looks for the cheapest routing with at most `busiest` slots on any edge, and raises that bound for as long
// as it proves that there is none. Returns the bound.
int plan_least_busy(Run& run, CountedPlanner& counts, int busiest, Budget budget);

}  // namespace eonplan
