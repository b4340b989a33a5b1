#pragma once

#include <string>

#include "report/work/work_order.hpp"
#include "scenario/support/csv_output.hpp"

// A work order as tables, JSON and text.
namespace eonplan::work {

// A row for each step, so a lightpath that is taken down early has two.
TableRows steps_table(const WorkOrder& order);
TableRows service_changes_table(const WorkOrder& order);
TableRows bill_changes_table(const WorkOrder& order);

// The bytes of an .xlsx file with those. Throws Fault.
std::string work_workbook(const WorkOrder& order);

std::string work_json(const WorkOrder& order);
std::string work_text(const WorkOrder& order);

}  // namespace eonplan::work
