// What holds in any mix of features, on cases that are too large for brute force.

#include <atomic>
#include <catch2/catch.hpp>
#include <cmath>
#include <regex>
#include <string>
#include <vector>

#include "models/problem/loads.hpp"
#include "models/problem/occupancy.hpp"
#include "runners/planner/run/run.hpp"
#include "runners/planner/solve.hpp"
#include "scenario/file/scenario_file.hpp"
#include "scenario/support/error.hpp"
#include "tests/planner/medium_scenarios.hpp"
#include "tests/planner/tiny_scenarios.hpp"
#include "tests/support/places.hpp"

namespace eonplan::test {
namespace {

constexpr int kDemands = 40;

SolveOptions rounds(int count) { return {.time_limit = kNoTimeLimit, .work_limit = count, .threads = 1}; }

Scenario with(Scenario scenario, Objective objective, int slots) {
  scenario.minimize = objective;
  scenario.spectrum.slots = slots;
  return scenario;
}

int least_width(const Scenario& scenario) {
  return solve(with(scenario, Objective::width, 1000), rounds(2)).width.value_or(0);
}

// The weight that a plan serves where some is left out, and otherwise its objective negated: more is better.
double quality(const Scenario& scenario) {
  const Plan plan = solve(scenario, rounds(scenario.minimize == Objective::width ? 2 : 4));
  if (!scenario.allow_unserved) return -plan.objective.value_or(0);
  double weight = 0;
  for (const Demand& demand : scenario.demands) weight += demand.weight();
  return weight - plan.unserved_weight.value_or(0);
}

// One scenario for each job that slots can be asked for.
std::vector<Scenario> jobs_on(int seed) {
  const Scenario plain = medium_scenario(seed, kDemands, {"costs.transceiver=1"});
  const int width = least_width(plain);
  Scenario full = with(plain, Objective::cost, width * 2 / 3);
  full.allow_unserved = true;
  return {with(plain, Objective::width, 1000), with(plain, Objective::cost, width * 11 / 10),
          with(plain, Objective::occupied, 2 * width), full};
}

void check_no_worse(const Scenario& changed, double plain) {
  INFO("minimize " << name_of(changed.minimize) << (changed.allow_unserved ? ", serving" : ""));
  CHECK(quality(changed) >= plain - 0.03 * std::abs(plain));
}

}  // namespace

TEST_CASE("a key that changes nothing costs no quality, and neither does more room", "[properties]") {
  const int seed = GENERATE(range(1, seeds(2) + 1));
  INFO("seed " << seed);
  for (const Scenario& plain : jobs_on(seed)) {
    const double found = quality(plain);
    Scenario changed = plain;
    changed.existing = Existing{.demands = std::vector<ExistingPaths>(kDemands)};
    CHECK(quality(changed) == found);

    // No path passes through the end of the spur.
    changed = plain;
    changed.regenerator_sites.resize(plain.nodes.size());
    changed.regenerator_sites.back() = 1;
    check_no_worse(changed, found);

    changed = plain;
    changed.links[seed % 12].fibres = 2;
    check_no_worse(changed, found);
    check_no_worse(with(plain, plain.minimize, plain.spectrum.slots.value_or(0) * 11 / 10), found);
  }
}

TEST_CASE("two fibres do as well as one of twice the slots, and so does half of a plan in service",
          "[properties]") {
  const int seed = GENERATE(range(1, seeds(2) + 1));
  INFO("seed " << seed);
  Scenario scenario = medium_scenario(seed, 2 * kDemands, {"minimize=width", "spectrum.slots=1000"});
  const Plan plain = solve(scenario, rounds(2));
  const double width = plain.width.value_or(0);
  Scenario doubled = scenario;
  doubled.spectrum.fibres = 2;
  CHECK(2 * least_width(doubled) <= 1.05 * width);
  put_in_service(scenario, every_nth(plain, 2), false);
  CHECK(least_width(scenario) <= 1.05 * width);
}

TEST_CASE(
    "every objective finds a plan in a band that the least width fits, and occupied is the least as lit",
    "[properties]") {
  const int seed = GENERATE(range(1, seeds(6) + 1));
  INFO("seed " << seed);
  const Scenario scenario = medium_mix(seed, kDemands);
  const int width = least_width(scenario);
  for (const int slots : {width + 1, 2 * width}) {
    INFO(slots << " slots");
    const Plan counted = solve(with(scenario, Objective::cost, slots), rounds(4));
    const Plan occupied = solve(with(scenario, Objective::occupied, slots), rounds(12));
    // With backups that may move, a gain within the gap is not taken.
    double slack = scenario.existing && scenario.existing->may_move_backups ? 1.02 : 1;
    // In a full band, which kinds of transceiver fit is luck in so few rounds.
    if (slots == width + 1 && !scenario.equipment.empty()) slack = 1.1;
    CHECK(occupied.objective.value_or(HUGE_VAL) <= slack * counted.occupied_cost.value_or(0));
  }
}

TEST_CASE("where demands may be left out there is always a plan, with all that is in service",
          "[properties]") {
  const int seed = GENERATE(range(1, seeds(12) + 1));
  INFO("seed " << seed);
  Scenario scenario = medium_mix(seed, kDemands);
  scenario.existing.reset();
  scenario =
      with(scenario, std::vector{Objective::cost, Objective::occupied, Objective::width}[seed % 3], 40);
  scenario.allow_unserved = true;
  Scenario earlier = scenario;
  earlier.demands.resize(kDemands * 3 / 4);
  const Plan lit = solve(earlier, rounds(1));
  put_in_service(scenario, lit, seed % 2 == 0);

  const std::atomic<bool> interrupted = true;
  SolveOptions at_once = rounds(1);
  at_once.cancel = &interrupted;
  for (const SolveOptions& options : {rounds(1), at_once, SolveOptions{.time_limit = 1e-9}}) {
    const Plan plan = solve(scenario, options);
    const Changes changes = plan.changes.value_or(Changes{.released = {"?"}});
    CHECK(changes.released.empty());
    for (std::size_t d = 0; d < lit.demands.size(); ++d)
      CHECK((plan.demands[d].active || !lit.demands[d].active));
    if (options.cancel != nullptr) CHECK(changes.moved.empty());

    const Problem problem(scenario);
    const Assignment kept = kept_assignment(problem);
    CHECK(plan.lower_bound >= Approx(scenario.minimize == Objective::width ? kept.width
                                     : scenario.minimize == Objective::cost
                                         ? Loads(problem, kept.routing).cost()
                                         : Occupancy(problem, kept).cost));
  }
}

TEST_CASE("the first plan that leaves demands out serves whatever fits", "[properties]") {
  const Scenario scenario =
      load_scenario(config_path("germany50"), {"spectrum.slots=150", "unserved=allow"}).scenario;
  std::atomic<bool> interrupted = false;
  SolveOptions options = rounds(1);
  options.cancel = &interrupted;
  options.on_progress = [&](const Progress& progress) {
    interrupted = interrupted || progress.point.objective;
  };
  double weight = 0;
  for (const Demand& demand : scenario.demands) weight += demand.weight();
  const Plan plan = solve(scenario, options);
  CHECK(plan.stopped_by == "interrupt");
  CHECK(plan.unserved_weight > 0);
  CHECK(plan.unserved_weight < weight / 2);
}

TEST_CASE("backups in service move only to serve more, or for more than the gap", "[properties]") {
  const int seed = GENERATE(range(1, seeds(6) + 1));
  INFO("seed " << seed);
  Scenario scenario = medium_mix(seed, kDemands);
  scenario.existing.reset();
  scenario = with(scenario, seed % 2 == 0 ? Objective::occupied : Objective::cost, 300);
  scenario.allow_unserved = true;
  put_in_service(scenario, solve(scenario, rounds(8)), true);
  scenario.demands.push_back({.id = "too wide", .from = 1, .to = 7, .slots = 290});
  scenario.demands.push_back({"new", 2, 8, 100});
  scenario.existing.value().demands.resize(scenario.demands.size());
  SolveOptions options = rounds(4);
  options.gap = 0.05;
  const Plan plan = solve(scenario, options);
  if (plan.changes.value_or(Changes()).moved.empty()) {
    SUCCEED();
    return;
  }

  scenario.existing.value().may_move_backups = false;
  const Plan kept = solve(scenario, options);
  CHECK((plan.unserved_weight < kept.unserved_weight || plan.objective < 0.96 * kept.objective.value_or(0)));
}

TEST_CASE("the slots that a run without a plan advises are enough, and not many more than that",
          "[properties]") {
  int advised = 0;
  for (int seed = 1; seed <= seeds(4); ++seed) {
    INFO("seed " << seed);
    Scenario scenario = load_scenario(config_path("nsfnet-10-multi")).scenario;
    if (seed > 1)
      scenario = medium_scenario(
          seed, kDemands, {"protection=shared", "demands.*.protection=shared", "spectrum.guard_slots=3"});
    const Objective objective = seed % 2 == 0 ? Objective::cost : Objective::occupied;
    const int width = least_width(scenario);
    try {
      solve(with(scenario, objective, width * 24 / 25), rounds(4));
    } catch (const NoPlanExists&) {
      continue;
    } catch (const NoPlanFound& error) {
      const std::string message = error.what();
      std::smatch match;
      REQUIRE(std::regex_search(message, match, std::regex("was found: ([0-9]+) slots a link")));
      const int slots = std::stoi(match[1]);
      CHECK(slots <= 1 + 1.03 * width);
      CHECK_NOTHROW(solve(with(scenario, objective, slots), rounds(4)));
      ++advised;
    }
  }
  CHECK(advised > 0);
}

TEST_CASE("every stage keeps the limit of a resource that is not slots", "[properties]") {
  const Objective objective = GENERATE(Objective::cost, Objective::occupied, Objective::width);
  const Scenario scenario =
      with(medium_scenario(1, kDemands, {"regenerators=anywhere", "costs.transceiver=1"}), objective, 200);
  const auto transceivers = [](const Plan& plan, int node) {
    return plan.nodes[node].active_transceivers.value_or(0) + plan.nodes[node].spare_transceivers.value_or(0);
  };
  Scenario without = scenario;
  without.regenerator_sites.clear();
  const Plan free = solve(scenario, rounds(3)), direct = solve(without, rounds(3));
  int node = 0;
  for (int v = 0; v < std::ssize(free.nodes); ++v) {
    if (transceivers(free, v) - transceivers(direct, v) >
        transceivers(free, node) - transceivers(direct, node))
      node = v;
  }
  const int limit = (transceivers(free, node) + transceivers(direct, node)) / 2;
  REQUIRE(limit < transceivers(free, node));

  const SolveOptions options{.time_limit = kNoTimeLimit,
                             .work_limit = 8,
                             .gap = objective == Objective::width ? 0.09 : 0.01,
                             .threads = 2};
  Run run(scenario, options);
  run.first.problem.limit(run.problem.transceivers_of(node), limit);
  const Plan plan = solve(run);
  CHECK(transceivers(plan, node) <= limit);
  CHECK(plan.objective <= 1.1 * free.objective.value_or(0));
}

}  // namespace eonplan::test
