#include "scenario/import/import_scenario.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "scenario/geography/routes.hpp"
#include "scenario/gnpy/line_system.hpp"
#include "scenario/import/import.hpp"
#include "scenario/import/settle/bridges.hpp"
#include "scenario/import/source.hpp"
#include "scenario/keys/keys.hpp"
#include "scenario/summary.hpp"
#include "scenario/support/error.hpp"
#include "scenario/support/text.hpp"

namespace eonplan::formats {
namespace {

bool overrides_any(const ImportRequest& request, std::initializer_list<std::string_view> beginnings) {
  return std::ranges::any_of(request.overrides, [&](const std::string& assignment) {
    return std::ranges::any_of(beginnings, [&](auto beginning) { return assignment.starts_with(beginning); });
  });
}

std::string overridden_key(std::string_view assignment) {
  return std::string(trim(assignment.substr(0, assignment.find('='))));
}

// It decides how traffic is read, so it cannot wait for the other overrides.
eonplan::Direction stated_direction(const ImportRequest& request) {
  yaml::Tree settings{.kind = yaml::Tree::Kind::map};
  for (const std::string& assignment : request.overrides) {
    if (overridden_key(assignment) == "direction") yaml::apply_override(settings, assignment);
  }
  Scenario scenario;
  const yaml::Value map(settings);
  for (const keys::Key<Scenario>& key : keys::scenario_keys().keys()) {
    if (const auto value = map.find(key.info.name)) key.read(*value, keys::Names(scenario), scenario);
  }
  return scenario.direction;
}

// File names need not be text, and no note may end its comment.
std::string printable(std::string text) {
  const bool valid = is_utf8(text);
  std::ranges::replace_if(
      text, [&](unsigned char byte) { return byte < ' ' || byte == 0x7F || (byte >= 0x80 && !valid); }, '?');
  return text;
}

// Through the scenario's own reader, so that what is written is known to load.
void apply_overrides(const ImportRequest& request, const std::vector<std::string>& overrides,
                     LoadedScenario& loaded) {
  LoadedScenario checked;
  if (loaded.scenario.prices_fibres()) loaded.scenario.minimize = Objective::occupied;
  try {
    checked = parse_scenario(whole_yaml(loaded), "the scenario from " + request.network.filename().string(),
                             overrides);
  } catch (const InputError& error) {
    if (!request.overrides.empty()) throw;
    // All that is left to refuse is traffic too large for the modulations.
    throw InputError(std::string(error.what()) + " See --traffic-unit and --traffic-scale.");
  }
  loaded.scenario = std::move(checked.scenario);
  loaded.all_years = checked.all_years;
  for (const std::string& note : checked.notes) {
    // The importer has said this of the same routes, in the file's order.
    const bool is_repeated = note.find(geography::kGapNote) != std::string::npos;
    if (!is_repeated && std::ranges::count(loaded.notes, note) == 0) loaded.notes.push_back(note);
  }
  loaded.files.insert(loaded.files.end(), checked.files.begin(), checked.files.end());
}

// Which demands can be planned depends on the settings, so those are applied first. Returns the others.
std::vector<std::string> add_placeholders(const ImportRequest& request, Importer& importer,
                                          LoadedScenario& loaded) {
  std::vector<std::string> settings, rest;
  for (const std::string& one : request.overrides)
    (one.starts_with("demands") || one.starts_with("years") ? rest : settings).push_back(one);
  if (!settings.empty()) {
    // A scenario needs a demand, and this one shows the class that the settings give it.
    loaded.scenario.demands = {{"stand-in", loaded.scenario.links[0].from, loaded.scenario.links[0].to, 1}};
    apply_overrides(request, settings, loaded);
    importer.set_protection(loaded.scenario.demands[0].protection);
  }
  importer.add_placeholders();
  return rest;
}

void read_files(const ImportRequest& request, ImportedScenario& result) {
  Scenario& scenario = result.loaded.scenario;
  scenario.name = trim(printable(request.network.stem()));
  // It decides whether a table's priorities are read.
  scenario.allow_unserved = overrides_any(request, {"unserved=allow"});
  // Likewise whether its numbers of fibres are. The override itself then gives the limit.
  if (overrides_any(request, {"spectrum.slots="})) scenario.spectrum.slots = limits::kSlots;
  scenario.direction = stated_direction(request);
  const ImportOptions side_options = request.options.without("format");
  Importer importer(result.loaded);
  std::set<std::string> stated_keys;
  for (const std::string& assignment : request.overrides) stated_keys.insert(overridden_key(assignment));
  importer.set_stated_keys(std::move(stated_keys));
  ImportOptions own_options = request.options;
  if (!request.srlgs.empty()) own_options = own_options.without("srlgs_sheet").without("srlg_columns");
  if (!request.demands.empty()) own_options = own_options.without("demands_sheet").without("demand_columns");
  importer.read_network(request.network, own_options);
  gnpy::note_unread_line_system(result.loaded);
  if (request.srlgs.empty()) {
    importer.take_own_srlgs();
  } else {
    importer.read_srlgs(request.srlgs, side_options);
  }
  std::vector<std::string> overrides = request.overrides;
  if (!request.demands.empty()) {
    importer.read_demands(request.demands, side_options);
  } else if (overrides_any(request, {"demands=", "demands.random=", "demands.all_pairs=", "demands.gravity",
                                     "demands.file="})) {
    overrides.insert(overrides.begin(), "demands=");  // an empty list would take no such key
  } else if (!overrides_any(request, {"services=", "services."}) && !importer.take_own_traffic()) {
    overrides = add_placeholders(request, importer, result.loaded);
  }
  apply_overrides(request, overrides, result.loaded);
  result.format = importer.network_format();
  result.placeholder_demands = importer.demands_are_placeholder();
}

void note_weak_points(ImportedScenario& result) {
  const Scenario& scenario = result.loaded.scenario;
  const ScenarioSummary summary = summarize(scenario);
  if (const std::size_t parts = summary.component_sizes.size() - summary.isolated_nodes.size(); parts > 1) {
    result.loaded.notes.push_back(fmt::format("the network is in {} components that no link joins", parts));
  }
  const std::vector<bool> is_bridge = find_bridges(scenario);
  for (std::size_t i = 0; i < is_bridge.size(); ++i) {
    if (is_bridge[i]) result.bridges.push_back(scenario.links[i].id);
  }
  const auto is_unprotected = [](const Demand& demand) { return demand.protection == Protection::none; };
  const bool needs_no_backup =
      !result.placeholder_demands && std::ranges::all_of(scenario.demands, is_unprotected);
  if (result.bridges.empty() || needs_no_backup) return;
  result.loaded.notes.push_back(fmt::format(
      "the network has {} ({}), which no backup can avoid; {}", counted(result.bridges.size(), "bridge"),
      quoted_list(result.bridges, 4),
      scenario.ignore_unavoidable_risks ? "the plan will list the demands that stay exposed"
                                        : "to plan demands across one, add --set unavoidable_risks=ignore"));
}

std::string commented_yaml(const ImportRequest& request, const ImportedScenario& result) {
  std::string text = fmt::format("# Imported by eonplan from {} ({}).\n",
                                 printable(request.network.filename()), result.format);
  for (const std::string& note : result.loaded.notes) text += "# - " + printable(note) + "\n";
  std::string yaml = whole_yaml(result.loaded);
  const auto comment_on = [&](const std::string& key, const std::string& comment) {
    if (const std::size_t at = yaml.find("\n" + key + ":"); at != std::string::npos) {
      yaml.insert(at + 1, "# " + comment + "\n");
    }
  };
  comment_on("srlgs", "Links that fail together.");
  comment_on("unavoidable_risks",
             "With ignore, a demand that cannot avoid a bridge is planned all the same.");
  comment_on("modulations", "Not from the file: put the reach and rates of your transceivers here.");
  comment_on("protection", "One of shared, dedicated and none.");
  const bool is_duplex = result.loaded.scenario.direction == eonplan::Direction::duplex;
  comment_on(
      "demands",
      result.placeholder_demands
          ? "PLACEHOLDER: the file has no traffic. Replace these, or write demands: {file: traffic.csv}"
      : is_duplex ? "Each is full duplex."
                  : "Each runs one way.");
  return text + yaml;
}

}  // namespace

ImportedScenario import_scenario(const ImportRequest& request) {
  ImportedScenario result;
  read_files(request, result);
  note_weak_points(result);
  result.yaml = commented_yaml(request, result);
  return result;
}

}  // namespace eonplan::formats
