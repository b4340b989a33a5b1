#pragma once

#include <optional>
#include <string>
#include <vector>

#include "scenario/gnpy/topology.hpp"
#include "scenario/optics.hpp"

namespace eonplan::gnpy {

// PMD in ps and PDL in dB.
struct Polarisation {
  double pmd = 0, pdl = 0;

  void take_worse(const Polarisation& other);
  void add(const Polarisation& other, double times = 1);
};

// A ROADM of the topology, with what its type says. Noise is a share of the signal; where it depends on the
// degree or the frequency, both the least and the most are kept.
struct Roadm {
  struct Noise {
    double least = 0, most = 0;
  };
  Noise add, drop, express;
  bool states_noise = false;
  Polarisation polarisation;
  double loss_db = 0;  // the most on any way through it
};

// What GNPy's equipment file says of the elements of a topology. A value that is no number counts as not
// stated, and an empty one knows nothing.
struct Equipment {
  Tree root;
  Optics optics;  // as the file gives them, before the scenario's own

  // An entry of a list such as `Fiber`; no name means "default". Empty if there is none.
  const Tree& entry(std::string_view list, std::string_view name) const;
  // The one that GNPy takes where nothing names one.
  const Tree& usual(std::string_view list, std::string_view name = "default") const;
  // An element's own, or else its type's.
  const Tree& setting(const LineElement& element, std::string_view key) const;

  Roadm roadm(const LineElement& element) const;
  // The worst of the amplifiers that this list names; with none, of those that GNPy may choose.
  Polarisation amplifiers(const Tree& names) const;
  Polarisation amplifier(std::string_view name) const;
  // GNPy cuts a long fibre into so many.
  int parts_of(double km) const;
};

// Within the range of that key.
double clamped(double value, double Optics::*key);
// Upwards, to four decimals.
double rounded_up(double value);

}  // namespace eonplan::gnpy
