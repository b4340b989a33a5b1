#include "scenario/import/options.hpp"

#include <algorithm>

#include "scenario/import/columns.hpp"
#include "scenario/import/source.hpp"
#include "scenario/support/error.hpp"
#include "scenario/support/text.hpp"

namespace eonplan::formats {
namespace {

using Takes = ImportOption::Takes;

ImportOption word_option(const char* name, std::vector<std::string> choices, const char* help,
                         std::vector<Part> parts = {}) {
  return {name, Takes::word, "", std::move(choices), help, std::move(parts)};
}

ImportOption value_option(const char* name, Takes takes, const char* value_name, const char* help,
                          std::vector<Part> parts = {}) {
  return {name, takes, value_name, {}, help, std::move(parts)};
}

std::vector<ImportOption> option_table() {
  const std::vector<Part> both{Part::srlgs, Part::demands}, traffic{Part::demands}, risks{Part::srlgs};
  return {
      value_option("nodes", Takes::path, "FILE", "Coordinates and names of nodes, as CSV or a workbook"),
      word_option("format",
                  {"sndlib", "sndlib-xml", "gml", "graphml", "node-link", "gnpy", "net2plan", "edge-list",
                   "csv", "lemon", "geojson", "ofds", "kml", "min-rwa"},
                  "The format of the network file (default: by its content)", both),
      value_option("encoding", Takes::text, "NAME", "The text encoding, such as windows-1250", both),
      word_option("delimiter", {"comma", "semicolon", "tab", "bar", "space"}, "What separates columns", both),
      word_option("decimal", {"point", "comma"}, "The decimal mark in tables", traffic),
      value_option("links_sheet", Takes::text, "SHEET", "The sheet of links, by name or number"),
      value_option("nodes_sheet", Takes::text, "SHEET", "The sheet of nodes, or none"),
      value_option("srlgs_sheet", Takes::text, "SHEET", "The sheet of SRLGs, or none", risks),
      value_option("demands_sheet", Takes::text, "SHEET", "The sheet of demands, or none", traffic),
      value_option("link_columns", Takes::columns, "FIELD=COLUMN,...",
                   "Which columns hold from, to, length, unit, id, srlg and other keys"),
      value_option("node_columns", Takes::columns, "FIELD=COLUMN,...",
                   "Which columns hold id, name, lat, lon, x, y, type and other keys"),
      value_option("srlg_columns", Takes::columns, "FIELD=COLUMN,...",
                   "Which columns hold srlg, links, from, to and other keys", risks),
      value_option("demand_columns", Takes::columns, "FIELD=COLUMN,...",
                   "Which columns hold from, to, rate, unit, count, id and other keys", traffic),
      value_option("no_srlg", Takes::text, "ID,...", "Values that mean that a link is in no SRLG, such as 0",
                   risks),
      word_option(
          "amplifier_sites", {"join", "keep"},
          "In GNPy's sheets, join the spans at a site that is no ROADM (default), or keep it as a node"),
      value_option("layer", Takes::text, "NAME",
                   "The Net2Plan layer (default: the lowest) or OFDS network, by name or id", both),
      word_option("node_ids", {"labels", "ids"}, "Call nodes by the file's labels (default) or by its ids"),
      word_option("directions", {"merge", "keep"}, "Whether A to B and B to A are one link or two"),
      word_option("parallel_links", {"keep", "merge"}, "Keep parallel links (default), or only the longest"),
      word_option("self_loops", {"drop", "refuse"}, "For links and demands from a node to itself", traffic),
      word_option("lengths", {"file", "coordinates", "routes"},
                  "Where lengths come from (default: the file first)"),
      value_option("length_key", Takes::text, "NAME", "The column or attribute that holds lengths"),
      word_option("length_unit", {"km", "m", "mi", "ft"}, "The unit of the file's lengths"),
      word_option("coordinates", {"degrees", "plane"}, "Whether coordinates are on the globe or a drawing"),
      value_option("km_per_unit", Takes::positive_number, "KM", "The scale of plane coordinates"),
      value_option("route_factor", Takes::positive_number, "FACTOR",
                   "Fibre km for each km of straight line between coordinates (default: 1)"),
      value_option("missing_km", Takes::km_or_drop, "KM|drop", "For links whose length nothing gives"),
      value_option("snap_m", Takes::positive_number, "METRES",
                   "How near a line's end must be to a site or another end (default: 500)"),
      word_option("passed_sites", {"keep", "split"}, "Whether a line is split at the sites that it passes"),
      word_option("spans", {"in-service", "all"}, "Whether a map's planned and retired spans are links too"),
      value_option("traffic_layer", Takes::text, "NAME", "The Net2Plan layer that holds the demands",
                   traffic),
      value_option("traffic_key", Takes::text, "NAME", "The column that holds bit rates", traffic),
      word_option("traffic_unit", {"bps", "kbps", "mbps", "gbps", "tbps"}, "The unit of the file's traffic",
                  traffic),
      value_option("traffic_scale", Takes::positive_number, "FACTOR", "Multiplies all traffic (default: 1)",
                   traffic),
      word_option("traffic_directions", {"merge", "keep"}, "Whether A to B and B to A are one demand or two",
                  traffic),
      word_option("match_nodes", {"names", "order"}, "How a separate file's nodes are found in the network",
                  both),
  };
}

// The value as it is stored.
std::string checked_value(const ImportOption& option, const std::string& value) {
  std::string word = lower_case(trim(value));
  if (word.empty()) throw InputError("needs a value");
  for (const Role table : {Role::network, Role::nodes, Role::srlgs, Role::demands}) {
    if (option.name == columns_option(table)) parse_named_columns(table, value);
  }
  if (option.takes == Takes::text || option.takes == Takes::columns || option.takes == Takes::path)
    return value;
  if (option.takes == Takes::positive_number) number_between(word, limits::kLeastScale, limits::kScale);
  if (option.takes == Takes::km_or_drop && word != "drop") number_between(word, 0, limits::kKm);
  if (option.takes == Takes::word && std::ranges::count(option.choices, word) == 0) {
    throw InputError("must be one of " + quoted_list(option.choices, option.choices.size()) + ", not " +
                     in_quotes(value));
  }
  return word;
}

}  // namespace

const std::vector<ImportOption>& import_options() {
  static const std::vector<ImportOption> table = option_table();
  return table;
}

std::vector<std::string> import_option_names(Part part) {
  std::vector<std::string> names;
  for (const ImportOption& option : import_options()) {
    if (part == Part::network || std::ranges::count(option.parts, part) > 0) names.push_back(option.name);
  }
  return names;
}

std::string flag_of(std::string name) {
  std::ranges::replace(name, '_', '-');
  return "--" + name;
}

void ImportOptions::set(const std::string& name, const std::string& value) {
  const auto option = std::ranges::find(import_options(), name, &ImportOption::name);
  if (option == import_options().end()) {
    throw InputError("unknown option " + in_quotes(name) +
                     did_you_mean(name, import_option_names(Part::network)));
  }
  values_[name] = checked_value(*option, value);
}

std::string ImportOptions::text(const std::string& name) const {
  const auto found = values_.find(name);
  return found == values_.end() ? "" : found->second;
}

std::optional<double> ImportOptions::number(const std::string& name) const {
  return parse_number(text(name));
}

ImportOptions ImportOptions::without(const std::string& name) const {
  ImportOptions rest = *this;
  rest.values_.erase(name);
  return rest;
}

std::string ImportOptions::spell(const std::string& name, const std::string& value) const {
  if (on_command_line) return flag_of(name) + " " + value;
  // Between braces, a comma would end the value.
  return "`" + name + ": " + (value.find(',') == std::string::npos ? value : '"' + value + '"') + "`";
}

}  // namespace eonplan::formats
