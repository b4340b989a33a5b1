// Small cases that a planner once got wrong, with their right values.

#include <fmt/core.h>

#include <catch2/catch.hpp>
#include <string>

#include "runners/planner/solve.hpp"
#include "scenario/file/scenario_file.hpp"
#include "tests/planner/tiny_scenarios.hpp"
#include "tests/support/places.hpp"

namespace eonplan::test {
namespace {

Scenario fault(const std::string& name) {
  return load_scenario(source_path("tests/planner/faults/" + name + ".yaml")).scenario;
}

// Too large for the tables of the counted method from a side of 39 on.
Scenario square_grid(int side, const std::string& rest) {
  std::string yaml = "network:\n  links:\n";
  for (int v = 0; v < side * side; ++v) {
    for (const int w : {v % side + 1 < side ? v + 1 : -1, v + side < side * side ? v + side : -1}) {
      if (w >= 0)
        yaml += fmt::format("    - {{from: n{}, to: n{}, km: {}}}\n", v, w, 30 + (7 * v + 5 * w) % 60);
    }
  }
  return parse_scenario(yaml + rest).scenario;
}

}  // namespace

TEST_CASE("a new demand that finds no room moves no backup") {
  Scenario scenario = fault("moves");
  const Plan lit = solve(scenario, {.time_limit = kNoTimeLimit, .work_limit = 60, .threads = 1});
  scenario.demands.push_back({"big", 0, 2, 1900});
  put_in_service(scenario, lit, true);
  const Plan plan =
      solve(scenario, {.time_limit = kNoTimeLimit, .work_limit = 60, .gap = 0.05, .threads = 1});
  CHECK(plan.unserved_weight == 1900);
  CHECK(plan.changes.value_or(Changes{.moved = {"?"}}).moved.empty());
}

TEST_CASE("a full network whose backups may move is its own answer") {
  const Plan plan = solve(fault("move-backups-exit4"), {.time_limit = kNoTimeLimit, .work_limit = 1});
  CHECK(plan.unserved_weight == 3);
  CHECK(plan.changes.value_or(Changes{.moved = {"?"}}).moved.empty());
}

TEST_CASE("demands that fit beside a regenerated lightpath in service are all served") {
  const Plan plan =
      solve(fault("unserved-though-it-fits"), {.time_limit = kNoTimeLimit, .work_limit = 80, .gap = 0});
  CHECK(plan.unserved_weight == 0);
  CHECK(plan.objective.value_or(0) == Approx(24'881.22).epsilon(1e-6));
}

TEST_CASE("the least occupied cost is found where two demands must change at once") {
  const Plan plan = solve(fault("occupied-missed"), {.time_limit = kNoTimeLimit, .gap = GENERATE(0.0, 0.01)});
  CHECK(plan.objective == 2660);
  CHECK(plan.status == "optimal");
}

TEST_CASE("a path that is a hair beyond a reach does not hide the optimum from a solver", "[long]") {
  const std::string solver = GENERATE("", "cbc", "glpk", "highs", "scip");
  if ((solver == "highs" || solver == "scip") && !has_solver(solver)) return;
  const Method method = GENERATE(Method::flow, Method::compact);
  // These take long over the flow model, and the CBC that is linked in stands for them.
  if (method == Method::flow && (solver == "cbc" || solver == "glpk")) return;
  CAPTURE(solver, name_of(method));
  const Plan plan = solve(
      fault("near-reach"),
      {.method = method, .time_limit = 3000, .gap = 0, .threads = 1, .start = Start::none, .solver = solver});
  CHECK(plan.objective.value_or(0) == Approx(13'200.0006).epsilon(1e-12));
  CHECK(plan.gap < 1e-6);
}

TEST_CASE("priorities that lie far apart do not drown the cost") {
  const Plan plan =
      solve(fault("channel-lopsided-priority"), {.method = Method::channel,
                                                 .candidates = std::nullopt,
                                                 .time_limit = 3000,
                                                 .start = GENERATE(Start::greedy, Start::none)});
  CHECK(plan.unserved_weight == 0);
  CHECK(plan.objective == 11'490);
  CHECK(plan.status == "optimal");
}

TEST_CASE("a network that is too large to optimise serves what fits, on any number of fibres") {
  const int fibres = GENERATE(1, 2);
  const Scenario scenario = square_grid(
      39,
      fmt::format("demands: {{random: 100, gbps: 100}}\nunserved: allow\nspectrum: {{slots: {}, fibres: {}}}",
                  24 / fibres, fibres));
  const Plan plan = solve(scenario, {.time_limit = kNoTimeLimit, .work_limit = 1, .threads = 1});
  CHECK(plan.unserved_weight > 0);
  CHECK(plan.unserved_weight < 5000);
}

}  // namespace eonplan::test
