#include "report/work/work_output.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <cmath>
#include <map>

#include "report/plan_workbook.hpp"
#include "report/summary/summary.hpp"
#include "scenario/results/json_writer.hpp"
#include "scenario/support/text.hpp"

namespace eonplan::work {
namespace {

constexpr std::size_t kStepsShown = 20;

struct Step {
  int number = 0;
  const LightpathChange* row = nullptr;
  bool takes_down = false, lights = false;

  const char* action() const {
    if (takes_down && lights) return "move";
    if (row->is_backup) return lights ? "set up" : "take down";
    return lights ? "light" : "take down";
  }
};

std::vector<Step> steps_of(const WorkOrder& order) {
  std::vector<Step> steps;
  for (const LightpathChange& row : order.lightpaths) {
    if (row.down_at_step) steps.push_back({*row.down_at_step, &row, true, false});
    steps.push_back({row.step, &row, row.before && !row.down_at_step, row.after.has_value()});
  }
  std::ranges::sort(steps, {}, &Step::number);
  return steps;
}

std::string joined(const auto& items) { return fmt::to_string(fmt::join(items, " > ")); }

// The segments of a regenerated path share a cell.
CsvCell by_segment(const Lightpath& path, const auto& cell_of) {
  if (path.segments.size() == 1) return cell_of(path.segments.front());
  std::vector<std::string> texts;
  for (const Segment& segment : path.segments) {
    const CsvCell cell = cell_of(segment);
    const auto* text = std::get_if<std::string>(&cell.value());
    texts.push_back(text != nullptr ? *text : cell.field());
  }
  return fmt::to_string(fmt::join(texts, " | "));
}

constexpr std::array kPathColumns{"nodes",      "links", "modulation", "centre_thz",
                                  "first_slot", "slots", "fibres"};

void add_path_cells(const std::optional<Lightpath>& stated, bool is_shown, std::vector<CsvCell>& cells) {
  if (!stated || !is_shown) return cells.resize(cells.size() + kPathColumns.size());
  const Lightpath& path = *stated;
  const auto fibres = [](const Segment& one) {
    return CsvCell(joined(one.fibres.value_or(std::vector<int>(one.links.size()))));
  };
  cells.insert(cells.end(), {path.nodes ? joined(*path.nodes) : "",
                             by_segment(path, [](const Segment& one) { return CsvCell(joined(one.links)); }),
                             by_segment(path, [](const Segment& one) { return CsvCell(one.modulation); }),
                             by_segment(path, [](const Segment& one) { return CsvCell(one.centre_thz); }),
                             by_segment(path, [](const Segment& one) { return CsvCell(one.first_slot); }),
                             by_segment(path, [](const Segment& one) { return CsvCell(one.slots); }),
                             by_segment(path, fibres)});
}

template <class T>
void put_or_null(JsonWriter& json, const char* key, const std::optional<T>& value) {
  json.key(key);
  value ? json.value(*value) : json.null();
}

void write_row(JsonWriter& json, const LightpathChange& row) {
  json.put("step", row.step);
  json.put("demand", row.demand);
  json.put("role", row.role());
  json.put("change", name_of(row.change));
  json.put_truth("hits_traffic", row.hits_traffic);
  json.put_truth("break", row.breaks);
  put_or_null(json, "down_at_step", row.down_at_step);
  write_lightpath(json, "before", row.before);
  write_lightpath(json, "after", row.after);
}

void write_row(JsonWriter& json, const ServiceChange& row) {
  json.put("service", row.service);
  json.put("change", name_of(row.change));
  put_or_null(json, "before", row.before);
  put_or_null(json, "after", row.after);
}

void write_row(JsonWriter& json, const BillChange& row) {
  json.put("item", row.item);
  put_or_null(json, "place", row.place);
  json.put("before", row.before);
  json.put("after", row.after);
  json.put("quantity", row.quantity());
  json.put("unit_price", row.unit_price);
  json.put("total", row.total);
}

// One row a line, as in a plan.
template <class Row>
void add_json_rows(const char* key, const std::vector<Row>& rows, std::string& text) {
  text += fmt::format(",\n  \"{}\": [", key);
  for (const Row& row : rows) {
    text += &row == rows.data() ? "\n    " : ",\n    ";
    JsonWriter json(text);
    json.begin_object();
    write_row(json, row);
    json.end_object();
  }
  text += rows.empty() ? "]" : "\n  ]";
}

std::string path_text(const Lightpath& path) {
  std::string text = joined(path.nodes.value_or(path.links()));
  for (const Segment& segment : path.segments) {
    text += (&segment == path.segments.data() ? ", " : " | ") + segment.modulation;
    if (segment.centre_thz) {
      text += fmt::format(" at {} THz", *segment.centre_thz);
    } else if (segment.first_slot) {
      text += fmt::format(" from slot {}", *segment.first_slot);
    }
    const std::vector<int> fibres = segment.fibres.value_or(std::vector<int>());
    if (std::ranges::count(fibres, 0) < std::ssize(fibres)) text += " on fibres " + joined(fibres);
  }
  return text;
}

std::string step_text(const Step& step) {
  const LightpathChange& row = *step.row;
  const char* mark = !step.takes_down   ? ""
                     : row.breaks       ? "  BREAK"
                     : row.hits_traffic ? "  hits traffic"
                                        : "";
  std::string text =
      fmt::format("{:>4}  {:<9}  {} {}{}\n", step.number, step.action(), row.demand, row.role(), mark);
  if (step.takes_down && row.before) text += fmt::format("{:>15}  {}\n", "before", path_text(*row.before));
  if (step.lights && row.after) text += fmt::format("{:>15}  {}\n", "after", path_text(*row.after));
  return text;
}

std::string signed_figure(double amount) { return (amount < 0 ? "-" : "+") + figure(std::abs(amount)); }

std::string counts_text(const char* title, const auto& rows) {
  std::map<Change, int> counts;
  for (const auto& row : rows) ++counts[row.change];
  return fmt::format("{:<14}{} added, {} released, {} moved\n", title, counts[Change::added],
                     counts[Change::released], counts[Change::moved]);
}

std::string cost_text(const WorkOrder& order) {
  if (!order.cost_before || !order.cost_after) return "";
  std::string text = fmt::format("{:<14}{}{}, from {} to {}\n", "cost",
                                 signed_figure(*order.cost_after - *order.cost_before),
                                 order.currency.empty() ? "" : " " + order.currency,
                                 figure(*order.cost_before), figure(*order.cost_after));
  std::map<std::string, std::pair<double, double>> by_item;
  for (const BillChange& row : order.bill) {
    by_item[row.item].first += row.quantity();
    by_item[row.item].second += row.total;
  }
  for (const auto& [item, sums] : by_item)
    text +=
        fmt::format("  {:<12}{:>10}{:>16}\n", item, signed_figure(sums.first), signed_figure(sums.second));
  return text;
}

}  // namespace

TableRows steps_table(const WorkOrder& order) {
  TableRows rows{{"demand", "change", "role", "step", "action", "hits_traffic", "break"}};
  for (const char* side : {"before_", "after_"}) {
    for (const char* column : kPathColumns) rows.front().emplace_back(side + std::string(column));
  }
  for (const Step& step : steps_of(order)) {
    const LightpathChange& row = *step.row;
    rows.push_back({row.demand, name_of(row.change), row.role(), step.number, step.action(), row.hits_traffic,
                    row.breaks});
    add_path_cells(row.before, step.takes_down, rows.back());
    add_path_cells(row.after, step.lights, rows.back());
  }
  return rows;
}

TableRows service_changes_table(const WorkOrder& order) {
  TableRows rows{{"service", "change", "before_demand", "after_demand"}};
  for (const ServiceChange& row : order.services)
    rows.push_back({row.service, name_of(row.change), row.before, row.after});
  return rows;
}

TableRows bill_changes_table(const WorkOrder& order) {
  TableRows rows{{"item", "place", "before", "after", "quantity", "unit_price", "total"}};
  for (const BillChange& row : order.bill)
    rows.push_back({row.item, row.place, row.before, row.after, row.quantity(), row.unit_price, row.total});
  return rows;
}

std::string work_workbook(const WorkOrder& order) {
  Sheets sheets{{"Changes", steps_table(order)}};
  if (!order.services.empty()) sheets.emplace_back("Services", service_changes_table(order));
  if (!order.bill.empty()) sheets.emplace_back("Bill", bill_changes_table(order));
  return workbook_of(sheets);
}

std::string work_json(const WorkOrder& order) {
  std::string text;
  JsonWriter json(text);
  json.begin_object();
  json.put("format", 1);
  json.put("hits", order.hits());
  json.put("breaks", order.breaks());
  put_or_null(json, "cost_before", order.cost_before);
  put_or_null(json, "cost_after", order.cost_after);
  if (!order.currency.empty()) json.put("currency", order.currency);
  json.put("notes", order.notes);
  add_json_rows("lightpaths", order.lightpaths, text);
  add_json_rows("services", order.services, text);
  add_json_rows("bill", order.bill, text);
  return text + "\n}\n";
}

std::string work_text(const WorkOrder& order) {
  std::string text =
      order.lightpaths.empty() ? "No lightpath differs.\n" : counts_text("lightpaths", order.lightpaths);
  if (!order.services.empty()) text += counts_text("services", order.services);
  const std::vector<std::string> hits = order.hits(), breaks = order.breaks();
  if (!order.lightpaths.empty())
    text += fmt::format("{:<14}{}\n", "hits traffic", hits.empty() ? "none" : first_few(hits, 4));
  if (!breaks.empty()) {
    text += fmt::format("{:<14}{} must go down before the new path can be lit: {}\n", "breaks",
                        counted(breaks.size(), "demand"), first_few(breaks, 4));
  }
  text += cost_text(order);
  const std::vector<Step> steps = steps_of(order);
  if (!steps.empty()) text += "\nSteps\n";
  for (std::size_t i = 0; i < std::min(steps.size(), kStepsShown); ++i) text += step_text(steps[i]);
  if (steps.size() > kStepsShown)
    text += fmt::format("  and {} more; --workbook and --json list them all\n", steps.size() - kStepsShown);
  for (const std::string& note : order.notes) text += "note: " + note + "\n";
  return text;
}

}  // namespace eonplan::work
