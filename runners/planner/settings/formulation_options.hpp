#pragma once

#include "models/formulations/kinds.hpp"
#include "runners/planner/settings/options.hpp"

namespace eonplan {

// Null for the default method.
const FormulationKind* formulation_of(Method method);
// What the options ask for, or else what suits the formulation.
Start start_of(const SolveOptions& options);
// Throws an InputError if the formulation cannot state the scenario, or cannot take the start.
void require_formulation_suits(const Scenario& scenario, const SolveOptions& options);

}  // namespace eonplan
