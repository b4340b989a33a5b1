#pragma once

#include <string>

#include "scenario/results/plan.hpp"
#include "scenario/scenario.hpp"
#include "validator/validator.hpp"

namespace eonplan {

// The bytes of an .xlsx file with a sheet for each of the plan's tables. Throws Fault.
std::string plan_workbook(const Scenario& scenario, const Plan& plan, const Validation& validation);
// The same for a scenario, which reads back from it.
std::string scenario_workbook(const Scenario& scenario);

}  // namespace eonplan
