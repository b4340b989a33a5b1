#include "runners/planner/proof/width_formula.hpp"

#include <catch2/catch.hpp>

#include "runners/planner/run/make_plan.hpp"
#include "runners/planner/solve.hpp"
#include "scenario/file/scenario_file.hpp"
#include "scenario/support/error.hpp"
#include "tests/planner/medium_scenarios.hpp"
#include "tests/planner/oracle.hpp"
#include "tests/planner/tiny_scenarios.hpp"
#include "tests/support/places.hpp"
#include "validator/validator.hpp"

namespace eonplan::test {
namespace {

constexpr int kAmpleConflicts = 1'000'000;

// Every plan that the formula gives on the way must be valid.
std::optional<double> least_width_by_formula(const Scenario& scenario, int widest) {
  const Problem problem(scenario);
  WidthFormula formula(problem, widest);
  REQUIRE(formula.build({}));
  for (int k = 0; k < std::ssize(formula.widths()); ++k) {
    WidthFormula::Verdict verdict;
    while (!verdict.impossible && !verdict.plan) verdict = formula.decide(k, kAmpleConflicts, {});
    if (!verdict.plan) continue;
    const Validation validation = validate(scenario, make_plan(problem, *verdict.plan));
    INFO(validation_text(validation));
    CHECK(validation.valid());
    CHECK(verdict.plan->width == formula.widths()[k]);
    return verdict.plan->width;
  }
  return std::nullopt;
}

Scenario for_least_width(Scenario scenario) {
  scenario.minimize = Objective::width;
  scenario.spectrum.assign = true;
  scenario.allow_unserved = false;
  scenario.costs.fibre_km = 0;
  return scenario;
}

// With the cheapest plan of its first demand in service, if there is one.
Scenario with_first_in_service(Scenario scenario, bool may_move_backups) {
  Scenario first = scenario;
  first.demands.resize(1);
  first.minimize = Objective::cost;
  try {
    put_in_service(scenario, solve(first, {.work_limit = 1, .threads = 1}), may_move_backups);
  } catch (const NoPlanExists&) {
    scenario.existing.reset();
  } catch (const NoPlanFound&) {
    scenario.existing.reset();
  }
  return scenario;
}

}  // namespace

TEST_CASE("the formula's least width is that of brute force") {
  constexpr int kWidest = 60;
  int with_plan = 0;
  const int tried = seeds(240);
  for (int seed = 1; seed <= tried; ++seed) {
    CAPTURE(seed);
    Scenario scenario = for_least_width(seed % 3 == 0   ? tiny_scenario_with_capacity(seed)
                                        : seed % 3 == 1 ? tiny_deployment(seed)
                                                        : tiny_optics(seed));
    if (seed % 2 == 0 && scenario.spectrum.slots) scenario = with_first_in_service(scenario, seed % 4 == 0);
    const std::optional<double> best = oracle::optimum(scenario, oracle::all_choices(scenario));
    CHECK(least_width_by_formula(scenario, kWidest) == best);
    with_plan += best ? 1 : 0;
  }
  CHECK(with_plan > tried / 3);
}

TEST_CASE("the formula refutes no width that the search reaches") {
  for (int seed = 1; seed <= seeds(6); ++seed) {
    CAPTURE(seed);
    const Scenario scenario = for_least_width(medium_mix(seed, 6));
    const int reached = solve(scenario, {.work_limit = 1, .threads = 1}).width.value_or(0);
    CHECK(least_width_by_formula(scenario, reached).has_value());
  }
}

TEST_CASE("the least width of ten wide demands is proven") {
  const auto [name, width] = GENERATE(std::pair("nsfnet-10-multi", 130), std::pair("usanet-10", 100));
  const Scenario scenario = load_scenario(config_path(name), {"minimize=width"}).scenario;
  const Plan plan = solve(scenario, {.time_limit = kNoTimeLimit, .work_limit = 200, .gap = 0, .threads = 1});
  CHECK(plan.status == "optimal");
  CHECK(plan.width == width);
}

}  // namespace eonplan::test
