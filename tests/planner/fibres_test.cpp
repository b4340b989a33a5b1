#include <catch2/catch.hpp>
#include <string>
#include <vector>

#include "models/problem/occupancy.hpp"
#include "runners/planner/run/first_pairs.hpp"
#include "runners/planner/run/make_plan.hpp"
#include "runners/planner/slots/compaction.hpp"
#include "runners/planner/slots/fibres/colouring.hpp"
#include "runners/planner/slots/fibres/fibre_closing.hpp"
#include "runners/planner/slots/fibres/intervals.hpp"
#include "runners/planner/slots/jobs.hpp"
#include "runners/planner/solve.hpp"
#include "scenario/file/scenario_file.hpp"
#include "tests/planner/medium_scenarios.hpp"
#include "tests/planner/tiny_scenarios.hpp"
#include "tests/support/places.hpp"
#include "validator/validator.hpp"

namespace eonplan::test {
namespace {

void require_valid(const Problem& problem, const Assignment& assignment) {
  const Validation validation = validate(problem.scenario(), make_plan(problem, assignment));
  INFO(validation_text(validation));
  REQUIRE(validation.valid());
}

}  // namespace

TEST_CASE("moving down narrows a plan, and changes neither its cost nor its fibres") {
  int narrowed = 0;
  for (int seed = 1; seed <= seeds(200); ++seed) {
    INFO("seed " << seed);
    Scenario scenario = seed % 40 == 1  ? medium_mix(seed, 200)
                        : seed % 2 == 0 ? tiny_deployment(seed)
                                        : tiny_optics(seed);
    scenario.allow_unserved = scenario.spectrum.assign = true;
    const FirstPairs first(scenario, {});
    const Assignment stacked = slots::first_fit(first.problem, first.pairs, Stop().within(0));
    if (!stacked.fits) continue;
    const Assignment lowered = slots::moved_down(first.problem, stacked, {});
    require_valid(first.problem, lowered);
    CHECK(lowered.width <= stacked.width);
    CHECK(Occupancy(first.problem, lowered).cost == Approx(Occupancy(first.problem, stacked).cost));
    CHECK(Occupancy(first.problem, lowered).lit_fibres == Occupancy(first.problem, stacked).lit_fibres);
    narrowed += lowered.width < stacked.width ? 1 : 0;
  }
  CHECK(narrowed > 0);
}

TEST_CASE("closing fibres keeps the routes, lights less than first fit, and repeats", "[threads]") {
  const Scenario scenario =
      load_scenario(config_path("nsfnet-50-multi-1"), {"spectrum.slots=96", "spectrum.fibres=as_needed"})
          .scenario;
  const FirstPairs first(scenario, {});
  const Assignment start = slots::first_fit(first.problem, first.pairs);
  const slots::Options options{Budget({}, 1), 1, 2};
  const Assignment closed = slots::close_fibres(first.problem, start, options);
  require_valid(first.problem, closed);
  CHECK(closed.routing == start.routing);
  CHECK(Occupancy(first.problem, closed).fibre_km < Occupancy(first.problem, start).fibre_km);
  CHECK(slots::close_fibres(first.problem, start, options).channels == closed.channels);
}

TEST_CASE("closing fibres keeps every rule, and never lights more") {
  int gains = 0;
  for (int seed = 1; seed <= seeds(400); ++seed) {
    INFO("seed " << seed);
    Scenario scenario = seed % 4 == 0 ? tiny_optics(seed) : tiny_deployment(seed);
    if (seed % 50 == 1) scenario = medium_scenario(seed, 40, {"spectrum.slots=24"});
    scenario.allow_unserved = scenario.spectrum.assign = true;
    if (seed % 3 != 0) scenario.spectrum.fibres = kAsNeeded;
    const FirstPairs first(scenario, {});
    const Assignment start = slots::first_fit(first.problem, first.pairs, Stop().within(0));
    if (!start.fits) continue;
    const bool same_cost = seed % 5 == 0;
    const Assignment closed = slots::close_fibres(first.problem, start, {Budget({}, 1)}, same_cost);
    require_valid(first.problem, closed);
    const Occupancy before(first.problem, start), after(first.problem, closed);
    CHECK(after.fibre_km <= before.fibre_km);
    if (same_cost) CHECK(after.cost <= Approx(before.cost));
    gains += after.fibre_km < before.fibre_km ? 1 : 0;
  }
  CHECK(gains > 0);
}

TEST_CASE("closing fibres fills the gaps of those in service, and moves nothing that must stay") {
  const bool may_move_backups = GENERATE(false, true);
  Scenario scenario =
      load_scenario(config_path("nobel-eu"), {"spectrum.slots=96", "spectrum.fibres=as_needed"}).scenario;
  Scenario earlier = scenario;
  earlier.demands.resize(scenario.demands.size() / 2);
  const FirstPairs old(earlier, {});
  put_in_service(scenario, make_plan(old.problem, slots::first_fit(old.problem, old.pairs)),
                 may_move_backups);
  const FirstPairs first(scenario, {});
  const Assignment start = slots::first_fit(first.problem, first.pairs, Stop().within(0));
  const Assignment closed = slots::close_fibres(first.problem, start, {Budget({}, 1)});
  require_valid(first.problem, closed);
  for (int d = 0; d < std::ssize(earlier.demands); ++d)
    CHECK(closed.channels[active_of(d)] == start.channels[active_of(d)]);
  // Colouring alone leaves the gaps of fibres in service empty.
  CHECK(Occupancy(first.problem, closed).fibre_km <
        Occupancy(first.problem, slots::coloured(first.problem, start)).fibre_km);
}

TEST_CASE("a plan that is too large for the interval search is still coloured") {
  const Scenario scenario =
      load_scenario(config_path("nobel-eu"),
                    {"spectrum.slots=1000000", "spectrum.fibres=as_needed", "demands.*.slots=30000"})
          .scenario;
  const FirstPairs first(scenario, {});
  const Assignment start = slots::first_fit(first.problem, first.pairs, Stop().within(0));
  REQUIRE_FALSE(slots::Intervals::fits(first.problem, start));
  const Assignment closed = slots::close_fibres(first.problem, start, slots::Options(), true);
  require_valid(first.problem, closed);
  CHECK(Occupancy(first.problem, closed).fibre_km < Occupancy(first.problem, start).fibre_km);
}

TEST_CASE("colouring, and closing fibres around the shared backups, keep the occupied cost") {
  const Scenario scenario =
      load_scenario(config_path("nobel-eu"), {"spectrum.slots=96", "spectrum.fibres=as_needed"}).scenario;
  const FirstPairs first(scenario, {});
  const Assignment start = slots::first_fit(first.problem, first.pairs, Stop().within(0));
  const Assignment coloured = slots::coloured(first.problem, start);
  const Assignment closed = slots::close_fibres(first.problem, coloured, {Budget({}, 1)}, true);
  require_valid(first.problem, coloured);
  require_valid(first.problem, closed);
  CHECK(Occupancy(first.problem, closed).cost == Occupancy(first.problem, start).cost);
  CHECK(Occupancy(first.problem, coloured).fibre_km <= Occupancy(first.problem, start).fibre_km);
  CHECK(Occupancy(first.problem, closed).fibre_km < Occupancy(first.problem, coloured).fibre_km);
}

TEST_CASE("in a band that is far too narrow, most of what the bound allows is served") {
  const std::string assign = GENERATE("spectrum.assign=true", "spectrum.assign=false");
  const Scenario scenario =
      load_scenario(config_path("nsfnet-50-multi-1"), {"spectrum.slots=200", "unserved=allow", assign})
          .scenario;
  const Plan plan = solve(scenario, {.time_limit = kNoTimeLimit, .work_limit = 4, .threads = 1});
  double all = 0;
  for (const Demand& demand : scenario.demands) all += demand.gbps;
  const double most = all - plan.unserved_bound.value_or(0);
  CHECK(most < 0.8 * all);
  CHECK(all - plan.unserved_weight.value_or(all) >= 0.8 * most);
}

}  // namespace eonplan::test
