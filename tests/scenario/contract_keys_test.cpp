#include <catch2/catch.hpp>
#include <set>

#include "scenario/file/scenario_file.hpp"
#include "scenario/results/plan_file.hpp"
#include "scenario/services/packing.hpp"
#include "tests/support/places.hpp"

namespace eonplan::test {
namespace {

struct WithContracts {
  LoadedScenario load(const std::string& more) const {
    return parse_scenario(R"(network:
  links: [{from: K, to: W, km: 1}, {from: K, to: M, km: 1}, {from: M, to: X, km: 1}, {from: W, to: X, km: 1}]
srlgs: [{id: duct, links: [K-M, M-X]}]
)" + more,
                          folder / "s.yaml");
  }

  Scenario read(const std::string& more) const {
    Scenario scenario = load(more).scenario;
    const std::string text = scenario_yaml(scenario);
    const Scenario again = parse_scenario(text).scenario;
    CHECK(scenario_yaml(again) == text);
    CHECK(fingerprint(again) == fingerprint(scenario));
    return scenario;
  }

  static constexpr int kK = 0, kW = 1, kM = 2, kX = 3;
  Scratch folder;
};

}  // namespace

TEST_CASE_METHOD(WithContracts, "a list, a class and a table state the same contract") {
  folder.write("orders.csv", "id,from,to,gbps,Diverse group,via\na,K,W; X,10,bank; web,M; link:K-M\n");
  folder.write("flow.csv", "id,from,to,gbps\na,K,\"[W, X]\",10\n");
  const std::string key = GENERATE(as<std::string>(), "demands", "services");
  const std::string stated = GENERATE(
      as<std::string>(), "[{id: a, from: K, to: [W, X], gbps: 10, diverse: [bank, web], via: [M, M-K]}]",
      "[{id: a, from: K, to: [W, X], gbps: 10, class: c}]\n"
      "classes: {c: {diverse: [bank, web, bank], via: [W, node: M, link:K-M]}}",
      "{file: orders.csv}", "{file: flow.csv, diverse: [bank, web], via: [node:M, K-M]}");
  const Scenario scenario = read(key + ": " + stated);
  const Demand& item = (key == "demands" ? scenario.demands : scenario.services).at(0);
  CHECK((item.from == kK && item.to == kW && item.second_home == kX));
  CHECK(item.diverse == std::vector<std::string>{"bank", "web"});
  CHECK(item.via == std::vector<Element>{{RiskKind::node, kM}, {RiskKind::link, 1}});
}

TEST_CASE_METHOD(WithContracts, "a contract that makes no sense is refused at its line") {
  const auto [keys, complaint] = GENERATE(table<std::string, std::string>({
      {"to: [W, X], protection: none", "two homes need a backup"},
      {"to: [W, W]", "the same node"},
      {"to: [W, K]", "cannot be the node that it is from"},
      {"to: [W, X, M]", "one node or two homes"},
      {"to: [W, Y]", "unknown node 'Y'"},
      {"to: [W, X], avoid: node:X", "its own ends"},
      {"to: [W, X], via: X", "node X is one of its own ends"},
      {"to: [W, X], active: [K-W], backup: [K-M, M-X, W-X]", "ends at the same home"},
      {"to: [W, X], active: [K-M]", "no path from K to W or X"},
      {"to: W, via: [K]", "node K is one of its own ends"},
      {"to: W, via: [Q]", "unknown node 'Q'"},
      {"to: W, via: srlg:duct", "name one of the SRLG's links"},
      {"to: W, via: M-X, avoid: srlg:duct", "`avoid` has SRLG duct"},
      {"to: W, via: M, active: [K-W]", "not on the route that `active` pins"},
      {"to: W, diverse: true", "must name a group"},
  }));
  CHECK_THROWS_WITH(load("demands:\n  - {from: K, gbps: 10, " + keys + "}"),
                    Catch::Contains("s.yaml:5: demand K-W") && Catch::Contains(complaint));
}

TEST_CASE_METHOD(WithContracts, "a pinned path may end at either home, and be listed from there") {
  const Demand demand =
      read("demands: [{from: K, to: [W, X], gbps: 10, active: [M-X, K-M], backup: [K-W]}]").demands[0];
  CHECK(demand.active == std::vector{1, 2});
  CHECK(demand.backup == std::vector{0});
}

TEST_CASE_METHOD(WithContracts,
                 "each part of a contract is in the fingerprint, and rates only under enforce") {
  const auto print = [&](const std::string& keys, const std::string& settings = "") {
    return fingerprint(
        read("demands: [{id: a, from: K, gbps: 10, " + keys + "}]\navailability: {" + settings + "}"));
  };
  CHECK(print("to: W") ==
        print("to: [W], via: [], diverse: [], min_availability: 0.9", "repair_hours: 1, enforce: false"));
  const std::set<std::string> prints{print("to: W"),
                                     print("to: [W, X]"),
                                     print("to: [W, M]"),
                                     print("to: W, via: M"),
                                     print("to: W, diverse: g"),
                                     print("to: W", "enforce: true"),
                                     print("to: W", "enforce: true, repair_hours: 1"),
                                     print("to: W, min_availability: 0.9", "enforce: true")};
  CHECK(prints.size() == 8);
}

TEST_CASE_METHOD(WithContracts, "neither growth nor splitting adds a member to a group") {
  const Scenario scenario = read(R"(growth: 2
split_gbps: 100
demands: [{id: d, from: K, to: W, gbps: 400, diverse: own, count: 2}]
services: [{id: s, from: K, to: W, gbps: 10, diverse: bank, count: 2}])");
  CHECK(scenario.demands.size() == 2);
  std::multiset<std::string> groups;
  for (const Demand& service : scenario.services) groups.insert(service.diverse.at(0));
  CHECK(groups == std::multiset<std::string>{"bank", "bank", "bank+1", "bank+1"});
  CHECK(load("demands: [{from: K, to: W, gbps: 1, diverse: bnak}]").notes ==
        std::vector<std::string>{"1 diverse group with only one member: bnak"});
}

TEST_CASE_METHOD(WithContracts, "a formed demand has the strictest contract of its services") {
  const Scenario scenario = read(R"(availability: {min_availability: 0.999}
services:
  - {from: K, to: [W, X], gbps: 10, min_availability: 0.9, diverse: g}
  - {from: K, to: [X, W], gbps: 10, via: M})");
  const Demand demand = form_demand(scenario, "both", {0, 1});
  CHECK((demand.second_home == kX && !demand.min_availability));
  CHECK((demand.diverse.size() == 1 && demand.via.size() == 1));
}

TEST_CASE("two homes, and more protection than was asked for, each take a plan to format 3") {
  Plan plan{.demands = {{.id = "a"}}, .missed_targets = 2};
  CHECK(plan_format(plan) == 1);
  CHECK(parse_plan(plan_json(plan)).missed_targets == 2);
  if (GENERATE(true, false)) {
    plan.demands[0].homes = {"W", "X"};
  } else {
    plan.demands[0].asked_protection = Protection::shared;
  }
  CHECK(plan_format(plan) == 3);
  CHECK(plan_json(parse_plan(plan_json(plan))) == plan_json(plan));
  CHECK(parse_plan(R"({"format": 2, "demands": [{"homes": 7}], "missed_targets": "?"})")
            .demands[0]
            .homes.empty());
}

}  // namespace eonplan::test
