// Each path as a whole: connected, simple, regenerated where it may be, and within its demand's limits.
#include <fmt/format.h>

#include <algorithm>

#include "scenario/named_routes.hpp"
#include "scenario/support/text_normal_form.hpp"
#include "validator/rules/rules.hpp"

namespace eonplan::rules {
namespace {

// The nodes passed, up to the first link that does not go on from the last of them.
std::vector<int> walk(const Scenario& scenario, const Route& route, int start) {
  std::vector<int> nodes = {start};
  for (const int e : route.links) {
    const Link& link = scenario.links[e];
    if (link.from != nodes.back() && link.to != nodes.back()) break;
    nodes.push_back(link.other(nodes.back()));
  }
  return nodes;
}

void check_stated_nodes(const Traffic& traffic, const Route& route, const std::vector<int>& nodes,
                        Validation& result) {
  const auto& stated = route.stated->nodes;
  if (!stated) return;
  std::vector<std::string_view> ids;
  ids.reserve(nodes.size());
  for (const int v : nodes) ids.emplace_back(traffic.scenario.nodes[v].id);
  const bool one_link_backwards =
      ids.size() == 2 && traffic.scenario.direction == Direction::duplex &&
      std::is_permutation(ids.begin(), ids.end(), stated->begin(), stated->end(), same_name);
  if (std::ranges::equal(ids, *stated, same_name) || one_link_backwards) return;
  add(result, traffic, route, "stated",
      fmt::format("passes the nodes {}, but the plan states {}", fmt::join(ids, ", "),
                  stated->empty() ? "none" : fmt::to_string(fmt::join(*stated, ", "))));
}

void check_joints(const Traffic& traffic, const Route& route, const std::vector<int>& nodes,
                  Validation& result) {
  std::vector<std::string> joints;
  std::size_t passed = 0;
  for (const Leg& leg : route.legs) {
    if (leg.links.empty()) {
      add(result, traffic, route, leg, "connected", "has no links");
    } else if (passed > 0) {
      joints.push_back(traffic.scenario.nodes[nodes[passed]].id);
      if (!traffic.scenario.may_regenerate_at(nodes[passed])) {
        add(result, traffic, route, "regenerator",
            fmt::format("is regenerated at node {}, where the scenario allows no regenerator",
                        joints.back()));
      }
    }
    passed += leg.links.size();
  }
  const auto& stated = route.stated->regenerators;
  if (!stated || std::ranges::equal(joints, *stated, same_name)) return;
  const auto listed = [](const std::vector<std::string>& ids) {
    return ids.empty() ? "no node" : fmt::to_string(fmt::join(ids, ", "));
  };
  add(result, traffic, route, "stated",
      fmt::format("is regenerated at {}, but the plan states {}", listed(joints), listed(*stated)));
}

void check_simple(const Traffic& traffic, const Route& route, std::vector<int> nodes, Validation& result) {
  if (!route.legs.empty() && route.legs.front().from >= 0) return;  // only a simple path has its ends found
  std::ranges::sort(nodes);
  const auto twice = std::ranges::adjacent_find(nodes);
  if (twice == nodes.end()) return;
  add(result, traffic, route, "simple",
      fmt::format("passes node {} more than once", traffic.scenario.nodes[*twice].id));
}

// The path of a duplex demand may be listed from either end.
void check_walk(const Traffic& traffic, const Route& route, Validation& result) {
  const Scenario& scenario = traffic.scenario;
  const Demand& demand = scenario.demands[route.demand];
  std::vector<int> nodes = walk(scenario, route, demand.from);
  bool arrives =
      nodes.size() > route.links.size() && (nodes.back() == demand.to || nodes.back() == demand.second_home);
  for (const int home : homes_of(demand)) {
    if (arrives || scenario.direction != Direction::duplex) break;
    std::vector<int> backwards = walk(scenario, route, home);
    arrives = backwards.size() > route.links.size() && backwards.back() == demand.from;
    if (arrives) nodes = std::move(backwards);
  }
  const std::string& last = scenario.nodes[nodes.back()].id;
  if (nodes.size() <= route.links.size()) {
    const std::string& link = scenario.links[route.links[nodes.size() - 1]].id;
    add(result, traffic, route, "connected",
        fmt::format("is broken: link {} does not go on from node {}", link, last), link);
  } else if (!arrives) {
    add(result, traffic, route, "connected",
        fmt::format("ends at node {}, not at node {}{}", last, scenario.nodes[demand.to].id,
                    demand.second_home ? " or " + scenario.nodes[*demand.second_home].id : ""));
  } else {
    check_stated_nodes(traffic, route, nodes, result);
    check_joints(traffic, route, nodes, result);
  }
  check_simple(traffic, route, std::move(nodes), result);
}

void check_links(const Traffic& traffic, const Route& route, Validation& result) {
  if (!route.all_links_known) {
    for (const std::string& id : route.stated->links()) {
      if (traffic.find_link(id)) continue;
      add(result, traffic, route, "unknown-link",
          fmt::format("uses link {}, {}", id, why_unknown(traffic, id)), id);
    }
    return;
  }
  check_walk(traffic, route, result);
  if (const auto& stated = route.stated->stated_links) {
    const auto is_it = [&](const std::string& name, int e) { return traffic.find_link(name) == e; };
    if (!std::ranges::equal(*stated, route.links, is_it)) {
      add(result, traffic, route, "stated", "lists other links than its segments have");
    }
  }
  if (const auto& km = route.stated->km; km && !agrees(*km, route.km)) {
    add(result, traffic, route, "stated",
        fmt::format("is {:.12g} km long, but the plan states {}", route.km, *km));
  }
}

void check_own_limits(const Traffic& traffic, const Route& route, Validation& result) {
  const Scenario& scenario = traffic.scenario;
  const Demand& demand = scenario.demands[route.demand];
  if (demand.max_km && route.km > *demand.max_km + kReachTolerance) {
    add(result, traffic, route, "max-km",
        fmt::format("is {:.12g} km long, but its max_km is {}", route.km, *demand.max_km));
  }
  for (const Element element : demand.avoid) {
    const auto link = std::ranges::find_if(route.links, [&](int e) { return touches(scenario, e, element); });
    if (link == route.links.end()) continue;
    add(result, traffic, route, "avoid",
        fmt::format("touches {}, which it must avoid", scenario.name_of(element).text()),
        scenario.links[*link].id);
  }
}

void check_pinned(const Traffic& traffic, const Route& route, Validation& result) {
  const Demand& demand = traffic.scenario.demands[route.demand];
  const std::vector<int>& pinned = route.is_backup ? demand.backup : demand.active;
  const bool backwards = std::equal(pinned.rbegin(), pinned.rend(), route.links.begin(), route.links.end());
  if (pinned.empty() || route.links == pinned || backwards) return;
  std::vector<std::string_view> ids;
  ids.reserve(pinned.size());
  for (const int e : pinned) ids.emplace_back(traffic.scenario.links[e].id);
  add(result, traffic, route, "pinned", fmt::format("must take the links {}", fmt::join(ids, ", ")));
}

}  // namespace

void check_paths(const Traffic& traffic, Validation& result) {
  for (const Route* route : traffic.routes) {
    check_links(traffic, *route, result);
    check_segments(traffic, *route, result);
    check_own_limits(traffic, *route, result);
    check_pinned(traffic, *route, result);
  }
}

}  // namespace eonplan::rules
