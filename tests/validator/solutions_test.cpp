#include <catch2/catch.hpp>
#include <map>

#include "tests/support/run.hpp"
#include "validator/solutions/solution.hpp"

namespace eonplan::test {
namespace {

using Catch::Contains;
using enum SolutionStatus;

struct Held {
  std::string file, format;
  SolutionStatus status;
  std::size_t values;
  double objective;  // 0 if there is none
  std::string name;  // of one of the values
  double value = 0;
};

const std::vector<Held> kSampleSolutions = {
    {"cbc/lpsolvers-cbc_infeasible.sol", "CBC", infeasible, 3, -100, "a", 4},
    {"cbc/lpsolvers-cbc_infeasible_alternative_format.sol", "CBC", infeasible, 2, 2, "a", 2},
    {"cbc/lpsolvers-cbc_optimal.sol", "CBC", optimal, 3, -170, "b", 6},
    {"cbc/lpsolvers-cbc_unbounded.sol", "CBC", unbounded, 3, 0, "c", 0},
    {"cbc/pyomo-fix_parsing_bug.soln", "CBC", feasible, 105, -3, "x161", 0},
    {"cbc/pyomo-intermediate_non_integer.soln", "CBC", no_solution, 361, 0.92543678, "x10", 0},
    {"cbc/pyomo-max_time_limit.soln", "CBC", feasible, 361, 1.35481947, "x10", 0},
    {"cbc/pyomo-within_gap_tolerance.soln", "CBC", feasible, 361, 1.35481947, "x10", 0},
    {"cbc/toysolver-cbc-infeasible.txt", "CBC", infeasible, 3, 0, "z", 0.33333333},
    {"cbc/toysolver-cbc-unbounded.txt", "CBC", unbounded, 2, 0, "x", 0},
    {"cbc/toysolver-cbc.txt", "CBC", optimal, 4, -122.5, "x3", 19.5},
    {"cplex/pyomo-test1.sol", "CPLEX", optimal, 9, 3, "X23", 1},
    {"cplex/pyomo-test2.sol", "CPLEX", optimal, 2, 2, "x2", 1},
    {"cplex/toysolver-cplex-unbounded.sol", "CPLEX", unbounded, 2, 3, "y", 2},
    {"cplex/toysolver-cplex.sol", "CPLEX", optimal, 4, 122.5, "x3", 19.5},
    {"glpk/lpsolvers-glpk_empty_col_bounds.sol", "GLPK -o", optimal, 2, 1, "a", 1},
    {"glpk/lpsolvers-glpk_optimal.sol", "GLPK -o", optimal, 3, 100, "b", 5},
    {"glpk/pyomo-diet.soln", "GLPK -o", optimal, 8, 88.578, "Buy[MCH]", 46.8667},
    {"glpk/toysolver-glpk-infeasible.sol", "GLPK -o", infeasible, 3, 0, "z", 0},
    {"glpk/toysolver-glpk-long.sol", "GLPK -o", optimal, 4, 122.5, "x1" + std::string(28, 'A'), 40},
    {"glpk/toysolver-glpk-unbounded.sol", "GLPK -o", no_solution, 2, 0, "y", 0},  // it says UNDEFINED
    {"glpk/toysolver-glpk.sol", "GLPK -o", optimal, 4, 122.5, "x4", 3},
    {"gurobi/pyoframe-diet_problem.sol", "Gurobi", unstated, 10, 12.06025, "Buy[milk]", 6.8},
    {"gurobi/pyoframe-facility_problem.sol", "Gurobi", unstated, 26, 210500, "open[0]", 1},
    {"gurobi/toysolver-gurobi.sol", "Gurobi", unstated, 4, 122.5, "x3", 19.5},
    {"highs/highs-flugpl_integer.sol", "HiGHS", optimal, 18, 1201500, "STM6", 75},
    {"highs/pyoframe-diet_problem.sol", "HiGHS", optimal, 10, 12.06025, "Buy[milk]", 6.8},
    {"highs/pyoframe-facility_problem.sol", "HiGHS", optimal, 26, 210500, "transport[1,3]", 18},
    {"scip/scip-enigma.mps.mst", "SCIP", optimal, 10, 0, "E_4", 1},
    {"scip/scip-flugpl.mps.mst", "SCIP", optimal, 15, 1201500, "UE6", 750},
    {"scip/scip-stein27_inf.lp.mst", "SCIP", infeasible, 0, 0, ""},
    {"scip/toysolver-scip.sol", "SCIP", optimal, 4, 122.5, "x3", 19.5},
};

// One solution, x = 1 and y = 25 at a cost of 128, as each format holds it.
const std::map<std::string, std::string> kOneSolution = {
    {"CBC", "Stopped on time - objective value 128.00000000\n      0 x   1   3\n**    1 y  25   5\n"},
    {"GLPK -w",
     "c Problem:\nc Status: INTEGER NON-OPTIMAL\ns mip 1 2 f 128\ni 1 102\nj 1 1\nj 2 25\ne o f\n"},
    {"GLPK -o",
     "Problem:\nColumns: 2\nStatus: INTEGER NON-OPTIMAL\nObjective: cost = 128 (MINimum)\n"
     " No. Column name Activity\n--- ---\n 1 x * 1 0\n 2 y\n   * 25 0\n\nEnd of output\n"},
    {"HiGHS",
     "Model status\nTime limit reached\n\n# Primal solution values\nFeasible\nObjective 128\n"
     "# Columns 2\nx 1\ny 25\n# Rows 1\nr 102\n"},
    {"SCIP", "solution status: time limit reached\nobjective value: 128\nx 1 \t(obj:3)\ny 25 \t(obj:5)\n"},
    {"Gurobi", "# Solution for model m\n# Objective value = 1.28e+02\nx 1\ny 25\n"},
    {"Gurobi JSON", R"({"SolutionInfo": {"Status": 9, "ObjVal": "1.28e+02", "ObjBound": 120, "SolCount": 2},
        "Vars": [{"VarName": "x", "X": 1}, {"VarName": "y", "X": "25"}]})"},
    {"CPLEX", R"(<CPLEXSolutions><CPLEXSolution><header objectiveValue="200"/></CPLEXSolution>
        <CPLEXSolution><header objectiveValue="128" solutionStatusValue="107"/><variables>
        <variable name="x" value="1"/><variable name="y" value="25"/></variables></CPLEXSolution></CPLEXSolutions>)"},
};

void check_one_solution(const Solution& solution) {
  CHECK(solution.claims_solution());
  CHECK_FALSE(solution.cut_off);
  CHECK(solution.objective == 128);
  REQUIRE(solution.values.size() == 2);
  CHECK(solution.values[0].value == 1);
  CHECK(solution.values[1].value == 25);
  CHECK((solution.named ? solution.values[1].name == "y" : solution.values[1].column == 1));
}

}  // namespace

TEST_CASE("every sample solution parses to the status and values that it holds") {
  const auto folder = sample_path("solutions");
  if (!folder) return;
  for (const Held& held : kSampleSolutions) {
    CAPTURE(held.file);
    const Solution solution = read_solution(*folder / held.file);
    CHECK(solution.format == held.format);
    CHECK(solution.status == held.status);
    CHECK_FALSE(solution.cut_off);
    CHECK(solution.values.size() == held.values);
    CHECK(solution.objective.value_or(0) == Approx(held.objective));
    if (held.values == 0) continue;
    const auto entry = std::ranges::find(solution.values, held.name, &SolutionValue::name);
    REQUIRE(entry != solution.values.end());
    CHECK(entry->value == Approx(held.value));
  }
}

TEST_CASE("each solution format is recognised and read, also as Windows saves it") {
  const Scratch scratch;
  for (const auto& [format, text] : kOneSolution) {
    CAPTURE(format);
    std::string windows = "\xEF\xBB\xBF";
    for (const char letter : text) windows += letter == '\n' ? "\r\n" : std::string(1, letter);
    CHECK(is_solution(text));
    for (const Solution& solution : {parse_solution(text, "s"), read_solution(scratch.write("s", windows))}) {
      CHECK(solution.format == format);
      CHECK(solution.status == (format == "Gurobi" ? unstated : feasible));
      check_one_solution(solution);
    }
  }
  CHECK(parse_solution(kOneSolution.at("Gurobi JSON"), "s").bound == 120);
}

TEST_CASE("HiGHS's sparse and table styles are read") {
  check_one_solution(
      parse_solution("Model status\nOptimal\n# Primal solution values\nFeasible\nObjective 128\n# Columns "
                     "-2\nx 1 0\ny 25 7\n",
                     "s"));
  check_one_solution(parse_solution(
      "Columns\n Index Status Lower Upper Primal Dual Type Name\n 0 -inf inf 1 Integer x\n 1 BS 0 30 25 0 y\n"
      "Rows\n\nModel status: Optimal\n\nObjective value: 128\n",
      "s"));
}

TEST_CASE("HiGHS ends GLPK's formats early where it has no solution") {
  for (const char* text : {"c Problem:    m\nc Status:     INTEGER UNDEFINED\nc\ns mip 3 2 u inf\n",
                           "Problem: m\nRows: 3\nColumns: 2\nStatus: INTEGER UNDEFINED\nObjective:  "
                           "objective = inf (MINimum)\n"}) {
    const Solution solution = parse_solution(text, "s");
    CHECK(solution.status == SolutionStatus::no_solution);
    CHECK_FALSE(solution.cut_off);
  }
}

TEST_CASE("a solution file cut in its last value is known to be cut off") {
  for (const auto& [format, text] : kOneSolution) {
    CAPTURE(format);
    // Gurobi's .sol and a start for HiGHS may end with a value, so only a cut before it shows.
    const std::size_t kept = text.rfind("25") + (format == "Gurobi" || format == "HiGHS" ? 0 : 1);
    CHECK(parse_solution(text.substr(0, kept), "s").cut_off);
  }
}

TEST_CASE("results without a solution keep their status") {
  const auto [text, status] = GENERATE(table<std::string, SolutionStatus>({
      {"Stopped on time - objective value 1e+50\n", no_solution},
      {"Status unknown - objective value 0\n", no_solution},
      {"s mip 0 0 n 0\ne o f\n", infeasible},
      {"s bas 0 0 f n 0\ne o f\n", unbounded},
      {"Model status\nInfeasible\n\n# Primal solution values\nNone\n", infeasible},
      {"Model status\nTime limit reached\n\n# Primal solution values\nNone\n", no_solution},
      {"solution status: time limit reached\nno solution available\n", no_solution},
      {"solution status: unbounded\nobjective value: -infinity\nx +infinity (obj:-1)\n", unbounded},
      {R"({"SolutionInfo": {"Status": 4}})", infeasible_or_unbounded},
      {R"({"SolutionInfo": {"Status": 9, "ObjVal": 1e+100, "SolCount": 0}})", no_solution},
      {R"(<CPLEXSolution><header solutionStatusValue="108"/></CPLEXSolution>)", no_solution},
  }));
  CAPTURE(text);
  const Solution solution = parse_solution(text, "s");
  CHECK(solution.status == status);
  CHECK_FALSE(solution.cut_off);
}

TEST_CASE("a malformed solution file is refused with its place") {
  const auto [text, message] = GENERATE(table<std::string, std::string>({
      {"\n", "s: the file is empty"},
      {"Welcome to the CBC MILP Solver\n", "s: not a solution file"},
      {"Optimal - objective value 1\n\n0 x nan 0\n", "s:3: expected a finite number in field 3"},
      {"x 1\ny 0,5\n", "s:2: expected a finite number"},
      {"Optimal - objective value 128 71\n", "s:1: expected one number"},
      {"Model status\nOptimal\nFeasible\n", "s:3: expected '# Primal solution values'"},
      {"x 1\nx 0\n", "'x' has two values"},
      {"s mip 0 2 o 1\nj 2 1\ne o f\n", "s:2: expected the value of column 1"},
      {"{\"SolutionInfo\":\n{,}}\n", "s:2: not valid JSON"},
      {R"({"SolutionInfo": {"Status": 2, "ObjVal": 1}, "Vars": [3]})", "entry 1 of Vars"},
      {"<CPLEXSolution><variables>\n<variable name='x'/></variables></CPLEXSolution>",
       "s:2: a variable needs"},
  }));
  CHECK_THROWS_WITH(parse_solution(text, "s"), Contains(message));
  CHECK_FALSE(is_solution(R"({"format": 1, "scenario": "SolutionInfo", "demands": []})"));
  CHECK_FALSE(is_solution("# a scenario\nformat: 1\n"));
}

TEST_CASE("what the real cbc and glpsol write is read") {
  const Scratch scratch;
  const std::string integers = GENERATE("Generals\n x y\n", "");
  const std::string model =
      scratch.write("m.lp", "Minimize\n cost: 3 x + 5 y\nSubject To\n a: x + 4 y >= 101\n b: x >= 1\n" +
                                integers + "End\n");
  REQUIRE(run({"cbc", model, "-solve", "-printingOptions", "all", "-solution", scratch / "cbc"}).code == 0);
  REQUIRE(run({"glpsol", "--lp", model, "-w", scratch / "raw", "-o", scratch / "report"}).code == 0);
  for (const char* file : {"cbc", "raw", "report"}) {
    CAPTURE(file);
    const Solution solution = read_solution(scratch / file);
    CHECK(solution.status == optimal);
    check_one_solution(solution);
  }
}

}  // namespace eonplan::test
