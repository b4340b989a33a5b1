#pragma once

#include <algorithm>
#include <cmath>
#include <string>
#include <vector>

#include "scenario/file/scenario_file.hpp"
#include "scenario/import/syntax/tree.hpp"

// Sets of real transceivers' modes.
namespace eonplan::catalogues {

// Of silica at 1550 nm, in m^2 and 1/W/km. GNPy states a fibre's area, and eonplan its gamma.
inline constexpr double kAreaTimesGamma = 1.05395e-10;

inline double gamma_of_area(double m2) { return std::round(kAreaTimesGamma / m2 * 1e3) / 1e3; }

inline int slots_for(double ghz, const Spectrum& spectrum) {
  return std::max(1, static_cast<int>(std::ceil(ghz / spectrum.slot_ghz - kRateTolerance)));
}

// Downwards, as suits a reach.
inline double whole_metres(double km) { return std::floor(km * 1000 + 1e-6) / 1000; }

// A kind for each of the file's types, whose modes are the scenario's modulations, in the same order.
std::vector<TransceiverKind> gnpy_kinds(const formats::Source& source,
                                        const std::vector<const formats::Tree*>& types);

// Each reach is a limit on dispersion, in km of the default fibre.
std::vector<Modulation> openroadm(const Spectrum& spectrum);

// Sets the target's modulations, those of its optics that the file states, and its originals. `transceiver`
// names the one type to take, or is empty for all. Throws InputError.
// A limit on dispersion is given twice, for settle_dispersion_limits: as a table, and as a reach in km of the
// file's own fibre with the largest penalty.
void read_gnpy_equipment(const std::string& file, const std::string& transceiver, LoadedScenario& target);
// The same for a scenario that has modulations already, and keeps them.
void read_gnpy_optics(const std::string& file, LoadedScenario& target);

}  // namespace eonplan::catalogues
