#include <catch2/catch.hpp>
#include <csignal>
#include <nlohmann/json.hpp>

#include "tests/support/processes.hpp"
#include "tests/support/run.hpp"

namespace eonplan::test {
namespace {

using Catch::Contains;

// A solve that has a plan at once, and that no solver finishes.
class EndlessSolve {
 public:
  explicit EndlessSolve(const std::vector<std::string>& more) : child_(command(more)) {
    eventually([&] { return is_solving() || !is_running(child_.pid()); });
    CAPTURE(child_.err_so_far());
    REQUIRE(is_solving());
    solver_ = children_of(child_.pid()).at(0);
  }

  Child& child() { return child_; }
  pid_t solver() const { return solver_; }

  void check_plan() const {
    CHECK(nlohmann::json::parse(contents(plan())).at("status") == "feasible");
    CHECK(run_eonplan({"validate", scenario(), plan()}).code == 0);
  }

 private:
  bool is_solving() const {
    return child_.err_so_far().find(" cost ") != std::string::npos && !children_of(child_.pid()).empty();
  }
  static std::string scenario() { return config_path("nsfnet-50-single-1"); }
  std::string plan() const { return scratch_ / "plan.json"; }
  std::vector<std::string> command(const std::vector<std::string>& more) const {
    std::vector<std::string> words = {program_path(), "solve",  scenario(),      "-o",
                                      plan(),         "--keep", scratch_ / "run"};
    words.insert(words.end(), {"--method", "flow", "--gap", "0", "--threads", "1", "--time-limit", "3000"});
    words.insert(words.end(), more.begin(), more.end());
    return words;
  }

  Scratch scratch_;
  Child child_;
  pid_t solver_ = 0;
};

const std::vector<std::string> kLinkedCbc = {}, kCbcProgram = {"--solver", "cbc"};

}  // namespace

TEST_CASE("solvers lists what is installed, and how to get the rest") {
  const Outcome table = run_eonplan({"solvers"}, {"PATH=/nowhere"});
  CHECK(table.code == 0);
  CHECK_THAT(table.out, Contains("the linked CBC") && Contains("glpk-utils") && Contains("EONPLAN_GUROBI"));

  const auto listed = nlohmann::json::parse(run_eonplan({"solvers", "--json"}, {"EONPLAN_CBC=/nowhere"}).out);
  CHECK(listed.at("format") == 1);
  REQUIRE(listed.at("solvers").size() == 6);
  const nlohmann::json &cbc = listed["solvers"][0], &glpk = listed["solvers"][1];
  CHECK(cbc.at("found") == false);
  CHECK(cbc.at("path").is_null());
  CHECK(glpk.at("found") == true);
  CHECK_THAT(glpk.at("path").get<std::string>(), Catch::EndsWith("/glpsol"));
  CHECK_THAT(glpk.at("version").get<std::string>(), Contains("."));
}

TEST_CASE("solve --solver reaches the optimum with the real programs, and keeps their files") {
  const Scratch scratch;
  const std::string solver = GENERATE("cbc", "glpk", "highs", "scip");
  if (solver != "glpk" && !has_solver(solver)) return;
  const std::string method = GENERATE("flow", "compact", "path");
  const Outcome outcome =
      run_eonplan({"solve", config_path("duct-twice"), "--method", method, "--gap", "0", "--solver", solver,
                   "--keep", scratch / "a b", "--time-limit", "3000", "--json"});
  CAPTURE(solver, method, outcome.err);
  REQUIRE(outcome.code == 0);
  const auto plan = nlohmann::json::parse(outcome.out);
  CHECK(plan.at("objective") == 54600);
  CHECK(plan.at("status") == "optimal");
  CHECK_THAT(contents(scratch / "a b/solver.log"), Contains(solver, Catch::CaseSensitive::No));
  CHECK_THAT(plan.at("notes").dump(), Contains("the lower bound is that of " + solver));
}

TEST_CASE("a missing or unknown solver is named, with what to do") {
  const auto [solver, setting, message] = GENERATE(table<std::string, std::string, std::string>({
      {"gurobi", "PATH=/nowhere", "no 'gurobi_cl' on PATH"},
      {"glpk", "EONPLAN_GLPK=/nowhere/glpsol", "EONPLAN_GLPK is '/nowhere/glpsol'"},
      {"higs", "LANG=C", "highs"},
  }));
  const Outcome outcome = run_eonplan({"solve", config_path("trap"), "--solver", solver}, {setting});
  CHECK(outcome.code == 2);
  CHECK_THAT(outcome.err, Contains(message));
  CHECK(outcome.out.empty());
}

TEST_CASE("Ctrl-C ends the solver and writes the best plan so far") {
  EndlessSolve solve(GENERATE(kLinkedCbc, kCbcProgram));
  kill(solve.child().pid(), SIGINT);
  CHECK(solve.child().wait().code == 0);
  CHECK_FALSE(is_running(solve.solver()));
  solve.check_plan();
}

TEST_CASE("a solver that is killed is reported, and the plan is kept") {
  EndlessSolve solve(GENERATE(kLinkedCbc, kCbcProgram));
  kill(solve.solver(), SIGKILL);
  const Outcome outcome = solve.child().wait();
  CHECK_THAT(outcome.err + outcome.out, Contains("signal 9"));
  solve.check_plan();
}

TEST_CASE("no solver outlives a solve that is killed") {
  EndlessSolve solve(GENERATE(kLinkedCbc, kCbcProgram));
  kill(solve.child().pid(), SIGKILL);
  CHECK(eventually([&] { return !is_running(solve.solver()); }));
}

}  // namespace eonplan::test
