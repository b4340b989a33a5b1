#pragma once

#include <string>
#include <vector>

#include "validator/traffic.hpp"
#include "validator/validator.hpp"

namespace eonplan {

struct GeoJsonLayer {
  std::string name, text;
  std::size_t features = 0;
};

// The nodes, links, risks and lightpaths of a valid plan, each as a FeatureCollection of RFC 7946. What is
// not on the map has no geometry. Throws InputError if no link is.
std::vector<GeoJsonLayer> geojson_layers(const rules::Traffic& traffic, const Validation& validation);

}  // namespace eonplan
