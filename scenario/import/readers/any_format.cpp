#include <algorithm>

#include "scenario/import/columns.hpp"
#include "scenario/import/maps/maps.hpp"
#include "scenario/import/readers/link_fields.hpp"
#include "scenario/import/readers/readers.hpp"
#include "scenario/import/syntax/decoding.hpp"
#include "scenario/import/syntax/table.hpp"
#include "scenario/import/syntax/tree.hpp"
#include "scenario/support/text.hpp"

namespace eonplan::formats {
namespace {

constexpr auto kNowhere = std::string_view::npos;

// Whether `word`, outside a comment, is followed by `bracket`.
bool opens_with(std::string_view text, std::string_view word, char bracket) {
  bool in_comment = false;
  for (std::size_t i = 0; i < text.size(); ++i) {
    in_comment = text[i] == '#' || (in_comment && text[i] != '\n');
    const bool starts_word = i == 0 || text[i - 1] == ' ' || text[i - 1] == '\t' || text[i - 1] == '\n';
    if (in_comment || !starts_word || !text.substr(i).starts_with(word)) continue;
    const std::size_t next = text.find_first_not_of(" \t\n", i + word.size());
    if (next != kNowhere && text[next] == bracket) return true;
  }
  return false;
}

// GraphML and Net2Plan give the names of attributes as values.
void gather_keys(const Tree& tree, std::set<std::string_view>& keys) {
  for (const Tree& child : tree.children) {
    keys.insert(child.key == "attr.name" || child.key == "key" ? child.text : child.key);
    gather_keys(child, keys);
  }
}

using TreeReader = RawNetwork (*)(const Source&, const Tree&);

// Whatever the format, an attribute that looks like an SRLG does not go unused without a note.
RawNetwork read_tree(TreeReader reader, const Source& source, const Tree& root) {
  RawNetwork network = reader(source, root);
  if (source.role != Role::network && source.role != Role::srlgs) return network;
  std::set<std::string_view> keys;
  gather_keys(root, keys);
  std::vector<std::string> unused;
  for (const std::string_view key : keys) {
    if (hints_at_risks(key) && !network.risk_keys.contains(std::string(key))) unused.emplace_back(key);
  }
  note_unread_risks(source, unused);
  return network;
}

RawNetwork read_some_xml(const Source& source, const Tree& root) {
  const Tree& network = root["network"];
  if (root.has("kml") || root.has("Document")) return read_kml(source, root);
  if (root.has("graphml")) return read_graphml(source, root);
  if (network.has("networkStructure") || network.has("demands")) return read_sndlib_xml(source, root);
  if (root.has("network")) return read_net2plan(source, root);
  source.fail(0, "this XML is not GraphML, SNDlib or Net2Plan, nor KML");
}

Table table_in(const Source& source, std::string_view text) {
  return table_of(source, parse_delimited(source, text));
}

bool is_lemon(std::string_view text) {
  for (text = trim(text); text.starts_with('#');)
    text = trim(text.substr(std::min(text.find('\n'), text.size())));
  const std::string_view word = text.substr(0, text.find_first_of(" \t\n"));
  return word == "@nodes" || word == "@edges" || word == "@arcs" || word == "@attributes";
}

RawNetwork read_by_content(const Source& source, std::string_view text) {
  const std::string_view start = trim(text);
  if (start.starts_with('<')) return read_tree(read_some_xml, source, parse_xml(source, text));
  if (start.starts_with("```")) source.fail(1, "remove the Markdown fence around the text");
  const bool commented_json = start.starts_with('/') && start.ends_with('}');
  if (start.starts_with('{') || commented_json || (start.starts_with('[') && start.ends_with(']'))) {
    const Tree root = parse_json(source, text);
    if (is_json_map(root)) return read_json_map(source, root);
    return read_tree(is_gnpy(root) ? read_gnpy : read_node_link, source, root);
  }
  if (start.starts_with("?SNDlib") || (opens_with(text, "NODES", '(') && opens_with(text, "LINKS", '('))) {
    return read_sndlib_native(source, text);
  }
  if (is_lemon(text)) return read_lemon(source, text);
  if (opens_with(text, "graph", '[')) return read_tree(read_gml, source, parse_gml(source, text));
  if (start.starts_with("network:") || text.find("\nnetwork:") != kNowhere) {
    source.fail(0, "this is a scenario already; give it to `eonplan check` or `eonplan solve`");
  }
  if (!source.options.has("format") && is_min_rwa(text)) return read_min_rwa(source, text);
  return is_attribute_list(text) ? read_attribute_list(source, text)
                                 : read_table(source, table_in(source, text));
}

}  // namespace

RawNetwork read_table(const Source& source, const Table& table) {
  if (source.role == Role::srlgs) return read_srlg_table(source, table);
  if (table.header || source.options.has(columns_option(source.role))) return read_csv(source, table);
  if (source.role == Role::nodes) {
    source.fail(0, "found no header such as `id,lat,lon`; add one, or give " +
                       source.option("node_columns", "id=1,lat=2,lon=3"));
  }
  return is_matrix(table) ? read_matrix(source, table) : read_edge_list(source, table);
}

RawNetwork read_any_format(const Source& source, std::string bytes) {
  const std::string text = decoded_text(source, std::move(bytes)), format = source.options.text("format");
  if (format == "sndlib") return read_sndlib_native(source, text);
  if (format == "sndlib-xml") return read_tree(read_sndlib_xml, source, parse_xml(source, text));
  if (format == "gml") return read_tree(read_gml, source, parse_gml(source, text));
  if (format == "graphml") return read_tree(read_graphml, source, parse_xml(source, text));
  if (format == "node-link") return read_tree(read_node_link, source, parse_json(source, text));
  if (format == "gnpy") return read_tree(read_gnpy, source, parse_json(source, text));
  if (format == "net2plan") return read_tree(read_net2plan, source, parse_xml(source, text));
  if (format == "geojson" || format == "ofds") return read_json_map(source, parse_json(source, text));
  if (format == "kml") return read_kml(source, parse_xml(source, text));
  if (format == "lemon") return read_lemon(source, text);
  if (format == "min-rwa") return read_min_rwa(source, text);
  if (format == "csv") return read_table(source, table_in(source, text));
  if (format == "edge-list" && !is_attribute_list(text))
    return read_edge_list(source, table_in(source, text));
  return read_by_content(source, text);
}

}  // namespace eonplan::formats
