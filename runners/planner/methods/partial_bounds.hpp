#pragma once

#include "runners/planner/run/run.hpp"

namespace eonplan {

// Bounds the objective of the plans that leave no more weight out than the best one. `by_weight` is the run's
// problem with only that weight priced.
void bound_partial_plans(Run& run, const Problem& by_weight);

// With more demands than this, no proof of a plan that leaves some out is tried.
inline constexpr int kMostDemandsToProve = 30;

}  // namespace eonplan
