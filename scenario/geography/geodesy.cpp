#include "scenario/geography/geodesy.hpp"

#include <fmt/core.h>

#include <GeographicLib/AzimuthalEquidistant.hpp>
#include <GeographicLib/GeodesicLine.hpp>
#include <GeographicLib/LocalCartesian.hpp>
#include <algorithm>
#include <cmath>

#include "scenario/support/error.hpp"

namespace eonplan::geography {
namespace {

const GeographicLib::Geodesic& earth() { return GeographicLib::Geodesic::WGS84(); }

Position towards(Position from, Position to, double km) {
  Position reached;
  earth().InverseLine(from.lat, from.lon, to.lat, to.lon).Position(km * 1000, reached.lat, reached.lon);
  return reached;
}

}  // namespace

double distance_km(Position a, Position b) {
  double metres = 0;
  earth().Inverse(a.lat, a.lon, b.lat, b.lon, metres);
  return metres / 1000;
}

std::vector<double> km_along(const Polyline& line) {
  std::vector<double> along(line.size());
  for (std::size_t i = 1; i < line.size(); ++i) along[i] = along[i - 1] + distance_km(line[i - 1], line[i]);
  return along;
}

double length_km(const Polyline& line) { return std::round(km_along(line).back() * 1000) / 1000; }

Position travelled(Position from, double azimuth, double km) {
  Position reached;
  earth().Direct(from.lat, from.lon, azimuth, km * 1000, reached.lat, reached.lon);
  return reached;
}

Position position_at(const Polyline& line, const std::vector<double>& along, double km) {
  if (km <= 0) return line.front();
  if (km >= along.back()) return line.back();
  const auto next = std::ranges::upper_bound(along, km) - along.begin();
  return towards(line[next - 1], line[next], km - along[next - 1]);
}

Polyline part_of(const Polyline& line, const std::vector<double>& along, double from_km, double to_km) {
  Polyline part{position_at(line, along, from_km)};
  for (auto at = std::ranges::upper_bound(along, from_km); at != along.end() && *at < to_km; ++at)
    part.push_back(line[at - along.begin()]);
  part.push_back(position_at(line, along, to_km));
  return part;
}

Polyline densified(const Polyline& line, double step_km) {
  constexpr double kLongestDegreeKm = 112;
  Polyline dense{line.front()};
  for (std::size_t i = 1; i < line.size(); ++i) {
    const Position a = line[i - 1], b = line[i];
    if (kLongestDegreeKm * std::hypot(a.lon - b.lon, a.lat - b.lat) > step_km) {
      const double km = distance_km(a, b);
      const int steps = static_cast<int>(std::ceil(km / step_km));
      for (int step = 1; step < steps; ++step) dense.push_back(towards(a, b, km * step / steps));
    }
    dense.push_back(b);
  }
  return dense;
}

Position rounded(Position position) {
  return {std::round(position.lon * 1e6) / 1e6 + 0.0, std::round(position.lat * 1e6) / 1e6 + 0.0};
}

std::string position_text(Position position) {
  return fmt::format("lat {:.4f}, lon {:.4f}", position.lat, position.lon);
}

void require_degrees(Position position) {
  const auto [lon, lat] = position;
  if (std::abs(lon) <= 360 && std::abs(lat) <= 90) return;
  throw InputError(fmt::format(
      "({}, {}) is no longitude and latitude; {}", lon, lat,
      std::abs(lon) <= 90 && std::abs(lat) <= 180
          ? "they look swapped, so put the longitude first"
          : "it looks projected, so save the map in WGS 84 (EPSG:4326), as `ogr2ogr -t_srs EPSG:4326` does"));
}

struct Plane::Projections {
  GeographicLib::LocalCartesian tangent;
  GeographicLib::AzimuthalEquidistant equidistant{earth()};
};

Plane::Plane(Position centre)
    : centre_(centre), projections_(new Projections{GeographicLib::LocalCartesian(centre.lat, centre.lon)}) {}
Plane::~Plane() = default;

std::vector<Point> Plane::project(std::span<const Position> line) const {
  std::vector<Point> points;
  points.reserve(line.size());
  for (const Position position : line) {
    double x = 0, y = 0;
    projections_->equidistant.Forward(centre_.lat, centre_.lon, position.lat, position.lon, x, y);
    points.push_back({x / 1000, y / 1000});
  }
  return points;
}

Position Plane::position_of(Point point) const {
  Position position;
  projections_->equidistant.Reverse(centre_.lat, centre_.lon, point.x * 1000, point.y * 1000, position.lat,
                                    position.lon);
  return position;
}

std::vector<Point> Plane::project_nearby(std::span<const Position> line) const {
  std::vector<Point> points;
  points.reserve(line.size());
  for (const Position position : line) {
    double x = 0, y = 0, height = 0;
    projections_->tangent.Forward(position.lat, position.lon, 0, x, y, height);
    points.push_back({x / 1000, y / 1000});
  }
  return points;
}

}  // namespace eonplan::geography
