#include <catch2/catch.hpp>
#include <nlohmann/json.hpp>

#include "tests/support/run.hpp"

namespace eonplan::test {
namespace {

// K is homed on W and X, and its active path ends at the second.
struct HomedFiles {
  static nlohmann::json json_of(std::vector<std::string> arguments, int code = 0) {
    arguments.emplace_back("--json");
    const Outcome outcome = run_eonplan(std::move(arguments));
    INFO(outcome.err << outcome.out);
    REQUIRE(outcome.code == code);
    return nlohmann::json::parse(outcome.out);
  }

  Scratch scratch;
  std::string network = R"(network:
  links: [{from: K, to: W, km: 100}, {from: K, to: M, km: 100}, {from: M, to: X, km: 100}, {from: W, to: X, km: 100}]
node_failures: true
modulations: [{name: m, reach_km: 1000, gbps: 100}]
costs: {currency: EUR, transceiver: 10}
)";
  std::string scenario =
      scratch.write("s.yaml", network + "demands: [{id: site, from: K, to: [W, X], gbps: 100}]");
  std::string plan =
      scratch.write("plan.json", R"({"format": 3, "demands": [{"id": "site", "homes": ["W", "X"],
    "active": {"links": ["M-X", "K-M"], "modulation": "m", "slots": 1, "first_slot": 0},
    "backup": {"links": ["K-W"], "modulation": "m", "slots": 1, "first_slot": 0}}]})");
};

}  // namespace

using Catch::Contains;

TEST_CASE_METHOD(HomedFiles, "maintenance says who switches, who is lost and who is exposed") {
  CHECK_THAT(run_eonplan({"validate", scenario, plan, "--down", "X"}).out,
             Catch::EndsWith("While node X is down:\n"
                             "switched to backup: 1 demand\n"
                             "  site: 1 slot over K-W\n"
                             "lost: 0 demands\n"
                             "one cut from an outage: 1 demand\n"
                             "  site: link K-W, node W\n"));
  const nlohmann::json both = json_of({"validate", scenario, plan, "--down", "X", "--fail", "W"});
  CHECK(both.at("maintenance").at("switched").at(0).at("demand") == "site");
  CHECK(both.at("maintenance").at("exposed").at(0).at("risks").at(1).at("id") == "W");
  CHECK(both.at("failures").size() == 1);
  CHECK(both.at("failure").at("lost") == nlohmann::json{"site"});

  const nlohmann::json dark = json_of({"availability", scenario, plan, "--down", "X", "--down", "K-W"});
  CHECK(dark.at("maintenance").at("lost") == nlohmann::json{"site"});
  CHECK(dark.at("demands").at(0).at("availability") == 0);
  CHECK(run_eonplan({"availability", scenario, plan, "--down", "Y"}).code == 2);
  CHECK(run_eonplan({"validate", scenario, plan, "--down", "X", "--fail", "X"}).code == 2);
}

TEST_CASE_METHOD(HomedFiles, "a plan or a table with two homes is in service, and frees both when released") {
  const std::string table = scratch.write("lit.csv",
                                          "demand,role,nodes,modulation,slots,first_slot\nsite,active,K > M "
                                          "> X,m,1,0\nsite,backup,W > K,m,1,0\n");
  const std::string existing = "existing={file: " + (GENERATE(true, false) ? plan : table) + "}";
  const nlohmann::json kept = json_of({"validate", scenario, plan, "--set", existing});
  CHECK(kept.at("changes").at("moved").empty());
  CHECK(kept.at("spend") == 0);

  const std::string next =
      scratch.write("next.yaml", network + "demands: [{from: W, to: X, gbps: 100, protection: none}]");
  const nlohmann::json solved = json_of({"solve", next, "--set", existing, "--threads", "1"});
  CHECK(solved.at("changes").at("released") == nlohmann::json{"site"});
  for (const nlohmann::json& row : solved.at("bill")) {
    if (row.at("item") == "transceiver") CHECK((row.at("installed") == 1 && row.at("to_buy") == 0));
  }
}

TEST_CASE_METHOD(HomedFiles, "a missed target is counted by solve, and is invalid under enforce") {
  const std::string gold = scratch.write("gold.yaml", R"(network:
  links:
    - {from: A, to: B, km: 300}
    - {from: A, to: C, km: 200, cuts_per_year: 12}
    - {from: C, to: B, km: 200}
    - {from: A, to: D, km: 205}
    - {from: D, to: B, km: 205}
demands: [{id: gold, from: A, to: B, gbps: 100, protection: dedicated, min_availability: 0.99999}]
)");
  CHECK_THAT(run_eonplan({"solve", gold, "-o", plan, "--threads", "1"}).out,
             Contains("1 of 1 demand with a min_availability"));
  CHECK(nlohmann::json::parse(contents(plan)).at("missed_targets") == 1);
  CHECK(json_of({"validate", gold, plan, "--set", "availability.enforce=true"}, 1)
            .at("violations")
            .at(0)
            .at("rule") == "availability");
  const Outcome advice = run_eonplan({"availability", gold, plan, "--set", "availability.enforce=true"});
  CHECK_THAT(advice.out,
             Contains("  backup: [A-D, D-B] gives 99.9999") && !Contains("protection: dedicated"));
  CHECK(json_of({"solve", gold, "--set", "demands.gold.backup=[A-D, D-B]", "--threads", "1"})
            .at("missed_targets") == 0);

  // The same backup, once it is in service.
  const std::string enforce = "availability.enforce=true", lit = "existing.file=" + plan;
  const Outcome kept = run_eonplan({"check", gold, "--set", enforce, "--set", lit});
  CHECK(kept.code == 3);
  CHECK_THAT(kept.out, Contains("existing.may_move: backups") && !Contains("regenerator"));
  for (const std::string method : {"auto", "path", "channel"}) {
    const nlohmann::json moved =
        json_of({"solve", gold, "--set", enforce, "--set", lit, "--set", "existing.may_move=backups", "--set",
                 "spectrum.slots=4", "--method", method, "--threads", "1"});
    CHECK(moved.at("cost") == 2130);
    CHECK(moved.at("changes").at("moved") == nlohmann::json{"gold"});
  }
}

TEST_CASE_METHOD(HomedFiles, "members of a group are packed apart, and others only with the same contract") {
  const std::string orders = scratch.write("orders.yaml", network + R"(services:
  - {id: a, from: K, to: X, gbps: 10, diverse: bank, count: 2}
  - {id: b, from: K, to: [W, X], gbps: 10}
  - {id: c, from: K, to: [X, W], gbps: 10}
  - {id: d, from: K, to: W, gbps: 10}
  - {id: e, from: K, to: W, gbps: 10, via: M}
  - {id: f, from: K, to: W, gbps: 10, min_availability: 0.9}
)");
  nlohmann::json carried;
  const nlohmann::json checked = json_of({"check", orders});
  for (const nlohmann::json& demand : checked.at("packing")) carried.push_back(demand.at("carries"));
  CHECK(carried.dump() == R"([["a"],["a#2"],["b","c"],["d"],["e"],["f"]])");
}

}  // namespace eonplan::test
