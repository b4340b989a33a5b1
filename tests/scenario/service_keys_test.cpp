#include <catch2/catch.hpp>

#include "scenario/file/scenario_file.hpp"
#include "scenario/results/band_note.hpp"
#include "tests/support/run.hpp"

namespace eonplan::test {
namespace {

constexpr const char* kServiceTriangle = R"(network:
  links:
    - {from: A, to: B, km: 100}
    - {from: B, to: C, km: 100}
    - {from: C, to: A, km: 100}
spectrum: {slots: 20, fibres: 2}
demands:
  - {id: x, from: A, to: B, gbps: 100}
  - {from: A, to: C, gbps: 1000}
)";

Scenario triangle_with(const std::vector<std::string>& overrides) {
  return parse_scenario(kServiceTriangle, "s.yaml", overrides).scenario;
}

std::string ids_and_rates(const Scenario& scenario) {
  std::string text;
  for (const Demand& demand : scenario.demands)
    text += demand.id + ":" + std::to_string(static_cast<int>(demand.gbps)) + " ";
  return text;
}

Scenario triangle_lit_by(const std::string& text) {
  const Scratch scratch;
  return triangle_with({"existing.file=" + scratch.write("lit", text)});
}

}  // namespace

TEST_CASE("count, growth and split_gbps make plain demands") {
  CHECK(ids_and_rates(triangle_with({"demands.*.count=2"})) == "x:100 x#2:100 A-C:1000 A-C#2:1000 ");
  CHECK(ids_and_rates(triangle_with({"growth=1.1", "split_gbps=400"})) ==
        "x:110 A-C/1:400 A-C/2:400 A-C/3:300 ");
  CHECK(ids_and_rates(triangle_with({"split_gbps=500", "demands[1].slots=3"})) == "x:100 A-C:1000 ");
  CHECK(triangle_with({"demands={all_pairs: true, gbps: 900, count: 2}", "split_gbps=800"}).demands.size() ==
        12);
}

TEST_CASE("a pinned route is held from the demand's own start") {
  CHECK(triangle_with({"demands.x.backup=[C-B, A-C]"}).demands[0].backup == std::vector{2, 1});
}

TEST_CASE("keys of a network in service are checked") {
  const auto [assignment, message] = GENERATE(table<std::string, std::string>({
      {"spectrum.slots=", "s.yaml:6: spectrum.fibres: more than one fibre goes with a limit on slots"},
      {"spectrum.fibres=0", "must be as_needed or a whole number from 1 to 1000"},
      {"demands.x.active=[B-C]", "no path from A to B"},
      {"demands.x.active=[A-B, A-B, A-B]", "no path from A to B"},
      {"demands.x.priority=0", "must be a number from"},
      {"split_gbps=0.001", "more than the limit of 100000 demands"},
      {"existing=old.json", "as in `existing: {file:"},
      {"existing.file=absent.json", "absent.json"},
  }));
  CHECK_THROWS_WITH(triangle_with({assignment}), Catch::Contains(message));
}

TEST_CASE("existing lightpaths read alike from a plan and from tables") {
  const Existing existing =
      triangle_lit_by(
          GENERATE(
              as<std::string>(),
              R"({"demands": [{"id": "gone", "active": {"links": ["X-Y"], "modulation": "old", "slots": 1}},
        {"id": "A-C", "active": null},
        {"id": "x", "active": {"links": ["A-B"], "modulation": "QPSK", "slots": 4, "first_slot": 0},
         "backup": {"links": ["B-C", "C-A"], "modulation": "QPSK", "slots": 4, "first_slot": 6, "fibres": [1, 0]}}]})",
              "demand,role,links,modulation,slots,first_slot,fibres\nx,backup,C-A > B-C,QPSK,4,6,0 > 1\n"
              "x,active,A-B,QPSK,4,0,\ngone,active,X-Y,old,1,0,\nA-C,unserved,,,,,\n",
              "Inventory\r\n\r\nDemand ID;Role;Nodes;Modulation;Slots;First "
              "slot;Fibers\r\nx;Active;B>A;QPSK;4,00;0\r\n"
              "x;Backup;A > C > B;QPSK;4;6;0>1\r\ngone;active;X > Y;old;1;0\r\n",
              "demand,role,nodes,modulation,slots,start slot,fibre\nx,Working,A->B,QPSK,4,0,0\n"
              "x,Protection,A → C → B,QPSK,4,6,0 -> 1\ngone,primary,X→Y,old,1,0,\n"))
          .existing.value_or(Existing());
  REQUIRE(existing.demands.size() == 2);
  CHECK(existing.demands[0].active == LitPath{{{0}, {0}, 1, 4, 0}});
  CHECK(existing.demands[0].backup == LitPath{{{2, 1}, {0, 1}, 1, 4, 6}});
  CHECK_FALSE(existing.demands[1].in_service());
  CHECK(existing.released == std::vector<std::string>{"gone"});
}

TEST_CASE("an arrow in a link's id does not split a route") {
  const std::string id = GENERATE(as<std::string>(), "A->B", "A>B", "A → B");
  const Scratch scratch;
  const std::string table =
      "demand,links,modulation,slots,first_slot\nx," + id + ",QPSK,4,0\nA-C," + id + " > B-C,QPSK,4,4\n";
  const Existing existing =
      triangle_with({"network.links[0].id=" + id, "existing.file=" + scratch.write("lit", table)})
          .existing.value_or(Existing());
  CHECK(existing.demands.at(0).active == LitPath{{{0}, {0}, 1, 4, 0}});
  CHECK(existing.demands.at(1).active == LitPath{{{0, 1}, {0, 0}, 1, 4, 4}});
}

TEST_CASE("a table with no lightpath gets a note") {
  const Scratch scratch;
  const std::string file = scratch.write("lit", "demand,links,modulation,slots,first_slot\n");
  CHECK_THAT(parse_scenario(kServiceTriangle, "s.yaml", {"existing.file=" + file}).notes.at(0),
             Catch::Contains("lists no lightpath"));
}

TEST_CASE("a bad table of lightpaths is refused by its line") {
  const auto [rows, message] = GENERATE(table<std::string, std::string>({
      {"x,spare,A-B,QPSK,4,0", "lit:2: role: must be one of active, backup"},
      {"x,active,A-B,QPSK,four,0", "lit:2: slots: must be a whole number"},
      {"x,active,A-B,QPSK,4,", "lit:2: the active path of demand 'x' has no first_slot"},
      {"x,backup,A-B,QPSK,4,0", "lit:2: the backup path of demand 'x' has no active path"},
      {"x,active,A-B,QPSK,4,0\nx,active,A-B,QPSK,4,4",
       "lit:3: the active path of demand 'x' is listed twice"},
  }));
  CHECK_THROWS_WITH(triangle_lit_by("demand,role,links,modulation,slots,first_slot\n" + rows),
                    Catch::Contains(message));
  CHECK_THROWS_WITH(triangle_lit_by("from,to,km\nA,B,1"), Catch::Contains("neither a plan nor a table"));
}

TEST_CASE("a scenario in service is written whole, and each of its keys counts in the fingerprint") {
  const std::string lit =
      "existing.lightpaths=[{demand: x, links: [A-B], modulation: QPSK, slots: 4, first_slot: ";
  const std::vector<std::string> all = {
      "network.links.A-B.fibres=as_needed",
      "minimize=occupied",
      "costs.fibre_km=2",
      "unserved=allow",
      "demands.x.priority=2",
      "demands.x.active=[A-B]",
      "demands.x.backup=[C-A, B-C]",
      lit + "0}]",
      lit + "0, fibres: [1]}]",
      "existing.may_move=backups",
      lit +
          "1}, {demand: A-C, links: [gone], modulation: QPSK, slots: 4, first_slot: 0},"
          " {demand: old, links: [A-B], modulation: QPSK, slots: 4, first_slot: 0}]"};
  std::vector<std::string> overrides;
  std::string before = fingerprint(triangle_with({}));
  for (const std::string& assignment : all) {
    INFO(assignment);
    overrides.push_back(assignment);
    const Scenario scenario = triangle_with(overrides);
    const Scenario again = parse_scenario(scenario_yaml(scenario)).scenario;
    CHECK(fingerprint(scenario) != before);
    CHECK(fingerprint(again) == fingerprint(scenario));
    CHECK(scenario_yaml(again) == scenario_yaml(scenario));
    before = fingerprint(scenario);
  }
  CHECK_THAT(scenario_yaml(triangle_with(all)),
             Catch::Contains("released: [old]") && Catch::Contains("[gone]"));
}

TEST_CASE("a plan beyond the C band says so, unless the scenario chose its band") {
  const auto notes = [](const std::string& spectrum, int width) {
    Plan plan{.width = width};
    note_if_beyond_c_band(triangle_with({"spectrum=" + spectrum}), plan);
    return plan.notes;
  };
  CHECK(notes("{}", 384).empty());
  CHECK(notes("{slots: 768}", 500).empty());
  CHECK(notes("{slot_ghz: 6.25}", 500).empty());
  CHECK_THAT(notes("{}", 385).at(0), Catch::Contains("spectrum.fibres") && Catch::Contains("unserved"));
}

TEST_CASE(
    "demands from a table are counted and split too, and have priorities where those decide something") {
  const Scratch scratch;
  const std::string demands =
      "demands={file: " + scratch.write("d.csv", "id,from,to,gbps,count,priority\nx,A,B,500,2,7\n") + "}";
  const Scenario scenario = triangle_with({demands, "split_gbps=400", "unserved=allow"});
  CHECK(ids_and_rates(scenario) == "x/1:400 x/2:100 x#2/1:400 x#2/2:100 ");
  CHECK(scenario.demands[3].weight() == 700);
  CHECK(triangle_with({demands}).demands[0].priority == 1);
}

}  // namespace eonplan::test
