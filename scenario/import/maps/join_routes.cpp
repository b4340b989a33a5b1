#include <fmt/core.h>

#include <algorithm>
#include <cmath>
#include <map>
#include <unordered_map>
#include <utility>

#include "scenario/geography/route_index.hpp"
#include "scenario/import/maps/maps.hpp"
#include "scenario/support/error.hpp"
#include "scenario/support/text.hpp"

namespace eonplan::formats {
namespace {

using geography::distance_km;

std::optional<Position> place_of(const RawNode& node) {
  return node.x && node.y ? std::optional(Position{*node.x, *node.y}) : std::nullopt;
}

class RouteJoiner {
 public:
  RouteJoiner(const Source& source, RawNetwork& network)
      : source_(source),
        network_(network),
        nodes_(network.nodes),
        snap_km_(source.options.number("snap_m").value_or(kSnapMetres) / 1000) {}

  void join(const std::vector<Reading>& lists) {
    std::vector<RawNode> own = std::exchange(nodes_, {});
    for (const Reading& list : lists) {
      for (RawNode node : list.raw.nodes) {
        if (by_key_.contains(node.key))
          list.source.fail(node.line, "node " + in_quotes(node.key) + " is listed twice");
        node.line = 0;  // it is no line of the network's file
        add_node(std::move(node));
      }
    }
    for (RawNode& node : own) {
      if (!by_key_.contains(node.key)) add_node(std::move(node));
    }
    sites_ = nodes_.size();
    for (RawLink& link : network_.links) settle_ends(link);
    refuse_swapped_sites();
    settle_passed_nodes();
    note_guesses();
  }

 private:
  static constexpr double kSnapMetres = 500;

  int add_node(RawNode node) {
    source_.require_at_most(nodes_.size() + 1, limits::kNodes, "nodes", node.line);
    const int index = static_cast<int>(nodes_.size());
    by_key_.emplace(node.key, index);
    for (const std::string& name : {node.key, node.label, node.name}) {
      if (!name.empty()) by_name_[lower_case(name)].push_back(index);
    }
    if (node.x && node.y) {
      try {
        geography::require_degrees({*node.x, *node.y});
      } catch (const InputError& error) {
        source_.fail(node.line, "node " + in_quotes(node.called()) + ": " + error.what());
      }
      by_latitude_.emplace(*node.y, index);
    }
    nodes_.push_back(std::move(node));
    return index;
  }

  double km_to(int node, Position end) const {
    const std::optional<Position> place = place_of(nodes_[node]);
    return place ? distance_km(*place, end) : HUGE_VAL;
  }

  // A site comes before a junction, which must also be within `junction_km`.
  std::optional<int> node_near(Position end, double junction_km) const {
    const double degrees = snap_km_ / 110;
    std::optional<std::tuple<bool, double, int>> best;
    for (auto at = by_latitude_.lower_bound(end.lat - degrees);
         at != by_latitude_.end() && at->first <= end.lat + degrees; ++at) {
      const bool is_junction = static_cast<std::size_t>(at->second) >= sites_;
      const std::tuple found(is_junction, km_to(at->second, end), at->second);
      if (std::get<1>(found) <= (is_junction ? junction_km : snap_km_) && (!best || found < *best))
        best = found;
    }
    return best ? std::optional(std::get<2>(*best)) : std::nullopt;
  }

  // Of several nodes with one name, the nearest to either end.
  std::optional<int> node_called(const std::string& name, const Polyline& route) {
    if (const auto found = by_key_.find(name); found != by_key_.end() && nodes_[found->second].label != name)
      return found->second;
    const auto found = by_name_.find(lower_case(name));
    if (found == by_name_.end()) return std::nullopt;
    const std::vector<int>& nodes = found->second;
    if (nodes.front() == nodes.back() || route.empty()) return nodes.front();
    ambiguous_.insert(name);
    return std::ranges::min(nodes, {},
                            [&](int v) { return std::min(km_to(v, route.front()), km_to(v, route.back())); });
  }

  int node_at(Position end, const RawLink& link, double junction_km) {
    if (const std::optional<int> near = node_near(end, junction_km)) {
      ++matched_;
      furthest_km_ = std::max(furthest_km_, km_to(*near, end));
      return *near;
    }
    std::string key;
    do {
      key = "junction-" + std::to_string(++junctions_);
    } while (by_key_.contains(key));
    return add_node({key, "", link.line, end.lon, end.lat});
  }

  // A name that no site has is a site at this end, or else a new node, which settle_routes places.
  int node_for_unknown(const std::string& name, const RawLink& link, std::optional<Position> end) {
    const std::optional<int> near = end ? node_near(*end, -1) : std::nullopt;
    if (sites_ > 0) unknown_.insert(name);
    return near ? *near : add_node({name, "", link.line});
  }

  void settle_ends(RawLink& link) {
    Polyline& route = link.route;
    if (route.empty() && (link.from.empty() || link.to.empty()))
      source_.fail(link.line, "a span needs a route, or a start and an end");
    const std::optional<int> from = node_called(link.from, route), to = node_called(link.to, route);
    if (!route.empty() && from.has_value() != to.has_value()) {
      // The end that is known takes the nearer end of the line, and leaves the other.
      const int known = from ? *from : to.value_or(0);
      if ((km_to(known, route.back()) < km_to(known, route.front())) == from.has_value())
        std::ranges::reverse(route);
    }
    // The ends of a short line are not taken for one junction.
    const double apart_km = route.empty() ? 0 : distance_km(route.front(), route.back());
    const double junction_km = apart_km > 3 * snap_km_ || route.empty()
                                   ? snap_km_
                                   : std::min(snap_km_, geography::length_km(route) / 3);
    const auto settle = [&](const std::string& name, std::optional<int> known, bool is_first) {
      const std::optional<Position> end =
          route.empty() ? std::nullopt : std::optional(is_first ? route.front() : route.back());
      if (!known && !is_first) known = node_called(name, route);
      if (known) return *known;
      return name.empty() && end ? node_at(*end, link, junction_km) : node_for_unknown(name, link, end);
    };
    const int first = settle(link.from, from, true), last = settle(link.to, to, false);
    link.from = nodes_[first].key;
    link.to = nodes_[last].key;
  }

  void refuse_swapped_sites() const {
    std::size_t fitting = 0, swapped = 0;
    for (const RawLink& link : network_.links) {
      if (link.route.empty()) continue;
      const Position end = link.route.front();
      fitting += node_near(end, -1) ? 1 : 0;
      swapped += std::abs(end.lon) <= 90 && node_near({end.lat, end.lon}, -1) ? 1 : 0;
    }
    if (fitting > 0 || swapped == 0) return;
    source_.fail(
        0,
        "its lines end at no site, but would with longitude and latitude swapped; put the longitude first");
  }

  // By link: how far along it each node is that it passes.
  std::map<int, std::map<double, int>> passed_nodes(const geography::RouteIndex& index) const {
    std::map<int, std::map<double, int>> passed;
    const geography::Shape centre = geography::Shape::point({});
    for (const auto& [latitude, v] : by_latitude_) {
      const Position place{nodes_[v].x.value_or(0), latitude};
      const geography::Plane plane(place);
      std::map<int, std::pair<double, double>> nearest;  // by link: how near, and how far along
      for (const int i : index.near(place, snap_km_)) {
        const auto& piece = index.pieces()[i];
        const RawLink& link = network_.links[piece.line];
        if (link.from == nodes_[v].key || link.to == nodes_[v].key) continue;
        const geography::Shape line = geography::Shape::line(plane.project_nearby(piece.points));
        if (line.length() == 0) continue;
        const std::pair found(line.distance(centre), piece.stretch.from + line.distance_along(centre));
        if (found.first <= snap_km_ && (!nearest.contains(piece.line) || found < nearest[piece.line]))
          nearest[piece.line] = found;
      }
      for (const auto& [link, found] : nearest) {
        if (found.second > snap_km_ && found.second < index.along(link).back() - snap_km_)
          passed[link][found.second] = v;
      }
    }
    return passed;
  }

  // The parts keep the line's SRLGs.
  void split(int e, const std::map<double, int>& nodes, const geography::RouteIndex& index) {
    RawLink rest = network_.links[e];
    const auto from = place_of(nodes_[by_key_.at(rest.from)]);
    if (from && distance_km(*from, rest.route.back()) < distance_km(*from, rest.route.front()))
      std::swap(rest.from, rest.to);
    rest.route.clear();
    rest.length.reset();
    rest.id.clear();
    const auto part = [&](double from_km, double to_km, const std::string& to) {
      RawLink link = rest;
      link.to = rest.from = to;
      link.route = geography::part_of(index.line(e), index.along(e), from_km, to_km);
      std::ranges::transform(link.route, link.route.begin(), geography::rounded);
      if (from_km == 0) return void(network_.links[e] = std::move(link));
      further_parts_[e].push_back(static_cast<int>(network_.links.size()));
      network_.links.push_back(std::move(link));
    };
    double km = 0;
    for (const auto& [at_km, v] : nodes) part(std::exchange(km, at_km), at_km, nodes_[v].key);
    part(km, index.along(e).back(), rest.to);
  }

  // A cable may pass a site without entering it. So unless asked, a line is split only where a branch would
  // otherwise end in the open, or if it is a ring, which would otherwise be dropped.
  void settle_passed_nodes() {
    if (source_.options.is("passed_sites", "keep")) return;
    std::vector<Polyline> routes;
    routes.reserve(network_.links.size());
    for (const RawLink& link : network_.links) routes.push_back(link.route);
    const geography::RouteIndex index(routes);
    std::set<std::string> kept, cut;
    std::unordered_map<std::string, int> ends;
    for (const RawLink& link : network_.links) {
      ++ends[link.from];
      ++ends[link.to];
    }
    for (const auto& [e, nodes] : passed_nodes(index)) {
      const bool splits_at_all =
          source_.options.is("passed_sites", "split") || network_.links[e].from == network_.links[e].to;
      std::map<double, int> joined;
      for (const auto& [km, v] : nodes) {
        const bool is_branch = static_cast<std::size_t>(v) >= sites_ && ends[nodes_[v].key] == 1;
        if (splits_at_all || is_branch) joined[km] = v;
        (joined.contains(km) ? cut : kept).insert(nodes_[v].called());
      }
      if (!joined.empty()) split(e, joined, index);
    }
    for (const RawMember& member : std::vector(network_.members)) {
      for (const int part : further_parts_[member.link])
        network_.members.push_back({member.srlg, member.line, member.kind, part});
    }
    if (!cut.empty())
      source_.note("split the lines that pass " + quoted_list({cut.begin(), cut.end()}, 4) + "; see " +
                   source_.option("passed_sites", "keep"));
    if (kept.empty()) return;
    source_.note(fmt::format("lines pass {} without ending there, and are not joined to them; see {}",
                             quoted_list({kept.begin(), kept.end()}, 4),
                             source_.option("passed_sites", "split")));
  }

  void note_guesses() const {
    const std::string option = source_.option("snap_m", "METRES");
    if (matched_ > 0) {
      source_.note(fmt::format("matched {} to the nearest site or other end, at most {:.0f} m away; see {}",
                               counted(matched_, "line end"), 1000 * furthest_km_, option));
    }
    if (junctions_ > 0) {
      source_.note(fmt::format("made {} where lines end with no site within {:g} m; see {} and {}",
                               counted(junctions_, "junction"), 1000 * snap_km_, option,
                               source_.option("nodes", "FILE")));
    }
    if (!ambiguous_.empty())
      source_.note("took the nearest of the sites that share a name: " +
                   quoted_list({ambiguous_.begin(), ambiguous_.end()}, 4));
    if (!unknown_.empty())
      source_.note("no site is called " + quoted_list({unknown_.begin(), unknown_.end()}, 4) +
                   "; took the site at the line's end, or made one");
  }

  const Source& source_;
  RawNetwork& network_;
  std::vector<RawNode>& nodes_;
  double snap_km_;
  std::size_t sites_ = 0;  // the nodes that the files list come first
  std::unordered_map<std::string, int> by_key_;
  std::unordered_map<std::string, std::vector<int>> by_name_;
  std::multimap<double, int> by_latitude_;
  std::map<int, std::vector<int>> further_parts_;  // of each line that was split
  std::size_t matched_ = 0, junctions_ = 0;
  double furthest_km_ = 0;
  std::set<std::string> ambiguous_, unknown_;
};

}  // namespace

void join_routes(const Source& source, const std::vector<Reading>& lists, RawNetwork& network) {
  RouteJoiner(source, network).join(lists);
}

}  // namespace eonplan::formats
