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
    const Replays replays(traffic, validation, {}, failed);
    return Printout{replays_text(traffic, validation, replays), replays_json(traffic, validation, replays)};
  });
}

Maintenance maintenance(const Scenario& scenario, const Plan& plan, const std::vector<std::string>& down,
                        const std::vector<std::string>& failed) {
  return with_validation(scenario, plan, [&](const auto& inner, const auto& stated, const auto& validation) {
    const rules::Traffic traffic(inner, stated);
    const Replays replays(traffic, validation, down, failed);
    if (!replays.maintenance) throw InputError("down: name at least one link, SRLG or node");
    Maintenance result{
        .printout = {replays_text(traffic, validation, replays), replays_json(traffic, validation, replays)}};
    for (const int d : replays.maintenance->switched) result.switched.push_back(inner.demands[d].id);
    for (const int d : replays.maintenance->lost) result.lost.push_back(inner.demands[d].id);
    for (const Exposed& one : replays.maintenance->exposed) {
      ExposedDemand& exposed = result.exposed.emplace_back(ExposedDemand{inner.demands[one.demand].id});
      for (const int r : one.risks) exposed.risks.push_back(with_kind(traffic.risks.name(r)));
    }
    return result;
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
