#include "runners/campaign/plan_figures.hpp"

#include "scenario/file/scenario_file.hpp"
#include "scenario/results/plan_file.hpp"
#include "scenario/services/packing.hpp"
#include "scenario/support/error.hpp"
#include "validator/availability/availability.hpp"

namespace eonplan::campaign {

void add_plan_figures(const Scenario& scenario, const Plan& plan, const Stop& stop, Result& result) {
  const Validation validation = validate(scenario, plan);
  if (!validation.valid()) return;
  result.occupied_cost = validation.occupied_cost;
  result.fibre_km = validation.fibre_km;
  result.served_gbps = validation.served_gbps;
  result.unserved_gbps = validation.unserved_gbps;
  result.unserved_weight = validation.unserved_weight;
  result.unserved_bound = plan.unserved_bound;
  if (!validation.nodes.empty()) result.transceivers = static_cast<double>(validation.transceivers);
  if (validation.packed_capacity_gbps > 0)
    result.fill_percent = 100 * validation.packed_gbps / validation.packed_capacity_gbps;
  if (!scenario.services.empty())
    result.unserved_services = static_cast<double>(validation.unserved_services.size());
  if (validation.tightest) result.least_margin_db = validation.tightest->margin_db;
  if (validation.bill) {
    result.watts = validation.bill->watts;
    result.spend = validation.bill->spend;
  }
  const rules::Traffic traffic(scenario, plan);
  if (const auto downtime = availability::assess_until(traffic, {traffic, validation}, stop)) {
    result.mean_downtime_minutes = downtime->mean * availability::kMinutesAYear;
    result.worst_downtime_minutes = downtime->worst * availability::kMinutesAYear;
  }
}

void add_plan_figures(const RunFolder& folder, Result& result) {
  try {
    Scenario scenario = load_scenario(folder.path() / RunFolder::kScenario).scenario;
    const Plan plan = load_plan(folder.path() / RunFolder::kPlan);
    take_packing(packing_of(plan), scenario);
    add_plan_figures(scenario, plan, Stop(), result);
  } catch (const InputError&) {
    return;  // the run's saved figures still stand
  }
}

}  // namespace eonplan::campaign
