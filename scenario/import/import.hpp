#pragma once

#include <filesystem>
#include <memory>
#include <set>

#include "scenario/file/scenario_file.hpp"
#include "scenario/import/options.hpp"
#include "scenario/import/source.hpp"

namespace eonplan::formats {

// Fills a scenario from other tools' files, for `import` and for {file: ...} in a scenario.
// Every call adds its guesses to target.notes and its files to target.files, or throws InputError.
// Use one Importer for one scenario: it remembers the other names that the network's file has for things.
class Importer {
 public:
  explicit Importer(LoadedScenario& target);
  Importer(const Importer&) = delete;
  Importer& operator=(const Importer&) = delete;
  ~Importer();

  // For a scenario that names its network's file; see keep_gml_as_released.
  void keep_gml_lengths();
  // Sets the nodes and links. A path among the options is relative to `folder`, the scenario's own.
  void read_network(const std::filesystem::path& file, const ImportOptions& options,
                    const std::filesystem::path& folder = {}, const Stated& defaults = {});
  // Before it: sheets of the network's workbook that are read by other means.
  void leave_sheets(std::vector<std::string> names);

  // After read_network, for a scenario with no `srlgs` key, or no `demands` key: the network file's own.
  // A file with no traffic gets placeholder demands, which depend on the SRLGs and settings: set those first.
  void take_own_srlgs();
  void take_own_demands();
  // The same in two steps. The first says whether the file has traffic.
  bool take_own_traffic();
  void add_placeholders();

  // These need the target's nodes and links, which may have come from anywhere.
  void read_srlgs(const std::filesystem::path& file, const ImportOptions& options,
                  const Stated& defaults = {});
  void read_demands(const std::filesystem::path& file, const ImportOptions& options,
                    const Stated& defaults = {});
  // Leaves them as the target's demands, and their lines as its service_places.
  void read_services(const std::filesystem::path& file, const ImportOptions& options, const Stated& defaults);

  // The protection of the demands read from now on, unless their file gives them one.
  void set_protection(Protection protection);
  // The keys of the top level that the user states. A benchmark's file sets the others along with its
  // traffic.
  void set_stated_keys(std::set<std::string> keys);
  bool demands_are_placeholder() const;
  const std::string& network_format() const;

 private:
  struct State;
  std::unique_ptr<State> state_;
};

}  // namespace eonplan::formats
