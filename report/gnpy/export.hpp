#pragma once

#include <functional>
#include <string>
#include <vector>

#include "validator/gnpy/names.hpp"
#include "validator/traffic.hpp"
#include "validator/validator.hpp"

// A valid plan as GNPy's input files; docs/optics.md says how to run it.
namespace eonplan::gnpy {

// Throws InputError for what GNPy cannot take.
void check_exportable(const rules::Traffic& traffic);
// What GNPy will see otherwise than eonplan, on the files that eonplan writes or on the user's own.
std::vector<std::string> export_notes(const rules::Traffic& traffic, bool on_originals);

// With every span and amplifier, so that GNPy designs nothing itself.
std::string topology_json(const Scenario& scenario);
std::string equipment_json(const Scenario& scenario, const Validation& validation);

// The requests of one state of the network. Its text is made when asked for, as all together can be large.
struct RequestFile {
  std::string name;
  std::function<std::string()> text;
};
// For the network at rest, and for each of these risks down by itself. The traffic and the names must outlive
// them.
std::vector<RequestFile> request_files(const rules::Traffic& traffic, const std::vector<int>& risks,
                                       const FileNames& names);

// The requests that measure each link on the user's own files, and how many there are. Throws InputError.
std::pair<std::string, std::size_t> measuring_requests(const Scenario& scenario, const Originals& originals);

// A few guarded risks whose failures, taken together, light every shared backup. They are sorted.
std::vector<int> risks_lighting_every_backup(const rules::Traffic& traffic);

inline double spacing_hz(const Scenario& scenario, const Modulation& modulation) {
  return modulation.slots * scenario.spectrum.slot_ghz * 1e9;
}

}  // namespace eonplan::gnpy
