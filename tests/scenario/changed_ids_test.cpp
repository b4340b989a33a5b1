#include <fmt/format.h>

#include <algorithm>
#include <catch2/catch.hpp>

#include "scenario/file/scenario_file.hpp"
#include "scenario/support/random.hpp"
#include "tests/support/places.hpp"

namespace eonplan::test {
namespace {

// Unprotected demands on A-B and B-C, where a slot carries 50 Gb/s. Each row is
// demand,links,slots,first_slot,km.
LoadedScenario next_year(const std::string& rows, std::vector<std::string> overrides) {
  std::string table = "modulation,demand,links,slots,first_slot,km\nm,";
  for (const char letter : rows) table += letter == ';' ? "\nm," : std::string(1, letter);
  const Scratch scratch;
  overrides.push_back("existing.file=" + scratch.write("lit.csv", table));
  return parse_scenario(R"(network: {links: [{from: A, to: B, km: 100}, {from: B, to: C, km: 50}]}
modulations: [{name: m, reach_km: 9000, gbps: 50}]
protection: none
demands: [{id: x, from: A, to: B, gbps: 400}]
)",
                        "s.yaml", overrides);
}

// As "x/1@0 x/2@- released: y", with each demand's first slot in service.
std::string who_keeps_what(const Scenario& scenario) {
  const Existing existing = scenario.existing.value_or(Existing());
  std::string text;
  for (std::size_t d = 0; d < existing.demands.size(); ++d) {
    const LitPath& path = existing.demands[d].active;
    text += fmt::format("{}@{} ", scenario.demands[d].id,
                        path.empty() ? "-" : std::to_string(path[0].first_slot));
  }
  return text + fmt::format("released: {}", fmt::join(existing.released, " "));
}

std::string links_from_a_to_b(const std::vector<int>& kms) {
  std::string links = "network.links=[{from: B, to: C, km: 50}";
  for (const int km : kms) links += fmt::format(", {{from: A, to: B, km: {}}}", km);
  return links + "]";
}

// Of the first link of a demand's active path; 0 if the scenario has lost it.
double km_in_service(const Scenario& scenario, std::size_t demand) {
  const LitPath path = scenario.existing.value_or(Existing()).demands.at(demand).active;
  return path.empty() ? 0 : scenario.links[path[0].links[0]].km;
}

}  // namespace

TEST_CASE("a demand in service keeps its lightpaths when the reader gives it another id") {
  using Sets = std::vector<std::string>;
  const auto [rows, overrides, expected] = GENERATE(table<std::string, Sets, std::string>({
      {"x,A-B,8,2", {"demands.x.gbps=500", "split_gbps=400"}, "x/1@2 x/2@- released: "},
      {"x,A-B,6,2", {"demands.x.gbps=500", "split_gbps=400"}, "x/1@- x/2@2 released: "},
      {"x,A-B,6,2", {"demands.x.gbps=800", "split_gbps=400"}, "x/1@2 x/2@- released: "},
      {"x/1,A-B,8,0;x/2,A-B,2,8", {"split_gbps=400"}, "x@0 released: x/2"},
      {"x/2,A-B,2,8;x/1,A-B,8,0", {}, "x@0 released: x/2"},
      {"x/2,A-B,4,0;x/3,A-B,4,4", {"split_gbps=200"}, "x/1@4 x/2@0 released: "},
      {"x,A-B,8,0;x#2,A-B,8,8",
       {"demands.x.count=2", "split_gbps=200"},
       "x/1@0 x/2@- x#2/1@8 x#2/2@- released: "},
      {"x#2,A-B,8,8", {}, "x@8 released: "},
      {"x,A-B,8,0;x#3/1,A-B,8,8", {"demands.x.count=2"}, "x@0 x#2@8 released: "},
      {"x,A-B,8,0;x#2,A-B,8,8", {}, "x@0 released: x#2"},
      {"B-A,A-B,8,3", {"demands.x.id="}, "A-B@3 released: "},
      // These are other demands.
      {"x#2,A-B,2,8", {}, "x@- released: x#2"},
      {"order/1,A-B,8,0", {"demands.x.id=order/2"}, "order/2@- released: order/1"},
      {"order#2,A-B,8,0", {"demands.x.id=order#3"}, "order#3@- released: order#2"},
  }));
  INFO(rows);
  const Scenario scenario = next_year(rows, overrides).scenario;
  CHECK(who_keeps_what(scenario) == expected);
  CHECK(who_keeps_what(parse_scenario(scenario_yaml(scenario)).scenario) == expected);
}

TEST_CASE("a lightpath is released only when every part of its demand has another") {
  for (int seed = 1; seed <= 200; ++seed) {
    Random random(seed);
    const int copies = 1 + random.below(3), parts = 1 + random.below(4);
    std::vector<std::string> rows;
    for (int copy = 1; copy <= copies; ++copy) {
      for (int part = 1; part <= parts; ++part) {
        if (!rows.empty() && random.below(3) == 0) continue;  // it was left unserved
        rows.push_back(fmt::format("x{}{},A-B,8,{}", copy > 1 ? fmt::format("#{}", copy) : "",
                                   parts > 1 ? fmt::format("/{}", part) : "", 8 * rows.size()));
      }
    }
    random.shuffle(rows);
    const int copies_now = 1 + random.below(3);
    const Scenario scenario = next_year(fmt::to_string(fmt::join(rows, ";")),
                                        {"split_gbps=400", fmt::format("demands.x.count={}", copies_now),
                                         fmt::format("demands.x.gbps={}", 100 + 100 * random.below(16))})
                                  .scenario;
    INFO("seed " << seed << ": " << who_keeps_what(scenario));
    const Existing existing = scenario.existing.value_or(Existing());
    const std::size_t kept = std::ranges::count_if(existing.demands, &ExistingPaths::in_service);
    CHECK(kept == std::min(rows.size(), scenario.demands.size()));
    CHECK(kept + existing.released.size() == rows.size());
  }
}

TEST_CASE("a lightpath follows its link when a parallel one comes or goes") {
  using Kms = std::vector<int>;
  const auto [row, kms, expected] = GENERATE(table<std::string, Kms, double>({
      {"x,A-B,8,0", {100, 130}, 100},
      {"x,A-B,8,0,100", {130, 100}, 100},
      {"x,A-B,8,0,99", {100, 130}, 100},
      {"x,A-B#2,8,0", {130}, 130},
      {"x,A-B#2,8,0,130", {130}, 130},
      {"x,A-B#2,8,0,130", {130, 160}, 130},
      {"x,A-B#2,8,0,129", {100, 130}, 130},
      {"x,A-B#1,8,0,100", {130}, 0},
  }));
  INFO(row);
  const Scenario scenario = next_year(row, {links_from_a_to_b(kms)}).scenario;
  CHECK(km_in_service(scenario, 0) == expected);
  CHECK(km_in_service(parse_scenario(scenario_yaml(scenario)).scenario, 0) == expected);
}

TEST_CASE("a plan's lengths tell its links apart, and each new id gets a note") {
  const Scratch scratch;
  const std::string plan = scratch.write("plan.json", R"({"demands": [{"id": "x", "active":
      {"links": ["A-B", "B-C"], "km": 150, "modulation": "16-QAM", "slots": 8, "first_slot": 0}}]})");
  const LoadedScenario loaded = parse_scenario(
      "network: {}\nprotection: none\nsplit_gbps: 400\ndemands: [{id: x, from: A, to: C, gbps: 500}]",
      "s.yaml", {links_from_a_to_b({130, 100}), "existing.file=" + plan});
  CHECK(km_in_service(loaded.scenario, 0) == 100);
  CHECK_THAT(loaded.notes.at(0), Catch::Contains("x as x/1"));
  CHECK_THAT(loaded.notes.at(1), Catch::Contains("A-B as A-B#2"));
}

TEST_CASE("a link that cannot be told from its parallel ones is refused") {
  CHECK_THROWS_WITH(next_year("x,A-B#1,8,0;x#2,A-B#2,8,0", {"demands.x.count=2"}),
                    Catch::Contains("lit.csv:3: demand 'x#2' is in service on link A-B#2") &&
                        Catch::Contains("both it and A-B#1 could now be A-B; give each link the `id`"));
  CHECK_THROWS_WITH(next_year("x,A-B#3,8,0", {links_from_a_to_b({100, 130})}),
                    Catch::Contains("it could now be A-B#1 or A-B#2"));
}

TEST_CASE("lightpaths stay on links of the same length, wherever a parallel one is added or removed") {
  for (int seed = 1; seed <= 100; ++seed) {
    Random random(seed);
    std::vector<int> kms{100, 110, 120, 130, 140};
    random.shuffle(kms);
    const int other = kms.back(), count = 1 + random.below(4);
    kms.resize(count);
    // The year before, there was one link more or one fewer, and that one is dark.
    std::vector<int> before = kms, after = kms;
    std::vector<int>& longer = random.below(2) == 0 ? before : after;
    longer.insert(longer.begin() + random.below(count + 1), other);
    std::vector<std::string> rows;
    for (const int km : kms) {
      const auto number = std::ranges::find(before, km) - before.begin() + 1;
      rows.push_back(fmt::format("x{},A-B{} > B-C,8,0,{}",
                                 rows.empty() ? "" : fmt::format("#{}", rows.size() + 1),
                                 before.size() > 1 ? fmt::format("#{}", number) : "", km + 50));
    }
    const Scenario scenario =
        next_year(fmt::to_string(fmt::join(rows, ";")),
                  {links_from_a_to_b(after), "demands.x.to=C", fmt::format("demands.x.count={}", count)})
            .scenario;
    INFO("seed " << seed);
    for (int d = 0; d < count; ++d) CHECK(km_in_service(scenario, d) == kms[d]);
  }
}

}  // namespace eonplan::test
