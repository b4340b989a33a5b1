#include <fmt/core.h>

#include "scenario/catalogues/catalogues.hpp"
#include "scenario/file/sections/sections.hpp"
#include "scenario/support/limits.hpp"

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

void read_catalogue(const yaml::Value& map, const std::filesystem::path& folder, LoadedScenario& target) {
  if (const auto file = map.find("file")) {
    keys::allow_keys(map, keys::equipment_file_shape());
    const auto type = map.find("transceiver");
    const std::string path = folder / file->text(), only = type ? keys::read_name(*type) : "";
    return map.attempt([&] { catalogues::read_gnpy_equipment(path, only, target); });
  }
  const keys::Shape shape = keys::catalogue_shape();
  keys::allow_keys(map, shape, /*or_file=*/true);
  const auto catalogue = map.find("catalogue");
  if (!catalogue) map.fail(kForms);
  catalogue->choice(shape.keys.front().shape.words);
  target.scenario.modulations = catalogues::openroadm(target.scenario.spectrum);
}

}  // namespace

void read_transmission(const yaml::Value& root, const std::filesystem::path& folder, LoadedScenario& target) {
  Scenario& scenario = target.scenario;
  const auto modulations = root.find("modulations"), optics = root.find("optics");
  const bool from_catalogue = modulations && modulations->is_map();
  if (from_catalogue) {
    read_catalogue(*modulations, folder, target);
  } else if (modulations) {
    if (!modulations->is_list()) modulations->fail(kForms);
    scenario.modulations = listed_modulations(*modulations, scenario);
  }
  if (!optics) return;
  const double assumed = scenario.optics.dispersion_ps_nm_km;
  scenario.optics = keys::optics_table().read(*optics, keys::Names(scenario), scenario.optics);
  if (!scenario.has_noise())
    target.notes.emplace_back("`optics` decides nothing, as no modulation has an osnr_db");
  if (!from_catalogue) return;
  // A catalogue's reach is a limit on dispersion, so it follows the fibre.
  for (Modulation& one : scenario.modulations)
    one.reach_km = catalogues::whole_metres(one.reach_km * assumed / scenario.optics.dispersion_ps_nm_km);
}

}  // namespace eonplan::sections
