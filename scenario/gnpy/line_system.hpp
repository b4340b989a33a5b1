#pragma once

#include <string>
#include <unordered_map>

#include "scenario/file/scenario_file.hpp"
#include "scenario/gnpy/topology.hpp"

// The line system of a scenario's links, from GNPy's topology and equipment.
namespace eonplan::gnpy {

// JSON or a workbook. Throws InputError.
Topology load_topology(const std::string& file, std::vector<std::string>& notes);

// Which links may take a chain between their ends.
enum class Match { any_length, same_length };

// After the equipment, if there is any. `nodes` has each node's index by its ROADM's uid, or by its site.
// It sets the links' spans and line, the optics that the ROADMs decide, and target.originals.
void take_line_system(Topology topology, const std::unordered_map<std::string, int>& nodes, Match match,
                      LoadedScenario& target);

// After any measurement: names what bears on noise and is neither read nor measured. In notes.cpp.
void note_unread_line_system(LoadedScenario& target);

}  // namespace eonplan::gnpy
