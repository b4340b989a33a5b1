#include <catch2/catch.hpp>
#include <nlohmann/json.hpp>

#include "tests/support/run.hpp"

namespace eonplan::test {
namespace {

struct FortyClients {
  using Words = std::vector<std::string>;

  Outcome eonplan(Words words, const Words& overrides = {}) const {
    words.insert(words.begin() + 1, scenario);
    for (const std::string& one : overrides) words.insert(words.end(), {"--set", one});
    return run_eonplan(words);
  }
  nlohmann::json solved(const Words& overrides = {}, Words options = {}) const {
    options.insert(options.begin(), {"solve", "--json", "--time-limit", "2"});
    const Outcome outcome = eonplan(options, overrides);
    INFO(outcome.err);
    REQUIRE(outcome.code == 0);
    nlohmann::json plan = nlohmann::json::parse(outcome.out);
    CHECK_THAT(verdict(plan, overrides), Catch::StartsWith("The plan is valid"));
    return plan;
  }
  std::string verdict(const nlohmann::json& plan, const Words& overrides = {}) const {
    return eonplan({"validate", folder.write("checked.json", plan.dump())}, overrides).out;
  }

  Scratch folder;
  std::string scenario =
      folder.write("s.yaml", R"(modulations: [{name: 400G, reach_km: 900, gbps: 400, slots: 6}]
costs: {transceiver: 1500}
network:
  links: [{from: A, to: B, km: 100}, {from: B, to: C, km: 100}, {from: A, to: C, km: 150}]
classes: {gold: {protection: dedicated}, near: {max_km: 160}}
services:
  - {id: c, from: A, to: C, gbps: 10, count: 40}
)");
  std::string mixed =
      "services=[{id: c, from: A, to: C, gbps: 10, count: 30}, {id: g, from: C, to: A, gbps: 100, "
      "class: gold, count: 2}, {id: b, from: A, to: B, gbps: 10}]";
};

}  // namespace

TEST_CASE_METHOD(FortyClients, "forty services of 10G take one carrier, by every method") {
  const nlohmann::json plan =
      solved({"spectrum.slots=24"}, {"--method", GENERATE(as<std::string>(), "auto", "path", "channel")});
  CHECK(plan["format"] == 3);
  CHECK(plan["transceivers"] == 2);
  CHECK(plan["bound_scope"] == "packing");
  REQUIRE(plan["demands"].size() == 1);
  CHECK(plan["demands"][0]["id"] == "A-C@1");
  CHECK(plan["demands"][0]["gbps"] == 400);
  CHECK(plan["demands"][0]["carries"].size() == 40);
}

TEST_CASE_METHOD(FortyClients, "the summary, check and the tables show the packing") {
  CHECK_THAT(eonplan({"solve", "--services-csv", folder / "s.csv"}).out,
             Catch::Contains("an optimal plan, given its packing, for 40 services in 1 demand"));
  CHECK_THAT(contents(folder / "s.csv"), Catch::Contains("c#40,A,C,10,,shared,A-C@1,served"));
  CHECK_THAT(eonplan({"check"}).out, Catch::Contains("40, packed into 1 demand"));
}

TEST_CASE_METHOD(FortyClients, "the validator holds each service to one demand, its rate and its rules") {
  nlohmann::json plan = solved({mixed});
  nlohmann::json &shared = plan["demands"][0], &gold = plan["demands"][1];
  const auto says = [&](const std::string& what, const std::string& assignment = "name=s") {
    CHECK_THAT(verdict(plan, {mixed, assignment}),
               Catch::StartsWith("The plan is invalid") && Catch::Contains(what));
  };
  SECTION("dropped") {
    shared["carries"].erase(3);
    says("service c#4 is carried by no demand");
    plan["unserved_services"] = {"c#4"};
    says("service c#4 is left unserved");
    plan["status"] = "feasible";
    CHECK_THAT(verdict(plan, {mixed, "unserved=allow"}), Catch::StartsWith("The plan is valid"));
  }
  SECTION("twice") {
    shared["carries"].push_back("c");
    says("service c is carried twice");
  }
  SECTION("unknown") {
    shared["carries"].push_back("x");
    says("service x is in the plan, but the scenario lacks it");
  }
  SECTION("in another class") {
    shared["carries"].push_back("g#2");
    gold["carries"].erase(1);
    says("service g#2 is on demand A-C@1, but has protection dedicated");
  }
  SECTION("between other nodes") {
    shared["carries"].push_back("b");
    plan["demands"].erase(2);
    says("service b is on demand A-C@1, but runs from A to B");
  }
  SECTION("over its rate") {
    says("has 300 Gb/s, but its services need 600", "services.c.gbps=20");
    shared.erase("gbps");
    says("[slots]", "services.c.gbps=20");
  }
  SECTION("too far") { says("[max-km]", "services.c.class=near"); }
}

TEST_CASE_METHOD(FortyClients, "a plan brings its own packing") {
  const nlohmann::json halves = solved({"split_gbps=200"});
  CHECK(halves["demands"].size() == 2);
  CHECK_THAT(verdict(halves), Catch::StartsWith("The plan is valid"));
  CHECK(eonplan({"report", folder / "checked.json", "-o", folder / "r.html"}).code == 0);
  CHECK(eonplan({"availability", folder / "checked.json"}).code == 0);
}

TEST_CASE_METHOD(FortyClients, "services stay where they are, and new ones fill lit carriers first") {
  const std::string file = GENERATE(as<std::string>(), "lit.json", "lit.csv", "lit.xlsx");
  const std::string odd = "{id: 'x; [y], z', from: C, to: A, gbps: 100}";
  const nlohmann::json first = solved(
      {"services=[{id: c, from: A, to: C, gbps: 10, count: 10}, " + odd +
       ", {id: b, from: A, to: B, gbps: 1}]"},
      {"-o", folder / "lit.json", "--lightpaths-csv", folder / "lit.csv", "--workbook", folder / "lit.xlsx"});
  Words later{
      "services=[{id: n, from: C, to: A, gbps: 100, count: 3}, {id: c, from: A, to: C, gbps: 10, count: "
      "10}, " +
          odd + ", {id: b2, from: A, to: B, gbps: 1}]",
      "existing.file=" + file};
  nlohmann::json plan = solved(later);
  CHECK(plan["demands"][0]["active"] == first["demands"][0]["active"]);
  CHECK(plan["demands"][0]["gbps"] == 400);
  CHECK(plan["demands"][0]["carries"].size() == 13);
  CHECK(plan["changes"]["added"] == nlohmann::json{"C-A@1", "A-B@2"});
  CHECK(plan["changes"]["released"] == nlohmann::json{"A-B@1"});
  plan["demands"][1]["carries"][0].swap(plan["demands"][0]["carries"][10]);
  CHECK_THAT(verdict(plan, later), Catch::Contains("[kept] service x; [y], z is in service, and must stay"));
  later.emplace_back("services[2].class=gold");
  const Outcome refused = eonplan({"solve"}, later);
  CHECK(refused.code == 3);
  CHECK_THAT(refused.err,
             Catch::Contains("service x; [y], z is on demand A-C@1, but has protection dedicated"));
}

TEST_CASE_METHOD(FortyClients, "a demand in service may become a service") {
  solved({"services=", "demands=[{id: c, from: A, to: C, gbps: 10}]"}, {"-o", folder / "lit.json"});
  const nlohmann::json plan = solved({"existing.file=lit.json"});
  REQUIRE(plan["demands"].size() == 1);
  CHECK(plan["demands"][0]["id"] == "c");
}

TEST_CASE_METHOD(FortyClients, "a service that is too fast is refused with its line, or left out") {
  Words tight{"spectrum.slots=12", "services.c.gbps=900", "services.c.count=1"};
  const Outcome refused = eonplan({"solve"}, tight);
  CHECK(refused.code == 2);
  CHECK_THAT(refused.err, Catch::Contains("s.yaml:7: service c: 900 Gb/s is faster than any"));
  tight.emplace_back("unserved=allow");
  CHECK(solved(tight)["unserved_services"] == nlohmann::json{"c"});
}

TEST_CASE_METHOD(FortyClients, "that one packing does not fit is no proof for all") {
  Words tight{"spectrum.slots=6", "services.c.count=50"};
  const Outcome outcome = eonplan({"solve"}, tight);
  CHECK(outcome.code == 4);
  CHECK_THAT(outcome.err, Catch::Contains("With the services packed as they are"));
  CHECK(
      eonplan({"generate", "--formulation", "path", "--candidates", "priced", "-o", folder / "m.mps"}, tight)
          .code == 4);
  tight.emplace_back("unserved=allow");
  const nlohmann::json plan = solved(tight);
  CHECK(plan["unserved_services"].size() == 10);
  CHECK(plan["unserved_gbps"] == 100);
}

TEST_CASE_METHOD(FortyClients, "a model's map holds the packing, so a solution becomes a plan") {
  const std::string model = folder / "m.mps", solution = folder / "m.sol";
  REQUIRE(eonplan({"generate", "--formulation", "path", "-o", model}, {mixed}).code == 0);
  if (run({"cbc", model, "solve", "solution", solution}).code != 0) return skip("cbc is not installed");
  REQUIRE(
      eonplan({"validate", solution, "--map", model + ".map.json", "-o", folder / "p.json"}, {mixed}).code ==
      0);
  CHECK(nlohmann::json::parse(contents(folder / "p.json"))["cost"] == solved({mixed})["cost"]);
  CHECK(eonplan({"validate", solution, "--map", model + ".map.json"}, {mixed, "services.c.count=31"}).code ==
        2);
}

TEST_CASE("a workbook holds services and classes") {
  const Scratch folder;
  REQUIRE(run_eonplan({"init", "spain", "-o", folder / "spain.xlsx"}).code == 0);
  const auto packing = [](const std::string& file) {
    return nlohmann::json::parse(run_eonplan({"check", file, "--json"}).out).at("packing");
  };
  CHECK(packing(folder / "spain.xlsx") == packing(config_path("spain")));
  CHECK_THAT(run_eonplan({"check", folder / "spain.xlsx"}).err, !Catch::Contains("not used"));
  // Only one of its sheets is a table of classes, so none need be chosen.
  CHECK(run_eonplan({"check", config_path("spain"), "--set",
                     "classes={file: " + std::string(folder / "spain.xlsx") + "}"})
            .code == 0);
}

TEST_CASE("a campaign says that its bounds hold for one packing") {
  const Scratch folder;
  const auto summary_of = [&](const std::string& traffic) {
    folder.write("s.yaml", "network: {links: [{from: A, to: B, km: 9}]}\nprotection: none\n" + traffic +
                               ": [{from: A, to: B, gbps: 10, count: 2}]\n");
    folder.write("c.yaml", "scenarios: [s.yaml]\n");
    return run_eonplan({"campaign", folder / "c.yaml", "-o", folder / traffic}).out;
  };
  CHECK_THAT(summary_of("services"), Catch::Contains("1 optimal") && Catch::Contains("with its packing"));
  CHECK_THAT(summary_of("demands"), Catch::Contains("1 optimal") && !Catch::Contains("packing"));
}

}  // namespace eonplan::test
