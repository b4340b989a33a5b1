#include "scenario/import/readers/readers.hpp"
#include "scenario/import/syntax/tree.hpp"
#include "scenario/import/units.hpp"
#include "scenario/support/text.hpp"

namespace eonplan::formats {

RawNetwork read_sndlib_xml(const Source& source, const Tree& root) {
  const Tree &file = root["network"], &structure = file["networkStructure"];
  RawNetwork network{"SNDlib XML"};
  network.lists_nodes = structure.has("nodes");
  const std::string& kind = structure["nodes"]["coordinatesType"].text;
  if (kind == "geographical") network.coordinates = Coordinates::degrees;
  if (kind == "pixel") network.coordinates = Coordinates::plane;

  for (const Tree* node : structure["nodes"].all("node")) {
    const Tree &x = (*node)["coordinates"]["x"], &y = (*node)["coordinates"]["y"];
    network.nodes.push_back({required_text(source, *node, "id"), "", node->line,
                             source.number(x.text, x.line, "x"), source.number(y.text, y.line, "y")});
  }
  std::set<std::string> unread;
  // Whether links are directed is stated in a separate model file.
  for (const Tree* link : structure["links"].all("link")) {
    network.links.push_back({required_text(source, *link, "source"), required_text(source, *link, "target"),
                             link->line, Direction::unstated, std::nullopt, (*link)["id"].text});
    if (parse_number((*link)["preInstalledModule"]["capacity"].text) > 0.0)
      unread.insert("pre-installed capacities");
  }
  const Unit unit = unit_named(Field::rate, file["meta"]["unit"].text);
  for (const Tree* demand : file["demands"].all("demand")) {
    const std::optional<double> value =
        source.number(required_text(source, *demand, "demandValue"), demand->line, "demandValue");
    network.demands.push_back({required_text(source, *demand, "source"),
                               required_text(source, *demand, "target"),
                               demand->line,
                               {value.value_or(0), unit}});
    if (demand->has("maxPathLength")) unread.insert("limits on hops");
    if ((*demand)["admissiblePaths"].has("admissiblePath")) unread.insert("admissible paths");
  }
  note_unread_sndlib(source, unread);
  return network;
}

}  // namespace eonplan::formats
