#include <fmt/core.h>

#include "scenario/catalogues/catalogues.hpp"
#include "scenario/file/sections/sections.hpp"
#include "scenario/import/keyed_tables.hpp"
#include "scenario/import/sheets.hpp"
#include "scenario/support/limits.hpp"
#include "scenario/support/text.hpp"

namespace eonplan::sections {
namespace {

constexpr const char* kForms = "must be a list of modulations, `{catalogue: openroadm}` or `{file: NAME}`";

std::vector<Modulation> listed_modulations(const yaml::Value& list, const Scenario& scenario) {
  const keys::Names names(scenario);
  keys::Ids ids("modulation");
  std::vector<Modulation> modulations;
  for (const yaml::Value& entry : keys::read_list(list, limits::kModulations)) {
    const auto name = entry.find("name");
    const yaml::Value item = name ? entry.named("modulation " + keys::read_name(*name)) : entry;
    const Modulation& modulation = modulations.emplace_back(keys::modulation_keys().read(item, names));
    ids.add(item.get("name"));
    if (const double ghz = modulation.slots * scenario.spectrum.slot_ghz; modulation.baud_gbd > ghz) {
      item.get("baud_gbd")
          .fail(fmt::format(
              "a carrier of {} GBd is wider than its {} GHz; set `slots` to those that one carrier takes",
              modulation.baud_gbd, ghz));
    }
  }
  if (modulations.empty()) list.fail("list at least one, or leave the key out for the default ones");
  return modulations;
}

bool heads_modulations(const formats::Row& row) {
  return formats::has_heading(row, "name") &&
         (formats::has_heading(row, "reach_km") || formats::has_heading(row, "osnr_db"));
}

// The rows, as a scenario would list them.
yaml::Tree modulation_rows(const formats::Source& source, std::string bytes, const yaml::Value& map) {
  const keys::Shape& shape = keys::modulation_keys().shape();
  const auto tables = formats::keyed_tables(source, std::move(bytes), map, heads_modulations);
  if (tables.empty())
    source.fail(0,
                "this is neither GNPy's equipment nor a table whose header has name, gbps, slots, and "
                "reach_km or osnr_db");
  return formats::keyed_rows(source, tables, shape);
}

// Returns whether the file is a catalogue, and no table.
bool read_modulation_file(const yaml::Value& map, const std::string& path, LoadedScenario& target) {
  keys::allow_keys(map, keys::equipment_file_shape());
  const formats::Source source =
      formats::keyed_source(map, path, keys::modulation_keys().shape(), target.notes);
  const auto type = map.find("transceiver");
  const std::string only = type ? keys::read_name(*type) : "";
  return map.attempt([&] {
    std::string bytes = read_bytes(path);
    const std::string text =
        formats::is_workbook(bytes) ? "" : decode_text(bytes, path, source.options.text("encoding")).utf8;
    if (trim(text).find_first_of("{[/") == 0) {
      if (!source.defaults.empty())
        source.fail(0, in_quotes(source.defaults.front().key) +
                           " goes with a table; use --set modulations.*.KEY=VALUE");
      catalogues::read_gnpy_equipment(path, only, target);
      return true;
    }
    if (type) source.fail(0, "`transceiver` goes with GNPy's equipment, and this is a table; leave it out");
    target.files.emplace_back(path);
    const yaml::Tree list = modulation_rows(source, std::move(bytes), map);
    target.scenario.modulations = listed_modulations(yaml::Value(list), target.scenario);
    return false;
  });
}

void read_catalogue(const yaml::Value& map, LoadedScenario& target) {
  const keys::Shape shape = keys::catalogue_shape();
  keys::allow_keys(map, shape, /*or_file=*/true);
  const auto catalogue = map.find("catalogue");
  if (!catalogue) map.fail(kForms);
  catalogue->choice(shape.keys.front().shape.words);
  target.scenario.modulations = catalogues::openroadm(target.scenario.spectrum);
}

void read_named_equipment(const yaml::Value& root, const std::filesystem::path& folder,
                          LoadedScenario& target) {
  const auto files = root.find("gnpy");
  if (!files) return;
  keys::allow_keys(*files, keys::gnpy_shape());
  const auto file = files->find("equipment");
  if (!file) return;
  if (target.originals.equipment) file->fail("`modulations` names GNPy's equipment already; leave this out");
  const std::string path = folder / file->text();
  file->attempt([&] { catalogues::read_gnpy_optics(path, target); });
}

}  // namespace

bool read_transmission(const yaml::Value& root, const std::filesystem::path& folder, LoadedScenario& target) {
  Scenario& scenario = target.scenario;
  const auto modulations = root.find("modulations"), optics = root.find("optics");
  bool from_catalogue = modulations && modulations->is_map();
  if (const auto file = from_catalogue ? modulations->find("file") : std::nullopt) {
    from_catalogue = read_modulation_file(*modulations, folder / file->text(), target);
  } else if (from_catalogue) {
    read_catalogue(*modulations, target);
  } else if (modulations) {
    if (!modulations->is_list()) modulations->fail(kForms);
    scenario.modulations = listed_modulations(*modulations, scenario);
  }
  const double assumed = scenario.optics.dispersion_ps_nm_km;
  read_named_equipment(root, folder, target);
  if (optics) scenario.optics = keys::optics_table().read(*optics, keys::Names(scenario), scenario.optics);
  if (optics && !scenario.has_noise() && scenario.costs.amplifier == 0)
    target.notes.emplace_back("`optics` decides nothing, as no modulation has an osnr_db");
  if (!from_catalogue) return false;
  // A catalogue's reach is a limit on dispersion, so it follows the fibre.
  for (Modulation& one : scenario.modulations)
    one.reach_km = catalogues::whole_metres(one.reach_km * assumed / scenario.optics.dispersion_ps_nm_km);
  return true;
}

}  // namespace eonplan::sections
