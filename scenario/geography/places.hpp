#pragma once

#include <vector>

// What a scenario holds of the map; see docs/geography.md.
namespace eonplan {

// In degrees, on WGS 84.
struct Position {
  double lon = 0, lat = 0;

  bool operator==(const Position&) const = default;
};
// Geodesics join its points.
using Polyline = std::vector<Position>;

struct Corridors {
  double within_m = 100, min_km = 1, clear_of_nodes_km = 2;

  bool operator==(const Corridors&) const = default;
};

struct Disasters {
  double radius_km = 50;

  bool operator==(const Disasters&) const = default;
};

// Where on the map a derived SRLG is.
struct Derivation {
  enum class Kind { corridor, disaster };

  Kind kind = Kind::corridor;
  Position at;                      // the middle of a corridor's longest stretch, or the centre of a disk
  double km = 0;                    // of a corridor
  std::vector<Polyline> stretches;  // of a corridor, along one of its links
  std::vector<int> covered_nodes;   // sorted; a disk that touches all of a disaster's links can cover each

  const char* kind_name() const { return kind == Kind::corridor ? "corridor" : "disaster"; }
};

}  // namespace eonplan
