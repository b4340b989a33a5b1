#include "models/problem/separators.hpp"

#include <catch2/catch.hpp>
#include <map>

#include "models/paths/diagnosis.hpp"
#include "scenario/support/random.hpp"
#include "tests/planner/tiny_scenarios.hpp"

namespace eonplan {
namespace {

// So few links that it has many bridges and cut nodes, and often several parts.
Scenario sparse_scenario(int seed) {
  Random random(seed);
  Scenario scenario = test::tiny_scenario(seed);
  const int nodes = 4 + random.below(24);
  scenario.nodes.clear();
  scenario.links.clear();
  scenario.demands.clear();
  const auto other_than = [&](int v) { return (v + 1 + random.below(nodes - 1)) % nodes; };
  for (int v = 0; v < nodes; ++v) {
    const std::string id = std::to_string(v);
    scenario.nodes.push_back({"n" + id});
    scenario.links.push_back({"e" + id, v, other_than(v), 1});
    if (random.below(4) == 0) scenario.links.push_back({"f" + id, other_than(v), v, 1});
    scenario.demands.push_back({"d" + id, v, other_than(v), 100});
  }
  for (Srlg& srlg : scenario.srlgs) srlg.links = {random.below(2), 2 + random.below(nodes - 2)};
  scenario.ignore_unavoidable_risks = false;
  return scenario;
}

std::map<std::string, std::vector<int>> demands_by_cause(const std::vector<Obstacle>& obstacles) {
  std::map<std::string, std::vector<int>> demands;
  for (const Obstacle& obstacle : obstacles) demands[obstacle.cause] = obstacle.demands;
  return demands;
}

}  // namespace

TEST_CASE("a demand's separators are the risks whose failure, tried one by one, parts its ends") {
  std::size_t found = 0;
  for (int seed = 1; seed <= test::seeds(300); ++seed) {
    INFO("seed " << seed);
    const Scenario scenario = sparse_scenario(seed);
    const Problem problem(scenario);
    const Separators separators(problem);
    const Connectivity connectivity(scenario);
    for (int d = 0; d < problem.demands(); ++d) {
      const auto parted_by = [&](const std::vector<int>& links) {
        const std::vector<int> part = connectivity.components(links);
        return part[problem.demand(d).from] != part[problem.demand(d).to];
      };
      REQUIRE(separators.connected(d) == !parted_by({}));
      if (parted_by({})) continue;
      std::vector<int> expected, other_links;
      for (int r = 0; r < problem.risks(); ++r) {
        std::vector<int> links;
        for (const int e : problem.risk(r).edges) links.push_back(scenario.link_of(e));
        if (problem.counts(d, r) && parted_by(links)) {
          expected.push_back(r);
        } else if (r < std::ssize(scenario.links)) {
          other_links.push_back(r);
        }
      }
      REQUIRE(separators.all(d) == expected);
      REQUIRE(std::ranges::count(expected, separators.any(d).value_or(-1)) == (expected.empty() ? 0 : 1));
      REQUIRE(separators.any(d).has_value() == !expected.empty());
      REQUIRE(separators.joined_by_bridges_alone(d) == !parted_by(other_links));
      found += expected.size();
    }
  }
  CHECK(found > 1000);
}

TEST_CASE("a diagnosis with few unavoidable risks reads as one with all") {
  int shorter = 0;
  for (int seed = 1; seed <= test::seeds(100); ++seed) {
    INFO("seed " << seed);
    const Scenario scenario = sparse_scenario(seed);
    const Problem problem(scenario);
    const auto few = diagnose(problem, {}).obstacles,
               all = diagnose(problem, {}, UnavoidableRisks::all).obstacles;
    REQUIRE(describe(problem, few) == describe(problem, all));
    shorter += demands_by_cause(few) != demands_by_cause(all) ? 1 : 0;
  }
  CHECK(shorter > 10);
}

}  // namespace eonplan
