#include "models/candidates/candidates.hpp"

#include <fmt/core.h>

#include <catch2/catch.hpp>
#include <set>

#include "scenario/file/scenario_file.hpp"
#include "tests/planner/oracle.hpp"
#include "tests/planner/tiny_scenarios.hpp"
#include "tests/support/places.hpp"

namespace eonplan {
namespace {

using LinkPair = std::pair<std::vector<int>, std::vector<int>>;

std::vector<int> links_of(const Scenario& scenario, std::vector<int> edges) {
  for (int& e : edges) e = scenario.link_of(e);
  return edges;
}

std::vector<Pair> first_pairs(const Scenario& scenario, std::optional<int> most) {
  return thesis_candidates(Problem(scenario), most, {}, 1).pairs.front();
}

std::vector<std::pair<double, double>> lengths_of(const std::vector<Pair>& pairs) {
  std::vector<std::pair<double, double>> lengths;
  lengths.reserve(pairs.size());
  for (const Pair& pair : pairs) lengths.emplace_back(pair.active.length.km(), pair.backup.length.km());
  return lengths;
}

// A square mesh of equal links, from n0_0 to n11_11, has far too many paths to try.
Scenario mesh_with(const std::string& links, const std::string& rest) {
  constexpr int kSide = 12;
  std::string yaml = "network:\n  links:\n";
  for (int i = 0; i < kSide; ++i) {
    for (int j = 0; j + 1 < kSide; ++j) {
      yaml += fmt::format(
          "    - {{from: n{0}_{1}, to: n{0}_{2}, km: 10}}\n    - {{from: n{1}_{0}, to: n{2}_{0}, km: 10}}\n",
          i, j, j + 1);
    }
  }
  for (std::size_t at = 0, end = 0; (end = links.find('}', at)) != std::string::npos; at = end + 1) {
    yaml += "    - " + links.substr(at, end + 1 - at) + "\n";
  }
  return parse_scenario(yaml + rest).scenario;
}

}  // namespace

TEST_CASE("the thesis's Table 3.1") {
  const std::string yaml = R"(
network:
  links:
    - {from: 3, to: 2, km: 1000}
    - {from: 3, to: 1, km: 1000}
    - {from: 1, to: 2, km: 2000}
    - {from: 3, to: 4, km: 2000}
    - {from: 4, to: 2, km: 3000}
demands: [{from: 3, to: 2, gbps: 100}]
)";
  // The two roles of a pair tie. The table has its rows 5 and 6 the other way round.
  const std::vector<std::pair<double, double>> table = {{1000, 3000}, {3000, 1000}, {1000, 5000},
                                                        {5000, 1000}, {3000, 5000}, {5000, 3000}};
  CHECK(lengths_of(first_pairs(parse_scenario(yaml).scenario, std::nullopt)) == table);
  const Scenario with_srlg = parse_scenario(yaml + "srlgs: [{id: one, links: [3-1, 3-2]}]").scenario;
  CHECK(lengths_of(first_pairs(with_srlg, std::nullopt)) == std::vector(table.begin() + 2, table.end()));
}

TEST_CASE(
    "the candidates are the pairs that brute force finds, by total km, and a short list begins a long one") {
  for (int seed = 1; seed <= test::seeds(300); ++seed) {
    INFO("seed " << seed);
    const Scenario scenario = test::tiny_scenario(seed);
    const Problem problem(scenario);
    const test::oracle::Choices choices = test::oracle::all_choices(scenario);
    const CandidateList all = thesis_candidates(problem, std::nullopt, {}, 2);
    const int most = 1 + seed % 7;
    const CandidateList few = thesis_candidates(problem, most, {}, 1);
    bool none_cut = true;
    for (int d = 0; d < problem.demands(); ++d) {
      std::multiset<LinkPair> expected, found;
      for (const auto& choice : choices[d]) expected.emplace(choice.active.links, choice.backup.links);
      double last_km = 0;
      bool rising = true;
      for (const auto& [active, backup] : all.pairs[d]) {
        found.emplace(links_of(scenario, active.edges), links_of(scenario, backup.edges));
        rising = rising && active.length.km() + backup.length.km() >= last_km - 1e-5;
        last_km = active.length.km() + backup.length.km();
      }
      REQUIRE(found == expected);
      REQUIRE(rising);
      std::vector<Pair> beginning = all.pairs[d];
      beginning.resize(std::min<std::size_t>(beginning.size(), most));
      REQUIRE(few.pairs[d] == beginning);
      none_cut = none_cut && beginning.size() == all.pairs[d].size();
    }
    REQUIRE(all.complete);
    REQUIRE(few.complete == none_cut);
  }
}

TEST_CASE("on a real network too a short list begins the full one") {
  const Scenario scenario = load_scenario(test::config_path("nsfnet-10-multi")).scenario;
  const Problem problem(scenario);
  const Candidates all = thesis_candidates(problem, std::nullopt, {}, 2).pairs;
  const Candidates few = thesis_candidates(problem, 30, {}, 1).pairs;
  for (int d = 0; d < problem.demands(); ++d) {
    REQUIRE(all[d].size() > 30);
    CHECK(few[d] == std::vector(all[d].begin(), all[d].begin() + 30));
  }
}

TEST_CASE("the search does not wander in a mesh") {
  SECTION("full of ties") {
    const auto pairs = first_pairs(mesh_with("", "demands: [{from: n0_0, to: n11_11, gbps: 1}]"), 30);
    CHECK(lengths_of(pairs) == std::vector(30, std::pair(220.0, 220.0)));
  }
  SECTION("whose short way out is a trap") {
    const Scenario scenario = mesh_with(
        "{id: bait, from: n11_11, to: T, km: 1}{id: a, from: n0_11, to: T, km: 3000}{id: b, from: n11_0, to: "
        "T, km: 3000}",
        "srlgs: [{id: p, links: [bait, a]}, {id: q, links: [bait, b]}]\ndemands: [{from: n0_0, to: T, gbps: "
        "1}]");
    const auto lengths = lengths_of(first_pairs(scenario, 30));
    REQUIRE(lengths.size() == 30);
    CHECK(lengths.front() == std::pair(3110.0, 3110.0));
  }
  SECTION("that is a dead end beside a ring with two pairs") {
    const Scenario scenario =
        mesh_with("{from: S, to: n0_0, km: 10}{from: n0_0, to: T, km: 10}{from: S, to: T, km: 5}",
                  "demands: [{from: S, to: T, gbps: 1}]");
    const CandidateList list = thesis_candidates(Problem(scenario), 30, {}, 1);
    CHECK(list.pairs.front().size() == 2);
    CHECK(list.complete);
  }
  SECTION("whose ways out all share risks") {
    const Scenario scenario = mesh_with(
        "{id: a, from: n11_11, to: T, km: 1}{id: b, from: n0_11, to: T, km: 1}{id: c, from: n11_0, to: T, "
        "km: 1}",
        "srlgs: [{id: p, links: [a, b]}, {id: q, links: [b, c]}, {id: r, links: [a, c]}]\n"
        "demands: [{from: n0_0, to: T, gbps: 1}]");
    CHECK(first_pairs(scenario, 30).empty());
  }
}

TEST_CASE("a stopped search says so") {
  const Scenario scenario = load_scenario(test::config_path("trap")).scenario;
  const CandidateList list = thesis_candidates(Problem(scenario), 30, Stop().within(0), 1);
  CHECK(list.stopped);
  CHECK_FALSE(list.complete);
  CHECK(list.pairs.size() == 2);
}

TEST_CASE("all pairs of a large network are refused, with a size and a way out") {
  const Scenario scenario = load_scenario(test::config_path("germany50")).scenario;
  CHECK_THROWS_WITH(first_pairs(scenario, std::nullopt),
                    Catch::Contains("an estimated") && Catch::Contains("--candidates priced"));
}

}  // namespace eonplan
