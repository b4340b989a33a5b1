#pragma once

#include <map>
#include <memory>
#include <string>
#include <vector>

#include "scenario/scenario.hpp"

namespace eonplan::gnpy {

struct Topology;
struct Equipment;

// One direction of a link, as GNPy's files name it.
struct Way {
  std::string from, to;             // ids of the scenario's nodes
  std::string source, destination;  // the transceivers at those; empty where there is none
  std::string hop;                  // an element that keeps its uid, and so pins a route; or empty
  bool has_twin = false;            // another runs between the same two nodes
  int chain = 0;                    // of the topology
  std::string stamp;                // a hash of all that its noise depends on
  double end_noise = 0;             // the least that adding and dropping put into its measurement
  double express_noise = 0;         // the most that passing its far ROADM adds
};

// A transceiver's mode.
struct Mode {
  std::string type, format;
  double baud_gbd = 0, bits_per_s = 0, min_spacing_ghz = 0, osnr_db = 0, tx_osnr_db = 0;
  std::string stamp;      // a hash of what else its GSNR depends on
  bool is_chosen = true;  // by `modulations.transceiver`
};

// The user's own files for GNPy, where the scenario is read from them. No plan depends on this. Links and
// modulations are found by name, so it outlasts an override that lists them.
struct Originals {
  std::string topology_file, equipment_file;
  std::shared_ptr<const Topology> topology;
  std::shared_ptr<const Equipment> equipment;
  std::map<std::string, std::vector<Way>> ways;  // by the link's id
  std::vector<Mode> modes;
  bool has_mean_channels = false;  // a measurement gave no worst channel

  bool has_both() const { return topology && equipment; }
  // Null if the files lack it.
  const Way* way(const Scenario& scenario, int link, int from) const;
  const Mode* mode(const Scenario& scenario, const Modulation& modulation) const;
  // Whether a request may run along it; at a segment's end, it needs a transceiver too.
  bool can_route(const Scenario& scenario, int link) const;
  bool can_measure(const Scenario& scenario, int link) const;
};

inline double spacing_ghz(const Scenario& scenario, const Modulation& modulation) {
  return modulation.slots * scenario.spectrum.slot_ghz;
}

}  // namespace eonplan::gnpy
