#pragma once

#include <string>
#include <utility>
#include <vector>

#include "scenario/file/scenario_file.hpp"
#include "scenario/results/plan.hpp"
#include "scenario/scenario.hpp"
#include "scenario/support/csv_output.hpp"
#include "validator/validator.hpp"

namespace eonplan {

using Sheets = std::vector<std::pair<std::string, TableRows>>;
// The bytes of an .xlsx file. Throws Fault.
std::string workbook_of(const Sheets& sheets);
// The same with a sheet for each of the plan's tables.
std::string plan_workbook(const Scenario& scenario, const Plan& plan, const Validation& validation);
// The same for a scenario with all its years, which reads back from it.
std::string scenario_workbook(const LoadedScenario& loaded);
// Whether a scenario of that name is to be written as a workbook.
bool is_workbook_name(const std::string& file);

}  // namespace eonplan
