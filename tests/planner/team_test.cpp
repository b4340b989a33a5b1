#include <algorithm>
#include <catch2/catch.hpp>
#include <set>
#include <string>
#include <vector>

#include "runners/planner/run/first_pairs.hpp"
#include "runners/planner/slots/conflict/parallel_search.hpp"
#include "runners/planner/slots/conflict/tuning.hpp"
#include "scenario/file/scenario_file.hpp"
#include "scenario/support/parallel.hpp"
#include "tests/support/places.hpp"

namespace eonplan::test {
namespace {

using spectrum::Clash;

// By the rules, and without the layout's tables.
std::multiset<Clash> clashes_by_rule(const spectrum::Layout& layout) {
  const auto meet = [](const std::vector<int>& a, const std::vector<int>& b) {
    return std::ranges::find_first_of(a, b) != a.end();
  };
  std::multiset<Clash> clashes;
  for (const int i : layout.lightpaths()) {
    for (const int j : layout.lightpaths()) {
      if (i >= j || layout.overlap(i, j) <= 0 || !meet(layout.path(i).edges, layout.path(j).edges)) continue;
      const bool may_share = layout.shared(i) && layout.shared(j) &&
                             !meet(layout.column(demand_of(i)).risks, layout.column(demand_of(j)).risks);
      if (!may_share) clashes.emplace(i, j);
    }
  }
  return clashes;
}

void check_members_agree(const spectrum::Team& team, int width) {
  const spectrum::ClashSearch& first = team.members().front();
  std::multiset<Clash> listed;
  for (const auto& [i, j] : first.clashes()) listed.insert(std::minmax(i, j));
  REQUIRE(listed == clashes_by_rule(team.layout()));
  REQUIRE(team.layout().extent().width <= width);
  for (const spectrum::ClashSearch& member : team.members()) {
    REQUIRE(member.layout().placement().first == team.layout().placement().first);
    REQUIRE(member.layout().placement().chosen == team.layout().placement().chosen);
    REQUIRE(member.clashes() == first.clashes());
  }
}

}  // namespace

// In a layout this small, the members often move the same demand.
TEST_CASE("after each spell all members of a team have one layout, and know just its clashes", "[threads]") {
  const std::string protection = GENERATE("shared", "dedicated", "none");
  const int members = GENERATE(1, 2, 5);
  INFO(protection << ", " << members << " members");
  const Scenario scenario =
      load_scenario(config_path("nsfnet-50-multi-1"), {"protection=" + protection}).scenario;
  const FirstPairs first(scenario, {});
  const Problem& problem = first.problem;
  ColumnPool pool;
  for (int d = 0; d < problem.demands(); ++d) pool.push_back({problem.column(d, first.pairs[d])});
  spectrum::Layout layout(problem, pool);
  spectrum::Packer().pack(layout, order_by_size(layout));

  const ThreadPool threads;
  const joint::Atlas atlas(problem);
  spectrum::Team team(layout, members, 1, spectrum::kNarrowingBackups);
  team.allow_detours(atlas, std::vector<double>(problem.resources(), 1), layout.extent().width);
  int width = layout.extent().width, spells_with_clashes = 0;
  for (int spell = 0; spell < 60; ++spell) {
    if (team.clear()) {
      team.compact();
      width = team.layout().extent().width * 4 / 5;
      REQUIRE(team.aim({0, width}, {}));
    } else {
      team.step({});
      ++spells_with_clashes;
    }
    check_members_agree(team, width);
  }
  CHECK(spells_with_clashes >= 30);
  CHECK(team.layout().assignment().routing != first.pairs);
}

TEST_CASE("a descent that reroutes repeats exactly, with a team and without", "[threads]") {
  const std::string name = GENERATE("germany50", "nsfnet-50-multi-1");
  const Scenario scenario = load_scenario(config_path(name), {"minimize=width"}).scenario;
  const FirstPairs first(scenario, {});
  const Assignment start = first_fit(first.problem, first.pairs);
  const AssignOptions options{
      .work_limit = 30'000, .threads = 3, .scarcity = std::vector<double>(first.problem.resources(), 1)};
  const Assignment found = reroute(first.problem, start, {}, options),
                   again = reroute(first.problem, start, {}, options);
  CHECK(found.width < start.width);
  CHECK(again.routing == found.routing);
  CHECK(again.channels == found.channels);
}

TEST_CASE("a lightpath keeps only its latest grudges") {
  using spectrum::Weights;
  Weights weights(6, {.grudge = 100, .active = {1, 9}, .backup = {2, 4}});
  weights.raise(0, 3);
  weights.raise(3, 0);
  CHECK(weights.own(0) == Weights::kBase + 1 + 9);
  CHECK(weights.own(3) == Weights::kBase + 4 + 2);
  CHECK(weights.of(0, 3) == weights.own(3) + 200);
  CHECK(weights.of(2, 3) == weights.own(3));

  for (int n = 1; n < Weights::kGrudges; ++n) weights.raise(0, 4);
  CHECK(weights.of(0, 3) == weights.own(3) + 100);
  CHECK(weights.of(3, 0) == weights.own(0) + 200);
}

}  // namespace eonplan::test
