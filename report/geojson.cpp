#include "report/geojson.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <nlohmann/json.hpp>

#include "report/map_lines.hpp"
#include "scenario/geography/geodesy.hpp"
#include "scenario/geography/routes.hpp"
#include "scenario/support/error.hpp"

namespace eonplan {
namespace {

using Properties = nlohmann::ordered_json;

template <class T>
Properties or_null(const std::optional<T>& value) {
  return value ? Properties(*value) : Properties();
}

std::string coordinates_text(Position position) {
  const auto [lon, lat] = geography::rounded(position);
  return fmt::format("[{},{}]", lon, lat);
}

// The coordinates of a line, in parts that do not cross the 180th meridian. A GIS joins points by straight
// lines, so long steps get points along their geodesic.
std::string parts_text(const Polyline& line) {
  constexpr double kStepKm = 100;
  if (line.empty()) return "";
  std::string text = "[";
  std::optional<Position> last;
  for (Position at : geography::densified(line, kStepKm)) {
    at.lon = std::remainder(at.lon, 360);
    if (last && std::abs(at.lon - last->lon) > 180) {
      const double edge = std::copysign(180, last->lon), step = at.lon + 2 * edge - last->lon;
      const double lat = step == 0 ? at.lat : std::lerp(last->lat, at.lat, (edge - last->lon) / step);
      text += "," + coordinates_text({edge, lat}) + "],[" + coordinates_text({-edge, lat});
    }
    text += (last ? "," : "") + coordinates_text(at);
    last = at;
  }
  return text + "]";
}

std::string lines_geometry(std::vector<std::string> parts) {
  std::erase(parts, "");
  if (parts.empty()) return "null";
  return fmt::format(R"({{"type":"MultiLineString","coordinates":[{}]}})", fmt::join(parts, ","));
}

class LayerWriter {
 public:
  LayerWriter(const rules::Traffic& traffic, const Validation& validation)
      : traffic_(traffic), scenario_(traffic.scenario), validation_(validation) {
    for (const Link& link : scenario_.links)
      exact_.push_back(parts_text(geography::course_of(scenario_, link)));
    if (std::ranges::all_of(exact_, &std::string::empty))
      throw InputError(
          "no link is on the map, so there is nothing to export; give the nodes a lat and a lon, or the "
          "links routes");
    const report::MapLines few(scenario_);
    for (std::size_t e = 0; e < few.routes.size(); ++e) {
      const Link link{.from = scenario_.links[e].from, .to = scenario_.links[e].to, .route = few.routes[e]};
      simplified_.push_back(parts_text(geography::course_of(scenario_, link)));
    }
  }

  std::vector<GeoJsonLayer> write() {
    for (const auto& [name, fill] : {std::pair("nodes", &LayerWriter::add_nodes),
                                     {"links", &LayerWriter::add_links},
                                     {"risks", &LayerWriter::add_risks},
                                     {"lightpaths", &LayerWriter::add_lightpaths}}) {
      layers_.push_back({name});
      (this->*fill)();
    }
    return std::move(layers_);
  }

 private:
  void add(Properties properties, const std::string& geometry) {
    properties["layer"] = layers_.back().name;
    layers_.back().features.push_back(
        fmt::format(R"({{"type":"Feature","properties":{},"geometry":{}}})",
                    properties.dump(-1, ' ', false, Properties::error_handler_t::replace), geometry));
  }

  // Risks and lightpaths repeat their links many times, so they take the simplified routes.
  std::string geometry_of(const std::vector<int>& links) const {
    std::vector<std::string> parts;
    parts.reserve(links.size());
    for (const int e : links) parts.push_back(simplified_[e]);
    return lines_geometry(std::move(parts));
  }

  Properties link_ids(const std::vector<int>& links) const {
    Properties ids = Properties::array();
    for (const int e : links) ids.push_back(scenario_.links[e].id);
    return ids;
  }

  void add_nodes() {
    for (const Node& node : scenario_.nodes) {
      const std::optional<Position> at = geography::position_of(node);
      add({{"id", node.id}, {"name", node.name.empty() ? node.id : node.name}},
          at ? fmt::format(R"({{"type":"Point","coordinates":{}}})",
                           coordinates_text({std::remainder(at->lon, 360), at->lat}))
             : "null");
    }
  }

  void add_links() {
    for (int e = 0; e < scenario_.edges(); ++e) {
      const Link& link = scenario_.links[scenario_.link_of(e)];
      const LinkLoad& load = validation_.loads[e];
      add({{"id", link.id},
           {"from", scenario_.nodes[scenario_.tail_of(e)].id},
           {"to", scenario_.nodes[scenario_.head_of(e)].id},
           {"km", link.km},
           {"active_slots", load.active_slots},
           {"spare_slots", load.spare_slots},
           {"occupied_slots", or_null(load.occupied_slots)},
           {"capacity", or_null(rules::capacity_of(scenario_, e))},
           {"lit_fibres", load.lit_fibres}},
          lines_geometry({exact_[scenario_.link_of(e)]}));
    }
  }

  void add_risks() {
    for (const Srlg& srlg : scenario_.srlgs) {
      Properties properties{{"id", srlg.id}, {"kind", "srlg"}, {"links", link_ids(srlg.links)}};
      std::vector<std::string> stretches;
      if (const std::optional<Derivation>& where = srlg.derived) {
        properties.update({{"kind", where->kind_name()}, {"lat", where->at.lat}, {"lon", where->at.lon}});
        if (where->kind == Derivation::Kind::corridor) {
          properties["km"] = where->km;
          std::ranges::transform(where->stretches, std::back_inserter(stretches), parts_text);
        } else {
          const double radius_km = scenario_.disasters.value_or(Disasters()).radius_km;
          properties["radius_km"] = radius_km;
          Polyline rim;
          for (int azimuth = 0; azimuth <= 360; azimuth += 5)
            rim.push_back(geography::travelled(where->at, azimuth % 360, radius_km));
          stretches.push_back(parts_text(rim));
        }
      }
      add(std::move(properties), stretches.empty() ? geometry_of(srlg.links) : lines_geometry(stretches));
    }
  }

  void add_lightpaths() {
    for (const rules::Route* route : traffic_.routes) {
      const Demand& demand = scenario_.demands[route->demand];
      int segment = 0;
      for (const rules::Leg& leg : route->legs) {
        add({{"demand", demand.id},
             {"role", route->is_backup ? "backup" : "active"},
             {"segment", ++segment},
             {"gbps", demand.gbps},
             {"protection", name_of(traffic_.services[route->demand].protection)},
             {"links", link_ids(leg.links)},
             {"km", leg.km},
             {"modulation", leg.stated->modulation},
             {"slots", leg.slots},
             {"first_slot", or_null(leg.stated->first_slot)}},
            geometry_of(leg.links));
      }
    }
  }

  const rules::Traffic& traffic_;
  const Scenario& scenario_;
  const Validation& validation_;
  std::vector<std::string> exact_, simplified_;  // by link
  std::vector<GeoJsonLayer> layers_;
};

}  // namespace

std::vector<GeoJsonLayer> geojson_layers(const rules::Traffic& traffic, const Validation& validation) {
  return LayerWriter(traffic, validation).write();
}

std::string feature_collection(std::span<const GeoJsonLayer> layers) {
  std::string text = R"({"type":"FeatureCollection","features":[)";
  for (const GeoJsonLayer& layer : layers) {
    for (const std::string& feature : layer.features)
      text.append(text.back() == '[' ? "\n" : ",\n").append(feature);
  }
  return text + "\n]}\n";
}

}  // namespace eonplan
