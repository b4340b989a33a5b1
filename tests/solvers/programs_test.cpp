#include <catch2/catch.hpp>
#include <cstdlib>
#include <thread>

#include "runners/solvers/mip.hpp"
#include "runners/solvers/programs/installed.hpp"
#include "runners/solvers/start_file.hpp"
#include "tests/solvers/small_models.hpp"
#include "tests/support/places.hpp"
#include "tests/support/processes.hpp"
#include "validator/solutions/solution.hpp"

namespace eonplan::test {
namespace {

using Catch::Contains;

// A script in a solver's place. It notes its arguments, prints `log`, leaves `solution`, then runs `last`.
class StandIn {
 public:
  StandIn(const std::string& solver, const std::string& log, const std::string& solution,
          const std::string& last = "")
      : solver_(solver), variable_(solvers::program_variable(solvers::driver_named(solver))) {
    scratch_.write("log", log);
    if (!solution.empty()) scratch_.write("answer", solution);
    const std::string script = scratch_.write("a solver", R"(#!/bin/sh
printf '%s|' "$@" > arguments
cat ../log
if [ -e ../answer ]; then cp ../answer solution.sol; fi
)" + last);
    std::filesystem::permissions(script, std::filesystem::perms::owner_all);
    setenv(variable_.c_str(), script.c_str(), 1);
  }
  StandIn(const StandIn&) = delete;
  StandIn& operator=(const StandIn&) = delete;
  ~StandIn() { unsetenv(variable_.c_str()); }

  MipResult solve(MipOptions options = {}) const {
    options.solver = solver_;
    options.keep_in = path("");
    return solve_mip(two_integers(), options);
  }
  // With every option set, and no deadline: the limit is then the longest that a program is given.
  MipResult solve_in_full() const {
    return solve({.gap = 0.25, .threads = 3, .seed = 7, .node_limit = 50, .start = {0, 3}});
  }
  std::string path(const std::string& name) const { return scratch_ / ("kept files/" + name); }
  std::string file(const std::string& name) const { return contents(path(name)); }

 private:
  Scratch scratch_;
  std::string solver_, variable_;
};

const std::vector<double> kOptimum = {1, 2};
const std::string kCbcOptimal = "Optimal - objective value 13\n0 x0 1 3\n1 x1 2 5\n";

}  // namespace

TEST_CASE("the real programs prove what enumeration finds") {
  const std::string solver = GENERATE("cbc", "glpk", "highs", "scip");
  if (solver != "glpk" && !has_solver(solver)) return;
  const int seed = GENERATE(1, 2, 3);
  CAPTURE(solver, seed);
  const generator::Model model = random_cover(12, 4, seed);
  const double optimum = optimum_by_enumeration(model);
  MipOptions options{.solver = solver};
  if (seed == 2) options.start.assign(model.columns(), 1);
  if (seed == 3) options.start = solve_mip(model, {}).values;
  const MipResult result = solve_mip(model, options);
  CAPTURE(result.message);
  REQUIRE(result.outcome == MipOutcome::optimal);
  CHECK(generator::objective_value(model, result.values) == Approx(optimum));
  CHECK_THAT(result.solver, Catch::StartsWith(solver + " "));
  CHECK(solve_mip(odd_sum_of_evens(), {.solver = solver}).outcome == MipOutcome::infeasible);
}

TEST_CASE("the real cbc and glpsol take a start, and their stop on the gap is not called optimal") {
  const Scratch scratch;
  const std::string solver = GENERATE("cbc", "glpk");
  const generator::Model model = random_cover(60, 12, 1);
  const MipResult result = solve_mip(
      model, {.solver = solver, .gap = 0.2, .start = std::vector<double>(60, 1), .keep_in = scratch.path()});
  REQUIRE(result.outcome == MipOutcome::stopped);
  const double objective = generator::objective_value(model, result.values);
  CHECK(result.bound < objective);
  CHECK(result.bound >= 0.8 * objective - 1e-6);
  CHECK_THAT(contents(scratch / "solver.log"),
             Contains(solver == "cbc" ? "MIPStart provided solution" : "Reading MIP solution"));
}

TEST_CASE("highs gets its arguments, and its bound is read from the log") {
  const StandIn highs("highs", "Running HiGHS 1.15.1 (git hash: 73cac48)\n  Dual bound        12\n",
                      "Model status\nOptimal\n\n# Primal solution values\nFeasible\nObjective 13\n"
                      "# Columns 2\nx0 1\nx1 2\n");
  const MipResult result = highs.solve_in_full();
  CHECK(highs.file("arguments") ==
        "model.mps|--time_limit|2000000|--options_file|options.txt|--solution_file|solution.sol|"
        "--read_solution_file|start.sol|");
  CHECK(highs.file("options.txt") ==
        "mip_rel_gap = 0.25\nthreads = 3\nrandom_seed = 7\nmip_max_nodes = 50\n"
        "mip_improving_solution_save = true\nmip_improving_solution_report_sparse = true\n"
        "mip_improving_solution_file = improving.sol\n");
  CHECK(result.solver == "highs 1.15.1");
  CHECK(result.values == kOptimum);
  CHECK(result.outcome == MipOutcome::stopped);  // its "Optimal" is only within the gap
  CHECK(result.bound.value_or(0) == Approx(12));
}

TEST_CASE("a highs that is stopped leaves the bound of its last whole row, and word of what was lost") {
  const StandIn highs(
      "highs",
      "Src  Proc. InQueue |  Leaves   Expl. | BestBound  BestSol  Gap |   Cuts   InLp Confl. | LpIters  "
      "Time\n\n"
      " J       0       0         0   0.00%   -inf       15     Large      0      0      0      0     0.0s\n"
      "         0       0         0   0.00%   11.25      15    25.00%      0      0      0      2     0.1s\n"
      "53.7% inactive integer columns, restarting\n"
      " L     12k       3         5  40.00%   11.5       13    11.54%      4      2      0    31k     9.0s\n"
      "       14k       3         5  41.00%   12",
      "", "touch ready; exec sleep 1000");
  std::atomic<bool> cancel = false;
  const std::jthread canceller([&] {
    eventually([&] { return std::filesystem::exists(highs.path("ready")); });
    cancel = true;
  });
  const MipResult result = highs.solve({.stop = Stop(&cancel), .start = {0, 3}});
  CHECK(result.outcome == MipOutcome::stopped);
  CHECK((result.bound < 11.5 && result.bound > 11.4999));
  CHECK_THAT(result.loss, Contains("a solution 13.3% better than its start is lost"));
}

TEST_CASE("a highs that is stopped or crashes leaves the last whole solution that it saved") {
  const bool crashes = GENERATE(false, true);
  const std::string end =
      GENERATE("", "Objec", "Objective 12\n# Columns -2\nx0 4 0\n", "Objective 12\n# Col");
  CAPTURE(crashes, end);
  const StandIn highs(
      "highs", "", "",
      "printf 'Objective 15\n# Columns -1\nx1 3 1\nObjective 13\n# Columns -2\nx0 1 0\nx1 2 1\n" + end +
          "' > improving.sol; touch ready; " + (crashes ? "kill -9 $$" : "exec sleep 1000"));
  std::atomic<bool> cancel = false;
  const std::jthread canceller([&] {
    eventually([&] { return std::filesystem::exists(highs.path("ready")); });
    cancel = !crashes;
  });
  const MipResult result = highs.solve({.stop = Stop(&cancel), .start = {0, 3}});
  CHECK(result.outcome == (crashes ? MipOutcome::failed : MipOutcome::stopped));
  CHECK(result.values == kOptimum);
  if (!crashes) CHECK_THAT(result.loss, Contains("the last solution that it had saved is taken"));
}

TEST_CASE("a highs that is too old to save as it goes is run without") {
  const StandIn highs(
      "highs", "",
      "Model status\nOptimal\n\n# Primal solution values\nFeasible\nObjective 13\n"
      "# Columns 2\nx0 1\nx1 2\n",
      "grep -q improving options.txt || exit 0; rm solution.sol\n"
      "echo 'ERROR:   getOptionIndex: Option \"mip_improving_solution_save\" is unknown'; exit 255");
  CHECK(highs.solve().outcome == MipOutcome::optimal);
}

TEST_CASE("a failure is told by its first error, with what to do") {
  const MipResult cplex =
      StandIn(
          "cplex",
          "CPLEX> CPLEX Error  1016: Community Edition. Problem size limits exceeded.\n\nError termination.\n"
          "Solution time = 0.00 sec.\nDeterministic time = 0.00 ticks\nCPLEX> CPLEX Error  1217: No solution "
          "exists.\nNo file written.\n",
          "")
          .solve();
  CHECK(cplex.outcome == MipOutcome::failed);
  CHECK_THAT(cplex.message,
             Contains("CPLEX Error  1016") && Contains("free edition") && !Contains("No solution exists"));
  const StandIn highs("highs", "ERROR:   Error parsing options: Option 'read_solution_file' does not exist\n",
                      "", "exit 255");
  CHECK_THAT(highs.solve().message, Contains("read_solution_file") && Contains("HiGHS 1.4 or later"));
}

TEST_CASE("the log of cbc after 2.10 gives its version, and no bound that is too high") {
  const solvers::Driver& cbc = solvers::driver_named("cbc");
  CHECK(solvers::version_in("CBC v2.11.0 (git:abc1234) -- COIN-OR Branch and Cut\n", cbc) == "2.11.0");
  CHECK(solvers::version_in("CBC devel (git:abc1234) -- COIN-OR Branch and Cut\n", cbc) == "devel");
  const std::string root =
      "LP Optimal -- Frac: 3/9 (33.3%)   Obj: 1.2e+06   Iters: 5   Time: 0.1s\n"
      "LP Optimal -- Obj: 9e+06   Iters: 2   Time: 0.2s\n";
  const auto bound_with = [&](const std::string& end) { return cbc.read_log(root + end).bound.value_or(0); };
  CHECK((bound_with("") <= 1'199'995 && bound_with("") > 1'199'990));
  CHECK((bound_with("Lower bound:   1.23457e+06\n") <= 1'234'565 &&
         bound_with("Lower bound:   1.23457e+06\n") > 1'234'560));
  CHECK(bound_with("Lower bound:   123457\n") <= 123'456.5);
  CHECK(bound_with("Lower bound:   1234567.891\n") == Approx(1'234'567.8905).epsilon(1e-12));
  CHECK(cbc.read_log("Result - Optimal solution found\n").optimal_is_proof);
  CHECK_FALSE(cbc.read_log("Result - Optimal solution found (within gap tolerance)\n").optimal_is_proof);
}

TEST_CASE("scip gets its arguments, and its bound is read from the log") {
  const StandIn scip("scip", "SCIP version 9.2.0 [precision: 8 byte]\nDual Bound         : +1.2000e+01\n",
                     "solution status: gap limit reached\nobjective value: 13\nx1 2 (obj:5)\nx0 1 (obj:3)\n");
  const MipResult result = scip.solve_in_full();
  CHECK(scip.file("arguments") ==
        "-s|options.txt|-c|read model.mps|-c|read start.sol|-c|optimize|-c|write solution "
        "solution.sol|-c|quit|");
  CHECK(scip.file("options.txt") ==
        "limits/time = 2000000\nlimits/gap = 0.25\nrandomization/randomseedshift = 7\nlimits/totalnodes = "
        "50\n");
  CHECK(result.solver == "scip 9.2.0");
  CHECK(result.values == kOptimum);
  CHECK(result.bound.value_or(0) == Approx(12));
}

TEST_CASE("gurobi gets its arguments, and its proof is read from the log") {
  const StandIn gurobi("gurobi",
                       "Gurobi Optimizer version 11.0.3 build v11.0.3rc0\n"
                       "Best objective 1.300000000000e+01, best bound 1.300000000000e+01, gap 0.0000%\n",
                       "# Objective value = 13\nx0 1.0000001\nx1 2\n");
  const MipResult result = gurobi.solve_in_full();
  CHECK(gurobi.file("arguments") ==
        "TimeLimit=2000000|MIPGap=0.25|Threads=3|Seed=7|NodeLimit=50|InputFile=start.mst|"
        "ResultFile=solution.sol|model.mps|");
  CHECK(result.solver == "gurobi 11.0.3");
  CHECK(result.values == kOptimum);
  CHECK(result.outcome == MipOutcome::optimal);
}

TEST_CASE("cplex gets its arguments") {
  const StandIn cplex("cplex", "Welcome to IBM(R) ILOG(R) CPLEX(R) Interactive Optimizer 22.1.1.0\n",
                      R"(<CPLEXSolution><header solutionStatusValue="101"/><variables>
                      <variable name="x0" value="1"/><variable name="x1" value="2"/></variables></CPLEXSolution>)");
  const MipResult result = cplex.solve_in_full();
  CHECK(cplex.file("arguments") ==
        "-c|read model.mps|read start.mst|set timelimit 2000000|set mip tolerances mipgap 0.25|set threads 3|"
        "set randomseed 7|set mip limits nodes 50|mipopt|write solution.sol|quit|");
  CHECK(result.solver == "cplex 22.1.1.0");
  CHECK(result.values == kOptimum);
  CHECK(result.outcome == MipOutcome::optimal);
}

TEST_CASE("gurobi and cplex tell of infeasibility only in the log") {
  CHECK(StandIn("gurobi", "\nModel is infeasible\n", "").solve().outcome == MipOutcome::infeasible);
  CHECK(StandIn("cplex", "MIP - Integer infeasible.\n", "").solve().outcome == MipOutcome::infeasible);
}

TEST_CASE("a program's limit leaves it time to write before the deadline") {
  const StandIn gurobi("gurobi", "", "x0 1\nx1 2\n");
  gurobi.solve({.stop = Stop().within(1000)});
  const double limit = std::stod(gurobi.file("arguments").substr(std::string("TimeLimit=").size()));
  CHECK(limit > 0);
  CHECK(limit <= 995);
}

TEST_CASE("a program that fails or talks nonsense is reported, and the start is kept") {
  const auto [solution, last, message] = GENERATE(table<std::string, std::string, std::string>({
      {"", "echo the licence has expired; exit 1", "exit code 1; its log ends:\n  the licence has expired"},
      {"", "kill -9 $$", "signal 9"},
      {"what is this\n", "", "not a solution file"},
      {"Optimal - objective value 13\n0 x0 1 3\n1 x", "", "cut off"},
      {"Optimal - objective value 3\n0 x0 1 3\n", "", "row r0 is 2"},
      {"Optimal - objective value 11.25\n1 x1 2.25 0\n", "", "not a whole number"},
      {"Optimal - objective value 13\n0 other 1 3\n", "", "no variable 'other'"},
      {"Optimal - objective value 45\n1 x1 9 0\n", "", "one of 15 is known"},
      {"Infeasible - objective value 0\n", "", "a solution is known"},
      {"s mip 1 1 o 0\nj 1 0\ne o f\n", "", "1 columns"},
  }));
  const MipResult result = StandIn("cbc", "", solution, last).solve({.start = {0, 3}});
  CHECK(result.outcome == MipOutcome::failed);
  CHECK_THAT(result.message, Contains(message));
  CHECK(result.values == std::vector<double>{0, 3});
  CHECK_FALSE(result.bound);
}

TEST_CASE("a solution kept from an earlier run is not taken for a new one") {
  const StandIn cbc("cbc", "", kCbcOptimal, "rm -f ../answer");
  CHECK(cbc.solve().outcome == MipOutcome::optimal);
  CHECK_THAT(cbc.solve().message, Contains("no solution file"));
}

TEST_CASE("a program that will not end is killed, and its solution is believed but not its proof") {
  const bool infeasible = GENERATE(false, true);
  const StandIn cbc("cbc", "", infeasible ? "Infeasible - objective value 0\n" : kCbcOptimal,
                    "trap '' INT; echo $$ > pid; touch ready; exec sleep 1000");
  std::atomic<bool> cancel = false;
  const std::jthread canceller([&] {
    eventually([&] { return std::filesystem::exists(cbc.path("ready")); });
    cancel = true;
  });
  const MipResult result = cbc.solve({.stop = Stop(&cancel)});
  CHECK(result.outcome == MipOutcome::stopped);
  CHECK(result.values == (infeasible ? std::vector<double>() : kOptimum));
  CHECK_FALSE(is_running(std::stoi(cbc.file("pid"))));
}

TEST_CASE("a start file reads back to its values") {
  const Scratch scratch;
  for (const std::string& solver : solver_names()) {
    CAPTURE(solver);
    const std::string file = scratch / (solver + start_extension(solver));
    write_start_file(file, solver, two_integers(), kOptimum);
    const Solution start = read_solution(file);
    CHECK(start.claims_solution());
    CHECK_FALSE(start.cut_off);
    REQUIRE(start.values.size() == 2);
    CHECK(start.values[1].name == (start.named ? "x1" : ""));
    CHECK(start.values[1].value == 2);
  }
}

TEST_CASE("a bound in a log is never rounded up, nor read from half a line") {
  CHECK(solvers::bound_after("bound = 1.23457e+06 (gap)\n", "bound", 6) <= 1234565);
  CHECK(solvers::bound_after(">= 5 \n>= tree is empty\n>= -inf \n>= 71", ">=", 15).value_or(0) == Approx(5));
  CHECK_FALSE(solvers::bound_after("bound : +1.00000000000000e+20\n", "bound", 15));
}

}  // namespace eonplan::test
