#pragma once

#include "runners/planner/settings/options.hpp"
#include "scenario/scenario.hpp"

namespace eonplan {

// The best plan found, which the validator has passed. Throws NoPlanExists, NoPlanFound, InputError or Fault.
Plan solve(const Scenario& scenario, const SolveOptions& options);

// The same for a run whose problem the caller may have changed.
struct Run;
Plan solve(Run& run);

}  // namespace eonplan
