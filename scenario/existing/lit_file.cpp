#include <fmt/core.h>

#include <algorithm>

#include "scenario/existing/lit_table.hpp"
#include "scenario/import/sheets.hpp"
#include "scenario/import/syntax/row_reader.hpp"
#include "scenario/results/plan_file.hpp"
#include "scenario/support/text.hpp"

namespace eonplan::existing {
namespace {

std::vector<LitRow> rows_of_plan(const formats::Source& source, const Plan& plan) {
  std::vector<LitRow> rows;
  for (std::size_t d = 0; d < plan.demands.size(); ++d) {
    const PlannedDemand& demand = plan.demands[d];
    if (!demand.id)
      source.fail(0, fmt::format("demands[{}] has no id, by which to find it in the scenario; add one", d));
    const auto add = [&](const std::optional<Lightpath>& path, bool is_backup) {
      if (!path) return;
      int number = 0;
      for (const Segment& segment : path->segments) {
        rows.push_back({source.name(demand.id.value_or(""), 0), is_backup, segment, ++number});
        if (path->km) rows.back().km = number == 1 ? *path->km : 0;
      }
    };
    add(demand.active, false);
    add(demand.backup, true);
  }
  return rows;
}

std::optional<std::vector<LitRow>> rows_of_text(const formats::Source& source, std::string_view text,
                                                const LinkNames& links) {
  for (const char delimiter : {',', ';', '\t', '|'}) {
    formats::RowReader reader(source, text, delimiter, 1);
    std::vector<formats::Row> rows;
    while (std::optional<formats::Row> row = reader.next()) rows.push_back(std::move(*row));
    if (std::ranges::none_of(rows, heads_lightpaths)) continue;
    if (reader.broken_quote() > 0)
      source.fail(reader.broken_quote(), "a quote is not closed where its cell ends");
    return read_lit_table(source, rows, links);
  }
  return std::nullopt;
}

}  // namespace

std::vector<LitRow> read_lit_file(const std::filesystem::path& file, const formats::ImportOptions& options,
                                  LoadedScenario& target) {
  target.files.push_back(file);
  const formats::Source source{file, formats::Role::demands, options, &target.notes};
  const LinkNames links(target.scenario);
  std::string bytes = read_bytes(file, limits::kResultBytes);
  if (formats::is_workbook(bytes)) {
    for (const formats::Sheet& sheet : formats::read_sheets(source, std::move(bytes))) {
      if (std::optional<std::vector<LitRow>> rows = read_lit_table(source, sheet.rows, links))
        return std::move(*rows);
    }
  } else {
    const Text text = decode_text(std::move(bytes), file, options.text("encoding"));
    if (!text.guess.empty())
      target.notes.push_back(text.guess + "; see " + source.option("encoding", "NAME"));
    if (trim(text.utf8).starts_with('{')) return rows_of_plan(source, parse_plan(text.utf8, file));
    if (std::optional<std::vector<LitRow>> rows = rows_of_text(source, text.utf8, links))
      return std::move(*rows);
  }
  source.fail(0,
              "this is neither a plan nor a table of lightpaths, whose header has demand, role, links, "
              "modulation, slots and first_slot");
}

}  // namespace eonplan::existing
