#pragma once

#include <optional>
#include <string>
#include <vector>

#include "scenario/results/model_map.hpp"
#include "validator/solutions/solution.hpp"
#include "validator/validator.hpp"

namespace eonplan {

// Empty where the solution has no such path. First slots and fibres mean something only in a channel model.
struct DecodedRoutes {
  LitPath active, backup;
};

// Only what was checked: the solver's status, objective and bound stay in the Solution.
struct CheckedSolution {
  std::optional<std::string> why_no_plan;  // if set, all the rest is empty
  std::vector<DecodedRoutes> routes;       // by demand
  Plan plan;                               // with slot positions only from a channel model
  Validation validation;                   // of the plan, and of the solution's own capacities
  double model_objective = 0;              // what the values give in the model's objective
  std::vector<std::string> notes;
  std::optional<std::string> passed_over;  // the note on variables that the model was not written with

  bool valid() const { return !why_no_plan && validation.valid(); }
};

// Throws InputError, naming `map_file`, if the map was made from another scenario.
void require_map_of(const Scenario& scenario, const ModelMap& map, const std::string& map_file);

// For a map that require_map_of has passed. Throws InputError, naming `file`, for a solution that is cut off
// or of another model.
CheckedSolution check_solution(const Scenario& scenario, const ModelMap& map, const Solution& solution,
                               const std::string& file);

// What was checked, then what is only claimed. Each ends with a newline.
std::string checked_solution_text(const ModelMap& map, const Solution& solution,
                                  const CheckedSolution& checked);
std::string checked_solution_json(const Scenario& scenario, const ModelMap& map, const Solution& solution,
                                  const CheckedSolution& checked);

}  // namespace eonplan
