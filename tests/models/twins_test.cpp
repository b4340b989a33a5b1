#include <catch2/catch.hpp>

#include "generator/check.hpp"
#include "models/candidates/candidates.hpp"
#include "models/formulations/channel_formulation.hpp"
#include "models/formulations/compact_formulation.hpp"
#include "models/formulations/flow_formulation.hpp"
#include "models/formulations/kinds.hpp"
#include "models/formulations/mapping.hpp"
#include "models/formulations/mathprog.hpp"
#include "runners/solvers/mip.hpp"
#include "scenario/file/scenario_file.hpp"
#include "tests/planner/oracle.hpp"
#include "tests/planner/tiny_scenarios.hpp"
#include "tests/support/read_back.hpp"
#include "tests/support/run.hpp"
#include "validator/decoding/checked_solution.hpp"

namespace eonplan {
namespace {

template <class Model>
Model model_of(const Problem& problem, bool prune) {
  if constexpr (std::is_same_v<Model, FlowFormulation>) {
    return Model(problem);
  } else if constexpr (std::is_same_v<Model, CompactFormulation>) {
    return Model(problem, prune ? thesis_candidates(problem, 1, {}, 1).pairs : Candidates());
  } else {
    return Model(problem, thesis_candidates(problem, std::nullopt, {}, 1).pairs);
  }
}

// A model with all pairs, and what its MathProg twin makes of it.
template <class Model>
struct Twins {
  explicit Twins(const Scenario& scenario, bool prune = false)
      : problem(Problem(scenario).with_unserved_first()),
        own(model_of<Model>(problem, prune)),
        map(parse_model_map(model_map_json(stamp_and_map(own)), "map")) {}

  CheckedSolution by_glpsol() const {
    const test::Scratch scratch;
    const test::Outcome glpsol =
        test::run({"glpsol", "-m", test::source_path("models/" + map.formulation + ".mod"), "-d",
                   scratch.write("model.dat", mathprog_data(own, map.stamp_value)), "-o", scratch / "out"});
    INFO(glpsol.out);
    REQUIRE(glpsol.code == 0);
    return check_solution(problem.scenario(), map, read_solution(scratch / "out"), "out");
  }

  // Returns the C++ model's solution, if it has one.
  std::vector<double> check_they_agree() const {
    const MipResult result = solve_mip(own.model, {});
    const CheckedSolution translated = by_glpsol();
    REQUIRE(result.outcome == (translated.why_no_plan ? MipOutcome::infeasible : MipOutcome::optimal));
    if (translated.why_no_plan) return {};
    INFO(validation_text(translated.validation));
    CHECK(translated.valid());
    CHECK(translated.model_objective == solver_near(generator::objective_value(own.model, result.values)));
    return result.values;
  }

  static Approx solver_near(double value) { return Approx(value).epsilon(1e-6).margin(1e-3); }

  const Problem problem;
  Model own;
  const ModelMap map;
};

// Two demands in a narrow band. In one case of three, the first is in service.
Scenario banded_scenario(int seed, Scenario (*with_optics)(int) = test::tiny_optics) {
  Scenario scenario = seed % 2 == 0 ? test::tiny_deployment(seed) : with_optics(seed);
  scenario.demands.resize(std::min<std::size_t>(scenario.demands.size(), 2));
  scenario.spectrum.assign = true;
  if (!scenario.spectrum.slots) {
    scenario.spectrum.slots = 5;
    scenario.minimize = seed % 4 == 1 ? Objective::occupied : Objective::width;
  }
  if (seed % 3 != 0) return scenario;
  Scenario earlier = scenario;
  earlier.demands.resize(1);
  earlier.costs = {0, 0};
  const CheckedSolution lit = Twins<ChannelFormulation>(earlier).by_glpsol();
  if (!lit.valid()) return scenario;
  scenario.existing = {seed % 9 == 0, std::vector<ExistingPaths>(scenario.demands.size())};
  scenario.existing->demands[0] = {lit.routes[0].active, lit.routes[0].backup};
  return scenario;
}

}  // namespace

TEST_CASE("the channel model, in C++ and in MathProg, has the optimum of brute force") {
  int solved = 0, in_service = 0, regenerated = 0;
  for (int seed = 1; seed <= test::seeds(48); ++seed) {
    const Scenario scenario = banded_scenario(seed);
    INFO("seed " << seed << "\n" << scenario_yaml(scenario));
    const test::oracle::Choices choices = test::oracle::all_choices(scenario);
    const std::optional<double> weight = test::oracle::least_unserved(scenario, choices);
    const Twins<ChannelFormulation> twins(scenario);
    const std::vector<double> values = twins.check_they_agree();
    REQUIRE(values.empty() == !weight);
    if (!weight) continue;
    const double optimum = test::oracle::optimum(scenario, choices, *weight).value_or(-1) +
                           *weight * twins.problem.costs().pricing().unserved.value_or(0);
    CHECK(generator::objective_value(twins.own.model, values) == twins.solver_near(optimum));

    // The plan that it decodes to is a start at the same objective.
    const Routing routing = twins.own.routing_of(values).value_or(Routing(scenario.demands.size()));
    const std::vector<double> start = twins.own.values_of(routing, twins.own.channels_of(values));
    CHECK(generator::first_violation(twins.own.model, start, 1e-9).value_or("").empty());
    CHECK(generator::objective_value(twins.own.model, start) == twins.solver_near(optimum));
    ++solved;
    in_service += scenario.existing ? 1 : 0;
    regenerated += twins.problem.reach().regenerates() ? 1 : 0;
  }
  CHECK(solved > 20);
  CHECK(in_service > 3);
  CHECK(regenerated > 3);
}

TEST_CASE(
    "the path model and its MathProg twin agree on fibres, kept paths, unserved demands and regenerators") {
  int solved = 0;
  for (int seed = 1; seed <= test::seeds(48); ++seed) {
    const Scenario scenario = banded_scenario(seed);
    INFO("seed " << seed << "\n" << scenario_yaml(scenario));
    solved += Twins<PathFormulation>(scenario).check_they_agree().empty() ? 0 : 1;
  }
  CHECK(solved > 20);
}

TEST_CASE("the compact model, whole or pruned and in C++ or MathProg, has the optimum of all pairs") {
  int solved = 0, in_service = 0, noisy = 0;
  for (int seed = 1; seed <= test::seeds(80); ++seed) {
    const Scenario scenario =
        seed % 4 == 3 ? test::tiny_transparent(seed) : banded_scenario(seed, test::tiny_transparent);
    INFO("seed " << seed << "\n" << scenario_yaml(scenario));
    const Twins<PathFormulation> path(scenario);
    const MipResult expected = solve_mip(path.own.model, {});
    for (const bool prune : {false, true}) {
      const Twins<CompactFormulation> twins(scenario, prune);
      const std::vector<double> values = twins.check_they_agree();
      REQUIRE(values.empty() == expected.values.empty());
      if (values.empty()) continue;
      const Approx optimum = twins.solver_near(expected.bound.value_or(-1));
      CHECK(generator::objective_value(twins.own.model, values) == optimum);
      // The plan that it decodes to is a start at the same objective.
      const std::vector<double> start =
          twins.own.values_of(twins.own.routing_of(values).value_or(Routing(scenario.demands.size())));
      REQUIRE(generator::first_violation(twins.own.model, start, 1e-9).value_or("").empty());
      CHECK(generator::objective_value(twins.own.model, start) == optimum);
      ++solved;
      in_service += scenario.existing ? 1 : 0;
      noisy += scenario.has_noise() ? 1 : 0;
    }
  }
  CHECK(solved > 70);
  CHECK(in_service > 8);
  CHECK(noisy > 8);
}

TEST_CASE("the channel model's files read back to the same matrix") {
  const Scenario scenario = load_scenario(test::source_path("tests/fixtures/format-2/service.yaml")).scenario;
  test::check_reads_back(Twins<ChannelFormulation>(scenario).own.model);
}

TEST_CASE("fibres as needed are enough for lightpaths that each waste half of one") {
  const Scenario scenario = parse_scenario(R"(
network: {links: [{from: A, to: B, km: 1}]}
spectrum: {slots: 7, fibres: as_needed}
protection: none
demands: [{from: A, to: B, slots: 4, count: 12}])")
                                .scenario;
  const Twins<ChannelFormulation> twins(scenario);
  CHECK(twins.own.fibre_counts == std::vector{12});
  CHECK(twins.own.is_exact());
}

TEST_CASE("no formulation spreads a lightpath over two fibres") {
  const std::string assign = GENERATE("true", "false"), protection = GENERATE("none", "shared");
  const Scenario scenario = parse_scenario(R"(
network:
  links:
    - {from: A, to: B, km: 1, slots: 3}
    - {from: A, to: B, km: 2}
    - {from: A, to: B, km: 3}
demands: [{from: A, to: B, slots: 4}]
spectrum: {slots: 8, fibres: 2, assign: )" +
                                           assign + "}\nprotection: " + protection)
                                .scenario;
  CHECK_FALSE(Twins<PathFormulation>(scenario).check_they_agree().empty());
  CHECK_FALSE(Twins<FlowFormulation>(scenario).check_they_agree().empty());
  CHECK_FALSE(Twins<CompactFormulation>(scenario).check_they_agree().empty());
}

TEST_CASE("building the channel model ends on the stop, and what cannot fit is refused") {
  const Scenario scenario =
      load_scenario(test::config_path("nsfnet-10-multi"), {"spectrum.slots=384"}).scenario;
  const Problem problem(scenario);
  const FormulationKind& channel = formulation_named("channel");
  CHECK_FALSE(channel.build(problem, thesis_candidates(problem, 2, {}, 1).pairs, Stop().within(0)));
  CHECK_THROWS_AS(channel.build(problem, thesis_candidates(problem, 500, {}, 1).pairs, {}), ModelTooLarge);
}

}  // namespace eonplan
