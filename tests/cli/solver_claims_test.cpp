#include <catch2/catch.hpp>
#include <nlohmann/json.hpp>

#include "tests/support/run.hpp"

namespace eonplan::test {
namespace {

using Catch::Contains;

// A solve of trap.yaml, whose optimum is 29,900, with a script in the place of cbc.
struct SolveWithFalseCbc {
  SolveWithFalseCbc(const std::string& script, std::vector<std::string> options) {
    const std::string program = scratch.write("cbc", "#!/bin/sh\n[ -e model.mps ] || exit 0\n" + script);
    std::filesystem::permissions(program, std::filesystem::perms::owner_all);
    options.insert(options.begin(), {"solve", config_path("trap"), "--solver", "cbc", "--gap", "0", "-o",
                                     scratch / "plan.json"});
    outcome = run_eonplan(options, {"EONPLAN_CBC=" + program});
  }

  nlohmann::json plan() const { return nlohmann::json::parse(contents(scratch / "plan.json")); }

  Scratch scratch;
  Outcome outcome;
};

constexpr const char* kCallsItInfeasible = "echo 'Infeasible - objective value 0' > solution.sol";

}  // namespace

TEST_CASE("a solver's 'infeasible' is no exit 3 where a plan exists") {
  const std::string method = GENERATE("flow", "compact", "path", "channel");
  const SolveWithFalseCbc solve(kCallsItInfeasible,
                                {"--method", method, "--start", "none", "--set", "spectrum.slots=64"});
  INFO(solve.outcome.err);
  CHECK_THAT(solve.outcome.out + solve.outcome.err, Contains("calls the model infeasible, but"));
  CHECK(solve.plan()["stopped_by"] == "fault");
  CHECK(solve.plan()["lower_bound"] <= 29900);
}

TEST_CASE("a solver's 'infeasible' is exit 3 once the default method proves it too") {
  const SolveWithFalseCbc solve(
      kCallsItInfeasible,
      {"--method", GENERATE("flow", "compact", "path", "channel"), "--set", "spectrum.slots=21"});
  CHECK_THAT(solve.outcome.err, Contains("do not fit the links' capacity"));
  CHECK(solve.outcome.code == 3);
}

TEST_CASE("the bound of a solver that gave up on numerical difficulties is not kept") {
  const auto bound_after = [](const std::string& status) {
    const SolveWithFalseCbc solve(
        "echo 'Lower bound: 29000.000'\nsed '1s/iterations/" + status + "/' start.sol > solution.sol",
        {"--method", "path"});
    CHECK(solve.plan()["objective"] == 29900);
    return solve.plan()["lower_bound"].get<double>();
  };
  CHECK(bound_after("time") == 29000);
  CHECK(bound_after("difficulties") < 29000);
}

TEST_CASE("a note says whose bound is shown") {
  const auto notes_after = [](const std::string& bound) {
    const SolveWithFalseCbc solve("echo 'Lower bound: " + bound + ".000'\ncp start.sol solution.sol",
                                  {"--method", "flow"});
    return solve.plan()["notes"].dump();
  };
  CHECK_THAT(notes_after("29000"), Contains("the lower bound is that of cbc"));
  CHECK_THAT(notes_after("100"), Contains("the lower bound is eonplan's own; cbc gave none higher"));
}

}  // namespace eonplan::test
