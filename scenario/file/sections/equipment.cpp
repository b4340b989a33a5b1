// Kinds of transceiver: listed, from a table, or from GNPy's equipment file with the scenario's own on top.
#include <fmt/core.h>

#include <algorithm>

#include "scenario/bill_items.hpp"
#include "scenario/file/sections/sections.hpp"
#include "scenario/import/currency.hpp"
#include "scenario/import/keyed_tables.hpp"
#include "scenario/support/text.hpp"
#include "scenario/support/text_normal_form.hpp"

namespace eonplan::sections {
namespace {

// Older scenarios rely on as many slots as they need, which no tuning range has.
void loosen_filed_ranges(LoadedScenario& target) {
  Scenario& scenario = target.scenario;
  const auto is_limited = [&](const Link& link) { return link.slots || scenario.spectrum.slots; };
  if (!scenario.spectrum.assign || std::ranges::all_of(scenario.links, is_limited)) return;
  bool had_any = false;
  for (TransceiverKind& kind : scenario.equipment) {
    had_any = had_any || kind.tunes_thz;
    kind.tunes_thz.reset();
  }
  if (!had_any) return;
  target.notes.emplace_back(
      "the tuning ranges in GNPy's equipment file do not bind, as slots have no limit; to keep lightpaths "
      "within them, set spectrum.slots, as 384 for the C band");
}

class KindReader {
 public:
  explicit KindReader(Scenario& scenario)
      : scenario_(scenario),
        kinds_(scenario.equipment),
        names_(scenario),
        owners_(scenario.modulations.size()) {
    for (const TransceiverKind& kind : kinds_) filed_.push_back(kind.name);
  }

  void read(const yaml::Value& list) {
    for (const yaml::Value& entry : keys::read_list(list, limits::kModulations)) {
      const auto name = entry.find("name");
      read_kind(name ? entry.named("equipment " + keys::read_name(*name)) : entry);
    }
    if (kinds_.empty()) list.fail("list at least one kind of transceiver, or leave the key out");
    // A kind of the scenario's own takes its modes from those of the file.
    for (TransceiverKind& kind : kinds_)
      std::erase_if(kind.modes, [&](int m) { return !owners_[m].empty() && owners_[m] != kind.name; });
    std::erase_if(kinds_, [](const TransceiverKind& kind) { return kind.modes.empty(); });
  }

 private:
  void read_kind(const yaml::Value& item) {
    keys::equipment_keys().refuse_unknown_keys(item);
    const std::string name = ids_.add(item.get("name"));
    if (items::is_reserved(name))
      item.get("name").fail("the bill has an item of that name already; call the kind otherwise");
    auto kind =
        std::ranges::find_if(kinds_, [&](const TransceiverKind& one) { return same_name(one.name, name); });
    const auto modes = item.find("modes");
    if (kind == kinds_.end() && !modes) item.fail(why_modes_are_needed(name));
    if (kind == kinds_.end()) kind = kinds_.insert(kind, TransceiverKind{.price = kNoPrice});
    *kind = keys::equipment_keys().read(item, names_, *kind);
    if (!modes) return;
    for (const int m : kind->modes) {
      if (!owners_[m].empty()) {
        modes->fail(
            fmt::format("the modulation {} is in {} too, but can be of only one kind; take it out of "
                        "one, or list it again under `modulations` with another name",
                        in_quotes(scenario_.modulations[m].name), in_quotes(owners_[m])));
      }
      owners_[m] = name;
    }
  }

  std::string why_modes_are_needed(const std::string& name) const {
    if (filed_.empty())
      return fmt::format("it has no `modes`; list its modulations, as `modes: [{}]`",
                         yaml::scalar_text(scenario_.modulations.front().name));
    return fmt::format("it has no `modes`, and is none of the kinds in GNPy's equipment file ({}){}",
                       first_few(filed_), did_you_mean(name, filed_));
  }

  const Scenario& scenario_;
  std::vector<TransceiverKind>& kinds_;
  const keys::Names names_;
  keys::Ids ids_{"kind"};
  std::vector<std::string> filed_;
  std::vector<std::string> owners_;  // by modulation: the kind that the scenario itself puts it in
};

void require_kinds_for_all_modes(const yaml::Value& root, const Scenario& scenario) {
  const auto listed = root.find("modulations");
  for (int m = 0; m < std::ssize(scenario.modulations); ++m) {
    if (scenario.kind_of(m) < scenario.kinds()) continue;
    (listed && listed->is_list() ? listed->items()[m] : root.get("equipment"))
        .fail(fmt::format("the modulation {} is in no kind of `equipment`; add it to the `modes` of one, or "
                          "leave it out of `modulations`",
                          in_quotes(scenario.modulations[m].name)));
  }
}

yaml::Tree kinds_in_file(const yaml::Value& map, const std::filesystem::path& folder,
                         LoadedScenario& target) {
  keys::allow_keys(map, keys::kinds_file_shape());
  const std::string path = folder / map.get("file").text();
  const keys::Shape& shape = keys::equipment_keys().shape();
  const formats::Source source = formats::keyed_source(map, path, shape, target.notes);
  target.files.emplace_back(path);
  const auto heads_kinds = [](const formats::Row& row) {
    return formats::has_heading(row, "name") &&
           (formats::has_heading(row, "modes") || formats::has_heading(row, "price"));
  };
  return map.attempt([&] {
    const auto tables = formats::keyed_tables(source, read_bytes(path), map, heads_kinds);
    if (tables.empty())
      source.fail(0,
                  "this is no table whose header has name, price and modes; GNPy's equipment file goes under "
                  "`modulations`");
    yaml::Tree rows = formats::keyed_rows(source, tables, shape);
    for (yaml::Tree& row : rows.children) formats::settle_currency(row, target.scenario.costs.currency);
    return rows;
  });
}

void note_kinds_outside_band(LoadedScenario& target) {
  const Scenario& scenario = target.scenario;
  const Spectrum& spectrum = scenario.spectrum;
  int slots = 0;
  for (int e = 0; e < std::ssize(scenario.links); ++e)
    slots = std::max(slots, scenario.slots_of(e).value_or(limits::kSlots));
  const double end_thz = spectrum.start_thz + slots * spectrum.slot_ghz / 1000;
  for (const TransceiverKind& kind : scenario.equipment) {
    if (!spectrum.assign || !kind.tunes_thz) continue;
    const auto [lowest, highest] = *kind.tunes_thz;
    if (highest > spectrum.start_thz && lowest < end_thz) continue;
    target.notes.push_back(fmt::format(
        "{} tunes from {} to {} THz, outside the band, so no lightpath can use it; see spectrum.start_thz",
        in_quotes(kind.name), lowest, highest));
  }
}

}  // namespace

void read_equipment(const yaml::Value& root, const std::filesystem::path& folder, LoadedScenario& target) {
  Scenario& scenario = target.scenario;
  for (TransceiverKind& kind : scenario.equipment) kind.price = kNoPrice;
  loosen_filed_ranges(target);
  const auto stated = root.find("equipment");
  scenario.has_only_gnpy_kinds = !stated && !scenario.equipment.empty();
  if (stated && stated->is_list()) {
    KindReader(scenario).read(*stated);
  } else if (stated && stated->is_map() && stated->find("file")) {
    const yaml::Tree rows = kinds_in_file(*stated, folder, target);
    KindReader(scenario).read(yaml::Value(rows));
  } else if (stated) {
    stated->fail(
        "must be a list of kinds, as `[{name: pluggable, price: 9000, modes: [400G]}]`, or `{file: NAME}`");
  }
  if (stated) require_kinds_for_all_modes(root, scenario);
  note_kinds_outside_band(target);
}

}  // namespace eonplan::sections
