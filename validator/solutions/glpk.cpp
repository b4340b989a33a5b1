// glpsol's two outputs: -w is exact but has no names; -o is a report for people, with six digits.
#include "scenario/support/text.hpp"
#include "validator/solutions/formats.hpp"

namespace eonplan::solutions {
namespace {

bool is_glpk_raw(const Lines& lines) {
  return lines.line().starts_with("c Problem:") || lines.line().starts_with("s mip ") ||
         lines.line().starts_with("s bas ") || lines.line().starts_with("s ipt ");
}

// One letter, or for a basic solution two: the primal status and the dual.
SolutionStatus glpk_raw_status(std::string_view primal, std::string_view dual) {
  if (primal == "o") return SolutionStatus::optimal;
  if (primal == "n") return SolutionStatus::infeasible;
  if (primal != "f") return SolutionStatus::no_solution;
  if (dual == "f") return SolutionStatus::optimal;
  return dual == "n" ? SolutionStatus::unbounded : SolutionStatus::feasible;
}

// HiGHS writes GLPK's formats too, and stops after an objective of inf where it has no solution.
bool ends_without_values(Lines lines, const Solution& solution) {
  return solution.status != SolutionStatus::optimal && solution.status != SolutionStatus::feasible &&
         !lines.next();
}

// "s KIND rows columns status objective", then "i ..." for each row and "j column value" for each column.
void parse_glpk_raw(Lines& lines, Solution& solution) {
  solution.named = false;
  for (; lines.word(0) == "c"; lines.require_next()) {
    if (lines.line().starts_with("c Status:")) solution.status_text = lines.after("c Status:");
  }
  if (lines.word(0) != "s") lines.fail("'s' and the solution's status");
  const bool basic = lines.word(1) == "bas";
  solution.column_count = lines.count(3);
  solution.status = glpk_raw_status(lines.word(4), basic ? lines.word(5) : "");
  if (solution.status_text.empty()) solution.status_text = lines.word(4);

  if (ends_without_values(lines, solution)) return;
  solution.objective = lines.number(basic ? 6 : 5);

  int column = 0;
  for (lines.require_next(); lines.word(0) != "e"; lines.require_next()) {
    if (lines.word(0) == "i" || lines.word(0) == "c") continue;
    if (lines.word(0) != "j" || lines.count(1) != column + 1) {
      lines.fail("the value of column " + std::to_string(column + 1));
    }
    solution.values.push_back({"", column++, lines.number(basic ? 3 : 2)});
  }
  if (column != solution.column_count) lines.fail("a value for each column before the end");
}

bool is_glpk_report(const Lines& lines) { return lines.line().starts_with("Problem:"); }

SolutionStatus glpk_report_status(std::string_view text) {
  if (text == "OPTIMAL" || text == "INTEGER OPTIMAL") return SolutionStatus::optimal;
  if (text == "FEASIBLE" || text == "INTEGER NON-OPTIMAL") return SolutionStatus::feasible;
  if (text == "INFEASIBLE (FINAL)" || text == "INTEGER EMPTY") return SolutionStatus::infeasible;
  return text == "UNBOUNDED" ? SolutionStatus::unbounded : SolutionStatus::no_solution;
}

// "number name [* or basis status] value bounds...". A long name pushes the rest to the next line.
SolutionValue glpk_report_column(Lines& lines, int column) {
  if (lines.count(0) != column + 1) lines.fail("column " + std::to_string(column + 1));
  SolutionValue value{std::string(lines.word(1)), column};
  std::size_t field = 2;
  if (lines.words().size() == field) {
    lines.require_next();
    field = 0;
  }
  for (const std::string_view mark : {"*", "B", "NL", "NU", "NF", "NS"}) {
    if (lines.word(field) == mark) ++field;
  }
  value.value = lines.number(field);
  return value;
}

void parse_glpk_report(Lines& lines, Solution& solution) {
  lines.skip_to("Columns:");
  const int columns = lines.count(1);
  solution.column_count = columns;
  lines.skip_to("Status:");
  solution.status_text = lines.after("Status:");
  solution.status = glpk_report_status(solution.status_text);
  lines.skip_to("Objective:");  // "[name =] value (MINimum)"
  if (ends_without_values(lines, solution)) return;
  solution.objective = lines.number(contains(lines.line(), " = ") ? 3 : 1);
  lines.skip_to("No. Column name");
  lines.require_next();  // the rule under the heading
  for (int column = 0; column < columns; ++column) {
    lines.require_next();
    solution.values.push_back(glpk_report_column(lines, column));
  }
  lines.skip_to("End of output");
}

}  // namespace

const Format kGlpkRaw{"GLPK -w", is_glpk_raw, parse_glpk_raw};
const Format kGlpkReport{"GLPK -o", is_glpk_report, parse_glpk_report};

}  // namespace eonplan::solutions
