#include <catch2/catch.hpp>
#include <cmath>
#include <optional>
#include <string>
#include <vector>

#include "runners/planner/run/first_pairs.hpp"
#include "runners/planner/run/make_plan.hpp"
#include "runners/planner/slots/jobs.hpp"
#include "runners/planner/solve.hpp"
#include "scenario/file/scenario_file.hpp"
#include "scenario/results/plan_file.hpp"
#include "scenario/support/error.hpp"
#include "tests/planner/medium_scenarios.hpp"
#include "tests/planner/oracle.hpp"
#include "tests/planner/tiny_scenarios.hpp"
#include "tests/support/places.hpp"
#include "validator/validator.hpp"

namespace eonplan::test {
namespace {

Approx about(double value) { return Approx(value).epsilon(1e-9).margin(1e-15); }

SolveOptions deployment_options(Method method, int seed) {
  return {.method = method,
          .candidates = std::nullopt,
          .time_limit = kNoTimeLimit,
          .work_limit = method == Method::automatic ? 80 : 1000,
          .gap = 0,
          .threads = 1 + seed % 2,
          .start = method == Method::compact ? static_cast<Start>(seed / 6 % 3) : Start::greedy};
}

// In one case of three, the first demands were planned earlier, for other prices.
Scenario drawn_deployment(int seed, Scenario (*draw)(int) = tiny_deployment) {
  Scenario scenario = draw(seed);
  if (seed % 3 != 0) return scenario;
  Scenario earlier = scenario;
  earlier.demands.resize(1 + seed / 3 % earlier.demands.size());
  earlier.allow_unserved = true;
  earlier.costs = {0, 0};
  put_in_service(scenario, solve(earlier, {.time_limit = kNoTimeLimit, .work_limit = 10, .threads = 1}),
                 seed % 2 == 0);
  return scenario;
}

struct Verdict {
  bool best = false, proven = false;
};

Verdict hold_against_brute_force(const Scenario& scenario, Method method, int seed) {
  INFO("seed " << seed << ", method " << name_of(method) << "\n" << scenario_yaml(scenario));
  const oracle::Choices choices = oracle::all_choices(scenario);
  const std::optional<double> least_weight = oracle::least_unserved(scenario, choices);
  try {
    const Plan plan = solve(scenario, deployment_options(method, seed));
    REQUIRE(validate(scenario, parse_plan(plan_json(plan))).valid());
    const double weight = plan.unserved_weight.value_or(0), least = least_weight.value_or(HUGE_VAL);
    const double optimum = oracle::optimum(scenario, choices, weight).value_or(HUGE_VAL);
    CHECK(weight >= about(least));
    CHECK(plan.unserved_bound.value_or(0) <= about(least));
    CHECK(plan.objective.value_or(-1) >= about(optimum));
    CHECK(plan.lower_bound.value_or(0) <= about(optimum));
    const bool best = weight == about(least) && plan.objective.value_or(-1) == about(optimum);
    CHECK((best || plan.status != "optimal"));
    return {best, plan.status == "optimal"};
  } catch (const NoPlanExists& error) {
    INFO(error.what());
    CHECK_FALSE(least_weight);
    return {true, true};
  } catch (const NoPlanFound&) {
    return {!least_weight, false};
  } catch (const Error& error) {
    FAIL_CHECK(error.what());
  }
  return {};
}

void hold_method_against_brute_force(Method method, Scenario (*draw)(int), int usual_seeds, int best_percent,
                                     int proven_percent) {
  const int tried = seeds(usual_seeds);
  int best = 0, proven = 0;
  for (int seed = 1; seed <= tried; ++seed) {
    const Verdict verdict = hold_against_brute_force(drawn_deployment(seed, draw), method, seed);
    best += verdict.best ? 1 : 0;
    proven += verdict.proven ? 1 : 0;
  }
  CHECK(100 * best >= best_percent * tried);
  CHECK(100 * proven >= proven_percent * tried);
}

Scenario real_band(const std::string& name, std::vector<std::string> overrides) {
  overrides.insert(overrides.begin(), "spectrum.slots=384");
  return load_scenario(config_path(name), overrides).scenario;
}

}  // namespace

TEST_CASE("on tiny deployments, brute force never contradicts auto", "[oracle]") {
  hold_method_against_brute_force(Method::automatic, tiny_deployment, 240, 95, 65);
}

TEST_CASE("on tiny deployments, brute force never contradicts the path formulation", "[oracle]") {
  hold_method_against_brute_force(Method::path, tiny_deployment, 90, 85, 60);
}

TEST_CASE("with regenerators and noise, brute force agrees with auto", "[oracle]") {
  hold_method_against_brute_force(Method::automatic, tiny_optics, 240, 97, 85);
}

TEST_CASE("with regenerators and noise, brute force never contradicts the path formulation", "[oracle]") {
  hold_method_against_brute_force(Method::path, tiny_optics, 60, 85, 60);
}

TEST_CASE("on tiny deployments, brute force never contradicts the compact formulation", "[oracle]") {
  hold_method_against_brute_force(Method::compact, tiny_deployment, 90, 85, 60);
}

TEST_CASE("with noise and priced transceivers, brute force never contradicts the compact formulation",
          "[oracle]") {
  hold_method_against_brute_force(Method::compact, tiny_transparent, 90, 90, 80);
}

TEST_CASE("with diverse groups, two homes and via, brute force never contradicts a method", "[oracle]") {
  const auto draw = [](int seed) { return tiny_contracts(seed, false); };
  hold_method_against_brute_force(Method::automatic, draw, 200, 95, 80);
  hold_method_against_brute_force(Method::path, draw, 50, 85, 60);
}

// Brute force knows no contention, so its optimum is only a bound.
TEST_CASE("with enforced targets, brute force never contradicts a method", "[oracle]") {
  const auto draw = [](int seed) { return tiny_contracts(seed, true); };
  hold_method_against_brute_force(Method::automatic, draw, 200, 90, 80);
  hold_method_against_brute_force(Method::path, draw, 50, 80, 60);
}

TEST_CASE("with contracts, the channel formulation proves what brute force finds", "[oracle]") {
  for (int seed = 3; seed <= seeds(100); seed += 5) {
    const Scenario scenario = drawn_deployment(seed, [](int n) { return tiny_contracts(n, false); });
    INFO("seed " << seed);
    if (scenario.spectrum.assign) CHECK(hold_against_brute_force(scenario, Method::channel, seed).best);
  }
}

TEST_CASE("where fibres have a price, brute force never contradicts auto", "[oracle]") {
  const auto draw = [](int seed) {
    Scenario scenario = tiny_contracts(5 * seed + 3, false);
    scenario.spectrum.assign = true;
    scenario.minimize = Objective::occupied;
    scenario.costs.fibre_km = 5;
    scenario.costs.fibre_end = 300 * (seed % 2);
    return scenario;
  };
  hold_method_against_brute_force(Method::automatic, draw, 60, 80, 40);
}

TEST_CASE("a ring's nearly empty fibres are bounded by their whole price") {
  const Scenario scenario =
      real_band("ring5", {"demands={all_pairs: true, gbps: 100}", "costs.fibre_km=1000"});
  CHECK(solve(scenario, {.time_limit = kNoTimeLimit, .work_limit = 8, .threads = 1}).gap < 0.01);
}

TEST_CASE("on tiny deployments, the channel formulation proves what brute force finds", "[oracle]") {
  int proven = 0, tried = 0;
  for (int seed = 1; seed <= seeds(70); ++seed) {
    const Scenario scenario = drawn_deployment(seed);
    if (!scenario.spectrum.assign) continue;
    const Verdict verdict = hold_against_brute_force(scenario, Method::channel, seed);
    INFO("seed " << seed);
    CHECK(verdict.best);
    proven += verdict.proven ? 1 : 0;
    ++tried;
  }
  CHECK(100 * proven >= 90 * tried);
}

TEST_CASE("first fit with no time left gives valid slots, and always where they are not limited") {
  int fitted = 0;
  for (int seed = 1; seed <= seeds(150); ++seed) {
    // First fit looks at the clock only after some hundred segments.
    Scenario scenario = seed % 10 == 0
                            ? medium_mix(seed, 400)
                            : drawn_deployment(seed, seed % 2 == 0 ? tiny_deployment : tiny_optics);
    INFO("seed " << seed << "\n" << scenario_yaml(scenario));
    scenario.allow_unserved = true;
    if (!scenario.spectrum.assign) continue;
    const FirstPairs first(scenario, {});
    const Assignment late = slots::first_fit(first.problem, first.pairs, Stop().within(0));
    CHECK((late.fits || first.problem.has_capacity()));
    const Assignment part = slots::first_fit(first.problem, first.pairs,
                                             std::vector<double>(scenario.demands.size()), Stop().within(0));
    CHECK((part.fits || scenario.existing));
    if (part.fits) CHECK(validate(scenario, make_plan(first.problem, part)).valid());
    if (!late.fits) continue;
    CHECK_THAT(validation_text(validate(scenario, make_plan(first.problem, late))),
               Catch::Contains("is valid"));
    fitted += scenario.has_fibres() || scenario.existing || !scenario.regenerator_sites.empty() ? 1 : 0;
  }
  CHECK(fitted > 40);
}

TEST_CASE("routes and slots chosen together occupy less than slots for the counted routes", "[threads]") {
  const SolveOptions options{.time_limit = kNoTimeLimit, .work_limit = 24, .threads = 2};
  const Plan counted = solve(real_band("nsfnet-50-multi-1", {"spectrum.slots=768"}), options);
  const Scenario scenario = real_band("nsfnet-50-multi-1", {"spectrum.slots=768", "minimize=occupied"});
  const Plan joint = solve(scenario, options);
  CHECK(joint.objective == joint.occupied_cost);
  CHECK(joint.objective.value_or(HUGE_VAL) < 0.95 * counted.occupied_cost.value_or(0));
  CHECK(joint.lower_bound <= 7185750);
  CHECK(plan_json(solve(scenario, options)) == plan_json(joint));
}

TEST_CASE("planning again with nothing new changes nothing, and new demands move nothing") {
  const std::string objective = GENERATE("minimize=cost", "minimize=occupied");
  const SolveOptions options{.time_limit = kNoTimeLimit, .work_limit = 8};
  Scenario scenario = real_band("nsfnet-10-multi", {objective, "spectrum.fibres=2"});
  const Plan first = solve(scenario, options);
  put_in_service(scenario, first, false);
  const Plan again = solve(scenario, options);
  CHECK(again.occupied_cost == first.occupied_cost);
  CHECK(again.changes.value_or(Changes{{"?"}}).added.empty());
  CHECK(again.status == "optimal");

  scenario.demands.push_back({"new", 0, 5, 400});
  put_in_service(scenario, first, false);
  const Changes changes = solve(scenario, options).changes.value_or(Changes());
  CHECK(changes.added == std::vector<std::string>{"new"});
  CHECK(changes.moved.empty());
}

TEST_CASE("what does not fit is left out by priority, and the links that want a fibre are named") {
  const Scenario scenario = parse_scenario(R"(
network: {links: [{id: thin, from: A, to: B, km: 1, slots: 4}, {from: B, to: C, km: 1}, {from: D, to: E, km: 1}]}
spectrum: {slots: 100}
protection: none
unserved: allow
demands:
  - {id: large, from: A, to: C, gbps: 200}
  - {id: urgent, from: A, to: C, gbps: 100, priority: 10}
  - {id: small, from: A, to: B, gbps: 100}
  - {id: apart, from: A, to: D, gbps: 50})")
                                .scenario;
  const Plan plan = solve(scenario, {.time_limit = kNoTimeLimit, .gap = 0});
  CHECK(plan.status == "optimal");
  CHECK(plan.unserved_weight == 250);
  CHECK(plan.unserved_bound == 250);
  CHECK_FALSE(plan.demands[0].active);
  CHECK(plan.demands[3].reason == "no path joins the two ends");
  CHECK(plan.more_fibre == std::vector<std::string>{"thin"});
}

TEST_CASE("a light demand that fits is served, and no bound in the trace is false") {
  Scenario scenario = parse_scenario(R"(
network: {links: [{from: A, to: B, km: 2}, {from: B, to: C, km: 1}, {from: C, to: D, km: 2, slots: 6},
                  {from: D, to: A, km: 7}]}
modulations: [{name: only, reach_km: 100, gbps: 100, slots: 1}]
spectrum: {slots: 8, reserved: [[5, 5]]}
unserved: allow
demands:
  - {id: heavy, from: A, to: D, gbps: 100, priority: 1000}
  - {id: light, from: D, to: C, slots: 2}
  - {id: wide, from: B, to: C, gbps: 400}
  - {id: wider, from: A, to: C, gbps: 500})")
                          .scenario;
  scenario.minimize = GENERATE(Objective::cost, Objective::occupied, Objective::width);
  CHECK(hold_against_brute_force(scenario, Method::automatic, 1).best);
  const Plan plan = solve(scenario, {.time_limit = kNoTimeLimit, .threads = 1});
  CHECK(plan.lower_bound > 0);
  CHECK(plan.trace.back().unserved_weight == plan.unserved_weight);
  for (const TracePoint& point : plan.trace) CHECK(point.lower_bound <= plan.objective);
}

TEST_CASE("the price of what is left out does not blur a near tie in the objective") {
  const Scenario scenario = parse_scenario(R"(
network: {links: [{from: A, to: B, km: 6.0000672}, {id: pinned, from: B, to: C, km: 6.0000039, fibres: as_needed},
                  {id: a, from: C, to: A, km: 7.0000546}, {id: b, from: C, to: A, km: 7.0000508}]}
modulations: [{name: far, reach_km: 40, gbps: 100, slots: 1}, {name: near, reach_km: 5, gbps: 200, slots: 1}]
spectrum: {slots: 3}
costs: {slot_km: 0}
unserved: allow
demands:
  - {from: A, to: C, gbps: 150}
  - {from: B, to: C, gbps: 300, protection: dedicated, active: [pinned]}
  - {from: A, to: B, slots: 3, max_km: 11, priority: 0.3})")
                                .scenario;
  CHECK(hold_against_brute_force(scenario, GENERATE(Method::automatic, Method::path), 2).best);
}

TEST_CASE("with fibres as needed, the least width is that of the widest lightpath") {
  const Plan plan = solve(real_band("nsfnet-10-multi", {"minimize=width", "spectrum.fibres=as_needed"}),
                          {.time_limit = kNoTimeLimit, .work_limit = 20});
  CHECK(plan.status == "optimal");
}

TEST_CASE("new demands move no backup unless that gains more than the gap") {
  const SolveOptions options{.time_limit = kNoTimeLimit, .work_limit = 30, .gap = 0.02, .threads = 1};
  Scenario scenario = real_band("nsfnet-50-multi-1", {"spectrum.slots=768", "minimize=occupied"});
  const Plan first = solve(scenario, options);
  scenario.demands.push_back({"new", 0, 5, 100});
  put_in_service(scenario, first, true);
  CHECK(solve(scenario, options).changes.value_or(Changes{.moved = {"?"}}).moved.empty());
}

TEST_CASE("where no plan is found, the demands with no room are named") {
  const Scenario scenario = parse_scenario(R"(
network: {links: [{from: A, to: B, km: 1}]}
protection: none
spectrum: {slots: 5}
demands: [{id: old, from: A, to: B, slots: 1}, {id: wide, from: A, to: B, slots: 3}]
existing: {lightpaths: [{demand: old, links: [A-B], modulation: BPSK, slots: 1, first_slot: 2}]})")
                                .scenario;
  CHECK_THROWS_WITH(solve(scenario, {.time_limit = kNoTimeLimit, .work_limit = 10}),
                    Catch::Contains("no room was found for: wide"));
}

TEST_CASE("where fibre is dear, a longer route on lit fibre is taken") {
  const Scenario scenario = parse_scenario(R"(
network: {links: [{from: A, to: B, km: 1}, {id: far, from: B, to: C, km: 8}, {from: C, to: D, km: 8}, {from: D, to: A, km: 6},
                  {id: b, from: D, to: A, km: 6}, {id: near, from: B, to: C, km: 2}, {id: c, from: C, to: D, km: 2}]}
modulations: [{name: only, reach_km: 12, gbps: 100, slots: 1}]
minimize: occupied
spectrum: {slots: 4}
costs: {slot_km: 2.5, fibre_km: 40}
demands: [{from: C, to: D, gbps: 100, count: 2}, {from: C, to: B, gbps: 100}])")
                                .scenario;
  CHECK(hold_against_brute_force(scenario, Method::automatic, 1).best);
}

TEST_CASE("a backup that may move stays where moving gains nothing") {
  Scenario scenario = parse_scenario(R"(
network: {links: [{from: A, to: B, km: 100}, {from: B, to: C, km: 100}, {from: C, to: D, km: 100},
                  {from: D, to: A, km: 100}, {from: A, to: C, km: 150}]}
minimize: occupied
spectrum: {slots: 12, fibres: 2}
demands: [{from: A, to: C, gbps: 200}, {from: B, to: D, gbps: 200}, {from: C, to: D, gbps: 100, protection: dedicated}])")
                          .scenario;
  const SolveOptions options{.time_limit = kNoTimeLimit, .work_limit = 20, .threads = 1};
  put_in_service(scenario, solve(scenario, options), true);
  scenario.demands[0].protection = Protection::none;
  CHECK(solve(scenario, options).changes.value_or(Changes()).moved == std::vector<std::string>{"A-C"});
}

TEST_CASE("the flow formulation refuses by name what it cannot state") {
  CHECK_THROWS_WITH(solve(real_band("trap", {"unserved=allow"}), {.method = Method::flow}),
                    Catch::Contains("`unserved: allow`"));
  CHECK_THROWS_WITH(solve(load_scenario(config_path("trap")).scenario, {.method = Method::channel}),
                    Catch::Contains("`spectrum.slots`"));
}

}  // namespace eonplan::test
