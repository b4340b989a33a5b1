#pragma once

#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "scenario/import/readers/readers.hpp"

namespace eonplan::formats {

// GeoJSON, or the JSON of the Open Fibre Data Standard.
bool is_json_map(const Tree& root);
RawNetwork read_json_map(const Source& source, const Tree& root);
RawNetwork read_kml(const Source& source, const Tree& root);
// Nothing unless the bytes are an archive that holds KML.
std::optional<std::string> unpack_kmz(const Source& source, std::string_view bytes);

// Gives each link of the network the `points` of its edge.
void add_gml_routes(const Source& source, const std::vector<const Tree*>& edges, RawNetwork& network);
// For a scenario that names a GML file. Saved plans hold the lengths that it had without its `points`, and
// saved campaigns the scenario's text.
void keep_gml_as_released(const Source& source, bool derives_risks, RawNetwork& network);

// Adds the sites of the lists to a map's, and gives every end of a line a node.
void join_routes(const Source& source, const std::vector<Reading>& lists, RawNetwork& network);

}  // namespace eonplan::formats
