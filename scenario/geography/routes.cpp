#include "scenario/geography/routes.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>

#include "scenario/geography/shape.hpp"
#include "scenario/support/error.hpp"
#include "scenario/support/text.hpp"

namespace eonplan::geography {
namespace {

constexpr double kFarFromNodeKm = 1;

double km_to_nearer_end(Position position, const Polyline& route) {
  return std::min(distance_km(position, route.front()), distance_km(position, route.back()));
}

// A route may be listed in either direction, so a node is at the end that its other routes share.
Position place_for(int node, const std::vector<const Link*>& links, const std::vector<Node>& nodes) {
  const Link& link = *links.front();
  const Position own = node == link.from ? link.route.front() : link.route.back(),
                 opposite = node == link.from ? link.route.back() : link.route.front();
  if (const auto other = position_of(nodes[link.other(node)]))
    return distance_km(*other, own) < distance_km(*other, opposite) ? opposite : own;
  double own_km = 0, opposite_km = 0;
  for (const Link* one : links) {
    own_km += km_to_nearer_end(own, one->route);
    opposite_km += km_to_nearer_end(opposite, one->route);
  }
  return opposite_km + kFarFromNodeKm < own_km ? opposite : own;
}

void place_nodes(std::vector<Node>& nodes, const std::vector<Link>& all) {
  std::vector<std::vector<const Link*>> links(nodes.size());
  for (const Link& link : all) {
    for (const int node : {link.from, link.to}) {
      if (!link.route.empty()) links[node].push_back(&link);
    }
  }
  for (const std::size_t least : {2, 1}) {
    for (int v = 0; v < std::ssize(links); ++v) {
      Node& node = nodes[v];
      if (node.lat || links[v].size() < least) continue;
      const Position place = place_for(v, links[v], nodes);
      node.lon = place.lon;
      node.lat = place.lat;
    }
  }
}

// Returns its ends' nodes.
std::pair<Position, Position> turn_route(const std::vector<Node>& nodes, Link& link) {
  const Position from = position_of(nodes[link.from]).value_or(Position()),
                 to = position_of(nodes[link.to]).value_or(Position());
  const auto gaps = [&](Position first, Position last) {
    return distance_km(from, first) + distance_km(to, last);
  };
  if (gaps(link.route.back(), link.route.front()) < gaps(link.route.front(), link.route.back()))
    std::ranges::reverse(link.route);
  return {from, to};
}

void refuse_swapped(const Link& link, const std::string& name, Position from, Position to, double gap_km) {
  const auto swapped = [](Position at) { return Position{at.lat, at.lon}; };
  const Polyline ends{swapped(link.route.front()), swapped(link.route.back())};
  if (std::abs(ends[0].lat) > 90 || std::abs(ends[1].lat) > 90) return;
  if (10 * std::max(km_to_nearer_end(from, ends), km_to_nearer_end(to, ends)) > gap_km) return;
  throw InputError(
      fmt::format("the route of link {} ends {:.0f} km from its nodes, and would fit them with longitude "
                  "and latitude swapped; write its points as [lon, lat], and check the nodes",
                  name, gap_km));
}

}  // namespace

std::optional<Position> position_of(const Node& node) {
  return node.lon && node.lat ? std::optional(Position{*node.lon, *node.lat}) : std::nullopt;
}

Polyline course_of(const Scenario& scenario, const Link& link) {
  const auto from = position_of(scenario.nodes[link.from]), to = position_of(scenario.nodes[link.to]);
  if (!from || !to) return {};
  Polyline course = link.route;
  if (course.empty() || course.front() != *from) course.insert(course.begin(), *from);
  if (course.size() == 1 || course.back() != *to) course.push_back(*to);
  return course;
}

std::vector<std::string> settle_routes(std::vector<Node>& nodes, std::vector<Link>& links) {
  std::size_t points = 0;
  for (const Link& link : links) points += link.route.size();
  if (points == 0) return {};
  if (points > limits::kRoutePoints)
    throw InputError(
        fmt::format("over the limit of {} points in all routes; simplify the lines", limits::kRoutePoints));
  place_nodes(nodes, links);
  std::vector<std::string> far;
  for (Link& link : links) {
    if (link.route.empty() || link.from == link.to) continue;
    const auto [from, to] = turn_route(nodes, link);
    const double gap_km = std::max(distance_km(from, link.route.front()), distance_km(to, link.route.back()));
    if (gap_km <= kFarFromNodeKm) continue;
    const std::string name = link.id.empty() ? nodes[link.from].id + "-" + nodes[link.to].id : link.id;
    refuse_swapped(link, name, from, to, gap_km);
    far.push_back(fmt::format("{} ({:.1f} km)", name, gap_km));
  }
  if (far.empty()) return {};
  return {fmt::format("{} {}: {}", counted(far.size(), "route") + (far.size() == 1 ? " ends" : " end"),
                      kGapNote, first_few(far, 4))};
}

void turn_routes(Scenario& scenario) {
  for (Link& link : scenario.links) {
    if (!link.route.empty()) turn_route(scenario.nodes, link);
  }
}

std::vector<Polyline> merged_lines(const std::vector<Polyline>& lines) {
  if (lines.size() < 2) return lines;
  std::vector<Shape> shapes;
  for (const Polyline& line : lines) {
    std::vector<Point> points;
    // GeoJSON cuts a line at the 180th meridian, and gives the two ends opposite signs.
    for (const auto [lon, lat] : line) points.push_back({lon == -180 ? 180 : lon, lat});
    shapes.push_back(Shape::line(points));
  }
  std::vector<Polyline> merged;
  for (const Shape& part : Shape::collection(std::move(shapes)).merged().parts()) {
    Polyline& line = merged.emplace_back();
    for (const auto [x, y] : part.points()) line.push_back({x, y});
  }
  return merged;
}

}  // namespace eonplan::geography
