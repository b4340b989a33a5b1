#pragma once

#include "scenario/results/plan.hpp"

// The two plans of a work order, where there is a scenario.
namespace eonplan::work {

// With the demands that are released. One whose path is not known has an active path of no segments.
Plan plan_of_what_is_lit(const Scenario& scenario);

// The plan's demands, with the ids and nodes that a plan from elsewhere may leave out.
Plan with_all_names(const Scenario& scenario, const Plan& plan);

}  // namespace eonplan::work
