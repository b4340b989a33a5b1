#include "scenario/import/readers/graph.hpp"

#include <algorithm>
#include <unordered_set>

#include "scenario/import/captions.hpp"
#include "scenario/import/key_columns.hpp"
#include "scenario/import/key_names.hpp"
#include "scenario/import/readers/link_fields.hpp"
#include "scenario/import/syntax/dictionaries.hpp"
#include "scenario/import/units.hpp"
#include "scenario/keys/keys.hpp"
#include "scenario/support/text.hpp"

namespace eonplan::formats {
namespace {

using Items = std::vector<const Tree*>;

// An attribute is chosen once for all nodes or all edges, so that no file mixes two meanings.
std::vector<std::string> keys_of(const Items& items) {
  std::vector<std::string> keys;
  std::unordered_set<std::string_view> seen;
  for (const Tree* item : items) {
    for (const Tree& child : item->children) {
      if (seen.insert(child.key).second) keys.push_back(child.key);
    }
  }
  return keys;
}

// A list, such as the tuple that NetworkX allows as an id, is joined by commas.
std::string joined_text(const Tree& value) {
  std::string text = value.text;
  for (const Tree& item : value.children) text += (text.empty() ? "" : ",") + item.text;
  return text;
}

std::string text_in(const Source& source, const Tree& item, const std::string& key) {
  const Items values = key.empty() ? Items() : item.all(key);
  if (values.size() > 1) source.fail(values[1]->line, in_quotes(key) + " is given twice");
  return values.empty() ? "" : joined_text(*values.front());
}

std::optional<double> number_in(const Source& source, const Tree& item, const std::string& key) {
  return source.number(text_in(source, item, key), item[key].line, in_quotes(key));
}

// A list or an object as YAML, which a cell may hold too.
std::string flow_of(const Tree& value) {
  if (value.children.empty()) return yaml::scalar_text(value.text);
  const bool is_list = value.children.front().key.empty();
  std::string inside;
  for (const Tree& child : value.children)
    inside +=
        (inside.empty() ? "" : ", ") + (is_list ? "" : yaml::scalar_text(child.key) + ": ") + flow_of(child);
  return is_list ? "[" + inside + "]" : "{" + inside + "}";
}

// What each item states of a scenario's keys, but for the reader's `own`.
std::vector<Stated> stated_keys(const Source& source, const Items& items, Columns& columns,
                                const keys::Shape& shape, const std::set<std::string>& own) {
  std::vector<Stated> stated(items.size());
  std::vector<std::size_t> wanted;
  for (std::size_t i = 0; i < columns.names().size(); ++i) {
    const auto is_named = [&](const auto& named) { return named.second == i; };
    const auto fits = [&](const keys::KeyInfo& key) {
      return !own.contains(key.name) && heading_for(key.name, columns.names()[i]);
    };
    if (std::ranges::any_of(shape.keys, fits) || std::ranges::any_of(columns.named_keys(), is_named))
      wanted.push_back(i);
  }
  if (wanted.empty()) return stated;
  source.require_at_most(items.size() * wanted.back(), kFileValues, "attributes, with the absent ones");
  std::vector<Row> rows;
  for (const Tree* item : items) {
    Row& row = rows.emplace_back(Row{item->line, std::vector<std::string>(wanted.back() + 1)});
    for (const std::size_t i : wanted) {
      const Tree& value = (*item)[columns.names()[i]];
      row.cells[i] = value.children.empty() ? value.text : flow_of(value);
    }
  }
  const KeyColumns found(source, columns, shape, own, rows, ',');
  std::ranges::transform(rows, stated.begin(), [&](const Row& row) { return found.read(row); });
  return stated;
}

// Leaves out the reader's `own`, what only draws a graph, and what may be an SRLG, which has its own note.
void note_unused_attributes(const Source& source, const char* items, const Columns& columns,
                            const std::set<std::string>& own) {
  static const std::set<std::string> kOfDrawing{"graphics", "labelgraphics", "color", "colour", "pos"};
  if (source.role != Role::network && source.role != Role::nodes) return;
  std::vector<std::string> unused = columns.unused();
  std::erase_if(unused, [&](const std::string& key) {
    return own.contains(key) || kOfDrawing.contains(lower_case(key)) || hints_at_risks(key);
  });
  if (!unused.empty())
    source.note(std::string("attributes of ") + items + " that are not used: " + quoted_list(unused, 20));
}

// OSMnx says nothing of its units but its own name and a coordinate system.
std::string about_graph(const Graph& graph, std::string_view key) {
  std::string text;
  for (const Tree* holder : graph.meta) text += lower_case((*holder)[key].text);
  return text;
}

bool is_from_osmnx(const Graph& graph) {
  return about_graph(graph, "created_with").starts_with("osmnx") ||
         (!graph.edges.empty() && graph.edges.front()->has("osmid"));
}

bool has_geographic_crs(const Graph& graph) {
  const std::string crs = about_graph(graph, "crs");
  return crs.find("epsg:4326") != std::string::npos || crs.find("longlat") != std::string::npos ||
         (crs.empty() && is_from_osmnx(graph));
}

// Where drawing tools put a node: `pos` for NetworkX, `graphics` for yEd and Gephi.
void take_drawn_position(const Tree& item, RawNode& node) {
  const std::vector<std::string> pos = split_at(joined_text(item["pos"]), ",()[] ");
  node.x = parse_number(pos.size() == 2 ? pos[0] : item["graphics"]["x"].text);
  node.y = parse_number(pos.size() == 2 ? pos[1] : item["graphics"]["y"].text);
}

void read_graph_nodes(const Source& source, const Graph& graph, RawNetwork& network) {
  const Items& items = graph.nodes;
  if (items.empty()) return;
  const std::vector<std::string> keys = keys_of(items);
  Columns columns(source, Role::nodes, keys, 0);
  const auto key_for = [&](Field field) { return columns.name(columns.find(field)); };
  std::vector<std::string> risks = keys;
  std::erase_if(risks, [](const std::string& key) { return !hints_at_risks(key); });
  note_unread_risks(source, risks);
  network.risk_keys.insert(risks.begin(), risks.end());
  const bool on_globe = !key_for(Field::lat).empty() && !key_for(Field::lon).empty();
  const std::string id = key_for(Field::id), label = key_for(Field::name);
  const std::string x = key_for(on_globe ? Field::lon : Field::x),
                    y = key_for(on_globe ? Field::lat : Field::y);
  std::vector<Stated> stated = stated_keys(source, items, columns, keys::node_keys().shape(), node_fields());
  for (const Tree* item : items) {
    RawNode node{text_in(source, *item, id), text_in(source, *item, label), item->line,
                 number_in(source, *item, x), number_in(source, *item, y)};
    if (node.key.empty()) node.key = node.label;
    if (x.empty()) take_drawn_position(*item, node);
    node.keys = std::move(stated[network.nodes.size()]);
    network.nodes.push_back(std::move(node));
  }
  note_unused_attributes(source, "nodes", columns, {});
  // TopoHub's `pos` is in degrees, but anyone else's may be a layout: good for a map, never for lengths.
  const auto has_length = [](const RawLink& link) { return link.length.has_value(); };
  const bool only_drawn = std::ranges::count(keys, "pos") > 0 && lower_case(network.length_key) != "weight" &&
                          std::ranges::all_of(network.links, has_length);
  network.coordinates = on_globe || has_geographic_crs(graph) ? Coordinates::degrees
                        : only_drawn                          ? Coordinates::unstated
                                                              : Coordinates::plane;
}

// A list of SRLGs may nest, and an item may be an object with an id. `keys` gets those that were read.
void gather_srlgs(const Tree& value, std::vector<std::string>& texts, std::set<std::string>& keys) {
  if (!value.text.empty()) texts.push_back(value.text);
  std::vector<DictionaryEntry> entries;
  entries.reserve(value.children.size());
  for (const Tree& item : value.children) entries.push_back({item.key, item.text});
  const std::vector<IdPlace> places = places_of_ids(entries);
  for (std::size_t i = 0; i < places.size(); ++i) {
    if (places[i] == IdPlace::key) texts.push_back(entries[i].key);
    if (places[i] != IdPlace::value) continue;
    keys.insert(entries[i].key);
    gather_srlgs(value.children[i], texts, keys);
  }
}

// 800, "800 m", or {"value": 800, "unit": "m"}.
std::optional<Amount> length_in(const Source& source, const Tree& item, const std::string& key) {
  const Tree& value = item[key];
  const std::string text = value.has("value")
                               ? value["value"].text + " " + value["unit"].text + value["units"].text
                               : text_in(source, item, key);
  return amount_from(source, Field::length, trim(text), value.line, in_quotes(key));
}

void read_graph_edges(const Source& source, const Graph& graph, RawNetwork& network) {
  if (graph.edges.empty()) return;
  const std::vector<std::string> keys = keys_of(graph.edges);
  const Role table = source.role == Role::srlgs ? Role::srlgs : Role::network;
  Columns columns(source, table, keys, 0);
  const auto end_key = [&](const char* usual, Field field) {
    const bool is_named =
        std::ranges::count(named_columns(source.options, table), field, &NamedColumn::field) > 0;
    return !is_named && std::ranges::count(keys, usual) > 0 ? usual : columns.name(columns.find(field));
  };
  const std::string from = end_key("source", Field::from), to = end_key("target", Field::to);
  const bool names_id =
      std::ranges::count(named_columns(source.options, table), Field::id, &NamedColumn::field) > 0;
  const std::string id = names_id ? columns.name(columns.find(Field::id)) : "";
  const std::string slots = columns.name(columns.find(Field::slots));
  const std::optional<Column> length = columns.find(Field::length);
  // An attribute called "km" needs no unit, and one called "unit" beside it may be about anything.
  const std::string unit = length && length->meaning.unit.size ? "" : columns.name(columns.find_unit(length));
  const bool in_metres = columns.name(length) == "length" && is_from_osmnx(graph);
  if (in_metres) source.note("OSMnx gives lengths in metres; see " + source.option("length_unit", "UNIT"));
  const Unit usual_unit = (length ? length->meaning.unit : Unit())
                              .or_else(graph.unit_of(Field::length))
                              .or_else(in_metres ? Unit{1e-3} : Unit());
  Memberships memberships(source, columns);
  network.length_key = columns.name(length);
  std::vector<Stated> stated =
      stated_keys(source, graph.edges, columns, keys::link_keys().shape(), link_fields());
  std::unordered_set<std::string_view> numeric;
  for (const Tree* item : graph.edges) {
    RawLink link{text_in(source, *item, from), text_in(source, *item, to), item->line,
                 direction_of((*item)["directed"].text, graph.direction)};
    if (link.from.empty() || link.to.empty()) {
      source.fail(
          link.line,
          "an edge needs a source and a target" +
              (from.empty() || to.empty() ? "; name them with " + columns.option("from=NAME,to=NAME") : ""));
    }
    if (length) link.length = length_in(source, *item, network.length_key);
    if (link.length) {
      link.length->unit = link.length->unit.or_else(unit_if_for(Field::length, text_in(source, *item, unit)))
                              .or_else(usual_unit);
    }
    if (!slots.empty()) link.slots = slots_in(source, (*item)[slots].text, link.line);
    link.key = (*item)["id"].text;
    link.id = text_in(source, *item, id);
    link.keys = std::move(stated[network.links.size()]);
    network.links.push_back(std::move(link));
    for (const std::size_t column : memberships.columns()) {
      std::vector<std::string> texts;
      for (const Tree* list : item->all(keys[column])) gather_srlgs(*list, texts, network.risk_keys);
      for (const std::string& text : texts) memberships.add(network, column, text);
    }
    for (const Tree& child : item->children) {
      if (parse_number(child.text)) numeric.insert(child.key);
    }
  }
  memberships.finish(network);
  if (source.role == Role::network)
    note_unused_attributes(source, "edges", columns, {from, to, "id", "key", "directed", "points"});
  for (const std::string& key : columns.unused()) {
    if (key != from && key != to && key != "id" && key != "directed" && numeric.contains(key))
      network.other_keys.push_back(key);
  }
}

struct StatedUnits {
  Unit own, general;  // by a key such as length_unit, and by one that is merely called unit
  std::string words;
};

void gather_units(Field field, const Tree& holder, StatedUnits& stated) {
  static const std::set<std::string> kSections{"meta", "metadata", "attributes", "properties", "info"};
  static const std::set<std::string> kTexts{"comment", "comments", "desc", "description", "note", "notes"};
  for (const Tree& entry : holder.children) {
    // NetworkX 1 writes a graph's attributes as pairs.
    const bool is_pair = entry.key.empty() && entry.children.size() == 2;
    const std::string& key = is_pair ? entry.children[0].text : entry.key;
    const Tree& value = is_pair ? entry.children[1] : entry;
    if (kSections.contains(lower_case(key))) gather_units(field, value, stated);
    if (kTexts.contains(lower_case(key))) stated.words += value.text + "\n";
    const Field meant = meaning_of(key).value_or(Meaning()).field;
    if (meant == (field == Field::length ? Field::length_unit : Field::rate_unit))
      stated.own = unit_named(field, value.text);
    if (meant != Field::unit) continue;
    stated.general = stated.general.or_else(unit_if_for(field, value.text));
    for (const Tree& part : value.children) {  // "units": {"length": "m"}
      if (meaning_of(part.key).value_or(Meaning()).field == field) stated.own = unit_named(field, part.text);
    }
  }
}

}  // namespace

Direction direction_of(std::string_view directed, Direction otherwise) {
  const std::string flag = lower_case(directed);
  if (flag == "1" || flag == "true") return Direction::one_way;
  return flag == "0" || flag == "false" ? Direction::two_way : otherwise;
}

std::string leading_comments(std::string_view text) {
  std::string comments;
  while ((text = trim(text)).starts_with('#')) {
    const std::size_t end = std::min(text.find('\n'), text.size());
    comments.append(text.substr(1, end - 1)).push_back('\n');
    text.remove_prefix(end);
  }
  return comments;
}

Unit Graph::unit_of(Field field) const {
  StatedUnits stated{.words = comments};
  for (const Tree* holder : meta) gather_units(field, *holder, stated);
  return stated.own.or_else(stated.general).or_else(unit_in_caption(field, stated.words));
}

RawNetwork read_graph(const Source& source, const Graph& graph) {
  source.require_at_most(graph.nodes.size(), limits::kNodes, "nodes");
  source.require_at_most(graph.edges.size(), std::size_t{2} * limits::kLinks, "one-way links");
  RawNetwork network;
  network.lists_nodes = !graph.nodes.empty();
  read_graph_edges(source, graph, network);
  read_graph_nodes(source, graph, network);
  return network;
}

}  // namespace eonplan::formats
