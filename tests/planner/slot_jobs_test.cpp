#include <catch2/catch.hpp>

#include "models/paths/diagnosis.hpp"
#include "models/problem/loads.hpp"
#include "runners/planner/run/make_plan.hpp"
#include "runners/planner/slots/common/bits.hpp"
#include "runners/planner/slots/jobs.hpp"
#include "scenario/file/scenario_file.hpp"
#include "scenario/support/random.hpp"
#include "tests/planner/oracle.hpp"
#include "tests/planner/tiny_scenarios.hpp"
#include "tests/support/places.hpp"
#include "validator/validator.hpp"

namespace eonplan::test {
namespace {

constexpr int kAnyWidth = 1'000'000;

Candidates pairs_of_choices(const Problem& problem, const oracle::Choices& choices) {
  Candidates candidates(choices.size());
  for (int d = 0; d < problem.demands(); ++d) {
    for (const oracle::Choice& choice : choices[d]) {
      const auto path = [&](int i, const oracle::Route& route) {
        return problem.reach()
            .path(i, problem.scenario().edges_along(problem.demand(d).from, route.links))
            .value_or(Path());
      };
      candidates[d].push_back({path(active_of(d), choice.active), path(backup_of(d), choice.backup)});
    }
  }
  return candidates;
}

// The validator must pass the assignment just when it fits, and always once the capacities are lifted.
void check_assignment(const Problem& problem, const Assignment& assignment) {
  const Plan plan = make_plan(problem, assignment);
  Scenario unlimited = problem.scenario();
  unlimited.spectrum.slots.reset();
  for (Link& link : unlimited.links) link.slots.reset();
  const Validation validation = validate(unlimited, plan);
  INFO(validation_text(validation));
  CHECK(validation.valid());
  CHECK(validate(problem.scenario(), plan).valid() == assignment.fits);
}

// Runs a search from a random routing of each tiny scenario, and counts how often it meets the oracle.
void check_tiny_searches(bool may_reroute) {
  int solvable = 0, solved = 0;
  for (int seed = 1; seed <= seeds(300); ++seed) {
    Scenario scenario = tiny_scenario_with_capacity(seed);
    scenario.spectrum.assign = true;
    scenario.minimize = Objective::width;
    oracle::Choices choices = oracle::all_choices(scenario);
    if (std::ranges::any_of(choices, [](const auto& own) { return own.empty(); })) continue;
    Random random(seed);
    for (std::vector<oracle::Choice>& own : choices) {
      random.shuffle(own);
      if (!may_reroute) own.resize(1);
    }
    INFO("seed " << seed << "\n" << scenario_yaml(scenario));
    const Problem problem(scenario);
    const Candidates candidates = pairs_of_choices(problem, choices);
    Routing routing;
    for (const std::vector<Pair>& pairs : candidates) routing.push_back(pairs.front());

    const Assignment start = slots::first_fit(problem, routing);
    const Assignment best =
        slots::lower_width(problem, start, 0, {Budget(), 1, 1, may_reroute ? &candidates : nullptr});
    check_assignment(problem, start);
    check_assignment(problem, best);
    if (!may_reroute) CHECK(best.routing == routing);
    if (start.fits) CHECK((best.fits && best.width <= start.width));
    const std::optional<double> least = oracle::optimum(scenario, choices);
    if (best.fits) CHECK(best.width >= least.value_or(kAnyWidth));
    solvable += least ? 1 : 0;
    solved += best.fits && best.width == least ? 1 : 0;
  }
  CHECK(solvable >= 50);
  CHECK(solved >= solvable * 99 / 100);
}

// Two demands of two slots each between the ends of two links, both starting on the cheap one.
struct TwoLinks {
  explicit TwoLinks(const std::vector<std::string>& overrides)
      : scenario(parse_scenario(R"(
network:
  links:
    - {id: cheap, from: A, to: B, km: 100}
    - {id: dear, from: A, to: B, km: 200}
protection: none
demands:
  - {id: one, from: A, to: B, gbps: 100}
  - {id: two, from: A, to: B, gbps: 100}
)",
                                "two-links.yaml", overrides)
                     .scenario),
        problem(scenario),
        pairs(pairs_of_choices(problem, oracle::all_choices(scenario))) {}

  std::vector<int> held(const Assignment& assignment) const {
    const Loads loads(problem, assignment.routing);
    return {loads.held(0), loads.held(1)};
  }
  Assignment all_on(int link) const { return slots::first_fit(problem, {pairs[0][link], pairs[1][link]}); }

  Scenario scenario;
  Problem problem;
  Candidates pairs;
};

}  // namespace

TEST_CASE("a bit set finds the lowest gap that a plain scan finds") {
  Random random(1);
  for (int trial = 0; trial < 300; ++trial) {
    slots::Bits bits;
    std::vector<char> taken(1000);
    for (int range = random.below(12); range > 0; --range) {
      const int first = random.below(400), end = first + 1 + random.below(1 + random.below(140));
      bits.insert(first, end);
      std::fill(taken.begin() + first, taken.begin() + end, 1);
    }
    const int from = random.below(200), length = 1 + random.below(1 + random.below(140));
    const auto gap = std::search_n(taken.begin() + from, taken.end(), length, 0);
    CHECK(bits.gap(from, length) == gap - taken.begin());
  }
}

TEST_CASE("the width for a number of slots steps over the reserved ones") {
  const Reserved reserved{{{0, 1}, {5, 5}, {7, 9}}};
  CHECK(reserved.width_for(0) == 0);
  CHECK(reserved.width_for(3) == 5);
  CHECK(reserved.width_for(4) == 7);
  CHECK(reserved.width_for(5) == 11);
}

TEST_CASE("the least width of tiny routings is found") { check_tiny_searches(false); }

TEST_CASE("with rerouting, the least width of tiny scenarios is found") { check_tiny_searches(true); }

TEST_CASE("the width comes near the busiest link of a real network, and repeats under a work limit") {
  const Scenario scenario = load_scenario(config_path("germany50")).scenario;
  const Problem problem(scenario);
  const Routing routing = diagnose(problem, {}).pairs;
  const Assignment start = slots::first_fit(problem, routing);
  const slots::Options options{Budget({}, 1), 1, 2};
  const Assignment narrowed = slots::lower_width(problem, start, 0, options);
  check_assignment(problem, narrowed);
  CHECK(narrowed.width < start.width);
  CHECK(narrowed.width <= 1.03 * Loads(problem, routing).busiest());
  CHECK(slots::lower_width(problem, start, 0, options).channels == narrowed.channels);
  CHECK(slots::lower_width(problem, start, 0, {Budget(Stop().within(0))}).width == start.width);
}

TEST_CASE("backups that may share are moved onto the same slots") {
  const Scenario scenario = parse_scenario(R"(
network:
  links:
    - {id: north, from: A, to: B, km: 100}
    - {id: south, from: A, to: B, km: 100}
    - {id: standby, from: A, to: B, km: 100}
demands:
  - {id: one, from: A, to: B, gbps: 100}
  - {id: two, from: A, to: B, gbps: 100}
)")
                                .scenario;
  const Problem problem(scenario);
  const auto over = [&](int link) { return problem.reach().path(0, {link}).value_or(Path()); };
  const Assignment apart{
      {{over(0), over(2)}, {over(1), over(2)}}, {{{0}, {0}}, {{0}, {0}}, {{0}, {0}}, {{2}, {0}}}, 4};
  CHECK(make_plan(problem, apart).links[2].backup_slots == 4);
  const Assignment together =
      slots::lower_cost(problem, apart, slots::Cost::occupied, {.budget = Budget(), .width = 4}, true);
  CHECK(make_plan(problem, together).links[2].backup_slots == 2);
}

TEST_CASE("making slots fit moves no more demands than a capacity needs") {
  const TwoLinks tight({"spectrum.slots=3"});
  const Assignment start = tight.all_on(0);
  CHECK_FALSE(start.fits);
  CHECK_FALSE(slots::make_fit(tight.problem, start, {Budget()}).fits);
  const Assignment moved = slots::make_fit(tight.problem, start, {Budget(), 1, 1, &tight.pairs});
  CHECK(moved.fits);
  CHECK(tight.held(moved) == std::vector{2, 2});
}

TEST_CASE("cheaper pairs are taken as far as the width allows") {
  const TwoLinks roomy({"spectrum.slots=1000000"});
  const auto loads_within = [&](int width) {
    const Assignment spread = slots::first_fit(roomy.problem, {roomy.pairs[0][0], roomy.pairs[1][1]});
    const slots::Options options{.budget = Budget(), .pairs = &roomy.pairs, .width = width};
    return roomy.held(slots::lower_cost(roomy.problem, spread, slots::Cost::counted, options));
  };
  CHECK(loads_within(4) == std::vector{4, 0});
  CHECK(loads_within(3) == std::vector{2, 2});
}

TEST_CASE("a plan gives each lightpath its centre, and its place on the ITU-T grid if it is on it") {
  const auto upper_lightpath = [](const std::vector<std::string>& overrides) {
    const TwoLinks network(overrides);
    return make_plan(network.problem, network.all_on(0))
        .demands[1]
        .active.value_or(Lightpath())
        .segments.at(0);
  };
  const Segment usual = upper_lightpath({"spectrum.guard_slots=1"});
  CHECK(usual.first_slot == 3);
  CHECK(usual.centre_thz == 191.35625);
  CHECK(usual.n == -279);
  CHECK(usual.m == 3);

  const Segment fine = upper_lightpath({"spectrum.start_thz=193.1", "spectrum.slot_ghz=6.25"});
  CHECK(fine.centre_thz == 193.11875);
  CHECK(fine.n == 3);
  CHECK(fine.m == 1);

  const Segment off_grid = upper_lightpath({"spectrum.start_thz=193.101"});
  CHECK(off_grid.centre_thz == 193.1385);
  CHECK_FALSE(off_grid.n);
  CHECK_FALSE(off_grid.m);
}

}  // namespace eonplan::test
