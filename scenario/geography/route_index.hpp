#pragma once

#include <optional>
#include <span>
#include <vector>

#include "scenario/geography/shape.hpp"
#include "scenario/geography/stretches.hpp"

namespace eonplan::geography {

// Lines cut into pieces that are short enough to be flat, and found by where they are. Each piece is measured
// in a plane of its own, so a network may span the globe.
class RouteIndex {
 public:
  struct Piece {
    int line = 0;
    std::span<const Position> points;
    Stretch stretch;
    Box degrees;
  };

  // An empty line has no pieces.
  explicit RouteIndex(const std::vector<Polyline>& lines);

  // By line, and in order along it.
  const std::vector<Piece>& pieces() const { return pieces_; }
  // Sorted. These are all that come within `km`, and some more.
  std::vector<int> near(Position position, double km) const;
  std::vector<int> near(const Piece& piece, double km) const { return near(piece.degrees, km); }

  const Polyline& line(int index) const { return lines_[index]; }
  const std::vector<double>& along(int index) const { return along_[index]; }

 private:
  void cut(int line);
  std::vector<int> near(Box degrees, double km) const;

  std::vector<Polyline> lines_;
  std::vector<std::vector<double>> along_;
  std::vector<Piece> pieces_;
  std::optional<BoxIndex> boxes_;
};

// Adds the parts of the piece that lie in an area of the plane.
void add_stretches_in(const Shape& area, const Plane& plane, const RouteIndex::Piece& piece,
                      Stretches& stretches);

// With the points left out that lie within `tolerance_km` of what is left.
Polyline simplified(const Polyline& line, double tolerance_km);

}  // namespace eonplan::geography
