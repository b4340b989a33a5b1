#include "models/formulations/formulation.hpp"

#include <sstream>

#include "generator/check.hpp"
#include "models/candidates/candidates.hpp"
#include "models/formulations/compact_formulation.hpp"
#include "models/formulations/flow_formulation.hpp"
#include "models/formulations/kinds.hpp"
#include "models/formulations/mapping.hpp"
#include "models/formulations/mathprog.hpp"
#include "models/formulations/path_formulation.hpp"
#include "runners/solvers/mip.hpp"
#include "scenario/file/scenario_file.hpp"
#include "scenario/support/random.hpp"
#include "tests/planner/tiny_scenarios.hpp"
#include "tests/support/read_back.hpp"
#include "tests/support/run.hpp"

namespace eonplan {
namespace {

Candidates all_pairs_of(const Problem& problem) {
  return thesis_candidates(problem, std::nullopt, {}, 1).pairs;
}

std::vector<std::unique_ptr<Formulation>> counted_formulations(const Problem& problem) {
  std::vector<std::unique_ptr<Formulation>> all;
  for (const FormulationKind& kind : formulation_kinds()) {
    if (kind.has_channels) continue;
    all.push_back(kind.build(problem, kind.has_candidates ? all_pairs_of(problem) : Candidates(), {}));
    REQUIRE(all.back()->name() == std::string(kind.name));
  }
  return all;
}

double model_objective_of(const Problem& problem, const Loads& loads) {
  return problem.scenario().minimize == Objective::width ? loads.busiest() : loads.cost();
}

// Tries every routing; none if no routing is within capacity.
std::optional<double> least_objective(const Problem& problem, const Candidates& pairs, Routing& routing) {
  if (routing.size() == pairs.size()) {
    const Loads loads = Loads(problem, routing);
    return loads.within_capacity() ? std::optional(model_objective_of(problem, loads)) : std::nullopt;
  }
  std::optional<double> least;
  for (const Pair& pair : pairs[routing.size()]) {
    routing.push_back(pair);
    const std::optional<double> objective = least_objective(problem, pairs, routing);
    if (objective && (!least || objective < least)) least = objective;
    routing.pop_back();
  }
  return least;
}

// Few enough demands for every solver to be done at once.
Scenario smallest_scenario(int seed) {
  Scenario scenario = seed % 2 == 0 ? test::tiny_scenario(seed) : test::tiny_scenario_with_capacity(seed);
  scenario.demands.resize(std::min<std::size_t>(scenario.demands.size(), 2));
  return scenario;
}

std::optional<double> mathprog_optimum(Formulation& formulation) {
  const ModelMap map = stamp_and_map(formulation);
  const test::Scratch scratch;
  const test::Outcome glpsol = test::run(
      {"glpsol", "-m", test::source_path("models/" + map.formulation + ".mod"), "-d",
       scratch.write("model.dat", mathprog_data(formulation, map.stamp_value)), "-w", scratch / "out"});
  INFO(glpsol.out);
  REQUIRE(glpsol.code == 0);
  const std::string solution = test::contents(scratch / "out");
  std::istringstream line(solution.substr(solution.find("\ns mip ") + 7));
  int rows = 0, columns = 0;
  char status = 0;
  double objective = 0;
  line >> rows >> columns >> status >> objective;
  return status == 'o' ? std::optional(objective) : std::nullopt;
}

// docs/add-a-constraint.md
void limit_hops(FlowFormulation& flow, int most_hops) {
  const auto rows = flow.model.constraints("hop_limit", {flow.demands}, "short active paths");
  for (const int d : each(flow.problem.demands())) {
    const auto hops = generator::sum(flow.all_arcs(), [&](int arc) { return flow.x(d, arc); });
    flow.model.add(rows, {d}, hops <= most_hops);
  }
}

}  // namespace

TEST_CASE("any routing is a solution of each model, at its own cost, and decodes to itself") {
  int tried = 0;
  for (int seed = 1; seed <= test::seeds(200); ++seed) {
    INFO("seed " << seed);
    const Scenario scenario =
        seed % 2 == 0 ? test::tiny_scenario(seed) : test::tiny_scenario_with_capacity(seed);
    const Problem problem(scenario);
    Random random(seed);
    Routing routing;
    for (const std::vector<Pair>& pairs : all_pairs_of(problem)) {
      if (!pairs.empty()) routing.push_back(pairs[random.below(pairs.size())]);
    }
    if (std::ssize(routing) < problem.demands()) continue;
    const Loads loads = Loads(problem, routing);
    for (const auto& formulation : counted_formulations(problem)) {
      const std::vector<double> values = formulation->values_of(routing);
      REQUIRE(values.empty() == !loads.within_capacity());
      if (values.empty()) continue;
      REQUIRE_THAT(generator::first_violation(formulation->model, values, 1e-9).value_or(""),
                   Catch::Equals(""));
      REQUIRE(generator::objective_value(formulation->model, values) ==
              Approx(model_objective_of(problem, loads)));
      REQUIRE(formulation->routing_of(values) == routing);
      ++tried;
    }
  }
  CHECK(tried > 100);
}

TEST_CASE("the counted models, in C++ and in MathProg, have the optimum of brute force") {
  for (int seed = 1; seed <= test::seeds(24); ++seed) {
    INFO("seed " << seed);
    const Scenario scenario = smallest_scenario(seed);
    const Problem problem(scenario);
    Routing partial;
    const std::optional<double> expected = least_objective(problem, all_pairs_of(problem), partial);
    for (const auto& formulation : counted_formulations(problem)) {
      const MipResult result = solve_mip(formulation->model, {});
      const std::optional<double> translated = mathprog_optimum(*formulation);
      REQUIRE(result.outcome == (expected ? MipOutcome::optimal : MipOutcome::infeasible));
      REQUIRE(translated.has_value() == expected.has_value());
      if (!expected) continue;
      const Approx optimum = Approx(*expected).epsilon(1e-7).margin(1e-6);
      CHECK(*translated == optimum);
      CHECK(model_objective_of(problem, Loads(problem, formulation->routing_of(result.values).value())) ==
            optimum);
      CHECK(result.bound.value() == optimum);
    }
  }
}

TEST_CASE("the formulations' files read back to the same matrix") {
  for (const char* name : {"trap", "parallel", "six-nodes"}) {
    const Scenario scenario =
        load_scenario(test::config_path(name), {"node_failures=true", "spectrum.slots=320"}).scenario;
    const Problem problem(scenario);
    for (const auto& formulation : counted_formulations(problem)) {
      stamp_and_map(*formulation);
      test::check_reads_back(formulation->model);
    }
  }
}

TEST_CASE("a cycle in a flow is dropped, and a broken flow is no routing") {
  const Scenario scenario = load_scenario(test::config_path("trap")).scenario;
  const Problem problem(scenario);
  const FlowFormulation flow(problem);
  const Candidates pairs = all_pairs_of(problem);
  const Routing routing = {pairs[0][0], pairs[1][0]};
  REQUIRE(routing[1].active.edges == std::vector{1});
  std::vector<double> values = flow.values_of(routing);
  for (const int arc : {0, 1}) values[flow.x(1, arc).column] = 1;  // from A to S and back
  CHECK(flow.routing_of(values) == routing);
  values[flow.x(1, 2).column] = 0;
  CHECK_FALSE(flow.routing_of(values));
}

TEST_CASE("in the compact model, two failures cannot switch one backup onto different ways") {
  // P's active path has two risks, and Q and R each share one of them. Their pinned backups leave room on the
  // two links between X and Y for one failure each, and P's backup could take both if it went round.
  const Scenario scenario = parse_scenario(R"(
network:
  links:
    - {id: a, from: S, to: M, km: 1}
    - {id: b, from: M, to: T, km: 1}
    - {id: in, from: S, to: X, km: 1}
    - {id: one, from: X, to: Y, km: 100}
    - {id: two, from: X, to: Y, km: 100}
    - {id: round, from: X, to: Z, km: 1000}
    - {id: back, from: Z, to: Y, km: 1000}
    - {id: out, from: Y, to: T, km: 1}
    - {id: q, from: X, to: Y, km: 1000}
    - {id: r, from: X, to: Y, km: 1000}
srlgs: [{id: first, links: [a, q]}, {id: second, links: [b, r]}]
costs: {path_km: 0}
demands:
  - {id: P, from: S, to: T, slots: 1, active: [a, b]}
  - {id: Q, from: X, to: Y, slots: 1, active: [q], backup: [one]}
  - {id: R, from: X, to: Y, slots: 1, active: [r], backup: [two]})")
                                .scenario;
  const Problem problem(scenario);
  const CompactFormulation compact(problem);
  CHECK(solve_mip(compact.model, {}).bound.value_or(0) == Approx(2002 + 2 + 300));
}

TEST_CASE("building ends on the stop, and what cannot fit is refused") {
  const Scenario scenario = load_scenario(test::config_path("nsfnet-50-single-1")).scenario;
  const Problem problem(scenario);
  for (const char* name : {"flow", "compact"})
    CHECK_FALSE(formulation_named(name).build(problem, {}, Stop().within(0)));
  CHECK_FALSE(formulation_named("path").build(problem, thesis_candidates(problem, 200, {}, 1).pairs,
                                              Stop().within(0)));
  const Scenario large = load_scenario(test::config_path("gabriel-100")).scenario;
  CHECK_THROWS_WITH(FlowFormulation(Problem(large)), Catch::Contains("billion nonzeros"));
}

TEST_CASE("the manual's added constraint is the code above, and binds") {
  const std::string page = test::contents(test::source_path("docs/add-a-constraint.md"));
  const std::size_t start = page.find("```cpp\n") + 7;
  CHECK_THAT(test::contents(test::source_path("tests/models/formulation_test.cpp")),
             Catch::Contains(page.substr(start, page.find("```", start) - start)));

  const Scenario scenario = load_scenario(test::config_path("ring5")).scenario;
  const Problem problem(scenario);
  for (const int most_hops : {1, 2}) {
    FlowFormulation flow(problem);
    limit_hops(flow, most_hops);
    const MipResult result = solve_mip(flow.model, {});
    REQUIRE(result.outcome == (most_hops == 1 ? MipOutcome::infeasible : MipOutcome::optimal));
    if (result.values.empty()) continue;
    const Routing routing = flow.routing_of(result.values).value();
    for (const Pair& pair : routing) CHECK(pair.active.edges.size() <= 2);
  }
}

}  // namespace eonplan
