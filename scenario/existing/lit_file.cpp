#include <fmt/core.h>

#include <algorithm>

#include "scenario/existing/lit_table.hpp"
#include "scenario/import/sheets.hpp"
#include "scenario/keys/keys.hpp"
#include "scenario/results/plan_file.hpp"
#include "scenario/support/text.hpp"

namespace eonplan::existing {
namespace {

std::vector<LitRow> rows_of_plan(const formats::Source& source, const Plan& plan, Direction direction) {
  if (plan.direction != direction) {
    source.fail(
        0, fmt::format("this plan's traffic is {}, but the scenario's is {}, so its lightpaths would hold "
                       "other slots; set `direction: {}`",
                       name_of(plan.direction), name_of(direction), name_of(plan.direction)));
  }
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

}  // namespace

std::vector<LitRow> read_lit_file(const std::filesystem::path& file, const yaml::Value& map,
                                  LoadedScenario& target) {
  target.files.push_back(file);
  formats::Source source = formats::keyed_source(map, file, keys::lightpath_keys().shape(), target.notes);
  source.room = limits::kResultBytes / limits::kFileBytes;
  std::string bytes = read_bytes(file, limits::kResultBytes);
  if (!formats::is_workbook(bytes)) {
    const Text text = decode_text(bytes, file, source.options.text("encoding"));
    if (trim(text.utf8).starts_with('{')) {
      if (!text.guess.empty())
        target.notes.push_back(text.guess + "; see " + source.option("encoding", "NAME"));
      if (!source.defaults.empty() || map.find("sheet"))
        source.note("it is a plan, so `sheet` and defaults for rows are not used");
      return rows_of_plan(source, parse_plan(text.utf8, file), target.scenario.direction);
    }
  }
  const std::vector<formats::KeyedTable> tables =
      formats::keyed_tables(source, std::move(bytes), map, heads_lightpaths);
  if (tables.empty()) {
    source.fail(0,
                "this is neither a plan nor a table of lightpaths, whose header has demand, role, links, "
                "modulation, slots and first_slot");
  }
  std::vector<LitRow> rows;
  for (const formats::KeyedTable& table : tables)
    std::ranges::move(read_lit_table(table, target.scenario), std::back_inserter(rows));
  if (rows.empty()) source.note("it lists no lightpath, so every demand is planned afresh");
  return rows;
}

}  // namespace eonplan::existing
