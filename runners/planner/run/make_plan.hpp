#pragma once

#include "models/problem/problem.hpp"
#include "scenario/results/plan.hpp"

namespace eonplan {

// All that follows from the routes and slots: demands, links, cost, width and objective. No bound, no status.
Plan make_plan(const Problem& problem, const Routing& routing);
Plan make_plan(const Problem& problem, const Assignment& assignment);

}  // namespace eonplan
