#include "validator/validator.hpp"

#include "validator/rules/rules.hpp"

namespace eonplan {

std::optional<double> Validation::lit_saved_slot_km() const {
  return backup_slot_km ? std::optional(unshared_slot_km - *backup_slot_km) : std::nullopt;
}

std::optional<double> Validation::lit_saved_fraction() const {
  if (!lit_saved_cost) return std::nullopt;
  return saved_cost > 0 ? *lit_saved_cost / (cost + saved_cost) : 0;
}

Validation validate(const Scenario& scenario, const Plan& plan) {
  const rules::Traffic traffic(scenario, plan);
  Validation result;
  result.loads.resize(scenario.edges());
  rules::check_demands(traffic, result);
  rules::check_served(traffic, result);
  rules::check_kept(traffic, result);
  rules::check_paths(traffic, result);
  rules::check_slots(traffic, result);
  rules::check_loads(traffic, result);
  rules::check_transceivers(traffic, result);
  rules::check_totals(traffic, result);
  return result;
}

}  // namespace eonplan
