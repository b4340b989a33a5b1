#include "scenario/keys/map_keys.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "scenario/geography/geodesy.hpp"
#include "scenario/support/text.hpp"

namespace eonplan::keys {
namespace {

Polyline unpacked_route(const yaml::Value& list) {
  std::string_view text = list.tree().packed;
  const auto number_before = [&](char end) {
    const std::string_view word = text.substr(0, text.find(end));
    text.remove_prefix(word.size() + 1);
    const std::optional<double> number = parse_number(word);
    if (!number) list.fail(in_quotes(trim(word)) + " is no number");
    return *number;
  };
  Polyline line;
  for (std::size_t open = text.find('['); open != std::string_view::npos; open = text.find('[')) {
    text.remove_prefix(open + 1);
    line.push_back({number_before(','), number_before(']')});
  }
  return line;
}

Polyline read_route(const yaml::Value& list, const Names&) {
  Polyline line = unpacked_route(list);
  for (const yaml::Value& point : list.items()) {
    const std::vector<yaml::Value> numbers = point.is_list() ? point.items() : std::vector<yaml::Value>();
    if (numbers.size() != 2 && numbers.size() != 3) point.fail("must be a point, as [lon, lat]");
    line.push_back({numbers[0].number(-limits::kCoordinate, limits::kCoordinate),
                    numbers[1].number(-limits::kCoordinate, limits::kCoordinate)});
  }
  if (line.size() < 2)
    list.fail("has " + counted(line.size(), "point") +
              "; a route needs two or more, as [[lon, lat], [lon, lat]]");
  list.attempt([&] { std::ranges::for_each(line, geography::require_degrees); });
  return line;
}

std::string route_text(const Polyline& line, const Scenario&) {
  std::string text;
  for (const auto [lon, lat] : line) text += fmt::format("{}[{}, {}]", text.empty() ? "[" : ", ", lon, lat);
  return text + "]";
}

}  // namespace

Type<Polyline> route() {
  const Shape point = list_shape(number(-limits::kCoordinate, limits::kCoordinate).shape, 2, 3);
  return {list_shape(point, 2, limits::kRoutePoints), read_route, route_text};
}

const Table<Corridors>& corridor_keys() {
  static const Table<Corridors> table({
      key("within_m", &Corridors::within_m, number(0.1, 50'000), "How near links must be; 100 by default"),
      key("min_km", &Corridors::min_km, number(0, limits::kKm), "Along how far in all; 1 by default"),
      key("clear_of_nodes_km", &Corridors::clear_of_nodes_km, number(0, 200),
          "What is this near a common node does not count; 2 by default"),
  });
  return table;
}

const Table<Disasters>& disaster_keys() {
  static const Table<Disasters> table({
      key("radius_km", &Disasters::radius_km, number(0.01, 1000), "Of the disk; 50 by default"),
  });
  return table;
}

}  // namespace eonplan::keys
