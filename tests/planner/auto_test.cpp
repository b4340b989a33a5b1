#include <catch2/catch.hpp>

#include "models/paths/diagnosis.hpp"
#include "runners/planner/bound/column_generation.hpp"
#include "runners/planner/methods/priced_list.hpp"
#include "runners/planner/proof/branch_and_bound.hpp"
#include "runners/planner/run/best_known.hpp"
#include "runners/planner/run/make_plan.hpp"
#include "runners/planner/slots/jobs.hpp"
#include "runners/planner/solve_settings.hpp"
#include "scenario/file/scenario_file.hpp"
#include "scenario/results/plan_file.hpp"
#include "scenario/support/error.hpp"
#include "tests/planner/oracle.hpp"
#include "tests/planner/tiny_scenarios.hpp"
#include "tests/support/places.hpp"
#include "validator/validator.hpp"

namespace eonplan::test {
namespace {

Scenario shipped_scenario(const std::string& name, const std::vector<std::string>& overrides = {}) {
  return load_scenario(config_path(name), overrides).scenario;
}

// The tree by itself: with no plan from the search to hide behind, a region closed wrongly loses the optimum.
std::optional<double> cost_by_proof_alone(const Problem& problem, const Routing& start) {
  ColumnGeneration columns(problem, start, 1);
  BranchAndBound proof(problem, columns.list_all(kInfinity, 100'000, {})->pool, problem.capacities(),
                       columns.duals(), 1e12, 1);
  std::optional<double> cost;
  while (!proof.finished()) {
    if (const auto found = proof.run(1'000'000, kInfinity, {})) cost = found->cost;
  }
  return cost;
}

}  // namespace

TEST_CASE("the proof alone finds the optimum that brute force finds", "[oracle]") {
  for (int seed = 0; seed < seeds(600); ++seed) {
    INFO("seed " << seed);
    Scenario scenario = seed % 2 == 0 ? tiny_scenario(seed) : tiny_scenario_with_capacity(seed);
    scenario.minimize = Objective::cost;
    scenario.spectrum.assign = false;
    const Problem problem(scenario);
    const Diagnosis diagnosis = diagnose(problem, {});
    if (!diagnosis.all_routed()) continue;
    const std::optional<double> optimum = oracle::optimum(scenario, oracle::all_choices(scenario));
    CHECK(cost_by_proof_alone(problem, diagnosis.pairs).value_or(-1) ==
          Approx(optimum.value_or(-1)).epsilon(1e-9));
  }
}

TEST_CASE("the proof alone finds the known optimum of NSFNET with ten demands") {
  const Scenario scenario = shipped_scenario("nsfnet-10-multi");
  const Problem problem(scenario);
  CHECK(cost_by_proof_alone(problem, diagnose(problem, {}).pairs) == 1899750);
}

TEST_CASE("the bound comes up to the known value of the relaxation, and never passes it") {
  const auto [name, relaxed] = GENERATE(table<std::string, double>(
      {{"nsfnet-50-single-2", 6741429.0}, {"usanet-all-multi", 72579555.0}, {"nobel-eu", 6049242.3}}));
  const Scenario scenario = shipped_scenario(name);
  const Problem problem(scenario);
  ColumnGeneration columns(problem, diagnose(problem, {}).pairs, 2);
  for (int round = 0; round < 4; ++round) columns.round({});
  CHECK(columns.bound() <= relaxed + 0.1);
  CHECK(columns.bound() >= 0.9999 * relaxed);
}

TEST_CASE("bounds round up to the links' common divisor") {
  const Scenario scenario = shipped_scenario("nsfnet-10-multi");
  const CostModel grain = Problem(scenario).costs();
  CHECK(grain.round_up(1500) == 1500);
  CHECK(grain.round_up(1500 + 1e-10) == 1500);
  CHECK(grain.round_up(1501) == 1650);
  CHECK(grain.cutoff(1500) == Approx(1350));
}

TEST_CASE("the objective step follows the prices") {
  const auto grain = [](const std::string& costs) {
    const Scenario scenario = shipped_scenario("nsfnet-10-multi", {"costs=" + costs});
    return Problem(scenario).costs().objective_step();
  };
  CHECK(grain("{slot_km: 0.37}") == Approx(1.5));
  CHECK(grain("{slot_km: 0, path_km: 2}") == Approx(300));
  CHECK(grain("{slot_km: 0.3333333333333333}") == Approx(50));
  CHECK(grain("{slot_km: 0.1234567890123}") == 0);
  CHECK(grain("{slot_km: 0, path_km: 0}") == 0);
}

TEST_CASE("a run that ends on its work limit does not depend on its time limit") {
  const Scenario scenario = shipped_scenario("usanet-all-multi", {"spectrum.assign=false"});
  SolveOptions options{.time_limit = kNoTimeLimit, .work_limit = 4, .gap = 0, .threads = 1};
  const auto started = Stop::Clock::now();
  const std::string unlimited = plan_json(solve(scenario, options));
  const double seconds = seconds_since(started);
  for (const double part : {0.5, 0.9, 1.1, 1.5, 1000.0}) {
    options.time_limit = part * seconds;
    const Plan plan = solve(scenario, options);
    CHECK((plan.stopped_by == "work" ? plan_json(plan) == unlimited : plan.stopped_by == "time"));
  }
}

TEST_CASE("a solver's bound that a plan refutes is withdrawn, from the trace too") {
  const Scenario scenario = shipped_scenario("trap");
  const Problem problem(scenario);
  const SolveOptions options;
  BestKnown known(problem, options);
  known.raise_bound(1000);
  known.raise_solver_bound(1e9, problem.costs(), {});
  known.offer(slots::first_fit(problem, diagnose(problem, {}).pairs));
  const Plan plan = known.plan();
  CHECK(plan.status == "feasible");
  CHECK(plan.lower_bound == 1000);
  for (const TracePoint& point : plan.trace) CHECK(point.lower_bound == 1000);
  CHECK_THAT(plan.notes.at(0), Catch::Contains("withdrawn"));
}

TEST_CASE("auto hands its proof to a solver that the user names") {
  const Scenario scenario = shipped_scenario("nsfnet-10-multi", {"spectrum.assign=false"});
  const Plan plan = solve(scenario, {.time_limit = kNoTimeLimit, .gap = 0, .threads = 1, .solver = "cbc"});
  CHECK(plan.status == "optimal");
  CHECK(plan.objective == 1899750);
  CHECK_THAT(plan.solver, Catch::Contains("CBC", Catch::CaseSensitive::No));
}

TEST_CASE("a priced list that is cut says what it may hide") {
  const Scenario scenario = shipped_scenario("nsfnet-10-multi");
  const PricedList list = priced_list(scenario, {.time_limit = kNoTimeLimit, .threads = 1}, 30);
  std::size_t pairs = 0;
  for (const std::vector<Pair>& own : list.candidates) pairs += own.size();
  CHECK(pairs <= 30 + scenario.demands.size());
  CHECK(list.cut_bound.value_or(0) >= list.lower_bound - 150);
  CHECK(list.cut_bound.value_or(kInfinity) < list.start_objective);
}

TEST_CASE("a network too large for the tables still gets a valid plan and a true bound") {
  constexpr int kNodes = 2900;
  Scenario ring{.name = "ring"};
  for (int v = 0; v < kNodes; ++v) {
    ring.nodes.push_back({"n" + std::to_string(v)});
    ring.links.push_back({"e" + std::to_string(v), v, (v + 1) % kNodes, 0.25});
  }
  ring.demands = {{"one", 0, 4, 50}, {"two", 8, 12, 50}};
  const Plan plan = solve(ring, {});
  // Two active paths of 1 km; both backups go the long way round, and share all but their own 1 km.
  CHECK(plan.cost == 2 + 725 + 2 * 725);
  CHECK(plan.lower_bound == 6);
  CHECK_THAT(plan.notes.at(0), Catch::Contains("too many links and risks"));
}

TEST_CASE("the thesis's 100 slots a link are proven too few") {
  const Scenario scenario = shipped_scenario("nsfnet-50-single-1", {"spectrum.slots=100"});
  CHECK_THROWS_AS(solve(scenario, {.time_limit = kNoTimeLimit}), NoPlanExists);
  CHECK_THROWS_WITH(solve(scenario, {.time_limit = kNoTimeLimit}), Catch::Contains("0-7 (100 usable slots)"));
}

TEST_CASE("a lightpath wider than any run of free slots is proven not to fit") {
  const Scenario scenario = parse_scenario(R"(
network: {links: [{id: a, from: A, to: B, km: 1}, {id: b, from: A, to: B, km: 1}]}
spectrum: {slots: 12, reserved: [[5, 6]]}
demands: [{from: A, to: B, gbps: 400}])")
                                .scenario;
  CHECK_THROWS_AS(solve(scenario, {}), NoPlanExists);
  CHECK_THROWS_WITH(solve(scenario, {}), Catch::Contains("a (5 adjacent slots)"));
}

TEST_CASE("slots that are assigned in a hurry are still valid") {
  const Scenario scenario = shipped_scenario("nobel-eu", {"spectrum.reserved=[[4, 9]]"});
  const Problem problem(scenario);
  const Routing routing = diagnose(problem, {}).pairs;
  const Assignment hurried = slots::first_fit(problem, routing, Stop().within(0));
  CHECK(hurried.width > slots::first_fit(problem, routing).width);
  CHECK(validate(scenario, make_plan(problem, hurried)).valid());
}

TEST_CASE("a run on several threads repeats exactly under a work limit", "[threads][long]") {
  const auto [name, setting] =
      GENERATE(table<std::string, std::string>({{"nsfnet-10-multi", "minimize=cost"},
                                                {"nsfnet-50-multi-2", "minimize=cost"},
                                                {"nsfnet-10-multi", "minimize=width"},
                                                {"nsfnet-50-multi-2", "spectrum.slots=520"}}));
  const Scenario scenario = shipped_scenario(name, {setting});
  const SolveOptions options{.time_limit = kNoTimeLimit, .work_limit = 10, .gap = 0, .threads = 3, .seed = 5};
  CHECK(plan_json(solve(scenario, options)) == plan_json(solve(scenario, options)));
}

}  // namespace eonplan::test
