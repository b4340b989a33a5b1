#pragma once

#include <memory>
#include <span>
#include <string>
#include <vector>

#include "scenario/geography/places.hpp"

// Measures on the WGS 84 ellipsoid. Only geodesy.cpp sees GeographicLib.
namespace eonplan::geography {

double distance_km(Position a, Position b);
// For each point, the km from the first.
std::vector<double> km_along(const Polyline& line);
// To the metre.
double length_km(const Polyline& line);
// Where the geodesic that leaves `from` so many degrees east of north arrives.
Position travelled(Position from, double azimuth, double km);
// `along` is the line's km_along.
Position position_at(const Polyline& line, const std::vector<double>& along, double km);
Polyline part_of(const Polyline& line, const std::vector<double>& along, double from_km, double to_km);
// With points added, so that no step is longer than `step_km`.
Polyline densified(const Polyline& line, double step_km);

// To six decimals, which is about 0.1 m.
Position rounded(Position position);
// "lat 52.1200, lon 4.5000".
std::string position_text(Position position);
// Throws an InputError, which names no place in a file, unless this is a longitude and a latitude.
void require_degrees(Position position);

// In km east and north.
struct Point {
  double x = 0, y = 0;
};

// A flat map around one position.
class Plane {
 public:
  explicit Plane(Position centre);
  Plane(const Plane&) = delete;
  Plane& operator=(const Plane&) = delete;
  ~Plane();

  // The azimuthal equidistant projection: lengths are off by 0.1% at 500 km from the centre.
  std::vector<Point> project(std::span<const Position> line) const;
  Position position_of(Point point) const;
  // The tangent plane, which is several times quicker, and as good within 100 km.
  std::vector<Point> project_nearby(std::span<const Position> line) const;

 private:
  struct Projections;
  Position centre_;
  std::unique_ptr<Projections> projections_;
};

}  // namespace eonplan::geography
