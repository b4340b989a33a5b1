#pragma once

#include <string>
#include <vector>

#include "scenario/file/scenario_file.hpp"

// Each link's GSNR, as GNPy works it out on the user's own files.
namespace eonplan::gnpy {

// A request for one direction of one link, filled with one signal.
struct Probe {
  std::string id;  // it changes with all that the answer depends on
  int link = 0, modulation = 0;
  const Way* way = nullptr;
  const Mode* mode = nullptr;
};
// For each link that can be measured, and each modulation that the equipment has. Modulations of one signal
// have the same ids. Throws InputError if there is none.
std::vector<Probe> probes_of(const Scenario& scenario, const Originals& originals);

// Sets the links' `measured` from GNPy's responses. Throws InputError.
void read_measurements(const std::vector<std::string>& files, LoadedScenario& target);

}  // namespace eonplan::gnpy
