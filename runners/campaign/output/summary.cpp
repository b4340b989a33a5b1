#include "runners/campaign/output/summary.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <set>

#include "runners/campaign/output/statistics.hpp"
#include "scenario/support/text.hpp"

namespace eonplan::campaign {
namespace {

struct Column {
  std::string measure;
  double scale;
  int decimals;  // -1: none for a large number, and one for a small
  bool has_deviation;
};

std::string figure_text(const Group& group, const Column& column, ErrorBars error_bars) {
  const Statistics statistics = statistics_of(group.members, measure_named(column.measure));
  if (!statistics.mean) return "-";
  const double mean = *statistics.mean * column.scale;
  const int decimals = column.decimals >= 0 ? column.decimals : mean >= 1000 ? 0 : 1;
  std::string text = fmt::format("{:.{}f}", mean, decimals);
  const std::optional<double> spread = statistics.spread(error_bars);
  if (spread && (column.has_deviation || error_bars == ErrorBars::ci95))
    text += fmt::format(" ± {:.{}f}", *spread * column.scale, decimals);
  if (statistics.count < std::ssize(group.members)) text += fmt::format(" ({})", statistics.count);
  return text;
}

std::string outcomes_text(const Group& group) {
  std::map<Status, int> counts;
  for (const Finished& member : group.members) ++counts[member.result->status];
  std::vector<std::string> parts;
  parts.reserve(counts.size());
  for (const auto& [status, count] : counts) parts.push_back(fmt::format("{} {}", count, name_of(status)));
  return fmt::to_string(fmt::join(parts, ", "));
}

Column column_for(const std::string& measure) {
  if (measure == "gap") return {measure, 100, 2, false};
  if (measure == "seconds") return {measure, 1, 1, true};
  if (measure.ends_with("downtime_minutes")) return {measure, 1, 2, true};
  return {measure, 1, -1, !measure.ends_with("bound")};
}

// Those that some run has a figure for.
std::vector<Column> columns_for(const Campaign& campaign, const std::vector<Finished>& rows) {
  std::vector<Column> columns;
  for (const std::string& measure : campaign.columns) {
    if (statistics_of(rows, measure_named(measure)).count > 0) columns.push_back(column_for(measure));
  }
  return columns;
}

std::string settings_text(const std::vector<Setting>& settings, const Campaign& campaign) {
  std::vector<std::string> parts;
  for (const Setting& setting : settings) {
    if (std::ranges::count(campaign.keys(), setting.key) == 0)
      parts.push_back(setting.key + "=" + setting.label);
  }
  return fmt::to_string(fmt::join(parts, ", "));
}

const char* means_text(ErrorBars error_bars) {
  if (error_bars == ErrorBars::none) return "Means";
  return error_bars == ErrorBars::ci95 ? "Mean ± half its 95% confidence interval, by Student's t"
                                       : "Mean ± standard deviation";
}

std::vector<std::string> notes_on(const Ledger& ledger, const std::vector<Finished>& rows, bool has_means) {
  const Campaign& campaign = ledger.campaign();
  std::vector<std::string> notes;
  if (rows.size() < ledger.rows().size()) {
    notes.push_back(
        fmt::format("Unfinished: this covers {} of {}.", rows.size(), counted(ledger.rows().size(), "run")));
  }
  if (has_means) {
    notes.push_back(
        fmt::format("{}; (n) marks a figure that only n of the runs have.", means_text(campaign.error_bars)));
  }
  if (const std::string start = start_of(rows); !start.empty() && start != "none") {
    notes.emplace_back(
        "Where start is greedy or search, the solver was handed a plan: that it has one is not its own "
        "work.");
  }
  if (has_formulation_bound(rows)) {
    notes.emplace_back("For a formulation, the bound is the better of the solver's and eonplan's own.");
  }
  if (std::ranges::any_of(rows,
                          [](const Finished& row) { return row.result->unserved_services.has_value(); })) {
    notes.emplace_back("With services, a run's bound, gap and \"optimal\" hold for plans with its packing.");
  }
  if (const std::string all = settings_text(campaign.settings, campaign); !all.empty()) {
    notes.push_back(fmt::format("Options: {}.", all));
  }
  for (const ScenarioEntry& entry : campaign.scenarios) {
    const std::string own = settings_text(entry.settings, campaign);
    if (!own.empty()) notes.push_back(fmt::format("Options of {}: {}.", entry.label, own));
  }
  std::set<std::string> solvers, machines;
  for (const Finished& row : rows) {
    if (!row.result->solver.empty()) solvers.insert(row.result->solver);
    machines.insert(fmt::format("eonplan {} on {}.", row.result->version, row.result->hardware));
  }
  if (!solvers.empty()) notes.push_back(fmt::format("Solver: {}.", fmt::join(solvers, ", ")));
  notes.insert(notes.end(), machines.begin(), machines.end());
  return notes;
}

}  // namespace

TextTable summary_table(const Ledger& ledger) {
  const std::vector<std::string>& keys = ledger.campaign().group_by;
  const std::vector<Finished> rows = finished_rows(ledger);
  const std::vector<Group> groups = group_rows(rows, keys);
  const std::vector<Column> columns = columns_for(ledger.campaign(), rows);
  const bool shows_start = !start_of(rows).empty() && std::ranges::count(keys, "start") == 0;

  const Legend& legend = ledger.campaign().legend;
  TextTable table{ledger.campaign().name};
  for (const std::string& key : keys) table.headings.push_back(legend.of_key(key));
  if (shows_start) table.headings.emplace_back("start");
  table.headings.emplace_back("runs");
  table.text_columns = table.headings.size();
  for (const Column& column : columns)
    table.headings.push_back(legend.of_measure(column.measure, measure_named(column.measure).words));
  for (const Group& group : groups) {
    std::vector<std::string>& cells = table.rows.emplace_back();
    for (std::size_t i = 0; i < keys.size(); ++i) cells.push_back(legend.of_value(keys[i], group.labels[i]));
    const std::string start = start_of(group.members);
    if (shows_start) cells.push_back(start.empty() ? "-" : start);
    cells.push_back(outcomes_text(group));
    for (const Column& column : columns)
      cells.push_back(figure_text(group, column, ledger.campaign().error_bars));
  }
  table.notes = notes_on(ledger, rows, groups.size() < rows.size());
  return table;
}

}  // namespace eonplan::campaign
