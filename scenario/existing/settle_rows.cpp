#include <fmt/core.h>

#include <algorithm>
#include <cmath>
#include <unordered_map>
#include <unordered_set>

#include "scenario/existing/changed_ids.hpp"
#include "scenario/existing/freed.hpp"
#include "scenario/existing/frequencies.hpp"
#include "scenario/existing/lit_services.hpp"
#include "scenario/import/vocabulary.hpp"
#include "scenario/named_routes.hpp"
#include "scenario/services/packing.hpp"
#include "scenario/support/error.hpp"
#include "scenario/support/text.hpp"
#include "scenario/support/text_normal_form.hpp"

namespace eonplan::existing {
namespace {

// People write 16QAM or DP-16QAM for 16-QAM.
void respell_modulations(std::vector<LitRow>& rows, const std::vector<Modulation>& modulations) {
  const auto plain = [](const std::string& name) {
    const std::string letters = formats::squashed(name);
    return letters.substr(letters.starts_with("dp") || letters.starts_with("pm") ? 2 : 0);
  };
  std::unordered_map<std::string, std::vector<std::string>> names;
  for (const Modulation& one : modulations) names[plain(one.name)].push_back(one.name);
  for (LitRow& row : rows) {
    const auto found = names.find(plain(row.segment.modulation));
    if (found != names.end() && found->second.size() == 1) row.segment.modulation = found->second.front();
  }
}

void require_sound(const std::string& file, const LitRow& row, const Spectrum& spectrum) {
  const Segment& segment = row.segment;
  const auto require_within = [&](const char* what, int value, int least, int most) {
    if (value >= least && value <= most) return;
    fail_row(file, row, fmt::format("has {} {}, which must be from {} to {}", what, value, least, most));
  };
  if (segment.links.empty()) fail_row(file, row, "has no links");
  if (spectrum.assign && !segment.first_slot) {
    fail_row(file, row,
             "has no first_slot; give it one or a frequency, or plan with `spectrum.assign: false`");
  }
  require_within("slots", segment.slots, 1, limits::kSlots);
  require_within("first_slot", segment.first_slot.value_or(0), 0, limits::kSlots - 1);
  if (!segment.fibres) return;
  if (segment.fibres->size() != segment.links.size()) {
    fail_row(file, row,
             fmt::format("has {} but {}; give a fibre for each link", counted(segment.links.size(), "link"),
                         counted(segment.fibres->size(), "fibre")));
  }
  for (const int fibre : *segment.fibres) require_within("fibre", fibre, 0, limits::kFibres - 1);
}

std::optional<Lightpath> joined(const std::string& file, std::vector<LitRow>& rows) {
  if (rows.empty()) return std::nullopt;
  std::ranges::stable_sort(rows, {}, &LitRow::number);
  Lightpath path;
  for (std::size_t i = 0; i < rows.size(); ++i) {
    const bool repeats = i > 0 && (rows[i].segment.links == rows[i - 1].segment.links ||
                                   (rows[i].number > 0 && rows[i].number == rows[i - 1].number));
    if (repeats) fail_row(file, rows[i], "is listed twice; give each demand an id of its own");
    path.segments.push_back(rows[i].segment);
  }
  return path;
}

// In the order of their first rows.
std::vector<RowsOfDemand> grouped_by_demand(std::vector<LitRow> rows) {
  std::unordered_map<std::string, std::size_t> index;
  std::vector<RowsOfDemand> lit;
  for (LitRow& row : rows) {
    const auto [place, is_new] = index.emplace(normal_form(row.demand), index.size());
    RowsOfDemand& own = is_new ? lit.emplace_back(RowsOfDemand{row.demand}) : lit[place->second];
    (row.is_backup ? own.backup : own.active).push_back(std::move(row));
  }
  return lit;
}

// Checks the rows that are kept, and drops what means nothing where slots are only counted.
void prepare_kept(const std::string& file, const Spectrum& spectrum, std::vector<RowsOfDemand>& kept) {
  double slots = 0;
  for (RowsOfDemand& own : kept) {
    for (std::vector<LitRow>* path : {&own.active, &own.backup}) {
      for (LitRow& row : *path) {
        require_sound(file, row, spectrum);
        if (!spectrum.assign) row.segment = {row.segment.links, row.segment.modulation, row.segment.slots};
        slots += row.segment.slots;
        if (slots > limits::kTotalSlots)
          fail_row(file, row, fmt::format("passes the limit of {} slots in all", limits::kTotalSlots));
      }
    }
  }
}

// Takes out the rows of demands that are said to be gone, so that no other demand is given them.
std::vector<RowsOfDemand> take_those_gone(const Scenario& scenario, const Existing& existing,
                                          std::vector<RowsOfDemand>& lit) {
  if (existing.released.empty()) return {};
  std::unordered_set<std::string> ids;
  for (const std::string& id : existing.released) ids.insert(normal_form(id));
  for (const Demand& demand : scenario.demands) ids.erase(normal_form(demand.id));
  const auto is_left = [&](const RowsOfDemand& own) { return !ids.contains(normal_form(own.id)); };
  const auto first = std::stable_partition(lit.begin(), lit.end(), is_left);
  std::vector<RowsOfDemand> gone(first, lit.end());
  lit.erase(first, lit.end());
  return gone;
}

// A fault in the rows of a released demand stops no plan: its equipment then goes uncounted.
void count_freed(const std::vector<RowsOfDemand>& released, const std::string& file, const LinkNames& names,
                 LoadedScenario& target, Existing& existing) {
  const std::size_t noted = target.notes.size();
  const FreedDemands demands(target.scenario, names);
  std::vector<std::string> uncounted;
  for (const RowsOfDemand& rows : released) {
    std::optional<FreedDemand> freed;
    try {
      std::vector<RowsOfDemand> own{rows};
      place_by_frequency(own, file, target);
      prepare_kept(file, target.scenario.spectrum, own);
      if (const std::optional<Lightpath> active = joined(file, own[0].active))
        freed = demands.of(rows.id, *active, joined(file, own[0].backup));
    } catch (const InputError&) {
      freed.reset();
    }
    if (freed) {
      existing.freed.push_back(std::move(*freed));
    } else {
      uncounted.push_back(rows.id);
    }
  }
  target.notes.resize(noted);
  if (uncounted.empty() || !target.scenario.has_bill() || !existing.installed.empty()) return;
  target.notes.push_back(
      "some released lightpaths no longer fit the scenario, so what they free does not count as installed: " +
      first_few(uncounted) + "; see existing.installed");
}

}  // namespace

void fail_row(const std::string& file, const LitRow& row, const std::string& what) {
  throw InputError(row.file.empty() ? file : row.file, row.line,
                   fmt::format("the {} path of demand {} {}", row.is_backup ? "backup" : "active",
                               in_quotes(row.demand), what));
}

void settle_lit_rows(LitRows lit, const std::vector<std::string>& whole_ids, LoadedScenario& target,
                     Existing& existing) {
  Scenario& scenario = target.scenario;
  const std::string& file = lit.file;
  respell_modulations(lit.rows, scenario.modulations);
  // Demands are matched by what their lightpaths can carry, which needs their slots.
  for (LitRow& row : lit.rows) {
    const double ghz = row.segment.m ? *row.segment.m * kWidthStepGhz : row.width_ghz.value_or(0);
    if (row.segment.slots == 0)
      row.segment.slots =
          static_cast<int>(std::min<double>(std::round(ghz / scenario.spectrum.slot_ghz), limits::kSlots));
  }
  std::vector<RowsOfDemand> grouped = grouped_by_demand(std::move(lit.rows));
  std::vector<RowsOfDemand> gone = take_those_gone(scenario, existing, grouped);
  std::vector<LitServices> formed = take_lit_services(grouped, file, scenario);
  auto [by_demand, released] = match_demands(std::move(grouped), whole_ids, target);
  std::vector<std::string> ids;
  ids.reserve(released.size());
  for (const RowsOfDemand& own : released) ids.push_back(own.id);
  existing.released.insert(existing.released.begin(), ids.begin(), ids.end());
  std::ranges::move(gone, std::back_inserter(released));
  existing.demands.resize(scenario.demands.size());
  for (auto& [rows, services] : formed) {
    scenario.demands.push_back(form_demand(scenario, rows.id, services));
    existing.demands.push_back({.carries = std::move(services)});
    by_demand.push_back(std::move(rows));
  }
  place_by_frequency(by_demand, file, target);
  prepare_kept(file, scenario.spectrum, by_demand);
  follow_parallel_links(by_demand, file, target);
  const LinkNames names(scenario);
  count_freed(released, file, names, target, existing);
  for (std::size_t d = 0; d < by_demand.size(); ++d) {
    auto& [id, active, backup] = by_demand[d];
    if (active.empty() && !backup.empty())
      fail_row(file, backup.front(), "has no active path beside it; add that");
    const auto take = [&](std::vector<LitRow>& own, LitPath& known, std::optional<Lightpath>& stray) {
      std::optional<Lightpath> path = joined(file, own);
      if (path) known = lit_path(scenario, names, scenario.demands[d], *path);
      if (known.empty()) stray = std::move(path);
    };
    ExistingPaths& paths = existing.demands[d];
    take(active, paths.active, paths.stray_active);
    take(backup, paths.backup, paths.stray_backup);
  }
}

std::vector<LitRow> rows_in_service(const Scenario& scenario) {
  std::vector<LitRow> rows;
  for (std::size_t d = 0; scenario.existing && d < scenario.existing->demands.size(); ++d) {
    const std::size_t first = rows.size();
    for (const bool backup : {false, true}) {
      const Lightpath path =
          existing_path(scenario, scenario.existing->demands[d], backup).value_or(Lightpath());
      for (const Segment& segment : path.segments) rows.push_back({scenario.demands[d].id, backup, segment});
    }
    if (rows.size() > first)
      rows[first].carries = service_ids(scenario, scenario.existing->demands[d].carries);
  }
  return rows;
}

std::vector<LitRow> rows_released(const Scenario& scenario) {
  std::vector<LitRow> rows;
  if (!scenario.existing) return rows;
  for (const FreedDemand& freed : scenario.existing->freed) {
    for (const bool backup : {false, true}) {
      const Lightpath path = named_path(scenario, backup ? freed.backup : freed.active);
      for (const Segment& segment : path.segments) rows.push_back({freed.demand.id, backup, segment});
    }
  }
  return rows;
}

}  // namespace eonplan::existing
