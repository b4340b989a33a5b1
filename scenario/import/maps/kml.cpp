#include <algorithm>

#include "scenario/import/maps/features.hpp"
#include "scenario/import/maps/maps.hpp"
#include "scenario/import/workbook/zip_archive.hpp"
#include "scenario/support/text.hpp"

namespace eonplan::formats {
namespace {

// A GPS track has a tag for each point, with spaces between its numbers.
std::string track_text(const Tree& track) {
  std::string text;
  for (const Tree* point : track.all("coord")) {
    for (const std::string& number : split_at(point->text, " \t\n")) text += number + ",";
    if (!text.empty()) text.back() = ' ';
  }
  return text;
}

void add_kml_geometry(const Tree& parent, Features& features) {
  for (const Tree& child : parent.children) {
    if (child.key == "Point") features.add_points(child["coordinates"].text);
    if (child.key == "LineString" || child.key == "LinearRing") features.add_line(child["coordinates"].text);
    if (child.key == "Track") features.add_line(track_text(child));
    if (child.key == "MultiGeometry" || child.key == "MultiTrack") add_kml_geometry(child, features);
    if (child.key == "Polygon" || child.key == "Model") features.pass_over(child.key);
  }
}

// People sort their spans into folders by status.
std::string status_in(const std::string& folder) {
  const std::vector<std::string> words = split_at(lower_case(folder), " _-()[],:/&+");
  // "Existing and planned" holds spans that are in service.
  for (const char* word : {"not", "non", "existing", "live", "current", "active", "operational", "built"}) {
    if (std::ranges::count(words, word) > 0) return "";
  }
  for (std::size_t i = 0; i < words.size(); ++i) {
    if (means_unbuilt(words[i])) return words[i];
    if (i > 0 && means_unbuilt(words[i - 1] + words[i])) return words[i - 1] + " " + words[i];
  }
  return "";
}

Tree kml_attributes(const Tree& placemark, const std::string& status) {
  Tree attributes{"", "", placemark.line};
  const auto add = [&](const std::string& key, const std::string& text) {
    if (!text.empty() && !attributes.has(key)) attributes.children.push_back({key, text, placemark.line});
  };
  add("name", placemark["name"].text);
  const Tree& extended = placemark["ExtendedData"];
  for (const Tree* data : extended.all("Data")) add((*data)["name"].text, (*data)["value"].text);
  for (const Tree* schema : extended.all("SchemaData")) {
    for (const Tree* data : schema->all("SimpleData")) add((*data)["name"].text, data->text);
  }
  add("status", status);
  return attributes;
}

void add_placemarks(const Tree& folder, const std::string& status, Features& features) {
  for (const Tree& child : folder.children) {
    if (child.key == "Placemark") {
      features.add(kml_attributes(child, status));
      add_kml_geometry(child, features);
    } else if (child.key == "Folder" || child.key == "Document" || child.key == "kml") {
      const std::string own = child.key == "Folder" ? status_in(child["name"].text) : "";
      add_placemarks(child, own.empty() ? status : own, features);
    } else if (child.key == "NetworkLink") {
      features.pass_over(child.key);
    }
  }
}

}  // namespace

RawNetwork read_kml(const Source& source, const Tree& root) {
  Features features(source);
  add_placemarks(root, "", features);
  return features.network("KML");
}

std::optional<std::string> unpack_kmz(const Source& source, std::string_view bytes) {
  if (!bytes.starts_with("PK\3\4")) return std::nullopt;
  ZipArchive archive(source, bytes);
  std::vector<std::string> maps = archive.names();
  std::erase_if(
      maps, [](const std::string& name) { return !name.ends_with(".kml") || name.starts_with("__macosx/"); });
  if (maps.empty()) return std::nullopt;
  const std::string name = std::ranges::count(maps, "doc.kml") > 0 ? "doc.kml" : maps.front();
  if (maps.size() > 1)
    source.note("of the maps " + quoted_list(maps) + " in it, only " + in_quotes(name) + " is read");
  return archive.unpack(name);
}

}  // namespace eonplan::formats
