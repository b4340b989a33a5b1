#pragma once

#include <span>
#include <string>
#include <vector>

#include "validator/traffic.hpp"
#include "validator/validator.hpp"

namespace eonplan {

struct GeoJsonLayer {
  std::string name;
  std::vector<std::string> features;  // each has the layer's name as `layer`
};

// The nodes, links, risks and lightpaths of a valid plan. What is
// not on the map has no geometry. Throws InputError if no link is.
std::vector<GeoJsonLayer> geojson_layers(const rules::Traffic& traffic, const Validation& validation);

// As RFC 7946 has it.
std::string feature_collection(std::span<const GeoJsonLayer> layers);

}  // namespace eonplan
