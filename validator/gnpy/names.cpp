#include "validator/gnpy/names.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>

namespace eonplan::gnpy {

std::string request_id(const rules::Traffic& traffic, const rules::Route& route, const rules::Leg& leg) {
  std::string id = traffic.scenario.demands[route.demand].id;
  std::ranges::replace(id, '|', '/');
  return fmt::format("{}:{}:{}:{}", route.demand + 1, id, route.is_backup ? "backup" : "active",
                     &leg - route.legs.data() + 1);
}

std::string direction_name(const Scenario& scenario, int link, int from) {
  return scenario.links[link].id + (from == scenario.links[link].from ? " east" : " west");
}

std::string booster_uid(const Scenario& scenario, int link, int from) {
  return "amp " + direction_name(scenario, link, from) + " 0";
}

FileNames::FileNames(const Scenario& scenario, const Originals* originals)
    : scenario_(scenario), originals_(originals) {
  for (const Link& link : scenario.links) ++twins_[std::minmax(link.from, link.to)];
}

std::string FileNames::lack(const rules::Leg& leg) const {
  if (leg.from < 0 || leg.links.empty() || leg.modulation == nullptr) return "a valid path";
  if (!are_original()) return "";
  if (originals_->mode(scenario_, *leg.modulation) == nullptr) return "the mode " + leg.modulation->name;
  for (const int e : leg.links) {
    if (!originals_->can_route(scenario_, e)) return "both directions of link " + scenario_.links[e].id;
  }
  for (const bool backwards : {false, true}) {
    const NamedSegment named = of(leg, backwards);
    if (named.source.empty() || named.destination.empty())
      return "a transceiver at " + scenario_.nodes[named.source.empty() == backwards ? leg.to : leg.from].id;
  }
  return "";
}

NamedSegment FileNames::of(const rules::Leg& leg, bool backwards) const {
  std::vector<int> links = leg.links;
  if (backwards) std::ranges::reverse(links);
  int node = backwards ? leg.to : leg.from;
  NamedSegment named{transceiver_uid(scenario_.nodes[node]), "", {}, kTransceiverType, leg.modulation->name,
                     std::round(leg.modulation->gbps * 1e9)};
  for (const int e : links) {
    const Way* way = are_original() ? originals_->way(scenario_, e, node) : nullptr;
    if (way != nullptr && named.hops.empty()) named.source = way->source;
    named.hops.push_back(way != nullptr ? way->hop : booster_uid(scenario_, e, node));
    node = scenario_.links[e].other(node);
    named.destination = way != nullptr ? way->destination : transceiver_uid(scenario_.nodes[node]);
  }
  if (const Mode* mode = are_original() ? originals_->mode(scenario_, *leg.modulation) : nullptr) {
    named.type = mode->type;
    named.format = mode->format;
    named.bits_per_s = mode->bits_per_s;
  }
  return named;
}

WayBack FileNames::way_back(const rules::Leg& leg) const {
  if (scenario_.direction == Direction::one_way) return WayBack::not_needed;
  const auto has_twin = [&](int e) {
    const Link& link = scenario_.links[e];
    if (!are_original()) return twins_.at(std::minmax(link.from, link.to)) > 1;
    return std::ranges::any_of(originals_->ways.at(link.id), &Way::has_twin);
  };
  if (std::ranges::none_of(leg.links, has_twin)) return WayBack::in_same_request;
  // In eonplan's own topology, only a missing booster makes the two directions differ.
  const auto lacks_booster = [&](int e) { return scenario_.links[e].line.boosters != Boosters::both; };
  return are_original() || std::ranges::any_of(leg.links, lacks_booster) ? WayBack::own_request
                                                                         : WayBack::not_needed;
}

std::string why_not_on_originals(const rules::Traffic& traffic, const Originals& originals) {
  if (!originals.has_both()) {
    return originals.topology
               ? "the scenario names no equipment of GNPy's, as modulations.file or gnpy.equipment"
               : "the scenario names no topology of GNPy's, as network.file or gnpy.topology";
  }
  const FileNames names(traffic.scenario, &originals);
  for (const rules::Route* route : traffic.routes) {
    for (const rules::Leg& leg : route->legs) {
      if (const std::string lack = names.lack(leg); !lack.empty())
        return fmt::format("they lack {}, which {} needs", lack, traffic.name(*route, leg));
    }
  }
  return "";
}

std::optional<GridPlace> grid_place(const Spectrum& spectrum, const Segment& segment) {
  if (!segment.first_slot) return std::nullopt;
  const double centre_ghz =
      spectrum.start_thz * 1000 + (*segment.first_slot + segment.slots / 2.0) * spectrum.slot_ghz;
  const double n = (centre_ghz - 193'100) / 6.25, m = segment.slots * spectrum.slot_ghz / 12.5;
  const auto is_whole = [](double steps) {
    return std::abs(steps - std::round(steps)) < 1e-4 && std::abs(steps) < 1e9;
  };
  if (!is_whole(n) || !is_whole(m)) return std::nullopt;
  return GridPlace{static_cast<int>(std::lround(n)), static_cast<int>(std::lround(m))};
}

}  // namespace eonplan::gnpy
