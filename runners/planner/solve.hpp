#pragma once

#include "runners/planner/settings/options.hpp"
#include "scenario/scenario.hpp"

namespace eonplan {

struct Run;
struct Validation;

// The best plan found, which the validator has passed. Throws NoPlanExists, NoPlanFound, InputError or Fault.
// `passed` gets what the validator found.
Plan solve(const Scenario& scenario, const SolveOptions& options, Validation* passed = nullptr);

// The same for a run whose problem the caller may have changed.

Plan solve(Run& run, Validation* passed = nullptr);

}  // namespace eonplan
