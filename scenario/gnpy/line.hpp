#pragma once

#include "scenario/gnpy/equipment.hpp"

namespace eonplan::gnpy {

// What the noise model can use of one direction of a link. Nothing in it depends on the scenario.
struct Line {
  std::vector<Span> spans;
  bool has_booster = false;
  std::optional<double> roadm_output_dbm;  // into the booster, or else the first fibre
  Polarisation polarisation;               // of its fibres and amplifiers
  double cd_ps_nm = 0;                     // may be negative
  std::string hop;                         // see Way
};

Line read_line(const Topology& topology, const Chain& chain, const Equipment& equipment);

// A ROADM's power a channel towards that element, or towards any; nothing where it goes by width.
std::optional<double> roadm_target_dbm(const LineElement& roadm, const Equipment& equipment,
                                       const std::string& degree = "");

}  // namespace eonplan::gnpy
