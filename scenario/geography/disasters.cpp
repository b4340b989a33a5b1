// A disk touches a link if its centre is in the link's buffer. So the buffers' outlines cut the map into
// faces, and all disks with their centres in one face touch the same links.
#include <fmt/core.h>

#include <algorithm>
#include <cmath>
#include <map>

#include "scenario/geography/derive.hpp"
#include "scenario/geography/largest_sets.hpp"
#include "scenario/geography/route_index.hpp"
#include "scenario/geography/routes.hpp"
#include "scenario/support/error.hpp"
#include "scenario/support/limits.hpp"

namespace eonplan::geography {
namespace {

// From node to node, so that a disk that covers a node touches all of its links.
std::vector<Polyline> whole_courses(const Scenario& scenario, double tolerance_km) {
  std::vector<Polyline> courses;
  for (const Link& link : scenario.links) {
    const Polyline course = course_of(scenario, link);
    if (course.empty()) {
      const Node& node = scenario.nodes[scenario.nodes[link.from].lat ? link.to : link.from];
      throw InputError(fmt::format(
          "link {} is not on the map; give node {} a lat and a lon, or the link a route", link.id, node.id));
    }
    courses.push_back(simplified(course, tolerance_km));
  }
  return courses;
}

class DisasterFinder {
 public:
  DisasterFinder(const Scenario& scenario, double radius_km)
      : scenario_(scenario), radius_km_(radius_km), index_(whole_courses(scenario, radius_km / 300)) {}

  std::vector<Srlg> find() {
    // All tiles first, so that a radius that is too large is refused at once.
    for (int lon = -180; lon < 180; lon += kFirstTile) {
      for (int lat = -90; lat < 90; lat += kFirstTile) add_tiles({1.0 * lon, 1.0 * lat}, kFirstTile);
    }
    for (const Tile& tile : tiles_) search(tile);
    std::vector<Srlg> disasters;
    for (const LinkSet& links : largest_.sets()) {
      const Found& found = found_.at(links);
      Derivation where{Derivation::Kind::disaster, rounded(found.centre)};
      where.covered_nodes.assign(found.covered.begin(), found.covered.end());
      disasters.push_back({.links = links, .derived = std::move(where)});
    }
    return disasters;
  }

 private:
  static constexpr int kFirstTile = 10;  // degrees

  // A rectangle around `centre` that holds a cell of the graticule.
  struct Tile {
    Position centre;
    Point corner;
    std::vector<int> pieces;  // that a disk with its centre here may touch
  };

  struct Found {
    Position centre;
    double area = -1;  // of the face of that centre; the largest leaves the most room for rounding
    std::set<int> covered;
  };

  std::size_t links_among(const std::vector<int>& pieces) const {
    std::set<int> links;
    for (const int i : pieces) links.insert(index_.pieces()[i].line);
    return links.size();
  }

  // A tile is split until it is flat enough, and then while that leaves it much fewer links.
  void add_tiles(Position low, double degrees) {
    constexpr double kFlatKm = 250;
    constexpr std::size_t kFewLinks = 60, kMostTiles = 200'000;
    Tile tile{{low.lon + degrees / 2, low.lat + degrees / 2}};
    Polyline rim;
    for (const double east : {0.0, degrees / 2, degrees}) {
      for (const double north : {0.0, degrees / 2, degrees}) rim.push_back({low.lon + east, low.lat + north});
    }
    for (const Point point : Plane(tile.centre).project(rim))
      tile.corner = {std::max(tile.corner.x, std::abs(point.x)), std::max(tile.corner.y, std::abs(point.y))};
    const double size_km = std::hypot(tile.corner.x, tile.corner.y);
    tile.pieces = index_.near(tile.centre, std::max(tile.corner.x, tile.corner.y) * 1.05 + radius_km_);
    const std::size_t links = links_among(tile.pieces);
    if (links < 2) return;
    const double least_km = links > limits::kLinksTogether ? radius_km_ / 2 : 2 * radius_km_;
    if (size_km > kFlatKm || (links > kFewLinks && size_km > least_km)) {
      for (const double east : {0.0, degrees / 2}) {
        for (const double north : {0.0, degrees / 2})
          add_tiles({low.lon + east, low.lat + north}, degrees / 2);
      }
      return;
    }
    if (links > limits::kLinksTogether) {
      throw InputError(
          fmt::format("more than the limit of {} links are around one disk, near {}; lower radius_km",
                      limits::kLinksTogether, position_text(tile.centre)));
    }
    if (tiles_.size() == kMostTiles)
      throw InputError(
          "the radius is too small for so many links that run together; raise radius_km, or use `corridors`");
    tiles_.push_back(std::move(tile));
  }

  // By link, the centres of the disks that touch it.
  std::map<int, Shape> buffers_in(const Tile& tile, const Plane& plane) const {
    constexpr int kArcSteps = 48;
    std::map<int, std::vector<std::vector<Point>>> runs;
    int last = -1;
    for (const int i : tile.pieces) {
      auto& own = runs[index_.pieces()[i].line];
      if (own.empty() || i != last + 1) own.emplace_back();
      for (const Point point : plane.project(index_.pieces()[i].points)) own.back().push_back(point);
      last = i;
    }
    std::map<int, Shape> buffers;
    for (const auto& [link, own] : runs) {
      std::vector<Shape> lines;
      for (const std::vector<Point>& run : own) lines.push_back(Shape::line(run));
      buffers.emplace(link, Shape::collection(std::move(lines)).buffer(radius_km_, kArcSteps));
    }
    return buffers;
  }

  void search(const Tile& tile) {
    const Plane plane(tile.centre);
    const Point low{-tile.corner.x, -tile.corner.y};
    const Shape frame = Shape::box(low, tile.corner);
    // The outlines reach past the frame, so that they cross it.
    const Shape wider = Shape::box({1.01 * low.x, 1.01 * low.y}, {-1.01 * low.x, -1.01 * low.y});
    std::map<int, Shape> buffers = buffers_in(tile, plane);
    std::erase_if(buffers, [&](const auto& entry) { return !frame.intersects(entry.second); });
    if (buffers.size() < 2) return;
    std::vector<Shape> outlines;
    outlines.push_back(frame.boundary());
    for (const auto& [link, buffer] : buffers) {
      for (Shape& part : buffer.boundary().intersection(wider).parts()) {
        if (part.length() > 0) outlines.push_back(std::move(part));
      }
    }
    for (const Shape& face : Shape::collection(std::move(outlines)).faces()) {
      const Shape centre = face.inner_point();
      LinkSet links;
      for (const auto& [link, buffer] : buffers) {
        if (buffer.intersects(centre)) links.push_back(link);
      }
      if (links.size() >= 2) record(links, face, centre, plane);
    }
  }

  void record(const LinkSet& links, const Shape& face, const Shape& centre, const Plane& plane) {
    largest_.add(links);
    if (!largest_.sets().contains(links)) return;
    if (largest_.sets().size() > limits::kDerivedSrlgs) {
      throw InputError(
          fmt::format("over the limit of {} disasters; plan a part of the network, or change radius_km",
                      limits::kDerivedSrlgs));
    }
    Found& found = found_[links];
    if (face.area() > found.area) {
      found.area = face.area();
      found.centre = plane.position_of(centre.points().front());
    }
    std::set<int> ends;
    for (const int e : links) ends.insert({scenario_.links[e].from, scenario_.links[e].to});
    for (const int node : ends) {
      if (found.covered.contains(node) || !std::ranges::includes(links, links_at_[node])) continue;
      const Position position = position_of(scenario_.nodes[node]).value_or(Position());
      if (face.distance(Shape::point(plane.project({&position, 1})[0])) < radius_km_)
        found.covered.insert(node);
    }
  }

  std::vector<LinkSet> links_by_node() const {
    std::vector<LinkSet> links(scenario_.nodes.size());
    for (int e = 0; e < std::ssize(scenario_.links); ++e) {
      for (const int node : {scenario_.links[e].from, scenario_.links[e].to}) links[node].push_back(e);
    }
    return links;
  }

  const Scenario& scenario_;
  double radius_km_;
  RouteIndex index_;
  std::vector<LinkSet> links_at_ = links_by_node();
  std::vector<Tile> tiles_;
  LargestSets largest_;
  std::map<LinkSet, Found> found_;
};

}  // namespace

std::vector<Srlg> find_disasters(const Scenario& scenario, const Disasters& settings) {
  return DisasterFinder(scenario, settings.radius_km).find();
}

}  // namespace eonplan::geography
