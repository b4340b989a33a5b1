#include "eonplan/report.hpp"

#include "api/access.hpp"
#include "eonplan/diff.hpp"
#include "report/plan_tables.hpp"
#include "report/plan_workbook.hpp"
#include "report/report.hpp"
#include "report/summary/summary.hpp"
#include "report/work/work_output.hpp"
#include "scenario/support/output_file.hpp"

namespace eonplan::api {
namespace {

Table public_table(const TableRows& rows) {
  Table table;
  for (const CsvCell& name : rows.front()) table.columns.push_back(name.field());
  for (auto row = rows.begin() + 1; row != rows.end(); ++row) {
    std::vector<Table::Cell>& cells = table.rows.emplace_back();
    for (const CsvCell& cell : *row) cells.push_back(cell.field().empty() ? Table::Cell() : cell.value());
  }
  return table;
}

}  // namespace

std::string summary(const Scenario& scenario, const Plan& plan) {
  return with_validation(scenario, plan, [](const auto& inner, const auto& stated, const auto& validation) {
    return validation.valid() ? plan_summary(inner, stated, validation) : validation_text(validation);
  });
}

std::string report(const Scenario& scenario, const Plan& plan) {
  return with_packing(scenario, packing_of(Access::inner(plan)), [&](const eonplan::Scenario& inner) {
    return report_html(inner, Access::inner(plan));
  });
}

void write_report(const Scenario& scenario, const Plan& plan, const std::filesystem::path& file) {
  with_public_errors([&] { write_file(file, report(scenario, plan)); });
}

Tables tables(const Scenario& scenario, const Plan& plan) {
  return with_validation(scenario, plan, [](const auto& inner, const auto& stated, const auto& validation) {
    return Tables{public_table(lightpaths_table(inner, stated)), public_table(links_table(inner, validation)),
                  public_table(nodes_table(inner, validation))};
  });
}

Table bill_table(const Scenario& scenario, const Plan& plan) {
  return with_validation(scenario, plan, [](const auto& inner, const auto& stated, const auto& validation) {
    return public_table(eonplan::bill_table(inner, stated, validation));
  });
}

Table service_table(const Scenario& scenario, const Plan& plan) {
  return with_validation(scenario, plan, [](const auto& inner, const auto&, const auto& validation) {
    return public_table(services_table(inner, validation));
  });
}

void write_workbook(const Scenario& scenario, const Plan& plan, const std::filesystem::path& file) {
  with_validation(scenario, plan, [&](const auto& inner, const auto& stated, const auto& validation) {
    write_file(file, plan_workbook(inner, stated, validation));
  });
}

WorkOrder diff(const Plan& before, const Plan& after) {
  return with_public_errors([&] {
    const work::WorkOrder order = work::work_order(Access::inner(before), Access::inner(after));
    return WorkOrder{public_table(steps_table(order)),
                     public_table(service_changes_table(order)),
                     public_table(bill_changes_table(order)),
                     order.hits(),
                     order.breaks(),
                     {work_text(order), work_json(order)}};
  });
}

void write_work_order(const Plan& before, const Plan& after, const std::filesystem::path& file) {
  with_public_errors([&] {
    write_file(file, work_workbook(work::work_order(Access::inner(before), Access::inner(after))));
  });
}

}  // namespace eonplan::api
