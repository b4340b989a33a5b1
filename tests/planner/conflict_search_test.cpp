#include <algorithm>
#include <catch2/catch.hpp>
#include <set>
#include <string>
#include <vector>

#include "models/problem/holdings.hpp"
#include "runners/planner/run/first_pairs.hpp"
#include "runners/planner/slots/conflict/parallel_search.hpp"
#include "runners/planner/slots/jobs.hpp"
#include "scenario/file/scenario_file.hpp"
#include "scenario/support/parallel.hpp"
#include "tests/planner/medium_scenarios.hpp"
#include "tests/planner/tiny_scenarios.hpp"
#include "tests/support/places.hpp"

namespace eonplan::test {
namespace {

using slots::Conflict;

// By the rules, and without the layout's tables.
std::multiset<Conflict> conflicts_by_rule(const slots::Layout& layout) {
  const Assignment assignment = layout.assignment();
  std::set<Conflict> conflicts;
  for (const std::vector<Holding>& holdings : holdings_by_edge(layout.problem(), assignment)) {
    for (const Holding& a : holdings) {
      for (const Holding& b : holdings) {
        if (a.lightpath < b.lightpath && a.overlaps(b) &&
            !may_overlap(layout.problem(), assignment.routing, a.lightpath, b.lightpath))
          conflicts.emplace(layout.segment(a.lightpath, a.segment), layout.segment(b.lightpath, b.segment));
      }
    }
  }
  return {conflicts.begin(), conflicts.end()};
}

void check_copies_agree(const slots::ParallelSearch& search) {
  const slots::ConflictSearch& first = search.copies().front();
  const slots::Layout& layout = search.layout();
  std::multiset<Conflict> listed;
  for (const auto& [s, t] : first.conflicts()) {
    listed.insert(std::minmax(s, t));
    REQUIRE_FALSE((layout.kept().has(s) || layout.kept().has(t)));
  }
  REQUIRE(listed == conflicts_by_rule(layout));
  for (const slots::ConflictSearch& copy : search.copies()) {
    REQUIRE(copy.layout().placement().chosen == layout.placement().chosen);
    REQUIRE(copy.layout().assignment().channels == layout.assignment().channels);
    REQUIRE(copy.conflicts() == first.conflicts());
  }
}

}  // namespace

// In a layout this small, the copies often move the same demand.
TEST_CASE("after each interval all copies of a search have one layout, and know just its conflicts",
          "[threads]") {
  int with_conflicts = 0, rerouted = 0;
  for (int seed = 1; seed <= seeds(18); ++seed) {
    INFO("seed " << seed);
    const Scenario scenario = medium_mix(seed, 40);
    const FirstPairs first(scenario, {});
    const Problem& problem = first.problem;
    ColumnPool pool;
    for (int d = 0; d < problem.demands(); ++d) pool.push_back({problem.column(d, first.pairs[d])});
    slots::Layout layout(problem, pool);
    slots::Packer().pack(layout, {});

    const ThreadPool threads;
    const slots::DistanceTable distances(problem);
    slots::ParallelSearch search(layout, std::vector{1, 2, 5}[seed % 3], seed, slots::kWidthWithSharing);
    search.allow_detours(distances, std::vector<double>(problem.resources(), 1), layout.extent().width);
    for (int interval = 0; interval < 25; ++interval) {
      if (search.has_conflicts()) {
        search.step({});
        ++with_conflicts;
      } else {
        search.lower();
        const int width = search.layout().extent().width * 4 / 5;
        if (search.aim({0, width}, {})) {
          for (const int s : search.layout().movable()) REQUIRE(search.layout().end(s) <= width);
        }
      }
      check_copies_agree(search);
    }
    rerouted += search.layout().assignment().routing != first.pairs ? 1 : 0;
  }
  CHECK(with_conflicts >= 150);
  CHECK(rerouted >= 12);
}

TEST_CASE("a descent that reroutes repeats exactly, on threads together and apart", "[threads]") {
  const auto [name, fibres] =
      GENERATE(table<std::string, std::string>({{"germany50", "1"}, {"nsfnet-50-multi-1", "2"}}));
  const Scenario scenario =
      load_scenario(config_path(name), {"spectrum.slots=2000", "spectrum.fibres=" + fibres}).scenario;
  const FirstPairs first(scenario, {});
  const Assignment start = slots::first_fit(first.problem, first.pairs);
  const Candidates only_detours;
  const slots::Options options{Budget({}, 1), 1, 3, &only_detours,
                               std::vector<double>(first.problem.resources(), 1)};
  const Assignment found = slots::lower_width(first.problem, start, 0, options),
                   again = slots::lower_width(first.problem, start, 0, options);
  CHECK(found.width < start.width);
  CHECK(again.routing == found.routing);
  CHECK(again.channels == found.channels);
}

TEST_CASE("a segment keeps only its latest pair penalties") {
  using slots::Weights;
  const Scenario scenario = medium_scenario(1, 3);
  const FirstPairs first(scenario, {});
  ColumnPool pool;
  for (int d = 0; d < 3; ++d) pool.push_back({first.problem.column(d, first.pairs[d])});
  Weights weights(slots::Layout(first.problem, pool),
                  {.pair_penalty = 100, .active = {1, 9}, .backup = {2, 4}});
  weights.raise(0, 3);
  weights.raise(3, 0);
  CHECK(weights.own(0) == Weights::kBase + 1 + 9);
  CHECK(weights.own(3) == Weights::kBase + 4 + 2);
  CHECK(weights.of(0, 3) == weights.own(3) + 200);
  CHECK(weights.of(2, 3) == weights.own(3));
  weights.seen_by(0, [&](const int* seen) { CHECK(seen[3] == Weights::kBase + 4 + 2 + 200); });

  for (int n = 1; n < Weights::kPairPenalties; ++n) weights.raise(0, 4);
  CHECK(weights.of(0, 3) == weights.own(3) + 100);
  CHECK(weights.of(3, 0) == weights.own(0) + 200);
}

}  // namespace eonplan::test
