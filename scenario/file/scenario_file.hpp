#pragma once

#include <filesystem>
#include <memory>
#include <string>
#include <vector>

#include "scenario/gnpy/originals.hpp"
#include "scenario/scenario.hpp"

namespace eonplan {

struct FilePlace {
  std::string file;
  int line = 0;
};

struct LoadedScenario {
  Scenario scenario;
  std::vector<std::string> notes;            // every guess made, for the user to see
  std::vector<std::filesystem::path> files;  // every file read
  std::vector<FilePlace> service_places;     // by service
  gnpy::Originals originals;
  // With `years`, `scenario` is the first of them. This then has the items of all, and nothing in service.
  std::shared_ptr<const Scenario> all_years;
};

// Each override is KEY=VALUE, as --set takes it. Both throw InputError, and leave new services unpacked.
LoadedScenario load_scenario(const std::filesystem::path& file,
                             const std::vector<std::string>& overrides = {});
// `file` names the text in errors, and anchors the paths in it.
LoadedScenario parse_scenario(const std::string& yaml, const std::filesystem::path& file = "scenario.yaml",
                              const std::vector<std::string>& overrides = {});

// Self-contained YAML that reads back to the same scenario. A campaign's runs are named by a hash of it.
std::string scenario_yaml(const Scenario& scenario);
// The same with all its years.
std::string whole_yaml(const LoadedScenario& loaded);

// The scenario as releases read it that took no kinds from GNPy's equipment file, by which their model maps
// and campaign runs are known. Nothing if they read it as it is.
std::optional<Scenario> without_gnpy_kinds(const Scenario& scenario);

// A hash of all that decides which plans are valid and what they cost; names of nodes and coordinates do not.
std::string fingerprint(const Scenario& scenario);

}  // namespace eonplan
