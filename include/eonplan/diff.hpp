#pragma once

#include <filesystem>
#include <string>
#include <vector>

#include "eonplan/plan.hpp"
#include "eonplan/printout.hpp"
#include "eonplan/report.hpp"

namespace eonplan::api {

// What it takes to get from one plan to another. The tables are the sheets of its workbook.
struct WorkOrder {
  Table steps;  // in an order that can be carried out
  Table services;
  Table bill;  // the differences; no rows unless both plans have a bill
  // The demands whose traffic is hit; and those of them that are down until a later step.
  std::vector<std::string> hits, breaks;
  Printout printout;
};

// As `eonplan diff`. Demands are matched by id.
EONPLAN_API WorkOrder diff(const Plan& before, const Plan& after);
// An .xlsx file, which appears whole or not at all.
EONPLAN_API void write_work_order(const Plan& before, const Plan& after, const std::filesystem::path& file);

}  // namespace eonplan::api
