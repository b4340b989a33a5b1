// The maps that take a section from a file or a catalogue.
#include <algorithm>
#include <set>

#include "scenario/import/source.hpp"
#include "scenario/keys/class_keys.hpp"
#include "scenario/keys/keys.hpp"
#include "scenario/support/limits.hpp"

namespace eonplan::keys {
namespace {

Shape shape_of(const formats::ImportOption& option) {
  using Takes = formats::ImportOption::Takes;
  if (option.takes == Takes::word) return word<int>(option.choices).shape;
  if (option.takes == Takes::positive_number) return number(limits::kLeastScale, limits::kScale).shape;
  if (option.takes == Takes::km_or_drop)
    return any_of({number(0, limits::kKm).shape, word<bool>({"drop"}).shape});
  return {option.takes == Takes::text ? Shape::Kind::name : Shape::Kind::text};
}

// Without those that name or place one item.
void add_row_defaults(const Shape& item, std::vector<KeyInfo>& keys) {
  static const std::set<std::string> kOfOneItem{"id",    "name",     "from",   "to",     "km",     "spans",
                                                "links", "nodes",    "active", "backup", "demand", "segment",
                                                "route", "measured", "modes",  "carries"};
  for (KeyInfo key : item.keys) {
    if (kOfOneItem.contains(key.name) || std::ranges::count(keys, key.name, &KeyInfo::name) > 0) continue;
    key.rules = {};
    key.description = "For rows that state none";
    keys.push_back(std::move(key));
  }
}

// A table whose columns are all keys.
std::vector<KeyInfo> keyed_table_keys(std::vector<KeyInfo> keys, const Shape& item) {
  keys.push_back({"sheet", any_of({name().shape, list_shape(name().shape, 1, formats::kSheets)}),
                  "One or several, by name or number"});
  keys.push_back({"encoding", name().shape, "The code page of a table that is not Unicode"});
  keys.push_back({"decimal", word<int>({"point", "comma"}).shape, "The decimal mark in a table"});
  add_row_defaults(item, keys);
  return keys;
}

}  // namespace

KeyInfo file_key(const char* description) { return {"file", {Shape::Kind::text}, description, kRequired}; }

Shape imported_file_shape(formats::Part part) {
  std::vector<KeyInfo> keys{file_key("Relative to the scenario")};
  for (const std::string& option_name : formats::import_option_names(part)) {
    const auto option =
        std::ranges::find(formats::import_options(), option_name, &formats::ImportOption::name);
    keys.push_back({option_name, shape_of(*option), option->help});
  }
  add_row_defaults(part == formats::Part::network ? link_keys().shape()
                   : part == formats::Part::srlgs ? srlg_keys().shape()
                                                  : demand_keys().shape(),
                   keys);
  return map_shape(std::move(keys));
}

Shape equipment_file_shape() {
  return map_shape(keyed_table_keys({file_key("A table, or GNPy's equipment; relative to the scenario"),
                                     {"transceiver", name().shape, "The one type_variety to take"}},
                                    modulation_keys().shape()));
}

Shape kinds_file_shape() {
  return map_shape(
      keyed_table_keys({file_key("A table of kinds; relative to the scenario")}, equipment_keys().shape()));
}

Shape class_file_shape() {
  return map_shape(keyed_table_keys({file_key("A table with a row for each; relative to the scenario")},
                                    class_keys().shape()));
}

std::vector<KeyInfo> lightpath_file_keys() {
  return keyed_table_keys({file_key("A plan, or a table of lightpaths; relative to the scenario")},
                          lightpath_keys().shape());
}

Shape gnpy_shape() {
  const Shape file{Shape::Kind::text};
  return map_shape({{"topology", file, "GNPy's JSON or workbook, where `network` names no such file"},
                    {"equipment", file, "GNPy's equipment, where `modulations` names no such file"},
                    {"measured", any_of({file, list_shape(file, 1, limits::kLinks)}),
                     "GNPy's responses to `export --measure`"}});
}

Shape catalogue_shape() {
  return map_shape(
      {{"catalogue", word<int>({"openroadm"}).shape, "The modes that ship with eonplan", kRequired}});
}

}  // namespace eonplan::keys
