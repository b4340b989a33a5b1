#pragma once

#include <filesystem>
#include <string>
#include <variant>
#include <vector>

#include "eonplan/plan.hpp"
#include "eonplan/scenario.hpp"

// Ways to show a plan. Each is safe on any plan, however wrong, and files appear whole or not at all.
namespace eonplan::api {

// What `eonplan solve` prints; for a plan that breaks a rule, what `eonplan validate` does.
EONPLAN_API std::string summary(const Scenario& scenario, const Plan& plan);

// One HTML page that works offline. A plan that breaks a rule is drawn with its violations.
EONPLAN_API std::string report(const Scenario& scenario, const Plan& plan);
EONPLAN_API void write_report(const Scenario& scenario, const Plan& plan, const std::filesystem::path& file);

struct Table {
  using Cell = std::variant<std::monostate, std::string, double, bool>;  // the first is an empty cell

  std::vector<std::string> columns;
  std::vector<std::vector<Cell>> rows;
};

// With the columns of the program's CSV files and workbook.
struct Tables {
  Table lightpaths;  // a row for each segment of each path, and for each unserved demand
  Table links;
  Table nodes;  // no rows, unless transceivers are counted
};

EONPLAN_API Tables tables(const Scenario& scenario, const Plan& plan);
// As the validator works it out, whatever the plan states.
EONPLAN_API Table bill_table(const Scenario& scenario, const Plan& plan);
// A row for each of the scenario's `services`, with the demand that carries it.
EONPLAN_API Table service_table(const Scenario& scenario, const Plan& plan);
// An .xlsx file with those tables and the plan's figures.
EONPLAN_API void write_workbook(const Scenario& scenario, const Plan& plan,
                                const std::filesystem::path& file);

}  // namespace eonplan::api
