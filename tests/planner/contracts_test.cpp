#include "scenario/contracts.hpp"

#include <catch2/catch.hpp>
#include <string>
#include <vector>

#include "models/paths/diagnosis.hpp"
#include "runners/planner/solve.hpp"
#include "scenario/file/scenario_file.hpp"
#include "scenario/support/error.hpp"
#include "scenario/support/random.hpp"
#include "tests/planner/medium_scenarios.hpp"
#include "tests/support/places.hpp"
#include "validator/availability/availability.hpp"
#include "validator/validator.hpp"

namespace eonplan::test {
namespace {

const SolveOptions kBriefly{.time_limit = kNoTimeLimit, .work_limit = 4, .threads = 2};

Scenario germany_with(const std::string& demands, std::vector<std::string> overrides = {}) {
  overrides.push_back("demands=" + demands);
  return load_scenario(config_path("germany50"), overrides).scenario;
}

Obstacle only_obstacle(const Scenario& scenario) {
  const Diagnosis diagnosis = diagnose(Problem(scenario), {});
  REQUIRE(diagnosis.obstacles.size() == 1);
  return diagnosis.obstacles.front();
}

// Adds each contract that leaves every demand a pair.
void add_contracts(Scenario& scenario, int seed) {
  Random random(seed);
  for (int d = 0; d + 1 < std::ssize(scenario.demands); d += 3) {
    if (scenario.existing && scenario.existing->demands[d].in_service()) continue;
    Scenario trial = scenario;
    Demand& demand = trial.demands[d];
    const int node = random.below(trial.nodes.size());
    if (node == demand.from || node == demand.to) continue;
    if (d % 9 == 0) demand.diverse = trial.demands[d + 1].diverse = {"g" + std::to_string(d)};
    if (d % 9 == 3) demand.via = {{RiskKind::node, node}};
    if (d % 9 == 6 && demand.protection != Protection::none) demand.second_home = node;
    if (diagnose(Problem(trial), {}).all_routed()) scenario = trial;
  }
}

}  // namespace

TEST_CASE("a group with more members than ways out is refused, with the links in the way") {
  const Obstacle obstacle = only_obstacle(germany_with(
      "[{from: Muenchen, to: Flensburg, gbps: 100, protection: none, diverse: bank, count: 3}]"));
  CHECK(obstacle.kind == "diverse");
  CHECK(obstacle.demands == std::vector{0, 1, 2});
  CHECK_THAT(obstacle.cause, Catch::Contains("bank") && Catch::Contains("Flensburg"));
}

TEST_CASE("where demands may be left out, as many members are served as can be diverse") {
  const Scenario scenario =
      germany_with("[{from: Muenchen, to: Flensburg, gbps: 100, protection: none, diverse: bank, count: 3}]",
                   {"unserved=allow"});
  CHECK(solve(scenario, kBriefly).unserved_gbps == 100);
}

TEST_CASE("a via that no simple path passes is refused at once") {
  // Flensburg has two links, and the one to Kiel is avoided.
  const Obstacle obstacle = only_obstacle(germany_with(
      "[{from: Muenchen, to: Berlin, gbps: 100, via: [Flensburg], avoid: [node:Kiel], protection: none}]"));
  CHECK(obstacle.kind == "via");
  CHECK_THAT(obstacle.cause, Catch::Contains("Flensburg") && Catch::Contains("twice"));
}

TEST_CASE("a target that no pair meets is refused with the best that can be had") {
  Scenario scenario = germany_with("[{from: Muenchen, to: Kiel, gbps: 100, min_availability: 0.9999999}]",
                                   {"availability.enforce=true"});
  const Obstacle obstacle = only_obstacle(scenario);
  CHECK(obstacle.kind == "availability");
  const double best = std::stod(obstacle.cause.substr(obstacle.cause.rfind(' ')));
  scenario.demands[0].min_availability = best;
  CHECK(solve(scenario, kBriefly).demands[0].backup);
  scenario.demands[0].min_availability = best + 2e-9;
  CHECK_THROWS_AS(solve(scenario, kBriefly), NoPlanExists);
}

TEST_CASE("contracts are kept in any mix, at every objective") {
  const int seed = GENERATE(range(1, 7));
  Scenario scenario = medium_mix(seed, 36);
  scenario.minimize = std::array{Objective::cost, Objective::width, Objective::occupied}[seed % 3];
  add_contracts(scenario, seed);
  INFO("seed " << seed);
  const auto has_contract = [](const Demand& one) {
    return !one.diverse.empty() || !one.via.empty() || one.second_home;
  };
  REQUIRE(std::ranges::count_if(scenario.demands, has_contract) >= 2);
  CHECK(validate(scenario, solve(scenario, kBriefly)).valid());
}

TEST_CASE("enforced targets are met for less than dedicated backups cost") {
  const std::string setting = GENERATE("minimize=cost", "minimize=occupied", "spectrum.assign=false");
  INFO(setting);
  Scenario scenario = medium_scenario(1, 60, {setting});
  const availability::Downtime before =
      availability::assess_plan(scenario, solve(scenario, kBriefly), {}).value_or(availability::Downtime());
  Scenario dedicated = scenario;
  int missed = 0;
  for (std::size_t d = 0; d < before.demands.size(); d += 2) {
    if (scenario.demands[d].protection != Protection::shared) continue;
    const availability::DemandDowntime& own = before.demands[d];
    scenario.demands[d].min_availability = 1 - 1.4 * own.cut;
    dedicated.demands[d].protection = Protection::dedicated;
    missed += own.down() > 1.4 * own.cut ? 1 : 0;
  }
  REQUIRE(missed >= 2);
  scenario.availability.enforce = true;
  const Plan plan = solve(scenario, kBriefly);
  CHECK(validate(scenario, plan).valid());
  CHECK(plan.objective < solve(dedicated, kBriefly).objective);
}

TEST_CASE("the models over arcs refuse a contract by name") {
  const Method method = GENERATE(Method::flow, Method::compact);
  const auto [keys, name] = GENERATE(table<std::string, std::string>({{"to: Kiel, diverse: a", "`diverse`"},
                                                                      {"to: [Kiel, Berlin]", "two homes"},
                                                                      {"to: Kiel, via: [Berlin]", "`via`"}}));
  CHECK_THROWS_WITH(solve(germany_with("[{from: Ulm, gbps: 100, " + keys + "}]"), {.method = method}),
                    Catch::Contains(name));
}

}  // namespace eonplan::test
