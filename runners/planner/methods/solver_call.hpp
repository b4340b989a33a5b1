#pragma once

#include <functional>
#include <optional>
#include <string>

#include "models/formulations/formulation.hpp"
#include "runners/planner/settings/options.hpp"

namespace eonplan {

struct SolverCall {
  Stop stop;
  double gap = 0;
  double step = 0;  // of which every solution's objective is a whole multiple; 0 if none is known
  const Assignment* start = nullptr;
  std::function<void(Assignment)> on_solution;  // with channels only if the model has them
  std::function<void(double)> on_bound;         // the answer may yet take it back
};

// Bounds are in the formulation's own units, less what the solver's tolerances may have added.
struct SolverAnswer {
  std::string solver;                  // name and version
  std::optional<double> bound;         // none if it gave none, or none that can be trusted
  bool claims_infeasible = false;      // unchecked
  bool finished = false;               // it searched its whole tree
  std::optional<std::string> failure;  // a sentence for the user
  std::optional<std::string> loss;     // likewise: what stopping it cost
};

// Runs the solver that the options name. It may rescale the formulation's objective, and it rounds its
// knapsack rows. While the answer is one that only the rounding lets in, it cuts that off and solves again.
SolverAnswer call_solver(Formulation& formulation, const SolveOptions& options, const SolverCall& call);

}  // namespace eonplan
