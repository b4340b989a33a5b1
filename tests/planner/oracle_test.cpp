#include "tests/planner/oracle.hpp"

#include <catch2/catch.hpp>
#include <cmath>

#include "runners/planner/methods/priced_list.hpp"
#include "runners/planner/solve_settings.hpp"
#include "scenario/file/scenario_file.hpp"
#include "scenario/support/error.hpp"
#include "scenario/support/random.hpp"
#include "tests/planner/tiny_scenarios.hpp"
#include "tests/support/places.hpp"
#include "validator/validator.hpp"

namespace eonplan::test {
namespace {

std::optional<double> brute_force(const Scenario& scenario) {
  return oracle::optimum(scenario, oracle::all_choices(scenario));
}

Approx near_enough(double value) { return Approx(value).epsilon(1e-9).margin(1e-15); }

// Every other seed runs on two threads. A solver that is handed the optimum cannot miss it, so the compact
// model goes through all starts.
SolveOptions proof_by(Method method, int seed) {
  return {.method = method,
          .candidates = std::nullopt,
          .time_limit = kNoTimeLimit,
          .gap = 0,
          .threads = 1 + seed % 2,
          .start = method == Method::compact ? static_cast<Start>(seed % 3) : Start::greedy};
}

// All that a plan claims, in its trace too, against the true optimum.
void check_claims(const Scenario& scenario, const Plan& plan, double optimum) {
  const Validation validation = validate(scenario, plan);
  INFO(validation_text(validation));
  REQUIRE(validation.valid());
  CHECK(validation.objective >= near_enough(optimum));
  CHECK(plan.lower_bound.value_or(0) <= near_enough(optimum));
  if (plan.status == "optimal") CHECK(validation.objective == near_enough(optimum));
  for (const TracePoint& point : plan.trace) {
    CHECK(point.lower_bound.value_or(0) <= near_enough(optimum));
    CHECK(point.objective.value_or(optimum) >= near_enough(optimum));
  }
}

void check_proves_optimum(const Scenario& scenario, Method method, int seed) {
  INFO("seed " << seed << ", method " << name_of(method) << "\n" << scenario_yaml(scenario));
  const std::optional<double> optimum = brute_force(scenario);
  if (!optimum) {
    CHECK_THROWS_AS(solve(scenario, proof_by(method, seed)), NoPlanExists);
    return;
  }
  Plan plan;
  REQUIRE_NOTHROW(plan = solve(scenario, proof_by(method, seed)));
  check_claims(scenario, plan, *optimum);
  CHECK(plan.status == "optimal");
  CHECK(plan.gap == 0);
}

// With real slots a method may fall short of a proof, but all that it does say must hold.
// Returns whether its answer was the best that could be given.
bool check_never_contradicted(Method method, int seed) {
  const Scenario scenario = tiny_scenario_with_capacity(seed);
  INFO("seed " << seed << ", method " << name_of(method) << "\n" << scenario_yaml(scenario));
  const std::optional<double> optimum = brute_force(scenario);
  try {
    const Plan plan = solve(scenario, proof_by(method, seed));
    REQUIRE(optimum);
    check_claims(scenario, plan, optimum.value_or(0));
    return plan.objective.value_or(-1) == near_enough(optimum.value_or(0));
  } catch (const NoPlanExists& error) {
    INFO(error.what());
    CHECK_FALSE(optimum);
  } catch (const NoPlanFound&) {
    CHECK(scenario.spectrum.assign);
  } catch (const Error& error) {
    FAIL_CHECK(error.what());
  }
  return !optimum;
}

void check_with_capacity(Method method, int usual_seeds) {
  const int tried = seeds(usual_seeds);
  int best_answers = 0;
  for (int seed = 1; seed <= tried; ++seed) best_answers += check_never_contradicted(method, seed) ? 1 : 0;
  CHECK(best_answers >= tried * 9 / 10);
}

oracle::Choices listed_choices(const Scenario& scenario, const Candidates& candidates) {
  oracle::Choices choices = oracle::all_choices(scenario);
  for (std::size_t d = 0; d < choices.size(); ++d) {
    std::erase_if(choices[d], [&](const oracle::Choice& choice) {
      return std::ranges::none_of(candidates[d], [&](const Pair& pair) {
        const int from = scenario.demands[d].from;
        return pair.active.edges == scenario.edges_along(from, choice.active.links) &&
               pair.backup.edges == scenario.edges_along(from, choice.backup.links);
      });
    });
  }
  return choices;
}

}  // namespace

TEST_CASE("the oracle finds the reference optima") {
  const auto [name, cost] = GENERATE(table<std::string, double>(
      {{"trap", 29900}, {"duct-twice", 54600}, {"parallel", 220911}, {"six-nodes", 173700}}));
  Scenario scenario = load_scenario(config_path(name)).scenario;
  scenario.spectrum.assign = false;
  CHECK(brute_force(scenario).value_or(-1) == near_enough(cost));
}

TEST_CASE("the tiny scenarios include many with a plan and many without") {
  for (const auto draw : {tiny_scenario, tiny_scenario_with_capacity}) {
    int with_plan = 0;
    for (int seed = 1; seed <= 100; ++seed) with_plan += brute_force(draw(seed)) ? 1 : 0;
    CHECK(with_plan >= 35);
    CHECK(with_plan <= 90);
  }
}

TEST_CASE("auto proves the optimum that brute force finds", "[oracle]") {
  for (int seed = 1; seed <= seeds(150); ++seed)
    check_proves_optimum(tiny_scenario(seed), Method::automatic, seed);
}

TEST_CASE("the path formulation proves the optimum that brute force finds", "[oracle]") {
  for (int seed = 1; seed <= seeds(60); ++seed) check_proves_optimum(tiny_scenario(seed), Method::path, seed);
}

TEST_CASE("the flow formulation proves the optimum that brute force finds", "[oracle]") {
  for (int seed = 1; seed <= seeds(25); ++seed) check_proves_optimum(tiny_scenario(seed), Method::flow, seed);
}

TEST_CASE("the compact formulation proves the optimum that brute force finds", "[oracle]") {
  for (int seed = 1; seed <= seeds(80); ++seed)
    check_proves_optimum(tiny_scenario(seed), Method::compact, seed);
}

TEST_CASE("with capacity, brute force never contradicts the compact formulation", "[oracle]") {
  check_with_capacity(Method::compact, 60);
}

TEST_CASE("the arc models prove the optimum where paths are a hair beyond a reach", "[oracle]") {
  const Method method = GENERATE(Method::flow, Method::compact);
  for (int seed = 1; seed <= seeds(method == Method::flow ? 12 : 40); ++seed) {
    Scenario scenario = tiny_scenario(seed);
    Random random(seed);
    for (Link& link : scenario.links)
      link.km = 300 * random.below(3) + (random.below(2) == 0 ? 0 : std::pow(10.0, -1 - random.below(5)));
    scenario.modulations = default_modulations();
    scenario.costs = {};
    for (Demand& demand : scenario.demands) demand.max_km.reset();
    check_proves_optimum(scenario, method, seed);
  }
}

TEST_CASE("with capacity, brute force never contradicts auto", "[oracle]") {
  check_with_capacity(Method::automatic, 150);
}

TEST_CASE("with capacity, brute force never contradicts the path formulation", "[oracle]") {
  check_with_capacity(Method::path, 60);
}

TEST_CASE("with capacity, brute force never contradicts the flow formulation", "[oracle]") {
  check_with_capacity(Method::flow, 25);
}

TEST_CASE("every method finds the optimum among near ties and tiny lengths", "[oracle]") {
  const Method method = GENERATE(Method::automatic, Method::path, Method::flow, Method::compact);
  const auto [scale, noise] = GENERATE(table<double, double>({{1, 3e-8}, {1e-9, 0}, {1e-9, 1e-3}}));
  for (int seed = 1; seed <= seeds(method == Method::flow ? 8 : 25); ++seed) {
    Scenario scenario = tiny_scenario(seed);
    Random random(seed);
    for (Link& link : scenario.links)
      link.km = (link.km > 250 ? 200 : 100) * scale * (1 + noise * random.unit());
    scenario.modulations = default_modulations();
    for (Demand& demand : scenario.demands) demand.max_km.reset();
    check_proves_optimum(scenario, method, seed);
  }
}

TEST_CASE("the priced list holds the optimum, or says what its cut may hide", "[oracle]") {
  for (int seed = 1; seed <= seeds(60); ++seed) {
    const Scenario scenario = tiny_scenario(seed);
    const std::optional<double> optimum = brute_force(scenario);
    if (!optimum) continue;

    for (const std::size_t most_pairs : {scenario.demands.size() + 1, std::size_t{100'000}}) {
      INFO("seed " << seed << ", at most " << most_pairs << " pairs\n" << scenario_yaml(scenario));
      const PricedList list = priced_list(scenario, proof_by(Method::automatic, seed), most_pairs);
      const double listed = oracle::optimum(scenario, listed_choices(scenario, list.candidates)).value_or(-1);
      CHECK(listed >= near_enough(*optimum));
      CHECK(listed <= near_enough(list.start_objective));
      CHECK(std::min(listed, list.cut_bound.value_or(listed)) <= near_enough(*optimum));
      CHECK(list.lower_bound <= near_enough(*optimum));
      if (most_pairs == 100'000) CHECK_FALSE(list.cut_bound);
    }
  }
}

}  // namespace eonplan::test
