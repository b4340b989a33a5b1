#include "api/access.hpp"
#include "eonplan/eonplan.hpp"
#include "runners/planner/solution_plan.hpp"
#include "scenario/support/text.hpp"
#include "validator/failure.hpp"

namespace eonplan::api {

Validation validate(const Scenario& scenario, const Plan& plan) {
  return with_validation(scenario, plan, [](const auto&, const auto&, const eonplan::Validation& inner) {
    Validation validation{.cost = inner.cost};
    for (const eonplan::Violation& violation : inner.violations) {
      validation.violations.push_back({violation.rule, violation.message});
    }
    return validation;
  });
}

Printout validation_printout(const Scenario& scenario, const Plan& plan,
                             const std::vector<std::string>& failed) {
  return with_validation(scenario, plan, [&](const auto& inner, const auto& stated, const auto& validation) {
    if (failed.empty()) return Printout{validation_text(validation), validation_json(inner, validation)};
    const rules::Traffic traffic(inner, stated);
    const std::vector<Failure> failures =
        replay_failures(traffic, rules::Switching(traffic, validation), find_risks(traffic, failed));
    return Printout{validation_text(validation) + "\n" + failures_text(traffic, validation, failures),
                    failures_json(traffic, validation, failures)};
  });
}

Plan read_solution(const Scenario& scenario, const std::filesystem::path& solution,
                   const std::filesystem::path& map) {
  return with_public_errors([&] {
    eonplan::Scenario inner = Access::inner(scenario);
    const ModelMap columns = load_model_map(map);
    take_packing(columns.packing, inner);
    require_map_of(inner, columns, map);
    const Solution values = eonplan::read_solution(solution);
    const CheckedSolution checked = check_solution(inner, columns, values, solution);
    if (!checked.valid()) {
      throw eonplan::Error(
          ExitCode::invalid_plan,
          solution.string() + ": " + std::string(trim(checked_solution_text(columns, values, checked))));
    }
    return Access::wrap(solution_plan(inner, columns, values, checked));
  });
}

}  // namespace eonplan::api
