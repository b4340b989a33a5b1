#include "scenario/file/scenario_file.hpp"

#include "scenario/file/sections/sections.hpp"
#include "scenario/geography/routes.hpp"
#include "scenario/import/import.hpp"
#include "scenario/summary.hpp"
#include "scenario/support/text.hpp"

namespace eonplan {
namespace {

bool names_a_file(const yaml::Value& section) { return section.is_map() && section.find("file"); }

formats::ImportOptions options_beside_file(const yaml::Value& section, formats::Part part) {
  keys::allow_keys(section, keys::imported_file_shape(part));
  formats::ImportOptions options;
  for (const yaml::Value& entry : section.entries()) {
    if (entry.key() == "file" || !section.find(entry.key())) continue;
    const std::string& text = entry.text();
    entry.attempt([&] { options.set(entry.key(), text); });
  }
  return options;
}

// Takes each section from the scenario itself, or from the file that it names.
class ScenarioReader {
 public:
  ScenarioReader(const yaml::Tree& tree, const std::filesystem::path& file, LoadedScenario& target)
      : root_(tree), file_(file), target_(target), importer_(target) {}

  void read() {
    root_.require_format(keys::kScenarioFormat);
    const std::string stem = file_.stem();
    target_.scenario.name = is_utf8(stem) ? stem : "scenario";
    sections::read_settings(root_, target_.scenario);
    if (const auto encoding = root_.find("encoding"))
      keys::read_name(*encoding);  // checked even if not needed
    sections::read_transmission(root_, file_.parent_path(), target_);
    read_network();
    sections::require_slots_for_fibres(root_, target_.scenario);
    sections::read_regenerators(root_, target_);
    read_srlgs();
    sections::derive_srlgs(root_, target_);
    const sections::DemandOrigins origins = read_demands();
    if (const auto existing = root_.find("existing"))
      sections::read_existing(*existing, file_.parent_path(), origins, target_);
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
    const formats::ImportOptions options = options_beside_file(network, formats::Part::network);
    const std::filesystem::path path = path_in(network);
    importer_.keep_gml_lengths();
    network.attempt([&] { importer_.read_network(path, options, file_.parent_path()); });
    if (target_.scenario.has_noise()) return;
    // They decide nothing then, and would give a campaign's saved runs other names.
    for (Link& link : target_.scenario.links) {
      link.loss_db_km.reset();
      link.spans.clear();
    }
  }

  void read_srlgs() {
    const auto srlgs = root_.find("srlgs");
    if (!srlgs) {
      const yaml::Value network = root_.get("network");
      if (names_a_file(network)) network.attempt([&] { importer_.take_own_srlgs(); });
    } else if (names_a_file(*srlgs)) {
      const formats::ImportOptions options = options_beside_file(*srlgs, formats::Part::srlgs);
      const std::filesystem::path path = path_in(*srlgs);
      srlgs->attempt([&] { importer_.read_srlgs(path, options); });
    } else {
      sections::read_srlgs(*srlgs, target_.scenario, target_.notes);
    }
  }

  sections::DemandOrigins read_demands() {
    const auto stated = root_.find("protection");
    const Protection protection =
        stated ? keys::protection().read(*stated, keys::Names(target_.scenario)) : Protection::shared;
    importer_.set_protection(protection);
    const yaml::Value network = root_.get("network");
    const bool come_with_network = !root_.find("demands") && names_a_file(network);
    const yaml::Value source = come_with_network ? network : root_.get("demands");
    sections::DemandOrigins origins{source};
    if (come_with_network) {
      source.attempt([&] { importer_.take_own_demands(); });
    } else if (names_a_file(source)) {
      const formats::ImportOptions options = options_beside_file(source, formats::Part::demands);
      const std::filesystem::path path = path_in(source);
      source.attempt([&] { importer_.read_demands(path, options); });
    } else {
      origins = sections::read_demands(source, protection, target_.scenario);
    }
    sections::resize_demands(root_, origins, target_.scenario);
    sections::require_countable_slots(origins, target_.scenario);
    sections::require_room_for_carriers(origins, target_.scenario);
    return origins;
  }

  yaml::Value root_;
  std::filesystem::path file_;
  LoadedScenario& target_;
  formats::Importer importer_;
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

}  // namespace

LoadedScenario parse_scenario(const std::string& yaml, const std::filesystem::path& file,
                              const std::vector<std::string>& overrides) {
  const Text text = decode_text(yaml, file, stated_encoding(yaml, file, overrides));
  yaml::Tree tree = yaml::parse(text.utf8, file);
  refuse_other_files(tree, file);
  for (const std::string& assignment : overrides) yaml::apply_override(tree, assignment);
  LoadedScenario loaded;
  if (!text.guess.empty()) {
    loaded.notes.push_back(text.guess + "; if that is wrong, add a line such as `encoding: windows-1250`");
  }
  ScenarioReader(tree, file, loaded).read();
  if (const auto isolated = summarize(loaded.scenario).isolated_nodes; !isolated.empty()) {
    loaded.notes.push_back(counted(isolated.size(), "isolated node") +
                           ", with no link: " + first_few(isolated));
  }
  return loaded;
}

LoadedScenario load_scenario(const std::filesystem::path& file, const std::vector<std::string>& overrides) {
  LoadedScenario loaded = parse_scenario(read_bytes(file), file, overrides);
  loaded.files.insert(loaded.files.begin(), file);
  return loaded;
}

std::string scenario_yaml(const Scenario& scenario) {
  return keys::block_map(keys::scenario_keys().entries(scenario, scenario)).substr(1) + "\n";
}

}  // namespace eonplan
