#include <fmt/core.h>

#include <nlohmann/json.hpp>

#include "scenario/support/text.hpp"
#include "validator/decoding/checked_solution.hpp"

namespace eonplan {
namespace {

std::int64_t busiest_slots(const Validation& validation) {
  std::int64_t most = 0;
  for (const LinkLoad& load : validation.loads) most = std::max(most, load.active_slots + load.spare_slots);
  return most;
}

// The map speaks of the model as it was written. Added variables show in a solution, but added rows do not.
std::string bound_meaning_of(const ModelMap& map, const CheckedSolution& checked) {
  if (checked.passed_over)
    return "The model was added to, so its optimum and its bounds may not be those of the scenario.";
  return map.bound_meaning;
}

std::string claims_text(const ModelMap& map, const Solution& solution, const CheckedSolution& checked) {
  std::string text = fmt::format("Claimed by the solver ({}), and not checked:\n", solution.format);
  text += fmt::format("status         {}", name_of(solution.status));
  text += solution.status_text.empty() ? "\n" : fmt::format(" ({})\n", in_quotes(solution.status_text));
  if (!solution.claims_solution()) return text;
  if (solution.objective) text += fmt::format("objective      {:.12g}\n", *solution.objective);
  if (solution.bound) text += fmt::format("bound          {:.12g}\n", *solution.bound);
  text += bound_meaning_of(map, checked) + "\n";
  if (!checked.passed_over && (map.holds_optimum || map.cut_bound))
    text += "That holds only if you have added no rows to it.\n";
  return text;
}

}  // namespace

std::string checked_solution_text(const ModelMap& map, const Solution& solution,
                                  const CheckedSolution& checked) {
  if (checked.why_no_plan) {
    return fmt::format("The solution file holds no plan: {}.\n\n{}", *checked.why_no_plan,
                       claims_text(map, solution, checked));
  }
  std::string text = validation_text(checked.validation);
  if (map.busiest) text += fmt::format("busiest link   {} slots\n", busiest_slots(checked.validation));
  for (const std::string& note : checked.notes) text += fmt::format("note: {}\n", note);
  return text + "\n" + claims_text(map, solution, checked);
}

std::string checked_solution_json(const Scenario& scenario, const ModelMap& map, const Solution& solution,
                                  const CheckedSolution& checked) {
  using Json = nlohmann::ordered_json;
  const auto number_or_null = [](std::optional<double> number) { return number ? Json(*number) : Json(); };
  Json result;
  if (checked.why_no_plan) {
    result = {{"format", 1}, {"valid", false}, {"no_plan", *checked.why_no_plan}};
  } else {
    result = Json::parse(validation_json(scenario, checked.validation));
    result["busiest_slots"] = busiest_slots(checked.validation);
    result["model_objective"] = checked.model_objective;
    result["notes"] = checked.notes;
  }
  result["claimed"] = {{"solver", solution.format},
                       {"status", name_of(solution.status)},
                       {"status_text", solution.status_text},
                       {"objective", number_or_null(solution.objective)},
                       {"bound", number_or_null(solution.bound)}};
  result["model"] = {{"formulation", map.formulation},
                     {"holds_optimum", map.holds_optimum && !checked.passed_over},
                     {"cut_bound", checked.passed_over ? Json() : number_or_null(map.cut_bound)},
                     {"bound_meaning", bound_meaning_of(map, checked)}};
  return result.dump(2, ' ', false, Json::error_handler_t::replace) + "\n";
}

}  // namespace eonplan
