#include "scenario/geography/route_index.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>
#include <numbers>

#include "scenario/support/error.hpp"

namespace eonplan::geography {
namespace {

constexpr double kPieceKm = 20;  // a piece is less than twice as long
constexpr std::size_t kPiecePoints = 64;
constexpr double kMostIndexedKm = 1e7;

// Longitudes run on past the 180th meridian.
Box box_around(std::span<const Position> points) {
  const Point first{std::remainder(points[0].lon, 360), points[0].lat};
  Box box{first, first};
  for (const Position position : points) {
    const double lon = first.x + std::remainder(position.lon - first.x, 360);
    box.low = {std::min(box.low.x, lon), std::min(box.low.y, position.lat)};
    box.high = {std::max(box.high.x, lon), std::max(box.high.y, position.lat)};
  }
  return box;
}

}  // namespace

RouteIndex::RouteIndex(const std::vector<Polyline>& lines) : lines_(lines.size()), along_(lines.size()) {
  double km = 0;
  for (int i = 0; i < std::ssize(lines); ++i) {
    if (lines[i].empty()) continue;
    along_[i] = km_along(lines[i]);
    km += along_[i].back();
    if (km > kMostIndexedKm)
      throw InputError(
          fmt::format("the routes are over the limit of {:.0f} km in all; split the map", kMostIndexedKm));
    lines_[i] = densified(lines[i], kPieceKm);
    if (lines_[i].size() > lines[i].size()) along_[i] = km_along(lines_[i]);
    cut(i);
  }
  std::vector<Box> boxes;
  boxes.reserve(pieces_.size());
  for (const Piece& piece : pieces_) boxes.push_back(piece.degrees);
  boxes_.emplace(boxes);
}

void RouteIndex::cut(int line) {
  const std::vector<double>& km = along_[line];
  for (std::size_t first = 0, last = 1; last < km.size(); ++last) {
    if (last + 1 < km.size() && last - first < kPiecePoints && km[last] - km[first] < kPieceKm) continue;
    const auto points = std::span<const Position>(lines_[line]).subspan(first, last - first + 1);
    pieces_.push_back({line, points, {km[first], km[last]}, box_around(points)});
    first = last;
  }
}

std::vector<int> RouteIndex::near(Position position, double km) const {
  return near(box_around({&position, 1}), km);
}

std::vector<int> RouteIndex::near(Box degrees, double km) const {
  constexpr double kShortestDegreeKm = 110, kBulgeKm = 0.1;  // a geodesic leaves the box of its ends
  const double north = (km + kBulgeKm) / kShortestDegreeKm;
  const double furthest = std::min(std::max(-degrees.low.y, degrees.high.y) + north, 90.0);
  const double east = std::min(north / std::cos(furthest * std::numbers::pi / 180), 360.0);
  std::vector<int> found;
  for (const double turn : {-360, 0, 360}) {
    if (!boxes_) break;
    boxes_->find({{degrees.low.x - east + turn, degrees.low.y - north},
                  {degrees.high.x + east + turn, degrees.high.y + north}},
                 found);
  }
  std::ranges::sort(found);
  found.erase(std::unique(found.begin(), found.end()), found.end());
  return found;
}

void add_stretches_in(const Shape& area, const Plane& plane, const RouteIndex::Piece& piece,
                      Stretches& stretches) {
  const Shape line = Shape::line(plane.project_nearby(piece.points));
  if (line.length() == 0 || !area.intersects(line)) return;
  if (area.covers(line)) return stretches.push_back(piece.stretch);
  const double scale = piece.stretch.km() / line.length();
  for (const Shape& part : line.intersection(area).parts()) {
    if (part.length() == 0) continue;
    // Its ends may be where the line crosses itself, but its middle is in one place only.
    const double middle = line.distance_along(part.halfway()), half = part.length() / 2;
    stretches.push_back(
        {piece.stretch.from + scale * (middle - half), piece.stretch.from + scale * (middle + half)});
  }
}

Polyline simplified(const Polyline& line, double tolerance_km) {
  constexpr std::size_t kPointsAtOnce = 1000;
  constexpr double kDegreesAtOnce = 2;
  Polyline kept{line.front()};
  for (std::size_t first = 0, last = 1; last < line.size(); ++last) {
    const auto is_near = [&](Position at) {
      return std::abs(at.lon - line[first].lon) + std::abs(at.lat - line[first].lat) < kDegreesAtOnce;
    };
    if (last + 1 < line.size() && last - first < kPointsAtOnce && is_near(line[last + 1])) continue;
    const std::vector<Point> all = Plane(line[first]).project_nearby({&line[first], last - first + 1});
    const std::vector<Point> few = Shape::line(all).simplified(tolerance_km).points();
    for (std::size_t i = 1, next = 1; i + 1 < all.size() && next + 1 < few.size(); ++i) {
      if (all[i].x != few[next].x || all[i].y != few[next].y) continue;
      kept.push_back(line[first + i]);
      ++next;
    }
    kept.push_back(line[last]);
    first = last;
  }
  return kept;
}

}  // namespace eonplan::geography
