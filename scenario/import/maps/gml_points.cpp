#include <fmt/core.h>

#include <algorithm>

#include "scenario/geography/geodesy.hpp"
#include "scenario/import/maps/maps.hpp"
#include "scenario/import/syntax/tree.hpp"
#include "scenario/import/vocabulary.hpp"
#include "scenario/support/error.hpp"
#include "scenario/support/text.hpp"

namespace eonplan::formats {
namespace {

Polyline gml_route(const Tree& points) {
  Polyline route;
  for (const Tree* point : points.all("point")) {
    std::optional<double> lon, lat;
    for (const Tree& child : point->children) {
      const Field field = meaning_of(child.key).value_or(Meaning()).field;
      if (field == Field::lon || field == Field::x) lon = parse_number(child.text);
      if (field == Field::lat || field == Field::y) lat = parse_number(child.text);
    }
    if (!lon || !lat) throw InputError("a point needs a Longitude and a Latitude");
    geography::require_degrees({*lon, *lat});
    route.push_back(geography::rounded({*lon, *lat}));
  }
  if (route.size() == 1) throw InputError("a line has 1 point, and needs two or more; redraw or remove it");
  return route;
}

}  // namespace

void add_gml_routes(const Source& source, const std::vector<const Tree*>& edges, RawNetwork& network) {
  if (source.role != Role::network ||
      std::ranges::none_of(edges, [](const Tree* edge) { return edge->has("points"); }))
    return;
  if (network.coordinates != Coordinates::degrees && !source.options.is("coordinates", "degrees")) {
    return source.note("the `points` of its edges are not read, as its nodes are not in degrees; see " +
                       source.option("coordinates", "degrees"));
  }
  for (std::size_t i = 0; i < edges.size(); ++i) {
    const Tree& points = (*edges[i])["points"];
    try {
      network.links[i].route = gml_route(points);
    } catch (const InputError& error) {
      // Releases have read such files, so only one whose routes are asked for is refused.
      const std::string fault = fmt::format("the `points` of edge {}-{}: {}", network.links[i].from,
                                            network.links[i].to, error.what());
      if (source.options.is("lengths", "routes")) source.fail(points.line, fault);
      source.note(fmt::format("line {}: took no route from {}", points.line, fault));
    }
  }
}

void keep_gml_as_released(const Source& source, bool derives_risks, RawNetwork& network) {
  const auto has_route = [](const RawLink& link) { return !link.route.empty(); };
  if (network.is_map || source.options.is("lengths", "routes") ||
      std::ranges::none_of(network.links, has_route))
    return;
  network.measures_routes = false;
  source.note(fmt::format("the `points` of its edges are not {}; see {}", derives_risks ? "measured" : "used",
                          source.option("lengths", "routes")));
  if (derives_risks) return;
  for (RawLink& link : network.links) link.route.clear();
}

}  // namespace eonplan::formats
