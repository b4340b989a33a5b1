#include <catch2/catch.hpp>
#include <csignal>
#include <nlohmann/json.hpp>

#include "tests/support/processes.hpp"
#include "tests/support/run.hpp"

namespace eonplan::test {
namespace {

using Catch::Contains;

// With time enough for any machine, so that the outcome does not depend on the load.
Outcome run_solve(const std::string& scenario, std::vector<std::string> arguments) {
  arguments.insert(arguments.begin(), {"solve", scenario, "--time-limit", "3000", "--threads", "1"});
  return run_eonplan(arguments);
}

constexpr const char* kFormulaTriangle = R"(
network:
  links:
    - {id: "=ab", from: "+A", to: "B, west", km: 100}
    - {id: bc, from: "B, west", to: C, km: 100.5}
    - {id: ca, from: C, to: "+A", km: 100, slots: 40}
demands:
  - {id: "@d", from: "+A", to: "B, west", gbps: 100}
)";

constexpr const char* kTriangleWithSpur = R"(
network:
  links:
    - {from: A, to: B, km: 100}
    - {from: B, to: C, km: 100}
    - {from: C, to: A, km: 100}
    - {from: C, to: D, km: 100}
demands:
  - {id: to-the-spur, from: A, to: D, gbps: 100}
)";

}  // namespace

TEST_CASE("solve proves the reference optima by every method") {
  const auto [name, cost] = GENERATE(table<std::string, double>({{"ring5", 520900},
                                                                 {"trap", 29900},
                                                                 {"duct-twice", 54600},
                                                                 {"parallel", 220911},
                                                                 {"six-nodes", 173700}}));
  const std::string method = GENERATE("auto", "path", "flow", "compact");
  CAPTURE(name, method);
  const Outcome outcome =
      run_solve(config_path(name), {"--method", method, "--candidates", "all", "--gap", "0", "--json"});
  INFO(outcome.err);
  REQUIRE(outcome.code == 0);
  const nlohmann::json plan = nlohmann::json::parse(outcome.out);
  CHECK(plan["method"] == method);
  CHECK(plan["status"] == "optimal");
  CHECK(plan["objective"].get<double>() == Approx(cost).epsilon(1e-9));
  CHECK(plan["lower_bound"].get<double>() == Approx(cost).epsilon(1e-9));
}

TEST_CASE("solve sums up the plan, and names the files last") {
  const Scratch scratch;
  const Outcome outcome = run_solve(
      config_path("trap"), {"--gap", "0%", "-o", scratch / "plan.json", "--report", scratch / "plan.html"});
  REQUIRE(outcome.code == 0);
  for (const char* words : {"trap: an optimal plan for 2 demands", "29,900", "lower bound", "gap", "width",
                            "active", "spare occupied", "sharing saves", "Busiest links"}) {
    CHECK_THAT(outcome.out, Contains(words));
  }
  CHECK(std::ranges::count(outcome.out, '\n') <= 24);
  CHECK_THAT(outcome.out, Catch::EndsWith("Wrote the report to " + scratch / "plan.html" + "\n"));
  CHECK_THAT(outcome.err, Contains("cost") && !Contains("\r") && !Contains("\033"));
  CHECK_THAT(contents(scratch / "plan.html"), Contains("<html"));
  CHECK(run_eonplan({"validate", config_path("trap"), scratch / "plan.json"}).code == 0);
}

TEST_CASE("solve writes lightpaths and link loads as CSV in which no name is a formula") {
  const Scratch scratch;
  const Outcome outcome = run_solve(scratch.write("s.yaml", kFormulaTriangle),
                                    {"--gap", "0", "--quiet", "--lightpaths-csv", scratch / "paths.csv",
                                     "--links-csv", scratch / "links.csv"});
  REQUIRE(outcome.code == 0);
  CHECK(outcome.err.empty());
  const std::string paths = contents(scratch / "paths.csv");
  CHECK_THAT(paths, Catch::StartsWith("demand,from,to,gbps,protection,role,nodes,links,km,modulation,slots,"
                                      "first_slot,centre_thz,n,m\n'@d,'+A,\"B, west\",100,shared,active,"));
  CHECK_THAT(paths, Contains(",\"'+A > B, west\",'=ab,100,16-QAM,2,0,191.3125,-286,2\n"));
  CHECK_THAT(paths, Contains(",ca > bc,200.5,16-QAM,2,0,191.3125,-286,2\n"));
  CHECK_THAT(contents(scratch / "links.csv"),
             Catch::StartsWith("link,from,to,km,slots,active_slots,spare_slots,total_slots,backup_slots,"
                               "worst_risk,occupied_slots\n'=ab,'+A,\"B, west\",100,,") &&
                 Contains("\nca,C,'+A,100,40,"));
}

TEST_CASE("solve names a demand that cannot be protected, or with leave to ignore the risk, its exposure") {
  const Scratch scratch;
  const std::string scenario = scratch.write("s.yaml", kTriangleWithSpur);
  const Outcome refused = run_solve(scenario, {"-o", scratch / "plan.json"});
  CHECK(refused.code == 3);
  CHECK_THAT(refused.err, Contains("to-the-spur") && Contains("C-D"));
  CHECK_FALSE(std::filesystem::exists(scratch / "plan.json"));

  const Outcome exposed = run_solve(scenario, {"--set", "unavoidable_risks=ignore"});
  CHECK(exposed.code == 0);
  CHECK_THAT(exposed.out, Contains("to-the-spur: link C-D"));
}

TEST_CASE("solve tells a capacity that is proven too small from one that a few candidates miss") {
  CHECK(run_solve(config_path("trap"), {"--set", "spectrum.slots=19"}).code == 3);

  const Scratch scratch;
  const std::string scenario = scratch.write("s.yaml", R"(
network:
  links:
    - {id: short, from: A, to: B, km: 100, slots: 2}
    - {id: long, from: A, to: B, km: 200}
protection: none
demands:
  - {id: one, from: A, to: B, gbps: 100}
  - {id: two, from: A, to: B, gbps: 100}
)");
  CHECK(run_solve(scenario, {"--method", "path", "--candidates", "1", "--start", "none"}).code == 4);
  CHECK(run_solve(scenario, {}).code == 0);
}

TEST_CASE(
    "where the counts fit but the slots do not, solve names the fullest link and a capacity that does") {
  const Scratch scratch;
  const std::string scenario = scratch.write("s.yaml", R"(
network:
  links:
    - {id: only, from: A, to: B, km: 100}
protection: none
spectrum: {slots: 5, reserved: [[3, 3]]}
demands:
  - {id: one, from: A, to: B, gbps: 100}
  - {id: two, from: A, to: B, gbps: 100}
)");
  const Outcome outcome = run_solve(scenario, {"--work-limit", "1", "-o", scratch / "plan.json"});
  CHECK(outcome.code == 4);
  CHECK_THAT(outcome.err, Contains("fullest links: only (4 of 4 slots)") && Contains("was found: 6 slots"));
  CHECK_FALSE(std::filesystem::exists(scratch / "plan.json"));
  CHECK(run_solve(scenario, {"--work-limit", "1", "--set", "spectrum.slots=6"}).code == 0);
}

TEST_CASE("solve --keep makes its folder, and keeps the linked solver's log there") {
  const Scratch scratch;
  REQUIRE(run_solve(config_path("trap"), {"--method", "flow", "--keep", scratch / "kept"}).code == 0);
  CHECK_FALSE(contents(scratch / "kept/cbc.log").empty());
}

TEST_CASE("solve refuses a bad option by name") {
  const auto [option, value] = GENERATE(table<std::string, std::string>({{"--method", "magic"},
                                                                         {"--candidates", "0"},
                                                                         {"--time-limit", "nan"},
                                                                         {"--gap", "5"},
                                                                         {"--threads", "two"},
                                                                         {"--output", ""}}));
  const Outcome outcome = run_solve(config_path("trap"), {option, value});
  CHECK(outcome.code == 2);
  CHECK_THAT(outcome.err, Contains(option));
  CHECK(outcome.out.empty());
}

TEST_CASE("solve checks its outputs before it starts") {
  const Scratch scratch;
  const std::string scenario = scratch.write("s.yaml", kTriangleWithSpur);  // solving it would give exit 3
  const auto refusal = [&](const std::vector<std::string>& arguments) {
    const Outcome outcome = run_solve(scenario, arguments);
    CHECK(outcome.code == 2);
    return outcome.err;
  };
  CHECK_THAT(refusal({"--links-csv", scratch / "absent/links.csv"}), Contains("absent/links.csv"));
  CHECK_THAT(refusal({"-o", scenario}), Contains("reads that file"));
  CHECK_THAT(refusal({"-o", scratch / "x", "--report", scratch / "./x"}), Contains("two outputs"));
  CHECK_THAT(refusal({"--keep", scenario}), Contains("folder"));
  CHECK(contents(scenario) == kTriangleWithSpur);
}

TEST_CASE("an interrupted solve writes its best plan") {
  const Scratch scratch;
  const std::string scenario = config_path("usanet-all-multi");
  Child child({program_path(), "solve", scenario, "--gap", "0", "--time-limit", "3000", "--threads", "1",
               "-o", scratch / "plan.json"});
  const auto has_said = [&](const char* words) {
    return child.err_so_far().find(words) != std::string::npos;
  };
  REQUIRE(eventually([&] { return has_said(" cost ") || has_said("eonplan:"); }));
  ::kill(child.pid(), SIGINT);
  const Outcome outcome = child.wait();
  REQUIRE(outcome.code == 0);
  CHECK_THAT(outcome.out, Contains("interrupted"));
  CHECK(run_eonplan({"validate", scenario, scratch / "plan.json"}).code == 0);
}

}  // namespace eonplan::test
