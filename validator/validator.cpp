#include "validator/validator.hpp"

#include <algorithm>
#include <cmath>

#include "validator/rules/rules.hpp"

namespace eonplan {

bool Validation::valid_but_for_targets() const {
  // Targets are checked last, and only if all else is well.
  return valid() || violations.front().rule == rules::kTargetRule;
}

std::optional<double> Validation::lit_saved_slot_km() const {
  return backup_slot_km ? std::optional(unshared_slot_km - *backup_slot_km) : std::nullopt;
}

std::optional<double> Validation::lit_saved_fraction() const {
  if (!lit_saved_cost) return std::nullopt;
  return *lit_saved_cost > 0 ? *lit_saved_cost / (occupied_cost.value_or(0) + *lit_saved_cost) : 0;
}

std::string Validation::unit_of_saving() const {
  if (!currency.empty()) return currency;
  const double slot_km = lit_saved_slot_km().value_or(saved_slot_km());
  const double noise = 1e-9 * (1 + unshared_slot_km);
  return std::abs(lit_saved_cost.value_or(saved_cost) - slot_km) <= noise ? "slot-km" : "in cost";
}

Validation validate(const Scenario& scenario, const Plan& plan) {
  const rules::Traffic traffic(scenario, plan);
  Validation result;
  result.loads.resize(scenario.edges());
  rules::check_packing(traffic, result);
  rules::check_demands(traffic, result);
  rules::check_served(traffic, result);
  rules::check_kept(traffic, result);
  rules::check_paths(traffic, result);
  rules::check_contracts(traffic, result);
  rules::check_slots(traffic, result);
  rules::check_loads(traffic, result);
  rules::check_transceivers(traffic, result);
  rules::add_up_costs(traffic, result);
  rules::check_totals(traffic, result);
  rules::check_bill(traffic, result);
  rules::check_targets(traffic, result);
  // A plan for the other direction of traffic breaks many rules, which would bury their cause.
  std::stable_partition(result.violations.begin(), result.violations.end(),
                        [](const Violation& violation) { return violation.rule == "direction"; });
  return result;
}

}  // namespace eonplan
