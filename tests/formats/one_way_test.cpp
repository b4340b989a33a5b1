#include <catch2/catch.hpp>

#include "tests/formats/imports.hpp"
#include "tests/support/run.hpp"

namespace eonplan::test {
namespace {

using Catch::Contains;

const std::string kRwaArcs = "0 1\n1 0\n1 2\n2 1\n0 2\n2 0\n";
const std::string kRwa = "3 6 4\n" + kRwaArcs + "2 0\n0 2\n1 0\n1 0\n";
const std::string kRwaDemands = "0-2=1 1-0=1 1-0#2=1 2-0=1";
const std::string kLopsided = ",A,B,C\nA,0,400,0\nB,100,0,0\nC,30,0,0\n";

}  // namespace

TEST_CASE("one-way demands stay as their file directs them") {
  const std::string one_way = GENERATE("direction=one_way", " direction = One_Way");
  const Imported matrix = import_text(kTriangle, {{"demands", kLopsided}, {"set", one_way}});
  CHECK(matrix.demands() == "A-B=400 B-A=100 C-A=30");
  CHECK(matrix.scenario().demands[2].from == 2);
  CHECK_THAT(matrix.yaml, Contains("direction: one_way") && Contains("Each runs one way"));
  CHECK_THAT(matrix.notes(), !Contains("opposite"));
  CHECK(import_text(kTriangle, {{"demands", kLopsided}}).demands() == "A-B=400 A-C=30");

  const Imported half =
      import_text(kTriangle, {{"demands", "from,to,gbps\nC,A,5\nA,B,7\n"}, {"set", one_way}});
  CHECK(half.demands() == "C-A=5 A-B=7");
  CHECK_THAT(half.notes(), Contains("no demand has an opposite"));
  CHECK_THAT(refusal(kTriangle, {{"demands", kLopsided}, {"set", one_way}, {"traffic_directions", "merge"}}),
             Contains("leave out --traffic-directions merge"));
  CHECK_THAT(refusal(kTriangle, {{"set", "direction=oneway"}}), Contains("did you mean 'one_way'"));
}

TEST_CASE("the command and a scenario's file give the same one-way demands") {
  const Scratch scratch;
  const std::string links = scratch.write("s.csv", kTriangle), matrix = scratch.write("m.csv", kLopsided);
  const Outcome imported = run_eonplan({"import", links, "--demands", matrix, "--direction", "one_way"});
  const Scenario named =
      load_scenario(
          scratch.write("s.yaml", "direction: one_way\nnetwork: {file: s.csv}\ndemands: {file: m.csv}"))
          .scenario;
  CHECK(named.demands.size() == 3);
  CHECK(scenario_yaml(parse_scenario(imported.out).scenario) == scenario_yaml(named));
}

TEST_CASE("an import generates one-way demands from keys that are set one by one") {
  const Scratch scratch;
  const Outcome outcome = run_eonplan({"import", scratch.write("s.csv", kTriangle), "--direction", "one_way",
                                       "--set", "demands.total_gbps=60", "--set", "demands.gravity=degree"});
  CHECK_THAT(outcome.out, Contains("{from: A, to: C, gbps: 10}") && Contains("{from: C, to: A, gbps: 10}"));
}

TEST_CASE("a min-RWA file is a one-way, unprotected problem of least width") {
  const Imported imported = import_text(kRwa);
  const Scenario& scenario = imported.scenario();
  CHECK(imported.format == "min-RWA");
  CHECK(imported.links() == "0-1=1 0-2=1 1-2=1");
  CHECK(imported.demands() == kRwaDemands);
  CHECK(scenario.direction == Direction::one_way);
  CHECK(scenario.minimize == Objective::width);
  REQUIRE(scenario.modulations.size() == 1);
  for (const Demand& demand : scenario.demands) {
    CHECK(demand.protection == Protection::none);
    CHECK(scenario.modulations[0].carriers_for(demand) * scenario.modulations[0].slots == 1);
  }
  CHECK(import_text("# a remark\r\n3\t6  4\r\n\r\n" + kRwa.substr(6)).demands() == kRwaDemands);
  CHECK(import_text("2 2 1\n1 2\n2 1\n2 1\n").demands() == "2-1=1");
}

TEST_CASE("what the user states outranks the settings of min-RWA") {
  CHECK(import_text(kRwa, {{"set", "direction=duplex"}}).demands() == "0-1=1 0-1#2=1 0-2=1");
  CHECK(import_text(kRwa, {{"missing_km", "80"}}).links() == "0-1=80 0-2=80 1-2=80");
  CHECK(import_text(kRwa, {{"demands", "from,to,gbps\n0,1,100\n"}}).scenario().minimize == Objective::cost);

  const Scratch scratch;
  const std::string text = scratch.write("rwa.txt", kRwa),
                    file = scratch.write("rwa.yaml", "network: {file: rwa.txt}");
  CHECK(scenario_yaml(import_file(text).scenario()) == scenario_yaml(load_scenario(file).scenario));
  const Scenario own = load_scenario(file, {"protection=shared", "spectrum.assign=false"}).scenario;
  CHECK(own.demands[0].protection == Protection::shared);
  CHECK(own.minimize == Objective::cost);
  CHECK(own.direction == Direction::one_way);
}

TEST_CASE("a damaged min-RWA file is refused at its line") {
  const auto [text, message] = GENERATE(table<std::string, std::string>({
      {"3 6 4\n" + kRwaArcs + "2 0\n",
       ":1: read as min-RWA, this line announces 6 arcs and 4 requests, but 7"},
      {"3 6 1\n" + kRwaArcs + "2 3\n", ":8: there is no node 3"},
      {"3 6 1\n" + kRwaArcs + "2\n", ":8: expected the numbers of two nodes"},
      {"3 6 1\n" + kRwaArcs + "2 -1\n", ":8: expected the numbers of two nodes"},
      {"99999999999 6 1\n" + kRwaArcs + "2 1\n", "more than 10000 nodes"},
  }));
  CHECK_THAT(refusal(text), Contains(message));
  CHECK_THAT(refusal(kTriangle, {{"format", "min-rwa"}}), Contains("nodes, arcs and requests"));
}

TEST_CASE("an edge list of numbers is not taken for min-RWA") {
  CHECK(import_text("3 2 1\n1 2\n1 3 7\n", {{"missing_km", "5"}}).links() == "3-2=1 1-2=5 1-3=7");
  CHECK(import_text("3 2 1\n1 2\n1 3\n", {{"missing_km", "5"}, {"format", "edge-list"}}).links() ==
        "3-2=1 1-2=5 1-3=5");
}

}  // namespace eonplan::test
