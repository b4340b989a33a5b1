#include "runners/campaign/output/tables.hpp"

#include "report/plots/gnuplot_text.hpp"
#include "runners/campaign/output/statistics.hpp"
#include "runners/campaign/output/summary.hpp"
#include "runners/campaign/result_json.hpp"
#include "scenario/support/csv_output.hpp"
#include "scenario/support/output_file.hpp"
#include "scenario/support/text.hpp"

namespace eonplan::campaign {
namespace {

// A label is a number only if that loses nothing: 007 stays text, and so does a scenario's name.
Json label_json(const std::string& key, const std::string& label) {
  if (key == kScenarioKey) return label;
  if (const auto whole = parse_integer(label); whole && std::to_string(*whole) == label) return *whole;
  if (const auto number = parse_number(label); number && number_text(*number) == label) return *number;
  return label;
}

Json row_json(const Ledger& ledger, const Row& row, const Result& result) {
  Json json = Json::object();
  for (const std::string& key : ledger.campaign().keys())
    json[column_of(key)] = label_json(key, row.labels.at(key));
  json.update(result_fields(result));
  json["run"] = ledger.runs()[row.run].id;
  json.update(plan_figure_fields(result));  // last, so that the older columns keep their places
  return json;
}

CsvCell cell_of(const Json& value) {
  if (value.is_null()) return {};
  if (value.is_boolean()) return value.get<bool>();
  if (value.is_number_integer()) return value.get<long long>();
  if (value.is_number()) return value.get<double>();
  // One line a row, for tools that count lines.
  return plots::on_one_line(value.get<std::string>());
}

std::string results_csv(const Ledger& ledger) {
  const Json columns = row_json(ledger, ledger.rows().front(), Result());
  std::vector<CsvCell> cells;
  for (const auto& column : columns.items()) cells.emplace_back(column.key());
  std::string csv = csv_row(cells);
  for (const Finished& finished : finished_rows(ledger)) {
    cells.clear();
    for (const Json& value : row_json(ledger, *finished.row, *finished.result))
      cells.push_back(cell_of(value));
    csv += csv_row(cells);
  }
  return csv;
}

Json group_json(const Group& group, const std::vector<std::string>& keys) {
  Json json = Json::object();
  for (std::size_t i = 0; i < keys.size(); ++i)
    json[column_of(keys[i])] = label_json(keys[i], group.labels[i]);
  json["runs"] = group.members.size();
  for (const Measure& measure : measures()) {
    const Statistics statistics = statistics_of(group.members, measure);
    json[measure.name] = {{"count", statistics.count},
                          {"mean", or_null(statistics.mean)},
                          {"deviation", or_null(statistics.deviation)},
                          {"min", or_null(statistics.min)},
                          {"max", or_null(statistics.max)},
                          {"ci95", or_null(statistics.ci95)}};
  }
  return json;
}

}  // namespace

std::string results_json(const Ledger& ledger) {
  const Campaign& campaign = ledger.campaign();
  const std::vector<Finished> finished = finished_rows(ledger);
  Json rows = Json::array(), groups = Json::array();
  for (const Finished& one : finished) rows.push_back(row_json(ledger, *one.row, *one.result));
  for (const Group& group : group_rows(finished, campaign.group_by)) {
    groups.push_back(group_json(group, campaign.group_by));
  }
  return json_text({{"format", kFolderFormat},
                    {"campaign", campaign.name},
                    {"unfinished", ledger.rows().size() - finished.size()},
                    {"rows", rows},
                    {"groups", groups}});
}

void write_tables(const Ledger& ledger) {
  const TextTable summary = summary_table(ledger);
  write_file(ledger.folder() / "results.csv", results_csv(ledger));
  write_file(ledger.folder() / "results.json", results_json(ledger));
  write_file(ledger.folder() / "summary.md", markdown_of(summary));
  write_file(ledger.folder() / "summary.tex", latex_of(summary));
}

}  // namespace eonplan::campaign
