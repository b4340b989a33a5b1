#include "runners/check/check.hpp"

#include <algorithm>

namespace eonplan {
namespace {

// Whether some demand that has no pair must be served all the same.
bool stops_a_plan(const Scenario& scenario, const Obstacle& obstacle) {
  const auto in_service = [&](int d) {
    return scenario.existing && scenario.existing->demands[d].in_service();
  };
  return !scenario.allow_unserved ||
         (!obstacle.is_joint() && std::ranges::any_of(obstacle.demands, in_service));
}

}  // namespace

ScenarioCheck::ScenarioCheck(const Scenario& scenario, const Stop& stop, UnavoidableRisks listed)
    : problem(scenario),
      kept(kept_faults(scenario)),
      diagnosis(diagnose(problem, stop, listed)),
      needs(regenerator_needs(scenario, diagnosis, stop)) {}

ExitCode ScenarioCheck::verdict() const {
  const auto stops = [&](const Obstacle& obstacle) { return stops_a_plan(problem.scenario(), obstacle); };
  if (!kept.blocking.empty() || std::ranges::any_of(diagnosis.obstacles, stops)) return ExitCode::infeasible;
  return diagnosis.undecided.empty() && diagnosis.undecided_groups.empty() ? ExitCode::done
                                                                           : ExitCode::not_found;
}

std::map<int, std::vector<int>> ScenarioCheck::exposed() const {
  std::vector<std::vector<int>> by_risk(problem.risks());
  for (int d = 0; d < problem.demands(); ++d) {
    for (const int risk : problem.unavoidable(d)) by_risk[risk].push_back(d);
  }
  std::map<int, std::vector<int>> exposed;
  for (int risk = 0; risk < problem.risks(); ++risk) {
    if (!by_risk[risk].empty()) exposed[risk] = std::move(by_risk[risk]);
  }
  return exposed;
}

std::vector<std::string> demand_ids(const Problem& problem, const std::vector<int>& demands) {
  std::vector<std::string> ids;
  ids.reserve(demands.size());
  for (const int d : demands) ids.push_back(problem.demand(d).id);
  return ids;
}

}  // namespace eonplan
