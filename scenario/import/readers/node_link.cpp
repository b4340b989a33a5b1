#include <algorithm>
#include <unordered_set>

#include "scenario/import/readers/graph.hpp"
#include "scenario/import/readers/readers.hpp"
#include "scenario/import/units.hpp"
#include "scenario/support/text.hpp"

namespace eonplan::formats {
namespace {

// D3 and NetworkX 1 give a link's ends as places in the list of nodes.
void resolve_places(const Source& source, RawNetwork& network) {
  std::unordered_set<std::string> keys;
  for (const RawNode& node : network.nodes) keys.insert(node.key);
  const auto is_place = [&](const std::string& end) {
    const long long place = parse_integer(end).value_or(-1);
    return place >= 0 && place < std::ssize(network.nodes);
  };
  const auto by_places = [&](const RawLink& link) { return is_place(link.from) && is_place(link.to); };
  const auto by_ids = [&](const RawLink& link) { return keys.contains(link.from) && keys.contains(link.to); };
  if (std::ranges::all_of(network.links, by_ids) || !std::ranges::all_of(network.links, by_places)) return;
  for (std::size_t i = 0; i < network.nodes.size(); ++i) {
    RawNode& node = network.nodes[i];
    node.label = node.called();
    node.key = std::to_string(i);
  }
  source.note("the links' ends are not all ids of nodes, so they are places in the list of nodes, from 0");
}

// TopoHub: {"from": {"to": value}}.
void read_nested_demands(const Source& source, const Tree& demands, const Unit& unit, RawNetwork& network) {
  for (const Tree& from : demands.children) {
    if (from.key.empty()) {
      network.traffic_notes.emplace_back("'demands' is not of the form {from: {to: value}} and is left out");
      return;
    }
    for (const Tree& to : from.children) {
      Amount rate = amount_from(source, Field::rate, to.text, to.line, "a demand").value_or(Amount());
      rate.unit = rate.unit.or_else(unit);
      network.demands.push_back({source.name(from.key, from.line), to.key, to.line, rate});
      source.require_at_most(network.demands.size(), kListItems, "entries of traffic", to.line);
    }
  }
}

}  // namespace

RawNetwork read_node_link(const Source& source, const Tree& root) {
  if (root.has("links") == root.has("edges")) {
    source.fail(0,
                "expected node-link JSON, with either 'links' or 'edges', or GNPy's 'elements' or "
                "'path-request'");
  }
  Direction direction = direction_of(root["directed"].text, Direction::unstated);
  // A simple graph has no parallel edges, so an edge that is there in both directions is one link.
  if (root["multigraph"].text == "false" && direction == Direction::two_way) direction = Direction::unstated;
  const Tree& edges = root[root.has("links") ? "links" : "edges"];
  for (const Tree* list : {&root["nodes"], &edges}) {
    if (list->all("").size() < list->children.size()) {
      source.fail(list->line, in_quotes(list->key) + " must be an array");
    }
  }
  const Graph graph{root["nodes"].all(""),
                    edges.all(""),
                    direction,
                    {&root, &root["graph"], &root["meta"], &root["metadata"]}};
  RawNetwork network = read_graph(source, graph);
  network.format = "node-link JSON";
  resolve_places(source, network);
  read_nested_demands(source, root["graph"]["demands"], graph.unit_of(Field::rate), network);
  for (const char* key : {"demands", "traffic"}) {
    if (!root[key].children.empty())
      network.traffic_notes.push_back(in_quotes(key) +
                                      " is not read; give the traffic as a table of from,to,gbps");
  }
  return network;
}

}  // namespace eonplan::formats
