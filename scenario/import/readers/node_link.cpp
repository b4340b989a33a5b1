#include <algorithm>
#include <unordered_map>

#include "scenario/import/readers/graph.hpp"
#include "scenario/import/readers/readers.hpp"
#include "scenario/import/units.hpp"
#include "scenario/support/text.hpp"

namespace eonplan::formats {
namespace {

// NetworkX lists edges node by node, and an undirected one at its earlier end.
template <class PlaceOf>
bool in_networkx_order(const std::vector<RawLink>& links, bool directed, const PlaceOf& place_of) {
  const auto start = [&](const RawLink& link) { return place_of(link.from); };
  const auto runs_forward = [&](const RawLink& link) { return start(link) <= place_of(link.to); };
  return std::ranges::is_sorted(links, {}, start) && (directed || std::ranges::all_of(links, runs_forward));
}

// D3 and NetworkX 1 give a link's ends as places in the list of nodes. Empty if they are ids here.
std::string sign_of_places(const Source& source, const Tree& root, const RawNetwork& network) {
  std::unordered_map<std::string, long long> places;
  for (const RawNode& node : network.nodes) places.emplace(node.key, std::ssize(places));
  const auto as_place = [](const std::string& end) { return parse_integer(end).value_or(-1); };
  const auto as_id = [&](const std::string& end) { return places.at(end); };
  const auto all_ends = [&](const auto& test) {
    return std::ranges::all_of(network.links,
                               [&](const RawLink& link) { return test(link.from) && test(link.to); });
  };
  if (!all_ends(
          [&](const auto& end) { return as_place(end) >= 0 && as_place(end) < std::ssize(network.nodes); }))
    return "";
  if (!all_ends([&](const auto& end) { return places.contains(end); }))
    return "the links' ends are not all ids of nodes";
  // Only later versions write `edges`.
  if (root.has("edges") || all_ends([&](const auto& end) { return as_id(end) == as_place(end); })) return "";
  if (root["graph"].has("")) return "'graph' is a list, as NetworkX 1 writes it";
  if (root.has("multigraph") && root.has("graph")) {
    const bool directed = root["directed"].text == "true";
    const bool by_ids = in_networkx_order(network.links, directed, as_id),
               by_places = in_networkx_order(network.links, directed, as_place);
    if (by_places && !by_ids) return "the links are in the order in which NetworkX 1 writes them";
    if (by_ids && !by_places) return "";
  }
  source.note(
      "took the links' ends as ids of nodes; if they are places in the list of nodes, as in D3 and NetworkX "
      "1, "
      "give each node its place from 0 as `id`, and its present id as `name`");
  return "";
}

void resolve_places(const Source& source, const Tree& root, RawNetwork& network) {
  const std::string sign = sign_of_places(source, root, network);
  if (sign.empty()) return;
  for (std::size_t i = 0; i < network.nodes.size(); ++i) {
    RawNode& node = network.nodes[i];
    node.label = node.called();
    node.key = std::to_string(i);
  }
  source.note(sign + ", so the ends are places in the list of nodes, from 0");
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
  resolve_places(source, root, network);
  read_nested_demands(source, root["graph"]["demands"], graph.unit_of(Field::rate), network);
  for (const char* key : {"demands", "traffic"}) {
    if (!root[key].children.empty())
      network.traffic_notes.push_back(in_quotes(key) +
                                      " is not read; give the traffic as a table of from,to,gbps");
  }
  return network;
}

}  // namespace eonplan::formats
