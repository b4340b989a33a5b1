#include <algorithm>
#include <cmath>
#include <set>
#include <unordered_map>

#include "scenario/gnpy/topology.hpp"
#include "scenario/import/readers/readers.hpp"

namespace eonplan::formats {
namespace {

// GNPy calls a fibre from its workbook "fiber (A → B)-CABLE", and adds "_(1/2)" when it splits one.
std::string cable_of(const std::string& uid) {
  const std::size_t end = uid.rfind(")-");
  if (!uid.starts_with("fiber (") || end == std::string::npos) return "";
  return uid.substr(end + 2, uid.find("_(", end) - end - 2);
}

void add_gnpy_nodes(const Source& source, const gnpy::Topology& topology, RawNetwork& network) {
  std::unordered_map<int, std::vector<std::string>> transceivers;
  for (const gnpy::LineElement& element : topology.elements) {
    if (element.roadm >= 0) transceivers[element.roadm].push_back(element.uid);
  }
  for (int i = 0; i < std::ssize(topology.elements); ++i) {
    const gnpy::LineElement& element = topology.elements[i];
    if (!element.is_end() || element.roadm >= 0) continue;
    const Tree& place = element.tree["metadata"]["location"];
    network.nodes.push_back({element.uid, gnpy::site_of(element.uid), element.tree.line,
                             source.number(place["longitude"].text, place.line, "longitude"),
                             source.number(place["latitude"].text, place.line, "latitude"), "",
                             std::move(transceivers[i])});
  }
}

// Their ends, lengths and cables; scenario/gnpy/ reads their line system.
void add_gnpy_links(const gnpy::Topology& topology, RawNetwork& network) {
  std::unordered_map<std::string, std::set<std::pair<std::string, std::string>>> ends_by_cable;
  for (const gnpy::Chain& chain : topology.chains) {
    if (!topology.is_link(chain)) continue;
    const std::string &from = topology.elements[topology.node_of(chain.from)].uid,
                      &to = topology.elements[topology.node_of(chain.to)].uid;
    // To the millimetre, so that the order of the sum does not tell two directions apart.
    const double km = std::round(chain.km.value_or(0) * 1e6) / 1e6;
    network.links.push_back({from, to, chain.line, Direction::one_way, Amount{km, {1}}});
    std::set<std::string> cables;
    for (const int element : chain.elements) cables.insert(cable_of(topology.elements[element].uid));
    for (const std::string& cable : cables) {
      if (is_blank(cable)) continue;
      network.members.push_back(
          {cable, chain.line, RawMember::Kind::own_link, static_cast<int>(network.links.size()) - 1});
      ends_by_cable[cable].insert(std::minmax(from, to));
    }
  }
  // A cable that only one link uses adds no risk to the link's own.
  std::erase_if(network.members,
                [&](const RawMember& member) { return ends_by_cable[member.srlg].size() < 2; });
}

// GNPy reserves a request's spectrum in both directions, so each request is a demand of its own.
void add_requests(const Source& source, const Tree& services, RawNetwork& network) {
  network.traffic = Direction::two_way;
  std::set<std::string> known;
  for (const RawNode& node : network.nodes) {
    known.insert(node.key);
    known.insert(node.aliases.begin(), node.aliases.end());
  }
  for (const Tree& request : services["path-request"].children) {
    const Tree& bandwidth = request["path-constraints"]["te-bandwidth"]["path_bandwidth"];
    const std::optional<double> bits = source.number(bandwidth.text, bandwidth.line, "path_bandwidth");
    if (!bits) source.fail(request.line, "this request has no 'path_bandwidth'");
    const RawDemand demand{required_text(source, request, "source"),
                           required_text(source, request, "destination"),
                           request.line,
                           {*bits, {1e-9}},
                           request["request-id"].text};
    for (const std::string& uid : {demand.from, demand.to}) {
      if (known.insert(uid).second)
        network.nodes.push_back({uid, gnpy::site_of(uid), request.line, {}, {}, "", {uid}});
    }
    network.demands.push_back(demand);
  }
  network.traffic_notes.emplace_back(
      "only the ends and bandwidth of requests are read, not their modes, routes or disjointness");
}

}  // namespace

bool is_gnpy(const Tree& root) {
  const Tree* topology = gnpy::holder_of(root, "elements");
  return (topology != nullptr && topology->has("connections")) ||
         gnpy::holder_of(root, "path-request") != nullptr;
}

RawNetwork read_gnpy(const Source& source, const Tree& root) {
  RawNetwork network{"GNPy"};
  network.coordinates = Coordinates::degrees;
  network.lengths_are_km = true;
  if (const Tree* holder = gnpy::holder_of(root, "elements")) {
    const gnpy::Topology topology = gnpy::read_topology(source, *holder);
    add_gnpy_nodes(source, topology, network);
    add_gnpy_links(topology, network);
  }
  if (const Tree* services = gnpy::holder_of(root, "path-request")) add_requests(source, *services, network);
  return network;
}

}  // namespace eonplan::formats
