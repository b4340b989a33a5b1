#pragma once

#include <cstddef>
#include <optional>

#include "models/problem/problem.hpp"
#include "runners/planner/settings/options.hpp"

namespace eonplan {

// The pairs that can be in a plan no worse than `start`.
struct PricedList {
  Candidates candidates;  // holds the pairs of `start`
  Routing start;
  double start_objective = 0;  // of `start` in the generated models: its cost, or its busiest edge
  double lower_bound = 0;      // holds for every plan
  // Set if the list had to be cut: a plan with a pair from outside it is no better than this. A bound B of
  // the model then proves min(B, cut_bound) for all plans. Without it, the model's optimum is the true one.
  std::optional<double> cut_bound;
};

// Throws as solve() does.
PricedList priced_list(const Scenario& scenario, const SolveOptions& options, std::size_t most_pairs);

}  // namespace eonplan
