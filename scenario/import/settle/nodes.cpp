#include <fmt/core.h>

#include <algorithm>
#include <cmath>
#include <unordered_set>
#include <utility>

#include "scenario/import/settle/settle.hpp"
#include "scenario/import/settle/stated_keys.hpp"
#include "scenario/support/text.hpp"

namespace eonplan::formats {
namespace {

bool is_placed(const RawNode& node) { return node.x && node.y; }
bool fits_globe(const RawNode& node) {
  return std::abs(node.x.value_or(0)) <= 180 && std::abs(node.y.value_or(0)) <= 90;
}

// Degrees or plane; unstated if the coordinates say nothing.
Coordinates kind_of_coordinates(const Source& source, const RawNetwork& network) {
  std::vector<const RawNode*> placed;
  for (const RawNode& node : network.nodes) {
    if (is_placed(node)) placed.push_back(&node);
  }
  const auto all = [&](auto test) {
    return std::ranges::all_of(placed, [&](auto* node) { return test(*node); });
  };
  if (all([](const RawNode& node) { return node.x == 0.0 && node.y == 0.0; })) return Coordinates::unstated;
  if (source.options.is("coordinates", "degrees")) return Coordinates::degrees;
  if (source.options.has("coordinates") || source.options.has("km_per_unit") || !all(fits_globe)) {
    return Coordinates::plane;
  }
  if (network.coordinates != Coordinates::unstated) return network.coordinates;
  // Real places are not all on whole degrees, nor all in the unit square of a layout.
  const auto is_whole = [](const RawNode& node) {
    return std::fmod(node.x.value_or(0), 1) == 0 && std::fmod(node.y.value_or(0), 1) == 0;
  };
  const auto is_tiny = [](const RawNode& node) {
    return std::hypot(node.x.value_or(0), node.y.value_or(0)) < 1.5;
  };
  return all(is_whole) || all(is_tiny) ? Coordinates::plane : Coordinates::degrees;
}

void place(const Source& source, const RawNode& raw, Coordinates kind, Node& node) {
  if (!raw.x || !raw.y || kind == Coordinates::unstated) return;
  const bool on_globe = kind == Coordinates::degrees;
  if (std::abs(*raw.x) > (on_globe ? 360 : limits::kCoordinate) ||
      std::abs(*raw.y) > (on_globe ? 90 : limits::kCoordinate)) {
    source.fail(raw.line,
                fmt::format("node {} is at ({}, {}), which is {}", in_quotes(raw.called()), *raw.x, *raw.y,
                            on_globe ? "no longitude and latitude" : "over the limit for coordinates"));
  }
  (on_globe ? node.lon : node.x) = raw.x;
  (on_globe ? node.lat : node.y) = raw.y;
}

// In order of first mention; numbers in their own order, as matrices and other tools have them.
void add_mentioned_nodes(const Source& source, RawNetwork& network) {
  const std::size_t listed = network.nodes.size();
  std::unordered_set<std::string> known;
  for (const RawNode& node : network.nodes) known.insert(node.key);
  std::vector<std::string> added;
  for (const RawLink& link : network.links) {
    for (const std::string* end : {&link.from, &link.to}) {
      if (!known.insert(*end).second) continue;
      network.nodes.push_back({*end, "", link.line});
      added.push_back(*end);
    }
  }
  const auto number = [](const RawNode& node) { return parse_integer(node.key); };
  if (listed == 0 &&
      std::ranges::all_of(network.nodes, [&](auto& node) { return number(node).has_value(); })) {
    std::ranges::stable_sort(network.nodes, {}, number);
  }
  if (listed > 0 && !added.empty()) source.note("not in the file of nodes: " + quoted_list(added));
  if (network.announced_nodes && *network.announced_nodes != std::ssize(network.nodes)) {
    source.note(fmt::format("its first number is {}, but its links have {}", *network.announced_nodes,
                            counted(network.nodes.size(), "node")));
  }
}

// Every node of a repeated label gets its key added, so that the bare label finds none of them by chance.
void give_distinct_ids(const Source& source, const std::vector<RawNode>& raw, std::vector<Node>& nodes) {
  std::unordered_map<std::string, int> uses;
  for (const Node& node : nodes) ++uses[node.id];
  std::vector<std::string> renamed;
  for (std::size_t i = 0; i < nodes.size(); ++i) {
    Node& node = nodes[i];
    if (uses[node.id] == 1) continue;
    if (node.name.empty()) node.name = node.id;
    do {
      node.id = source.name(node.id + "#" + raw[i].key, raw[i].line);
    } while (!uses.emplace(node.id, 1).second);
    renamed.push_back(node.id);
  }
  if (renamed.empty()) return;
  source.note(fmt::format("made {} distinct by adding the file's ids: {}; see {}",
                          counted(renamed.size(), "repeated label"), quoted_list(renamed),
                          source.option("node_ids", "ids")));
}

void note_lookalikes(const Source& source, const std::vector<Node>& nodes) {
  std::unordered_map<std::string, std::string> first_spelling;
  std::vector<std::string> alike;
  for (const Node& node : nodes) {
    const std::optional<double> number = parse_number(node.id);
    const auto [entry, is_new] =
        first_spelling.emplace(number ? number_text(*number) : lower_case(node.id), node.id);
    if (!is_new) alike.insert(alike.end(), {entry->second, node.id});
  }
  if (!alike.empty())
    source.note("these are different nodes, though spelt almost alike: " + quoted_list(alike));
}

Node named_node(const Source& source, const RawNode& raw) {
  const std::string key = source.name(raw.key, raw.line), label = source.name(raw.label, raw.line);
  if (key.empty()) source.fail(raw.line, "this node has no id");
  Node node{label.empty() || source.options.is("node_ids", "ids") ? key : label,
            raw.name.empty() ? label : source.name(raw.name, raw.line)};
  if (node.name == node.id) node.name.clear();
  return node;
}

}  // namespace

void choose_node_ids(const Source& source, RawNetwork& node_file, const RawNetwork& network) {
  std::unordered_set<std::string> known;
  for (const RawLink& link : network.links) known.insert({link.from, link.to});
  for (const RawNode& node : network.nodes) known.insert(node.called());
  const auto is_known = [&](const std::string& name) { return known.contains(name); };
  auto most = std::max(std::ranges::count_if(node_file.nodes, is_known, &RawNode::key),
                       std::ranges::count_if(node_file.nodes, is_known, &RawNode::name));
  // Small numbers may fit by chance, so a column must name most nodes, and each once.
  most = std::max(most, std::min(std::ssize(node_file.nodes), std::ssize(known)) / 2);
  const std::vector<std::string>* best = nullptr;
  for (const std::vector<std::string>& column : node_file.spare_columns) {
    const auto count = std::count_if(column.begin() + 1, column.end(), is_known);
    const std::set<std::string> distinct(column.begin() + 1, column.end());
    if (count <= most || distinct.size() < node_file.nodes.size() || distinct.contains("")) continue;
    most = count;
    best = &column;
  }
  if (std::ranges::count(named_columns(source.options, Role::nodes), Field::id, &NamedColumn::field) > 0)
    best = nullptr;
  std::vector<std::string> unused;
  for (const std::vector<std::string>& column : node_file.spare_columns) {
    if (&column != best) unused.push_back(column.front());
  }
  if (!unused.empty()) source.note("columns that are not used: " + quoted_list(unused, 20));
  if (best == nullptr) return;
  for (std::size_t i = 0; i < node_file.nodes.size(); ++i) {
    RawNode& node = node_file.nodes[i];
    node.aliases.push_back(std::exchange(node.key, (*best)[i + 1]));
  }
  source.note(fmt::format("took the column {} as the ids, since the links use it; see {}",
                          in_quotes(best->front()), source.option("node_columns", "id=NAME")));
}

void adopt_nodes(const Source& source, const RawNetwork& node_file, RawNetwork& network) {
  std::unordered_set<std::string> ends;
  for (const RawLink& link : network.links) ends.insert({link.from, link.to});
  const auto mentions = [&](std::string RawNode::*name) {
    return std::ranges::count_if(node_file.nodes,
                                 [&](const RawNode& node) { return ends.contains(node.*name); });
  };
  // The links may call nodes by their names where the file of nodes has ids too.
  std::string RawNode::*key = &RawNode::key;
  for (const auto other : {&RawNode::label, &RawNode::name}) {
    if (mentions(other) > mentions(key)) key = other;
  }
  network.nodes = node_file.nodes;
  network.coordinates = node_file.coordinates;
  std::unordered_set<std::string> seen;
  for (RawNode& node : network.nodes) {
    if (key != &RawNode::key) node.aliases.push_back(node.key);
    node.key = source.name(node.*key, node.line);
    if (node.key.empty()) source.fail(node.line, "this node has no id");
    if (!seen.insert(node.key).second)
      source.fail(node.line, "node " + in_quotes(node.key) + " is listed twice");
    node.line = 0;  // it is no line of the network's file
  }
}

void settle_nodes(const Source& source, RawNetwork& network, Scenario& scenario, FileNames& names) {
  if (!network.lists_nodes) add_mentioned_nodes(source, network);
  source.require_at_most(network.nodes.size(), limits::kNodes, "nodes");
  const Coordinates kind = kind_of_coordinates(source, network);
  const StatedKeys stated(source, Role::nodes, keys::node_keys(), scenario);
  for (const RawNode& raw : network.nodes) {
    const int index = static_cast<int>(scenario.nodes.size());
    scenario.nodes.push_back(named_node(source, raw));
    place(source, raw, kind, scenario.nodes.back());
    stated.read(raw.keys, raw.line, "node " + raw.called(), scenario.nodes.back());
    if (!names.node_by_key.emplace(raw.key, index).second) {
      source.fail(raw.line, "two nodes have the id " + in_quotes(raw.key));
    }
    for (const std::string& alias : raw.aliases) names.node_by_alias[alias] = index;
  }
  give_distinct_ids(source, network.nodes, scenario.nodes);
  if (!network.lists_nodes) note_lookalikes(source, scenario.nodes);
}

void update_nodes(const Source& source, const RawNetwork& node_file, const FileNames& names,
                  Scenario& scenario) {
  const NodeFinder finder(source, scenario, names, node_file);
  const Coordinates kind = kind_of_coordinates(source, node_file);
  const StatedKeys stated(source, Role::nodes, keys::node_keys(), scenario);
  std::unordered_set<int> seen;
  for (const RawNode& raw : node_file.nodes) {
    const int index = finder.find(raw.key, raw.line);
    if (!seen.insert(index).second) source.fail(raw.line, "node " + in_quotes(raw.key) + " is listed twice");
    Node& node = scenario.nodes[index];
    if (is_placed(raw)) node.lat = node.lon = node.x = node.y = std::nullopt;
    stated.read(raw.keys, raw.line, "node " + node.id, node);
    place(source, raw, kind, node);
    if (!raw.name.empty() && raw.name != node.id) node.name = source.name(raw.name, raw.line);
  }
}

}  // namespace eonplan::formats
