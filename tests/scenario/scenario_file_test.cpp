#include "scenario/file/scenario_file.hpp"

#include <fmt/core.h>

#include <catch2/catch.hpp>
#include <set>

#include "scenario/support/error.hpp"
#include "scenario/support/limits.hpp"
#include "tests/support/places.hpp"

namespace eonplan::test {
namespace {

using Catch::Contains;
using Words = std::vector<std::string>;

constexpr const char* kTriangle = R"(network:
  links:
    - {from: A, to: B, km: 400}
    - {from: B, to: C, km: 500}
    - {from: A, to: C, km: 600}
demands:
  - {from: A, to: C, gbps: 100}
  - {from: A, to: B, gbps: 200}
)";

std::string triangle_with(const std::string& old_text, const std::string& new_text) {
  std::string text = kTriangle;
  return old_text.empty() ? text + new_text : text.replace(text.find(old_text), old_text.size(), new_text);
}

Scenario scenario_of(const std::string& yaml, const Words& overrides = {}) {
  return parse_scenario(yaml, "s.yaml", overrides).scenario;
}

std::string refusal_of(const std::string& yaml, const Words& overrides = {}) {
  try {
    scenario_of(yaml, overrides);
  } catch (const InputError& error) {
    return error.what();
  }
  return "accepted";
}

Words ids_of(const auto& items) {
  Words ids;
  for (const auto& item : items) ids.push_back(item.id);
  return ids;
}

std::string chain_of(int nodes) {
  std::string text = "network:\n  links:\n";
  for (int v = 1; v < nodes; ++v) text += fmt::format("  - {{from: {}, to: {}, km: 1}}\n", v - 1, v);
  return text;
}

}  // namespace

TEST_CASE("a scenario with few keys gets the defaults") {
  const Scenario scenario = scenario_of(kTriangle);
  CHECK(scenario.name == "s");
  CHECK(ids_of(scenario.nodes) == Words{"A", "B", "C"});
  CHECK(ids_of(scenario.links) == Words{"A-B", "B-C", "A-C"});
  CHECK(ids_of(scenario.demands) == Words{"A-C", "A-B"});
  CHECK(scenario.modulations.size() == 4);
  CHECK(scenario.spectrum.assign);
  CHECK_FALSE(scenario.spectrum.slots);
}

TEST_CASE("every key is read") {
  const Scenario scenario = scenario_of(R"(
format: 1
name: all
network:
  nodes: [{id: 007, name: Ankara, lat: 39.9, lon: 32.9}, {id: NO, x: 1, y: -2}, "Washington, DC"]
  links:
    - {from: 007, to: NO, km: 010}
    - {id: south, from: 007, to: NO, km: 0, slots: 320}
    - {from: NO, to: "Washington, DC", km: 5}
srlgs: [{id: duct, links: [NO-007, "Washington, DC-NO"]}]
node_failures: true
unavoidable_risks: ignore
protection: dedicated
modulations: [{name: 400ZR, reach_km: 600, gbps: 400, slots: 6}]
spectrum: {guard_slots: 1, slots: 384, reserved: [[8, 9], [0, 3], [2, 5]], start_thz: 186, slot_ghz: 6.25}
minimize: width
demands: [{from: NO, to: 007, gbps: 400}, {id: own, from: 007, to: NO, gbps: 0.5, protection: none}]
)");
  CHECK(ids_of(scenario.nodes) == Words{"007", "NO", "Washington, DC"});
  CHECK((scenario.nodes[0].name == "Ankara" && scenario.nodes[0].lon == 32.9 && scenario.nodes[1].y == -2));
  CHECK((scenario.links[0].km == 10 && scenario.slots_of(0) == 384 && scenario.slots_of(1) == 320));
  CHECK(scenario.srlgs[0].links == std::vector{0, 2});
  CHECK((scenario.node_failures && scenario.ignore_unavoidable_risks));
  CHECK(scenario.minimize == Objective::width);
  CHECK(scenario.modulations[0].slots == 6);
  const Spectrum& spectrum = scenario.spectrum;
  REQUIRE(spectrum.reserved.size() == 2);
  CHECK((spectrum.reserved[0].first == 0 && spectrum.reserved[0].last == 5));
  CHECK((spectrum.guard_slots == 1 && spectrum.start_thz == 186 && spectrum.slot_ghz == 6.25));
  CHECK(scenario.demands[0].protection == Protection::dedicated);
  CHECK(scenario.demands[1].protection == Protection::none);
}

TEST_CASE("a mistake gets its file, line and item") {
  const auto [old_text, new_text, message] = GENERATE(table<std::string, std::string, std::string>({
      {"km: 500", "kn: 500", "s.yaml:4: link B-C: unknown key 'kn'; did you mean 'km'?"},
      {"km: 500", "km: 500, km: 5", "s.yaml:4: the key 'km' is repeated"},
      {"km: 500", "km: -5", "s.yaml:4: link B-C: km: must be a number from 0 to 1000000, not '-5'"},
      {"km: 500", "km: .nan", "s.yaml:4: link B-C: km: must be a number"},
      {"km: 500", "km: 500,5", "decimal point"},
      {"km: 500", "km: ", "s.yaml:4: link B-C: km: must be a single value, but is empty"},
      {", km: 500", "", "s.yaml:4: link B-C: the key 'km' is missing"},
      {"from: B", "from: C", "s.yaml:4: link C-C: a self-loop"},
      {"from: B", "from: Washington, DC", "comma in quotes"},
      {"  links:", "  nodes: [A, B]\n  links:", "s.yaml:5: link B-C: to: unknown node 'C'"},
      {"  links:", "  nodes: [A, B, A]\n  links:", "s.yaml:2: network.nodes[2]: 'A' is used twice"},
      {"  links:", "  nodes: [{id: A, lat: 4}]\n  links:", "node A: lat: goes with lon; state that too"},
      {"C, gbps", "X, gbps", "s.yaml:7: demand A-X: to: unknown node 'X'"},
      {"C, gbps", "A, gbps", "s.yaml:7: demand A-A: a self-loop"},
      {"gbps: 200", "gbps: 0", "s.yaml:8: demand A-B: gbps: must be above 0"},
      {"gbps: 200", "gbps: 1e9", "s.yaml:8: demand A-B: 1000000000 Gb/s may need 80000000 slots"},
      {"", "srlg: []", "s.yaml:9: unknown key 'srlg'; did you mean 'srlgs'?"},
      {"", "srlgs: [{id: d, links: [A-X]}]", "s.yaml:9: SRLG d: links[0]: unknown link 'A-X'"},
      {"", "format: 2\nfuture: 1", "s.yaml:9: format: 2 is newer"},
      {"", "protection: share", "did you mean 'shared'?"},
      {"", "node_failures: 2", "must be true or false"},
      {"", "spectrum: {reserved: [0, 3]}", "spectrum.reserved[0]: must be a pair"},
      {"", "spectrum: {reserved: [[3, 0]]}", "from 3 to"},
      {"", "spectrum: {slots: 1.5}", "spectrum.slots: must be a whole number"},
      {"", "spectrum: {assign: false}\nminimize: width", "s.yaml:10: minimize: a width needs real slots"},
      {"", "spectrum: {assign: false}\nminimize: occupied",
       "s.yaml:10: minimize: the occupied cost needs real"},
      {"", "modulations: []", "at least one"},
      {"", "---\nname: second", "s.yaml:10: a second YAML document"},
      {"network:", "name:\xC2\xA0x\nnetwork:", "no-break spaces"},
      {"", "name: [", "not valid YAML"},
  }));
  CHECK_THAT(refusal_of(triangle_with(old_text, new_text)), Contains(message));
}

TEST_CASE("what is no scenario at all is refused") {
  CHECK_THAT(refusal_of(""), Contains("no scenario"));
  CHECK_THAT(refusal_of("graph [ node [ id 0 ] ]"), Contains("eonplan import"));
  CHECK_THAT(refusal_of(","), Contains("stray comma"));
}

TEST_CASE("default ids are distinct, and an ambiguous link is refused") {
  const std::string twins = triangle_with("from: B, to: C", "from: A, to: B");
  CHECK(ids_of(scenario_of(twins).links) == Words{"A-B#1", "A-B#2", "A-C"});
  CHECK_THAT(refusal_of(twins + "srlgs: [{id: d, links: [B-A]}]"), Contains("'B-A' is ambiguous"));
  CHECK(scenario_of(twins + "srlgs: [{id: d, links: [A-B#2]}]").srlgs[0].links == std::vector{1});
  CHECK(ids_of(scenario_of(triangle_with("C, gbps", "B, gbps")).demands) == Words{"A-B", "A-B#2"});
  CHECK(ids_of(scenario_of(kTriangle, {"demands.1.id=A-C"}).demands) == Words{"A-C#2", "A-C"});
  CHECK_THAT(refusal_of("network: {links: [{from: a-b, to: c, km: 1}, {from: a, to: b-c, km: 1}]}\n"
                        "srlgs: [{id: d, links: [a-b-c]}]"),
             Contains("ambiguous"));
}

TEST_CASE("generated demands come in a fixed order") {
  CHECK(ids_of(scenario_of(chain_of(4) + "demands: {all_pairs: true, gbps: 1}").demands) ==
        Words{"0-1", "0-2", "0-3", "1-2", "1-3", "2-3"});
  const std::string drawn = chain_of(14) + "demands: {random: 3, seed: 1, gbps: 1}";
  CHECK(ids_of(scenario_of(drawn).demands) == Words{"7-10", "6-13", "6-10"});
  CHECK(ids_of(scenario_of(drawn, {"demands.seed=2"}).demands) != ids_of(scenario_of(drawn).demands));
  std::set<std::pair<int, int>> pairs;
  for (const Demand& demand : scenario_of(drawn, {"demands.random=91"}).demands) {
    pairs.insert(std::minmax(demand.from, demand.to));
  }
  CHECK(pairs.size() == 91);
}

TEST_CASE("an override reaches any value") {
  const Scenario scenario =
      scenario_of(kTriangle, {"spectrum.slots=9", "spectrum.reserved=[[0, 1]]", "network.links[0].km=1",
                              "network.links.1.km=2", "network.links.C-A.km=3", "demands.gbps=7",
                              "demands.*.protection=none", "name=a=b"});
  CHECK((scenario.spectrum.slots == 9 && scenario.spectrum.reserved.size() == 1));
  CHECK((scenario.links[0].km == 1 && scenario.links[1].km == 2 && scenario.links[2].km == 3));
  CHECK((scenario.demands[0].gbps == 7 && scenario.demands[1].gbps == 7));
  CHECK(scenario.demands[1].protection == Protection::none);
  CHECK(scenario.name == "a=b");
  CHECK_FALSE(scenario_of(triangle_with("", "spectrum: {slots: 4}"), {"spectrum.slots="}).spectrum.slots);
  CHECK(scenario_of(kTriangle, {"demands={all_pairs: true, gbps: 1}"}).demands.size() == 3);
}

TEST_CASE("an error from an override names it") {
  const auto [assignment, message] = GENERATE(table<std::string, std::string>({
      {"spectrum", "write KEY=VALUE"},
      {"a..b=1", "the key must look like"},
      {"spectum.slots=3", "did you mean 'spectrum'?"},
      {"spectrum.slots=-1", "must be a whole number"},
      {"network.links[3].km=1", "a list of 3"},
      {"demands.seed=3", "no item 'seed'"},
      {"demands.0.gbps.x=1", "single value"},
      {"name=[", "not valid YAML"},
  }));
  CHECK_THAT(refusal_of(kTriangle, {assignment}),
             Catch::StartsWith("--set " + assignment) && Contains(message));
}

TEST_CASE("a scenario in a code page is read, with a note unless it names the encoding") {
  const std::string bytes = triangle_with("", "name: \xDDzmir\n");
  CHECK_THAT(parse_scenario(bytes).notes.at(0), Contains("Windows-1252") && Contains("encoding:"));
  CHECK(scenario_of(bytes, {"encoding=windows-1254"}).name == "İzmir");
  CHECK(parse_scenario(bytes + "encoding: windows-1254").notes.empty());
}

TEST_CASE("sections come from files beside the scenario, with the importer's options") {
  const Scratch scratch;
  scratch.write("data/links.csv", "from,to,length\nA,B,4000\nB,C,5000\nA,C,6000\n");
  scratch.write("data/ducts.csv", "srlg,link\nduct,A-B\nduct,C-B\n");
  scratch.write("data/traffic.csv", "from,to,gbps\nA,C,100\n");
  const std::string file = scratch.write("s.yaml", R"(network: {file: data/links.csv, length_unit: m}
srlgs: {file: data/ducts.csv}
protection: dedicated
demands: {file: data/traffic.csv, traffic_scale: 4})");
  const LoadedScenario loaded = load_scenario(file);
  CHECK(loaded.files.size() == 4);
  CHECK(loaded.scenario.links.at(0).km == 4);
  CHECK(loaded.scenario.srlgs.at(0).links == std::vector{0, 1});
  CHECK(loaded.scenario.demands.at(0).gbps == 400);
  CHECK(loaded.scenario.demands.at(0).protection == Protection::dedicated);
  CHECK_THAT(load_scenario(file, {"demands="}).notes.back(), Contains("placeholder"));
  CHECK_THROWS_WITH(load_scenario(file, {"network.length_units=m"}), Contains("did you mean 'length_unit'?"));
  CHECK_THROWS_WITH(load_scenario(file, {"srlgs.file=absent.csv"}),
                    Contains("s.yaml:2: srlgs: ") && Contains("absent.csv"));
}

TEST_CASE("aliases and merge keys work, within limits") {
  const Scenario merged = scenario_of(
      "network: {links: [&first {from: A, to: null, km: 4}, {<<: *first, id: b, km: 5}]}\n"
      "demands: {all_pairs: true, gbps: 1}");
  CHECK(ids_of(merged.links) == Words{"A-null", "b"});
  CHECK(merged.links[1].km == 5);
  CHECK_THAT(refusal_of("a: &a [*a]"), Contains("alias"));
  CHECK_THAT(refusal_of("a: " + std::string(1000, '[')), Contains("nested deeper"));
  std::string bomb = "k0: &a0 " + std::string(10000, 'x') + "\n";
  for (int i = 1; i < 40; ++i) bomb += fmt::format("k{0}: &a{0} [*a{1}, *a{1}]\n", i, i - 1);
  CHECK_THAT(refusal_of(bomb), Contains("aliases expanded"));
  CHECK_THAT(refusal_of(std::string(limits::kYamlValues + 1, '[')), Contains("over the limit"));
  CHECK_THAT(refusal_of("{" + std::string(3 * limits::kYamlValues, '"')), Contains("over the limit"));
}

TEST_CASE("counts past a limit are refused") {
  CHECK_THAT(refusal_of(chain_of(limits::kNodes + 1)), Contains("limit of 10000 nodes"));
  CHECK_THAT(refusal_of(chain_of(500) + "demands: {all_pairs: true, gbps: 1}"), Contains("limit of 100000"));
  CHECK_THAT(refusal_of(chain_of(40) + "demands: {all_pairs: true, gbps: 1e7}"),
             Contains("demands together"));
}

}  // namespace eonplan::test
