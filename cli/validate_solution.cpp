#include "cli/validate_solution.hpp"

#include <fmt/core.h>

#include "cli/inputs.hpp"
#include "runners/planner/solution_plan.hpp"
#include "scenario/results/plan_file.hpp"
#include "scenario/services/packing.hpp"
#include "scenario/support/output_file.hpp"

namespace eonplan::cli {

ExitCode validate_solution(LoadedScenario& loaded, const SolutionRequest& request) {
  const Scenario& scenario = loaded.scenario;
  if (!request.output.empty()) {
    refuse_overwriting(request.output, loaded.files);
    refuse_overwriting(request.output, {request.solution, request.map});
    require_writable(request.output);
  }
  const ModelMap map = load_model_map(request.map);
  take_packing(map.packing, loaded.scenario);
  require_map_of(scenario, map, request.map);
  const Solution solution = read_solution(request.solution);
  CheckedSolution checked = check_solution(scenario, map, solution, request.solution);
  if (!request.output.empty() && checked.valid()) {
    const Plan plan = solution_plan(scenario, map, solution, checked);
    write_plan(request.output, plan);
    checked.validation = validate(scenario, plan);  // now with its slots
  } else if (!request.output.empty()) {
    print_notes({request.output + " was not written"});
  }
  fmt::print("{}", request.json ? checked_solution_json(scenario, map, solution, checked)
                                : checked_solution_text(map, solution, checked));
  return checked.valid() ? ExitCode::done : ExitCode::invalid_plan;
}

}  // namespace eonplan::cli
