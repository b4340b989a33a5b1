// GeoJSON, and OFDS, whose JSON holds GeoJSON's geometries.
#include <fmt/core.h>

#include <algorithm>

#include "scenario/import/maps/features.hpp"
#include "scenario/import/maps/maps.hpp"
#include "scenario/support/text.hpp"

namespace eonplan::formats {
namespace {

// parse_json has made text of a list of points.
std::string points_text(const Source& source, const Tree& list) {
  if (!list.children.empty())
    source.fail(list.children.front().line, "a line must be a list of points, each as [lon, lat]");
  return list.text;
}

void add_geometry(const Source& source, const Tree& geometry, Features& features) {
  const std::string& type = geometry["type"].text;
  const Tree& coordinates = geometry["coordinates"];
  if (type == "Point") {
    std::string text;
    for (const Tree& number : coordinates.children) text += (text.empty() ? "" : ",") + number.text;
    features.add_points(text);
  } else if (type == "MultiPoint") {
    features.add_points(points_text(source, coordinates));
  } else if (type == "LineString" || (type == "MultiLineString" && coordinates.children.empty())) {
    features.add_line(points_text(source, coordinates));
  } else if (type == "MultiLineString") {
    for (const Tree& part : coordinates.children) features.add_line(points_text(source, part));
  } else if (type == "GeometryCollection") {
    for (const Tree& part : geometry["geometries"].children) add_geometry(source, part, features);
  } else if (!type.empty() || !features.take_as_span()) {
    features.pass_over(type.empty() ? "no geometry" : type);
  }
}

// Small projected coordinates would pass for degrees.
void refuse_other_systems(const Source& source, const Tree& crs) {
  const std::string& name = crs["properties"]["name"].text;
  // WGS 84, and the datums of Europe, America and Australia that are within two metres of it.
  for (const char* code : {"CRS84", "CRS83", "4326", "4979", "4258", "4269", "4283", "4674", "7844"}) {
    if (name.empty() || name.ends_with(code)) return;
  }
  source.fail(crs.line,
              fmt::format("its coordinates are projected, or on another datum: {}; save the map in WGS 84 "
                          "(EPSG:4326), as `ogr2ogr -t_srs EPSG:4326` does",
                          in_quotes(name)));
}

void add_feature(const Source& source, const Tree& feature, Features& features) {
  Tree attributes{"", "", feature.line, feature["properties"].children};
  if (feature.has("id") && !attributes.has("id")) attributes.children.push_back(feature["id"]);
  features.add(std::move(attributes));
  add_geometry(source,
               feature["type"].text == "Feature" || feature.has("geometry") ? feature["geometry"] : feature,
               features);
}

void add_ofds_items(const Source& source, const Tree& items, const char* geometry, Features& features) {
  for (const Tree& item : items.children) {
    Tree attributes{"", "", item.line};
    std::ranges::copy_if(item.children, std::back_inserter(attributes.children),
                         [&](const Tree& child) { return child.key != geometry; });
    features.add(std::move(attributes));
    if (item.has(geometry)) add_geometry(source, item[geometry], features);
  }
}

// Ids are unique only within one network.
RawNetwork read_ofds(const Source& source, const std::vector<const Tree*>& networks) {
  const std::string wanted = source.options.text("layer");
  std::vector<std::string> names;
  const Tree* chosen = nullptr;
  for (const Tree* network : networks) {
    names.push_back((*network)[network->has("name") ? "name" : "id"].text);
    const bool fits =
        wanted.empty() ? network->has("spans") : wanted == names.back() || wanted == (*network)["id"].text;
    if (fits && chosen == nullptr) chosen = network;
  }
  if (chosen == nullptr && !wanted.empty())
    source.fail(0, "no network is called " + in_quotes(wanted) + "; there are " + quoted_list(names));
  if (networks.size() > 1 && wanted.empty())
    source.note(fmt::format("took the first with spans of the networks {}; see {}", quoted_list(names),
                            source.option("layer", "NAME")));
  const Tree& network = chosen != nullptr ? *chosen : *networks.front();
  Features features(source);
  add_ofds_items(source, network["nodes"], "location", features);
  add_ofds_items(source, network["spans"], "route", features);
  RawNetwork raw = features.network("OFDS");
  std::set<std::string> placed;
  for (const RawNode& node : raw.nodes) placed.insert(node.key);
  for (const Tree& node : network["nodes"].children) {
    if (!node.has("location") && placed.insert(node["id"].text).second)
      raw.nodes.push_back({node["id"].text, node["name"].text, node.line});
  }
  return raw;
}

}  // namespace

bool is_json_map(const Tree& root) {
  const std::string& type = root["type"].text;
  return type == "FeatureCollection" || type == "Feature" || type == "GeometryCollection" ||
         type.ends_with("LineString") || !root["networks"].children.empty() ||
         (!root["spans"].children.empty() && root["spans"].children[0].has("start"));
}

RawNetwork read_json_map(const Source& source, const Tree& root) {
  if (!is_json_map(root)) source.fail(0, "this JSON is neither GeoJSON nor OFDS");
  if (root["type"].text.empty()) {
    std::vector<const Tree*> networks = root["networks"].all("");
    return read_ofds(source, networks.empty() ? std::vector{&root} : networks);
  }
  refuse_other_systems(source, root["crs"]);
  Features features(source);
  for (const Tree& feature : root["features"].children) add_feature(source, feature, features);
  if (root["type"].text != "FeatureCollection") add_feature(source, root, features);
  return features.network("GeoJSON");
}

}  // namespace eonplan::formats
