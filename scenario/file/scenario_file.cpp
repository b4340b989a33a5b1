#include "scenario/file/scenario_file.hpp"

#include <algorithm>
#include <map>
#include <utility>

#include "scenario/file/scenario_workbook.hpp"
#include "scenario/file/sections/sections.hpp"
#include "scenario/file/what_if.hpp"
#include "scenario/geography/routes.hpp"
#include "scenario/gnpy/line_system.hpp"
#include "scenario/import/import.hpp"
#include "scenario/import/sheets.hpp"
#include "scenario/keys/section_text.hpp"
#include "scenario/summary.hpp"
#include "scenario/support/text.hpp"

namespace eonplan {
namespace {

bool names_a_file(const yaml::Value& section) { return section.is_map() && section.find("file"); }

bool is_empty_list(const yaml::Value& section) {
  return section.is_list() && section.tree().children.empty();
}

struct BesideFile {
  formats::ImportOptions options;
  formats::Stated defaults;
};

BesideFile keys_beside_file(const yaml::Value& section, formats::Part part) {
  keys::allow_keys(section, keys::imported_file_shape(part));
  const std::vector<std::string> options = formats::import_option_names(part);
  BesideFile beside;
  for (const yaml::Value& entry : section.entries()) {
    if (entry.key() == "file" || !section.find(entry.key())) continue;
    if (std::ranges::count(options, entry.key()) == 0) {
      beside.defaults.push_back(entry.tree());
      continue;
    }
    const std::string& text = entry.text();
    entry.attempt([&] { beside.options.set(entry.key(), text); });
  }
  return beside;
}

// Such a group binds nobody, so its name is likely misspelt.
void note_lone_members(const std::vector<Demand>& items, const std::vector<Demand>& others,
                       std::vector<std::string>& notes) {
  std::map<std::string, int> members;
  for (const std::vector<Demand>* list : {&items, &others}) {
    for (const Demand& item : *list) {
      for (const std::string& group : item.diverse) ++members[group];
    }
  }
  std::vector<std::string> lone;
  for (const auto& [group, count] : members) {
    if (count == 1) lone.push_back(group);
  }
  if (lone.empty()) return;
  notes.push_back(counted(lone.size(), "diverse group") + " with only one member: " + first_few(lone));
}

// Takes each section from the scenario itself, or from the file that it names.
class ScenarioReader {
 public:
  ScenarioReader(const yaml::Tree& tree, const std::filesystem::path& file, LoadedScenario& target,
                 const std::vector<std::string>& own_sheets = {})
      : root_(tree), file_(file), target_(target), importer_(target), is_workbook_(!own_sheets.empty()) {
    importer_.leave_sheets(own_sheets);
  }

  void read(const std::vector<std::string>& of_lightpaths = {}) {
    root_.require_format(keys::kScenarioFormat);
    const std::string stem = file_.stem();
    target_.scenario.name = is_utf8(stem) ? stem : "scenario";
    sections::read_settings(root_, target_.scenario);
    if (const auto encoding = root_.find("encoding"))
      keys::read_name(*encoding);  // checked even if not needed
    // The second reading of a scenario whose items are overridden has them from the first.
    const bool is_noted = target_.originals.topology || target_.originals.equipment;
    const bool from_catalogue = sections::read_transmission(root_, file_.parent_path(), target_);
    read_network();
    sections::read_line_system(root_, file_.parent_path(), from_catalogue, target_);
    if (!is_noted && target_.scenario.has_noise()) gnpy::note_unread_line_system(target_);
    sections::require_slots_for_fibres(root_, target_.scenario);
    sections::read_regenerators(root_, target_);
    sections::read_equipment(root_, file_.parent_path(), target_);
    sections::settle_prices(root_, target_);
    read_srlgs();
    sections::derive_srlgs(root_, target_);
    const auto stated = root_.find("protection");
    const Protection protection =
        stated ? keys::protection().read(*stated, keys::Names(target_.scenario)) : Protection::shared;
    importer_.set_protection(protection);
    if (const auto classes = root_.find("classes"))
      sections::read_classes(*classes, file_.parent_path(), protection, target_);
    read_services(protection);
    sections::DemandOrigins origins = read_demands(protection);
    note_lone_members(target_.scenario.demands, target_.scenario.services, target_.notes);
    sections::take_first_year(root_, origins, target_);
    if (const auto existing = root_.find("existing"))
      sections::read_existing(*existing, file_.parent_path(), of_lightpaths, origins, target_);
  }

 private:
  std::filesystem::path path_in(const yaml::Value& section) const {
    return file_.parent_path() / section.get("file").text();
  }

  void read_network() {
    const yaml::Value network = root_.get("network");
    if (!names_a_file(network)) {
      sections::read_network(network, target_.scenario);
      for (std::string& note : network.attempt(
               [&] { return geography::settle_routes(target_.scenario.nodes, target_.scenario.links); }))
        target_.notes.push_back(std::move(note));
      return;
    }
    const BesideFile beside = keys_beside_file(network, formats::Part::network);
    const std::filesystem::path path = path_in(network);
    importer_.keep_gml_lengths();
    network.attempt(
        [&] { importer_.read_network(path, beside.options, file_.parent_path(), beside.defaults); });
    if (target_.scenario.has_noise() || target_.scenario.costs.amplifier > 0) return;
    // They decide nothing then, and would give a campaign's saved runs other names.
    for (Link& link : target_.scenario.links) {
      link.loss_db_km.reset();
      link.spans.clear();
      link.line = {};
    }
  }

  void read_srlgs() {
    const auto srlgs = root_.find("srlgs");
    if (!srlgs) {
      const yaml::Value network = root_.get("network");
      if (names_a_file(network)) network.attempt([&] { importer_.take_own_srlgs(); });
    } else if (names_a_file(*srlgs)) {
      const BesideFile beside = keys_beside_file(*srlgs, formats::Part::srlgs);
      const std::filesystem::path path = path_in(*srlgs);
      srlgs->attempt([&] { importer_.read_srlgs(path, beside.options, beside.defaults); });
    } else {
      sections::read_srlgs(*srlgs, target_.scenario, target_.notes);
    }
  }

  // Demands or services, which take the same forms.
  sections::DemandOrigins read_traffic(const yaml::Value& source, const char* noun, Protection protection) {
    if (!names_a_file(source)) return sections::read_demands(source, noun, protection, target_.scenario);
    const BesideFile beside = keys_beside_file(source, formats::Part::demands);
    const std::filesystem::path path = path_in(source);
    source.attempt([&] {
      if (source.key() == "services") return importer_.read_services(path, beside.options, beside.defaults);
      importer_.read_demands(path, beside.options, beside.defaults);
    });
    return {.source = source, .noun = noun};
  }

  void read_services(Protection protection) {
    const auto services = root_.find("services");
    if (!services || (is_empty_list(*services) && root_.find("demands"))) return;
    sections::take_as_services(root_, read_traffic(*services, "service", protection), target_);
  }

  void take_demands_of(const yaml::Value& network) {
    std::set<std::string> stated_keys;
    for (const yaml::Value& entry : root_.entries()) {
      if (root_.find(entry.key())) stated_keys.insert(entry.key());
    }
    importer_.set_stated_keys(std::move(stated_keys));
    network.attempt([&] { importer_.take_own_demands(); });
  }

  sections::DemandOrigins read_demands(Protection protection) {
    const yaml::Value network = root_.get("network");
    const auto demands = root_.find("demands");
    const std::size_t services = target_.scenario.services.size();
    sections::DemandOrigins origins{network};
    if (services > 0 && (!demands || is_empty_list(*demands))) {
      // Services take the place of a network file's own traffic, but a scenario's workbook may have both.
      if (is_workbook_ && !demands) network.attempt([&] { importer_.take_own_traffic(); });
    } else if (!demands && names_a_file(network)) {
      take_demands_of(network);
    } else {
      origins = read_traffic(root_.get("demands"), "demand", protection);
    }
    sections::resize_demands(root_, origins, target_.scenario);
    if (target_.scenario.demands.size() + services > limits::kDemands) {
      origins.source.fail("the demands and the services together are over the limit of " +
                          std::to_string(limits::kDemands));
    }
    sections::require_countable_slots(origins, target_.scenario);
    sections::require_room_for_carriers(origins, target_.scenario);
    return origins;
  }

  yaml::Value root_;
  std::filesystem::path file_;
  LoadedScenario& target_;
  formats::Importer importer_;
  bool is_workbook_;
};

// The `encoding` key of a file in some code page. Latin-1 decodes any byte, which is enough to find it.
std::string stated_encoding(const std::string& bytes, const std::string& file,
                            const std::vector<std::string>& overrides) {
  if (is_utf8(bytes) || bytes.find('\0') != std::string::npos) return "";
  yaml::Tree tree = yaml::parse(decode_text(bytes, file, "ISO-8859-1").utf8, file);
  for (const std::string& assignment : overrides) {
    if (assignment.starts_with("encoding=")) yaml::apply_override(tree, assignment);
  }
  const auto encoding = yaml::Value(tree).find("encoding");
  return encoding ? encoding->text() : "";
}

void refuse_other_files(const yaml::Tree& tree, const std::filesystem::path& file) {
  if (tree.kind != yaml::Tree::Kind::map) {
    throw InputError(file, 0,
                     "this is no scenario; `eonplan init` writes one, and `eonplan import` makes one from a "
                     "network file");
  }
  const yaml::Value root(tree);
  if (root.find("network")) return;
  if (root.find("scenarios")) throw InputError(file, 0, "this is a campaign; give it to `eonplan campaign`");
  if (root.find("scenario") && root.find("demands")) {
    throw InputError(file, 0, "this looks like a plan or a model map; the scenario is the first argument");
  }
}

// Whether an override such as demands.x.gbps=400 is about an item that a file or a catalogue gives.
bool is_about_filed_item(const yaml::Tree& tree, const std::string& assignment) {
  const std::string key(trim(assignment.substr(0, assignment.find('='))));
  if (std::ranges::count(key, '.') + std::ranges::count(key, '[') < 2) return false;
  const std::string name = key.substr(0, key.find_first_of(".["));
  const yaml::Value root(tree);
  const auto section = root.find(name), network = root.find("network");
  if (name == "modulations") return section && section->is_map();
  if (const auto modulations = root.find("modulations"); name == "equipment")
    return (section && names_a_file(*section)) || (modulations && names_a_file(*modulations));
  if (name == "services" || name == "classes") return section && names_a_file(*section);
  if (name != "network" && name != "srlgs" && name != "demands") return false;
  return section ? names_a_file(*section) : network && names_a_file(*network);
}

bool is_about_filed_lightpath(const yaml::Tree& tree, const std::string& assignment) {
  const auto existing = yaml::Value(tree).find("existing");
  const std::string_view key = trim(assignment);
  return existing && names_a_file(*existing) &&
         (key.starts_with("existing.lightpaths.") || key.starts_with("existing.lightpaths["));
}

// The same scenario with every item listed. What acts on the demands once they are read stays as it is.
yaml::Tree with_items_listed(yaml::Tree tree, const std::filesystem::path& file,
                             const std::vector<std::string>& own_sheets, LoadedScenario& loaded) {
  const auto is_later = [](const yaml::Tree& one) {
    return one.key == "growth" || one.key == "split_gbps" || one.key == "existing" || one.key == "years";
  };
  std::vector<yaml::Tree> later;
  std::ranges::copy_if(tree.children, std::back_inserter(later), is_later);
  std::erase_if(tree.children, is_later);
  ScenarioReader(tree, file, loaded, own_sheets).read();
  yaml::Tree listed = yaml::parse_fragment(scenario_yaml(loaded.scenario), file);
  // A link's own prices may yet decide it.
  if (!yaml::Value(tree).find("minimize"))
    std::erase_if(listed.children, [](const yaml::Tree& one) { return one.key == "minimize"; });
  loaded.service_places.clear();
  std::ranges::move(later, std::back_inserter(listed.children));
  return listed;
}

// A second reading says again some of what the first, with its `noted` notes, has said.
void drop_repeated_notes(std::size_t noted, std::vector<std::string>& notes) {
  const auto second = notes.begin() + static_cast<std::ptrdiff_t>(noted);
  const auto is_repeated = [&](const std::string& note) {
    return std::count(notes.begin(), second, note) > 0;
  };
  notes.erase(std::remove_if(second, notes.end(), is_repeated), notes.end());
}

void read_tree(yaml::Tree tree, const std::filesystem::path& file, const std::vector<std::string>& overrides,
               const std::vector<std::string>& own_sheets, LoadedScenario& loaded) {
  std::vector<std::string> of_items, of_lightpaths;
  for (const std::string& assignment : overrides) {
    if (is_about_filed_item(tree, assignment) || what_if::needs_items_listed(tree, assignment) ||
        what_if::depends_on(of_items, assignment)) {
      of_items.push_back(assignment);
    } else if (is_about_filed_lightpath(tree, assignment)) {
      of_lightpaths.push_back(assignment);
    } else {
      yaml::apply_override(tree, assignment);
    }
  }
  const auto stated = yaml::Value(tree).find("protection");
  const std::string protection = stated ? stated->tree().text : name_of(Protection::shared);
  if (!of_items.empty()) tree = with_items_listed(std::move(tree), file, own_sheets, loaded);
  const bool had_only_gnpy_kinds = std::exchange(loaded.scenario, {}).has_only_gnpy_kinds;
  const std::size_t noted = loaded.notes.size();
  for (const std::string& assignment : of_items)
    what_if::apply_to_listed(tree, assignment, protection, loaded.notes);
  ScenarioReader(tree, file, loaded, own_sheets).read(of_lightpaths);
  const auto is_about_kind = [](const std::string& one) { return trim(one).starts_with("equipment"); };
  if (had_only_gnpy_kinds && std::ranges::none_of(of_items, is_about_kind))
    loaded.scenario.has_only_gnpy_kinds = true;
  drop_repeated_notes(noted, loaded.notes);
  sections::note_idle_lifetimes(loaded);
  if (const auto isolated = summarize(loaded.scenario).isolated_nodes; !isolated.empty()) {
    loaded.notes.push_back(counted(isolated.size(), "isolated node") +
                           ", with no link: " + first_few(isolated));
  }
}

}  // namespace

LoadedScenario parse_scenario(const std::string& yaml, const std::filesystem::path& file,
                              const std::vector<std::string>& overrides) {
  const Text text = decode_text(yaml, file, stated_encoding(yaml, file, overrides));
  yaml::Tree tree = yaml::parse(text.utf8, file);
  refuse_other_files(tree, file);
  LoadedScenario loaded;
  if (!text.guess.empty()) {
    loaded.notes.push_back(text.guess + "; if that is wrong, add a line such as `encoding: windows-1250`");
  }
  read_tree(std::move(tree), file, overrides, {}, loaded);
  return loaded;
}

LoadedScenario load_scenario(const std::filesystem::path& file, const std::vector<std::string>& overrides) {
  std::string bytes = read_bytes(file);
  LoadedScenario loaded;
  if (formats::is_workbook(bytes)) {
    ScenarioWorkbook book = read_scenario_workbook(file, std::move(bytes), loaded.notes);
    read_tree(std::move(book.tree), file, overrides, book.own_sheets, loaded);
    std::erase(loaded.files, file);
  } else {
    loaded = parse_scenario(bytes, file, overrides);
  }
  loaded.files.insert(loaded.files.begin(), file);
  return loaded;
}

std::optional<Scenario> without_gnpy_kinds(const Scenario& scenario) {
  if (!scenario.has_only_gnpy_kinds) return std::nullopt;
  Scenario earlier = scenario;
  earlier.equipment.clear();
  return earlier;
}

std::string scenario_yaml(const Scenario& scenario) {
  return keys::block_map(keys::scenario_keys().entries(scenario, scenario)).substr(1) + "\n";
}

std::string whole_yaml(const LoadedScenario& loaded) {
  if (!loaded.all_years) return scenario_yaml(loaded.scenario);
  const std::string lit = keys::existing_text(loaded.scenario);
  return scenario_yaml(*loaded.all_years) +
         (lit.empty() ? "" : keys::block_map({{"existing", lit}}).substr(1) + "\n");
}

}  // namespace eonplan
