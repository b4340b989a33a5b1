#include "scenario/keys/demand_rules.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "scenario/named_routes.hpp"

namespace eonplan::keys {
namespace {

bool is_own_end(const Demand& demand, Element element) {
  return element.kind == RiskKind::node &&
         (element.index == demand.from || element.index == demand.to || element.index == demand.second_home);
}

// A route may be listed from either end, and is held from the demand's `from`.
void orient_pinned(const yaml::Value& list, const Demand& demand, const Scenario& scenario,
                   std::vector<int>& links) {
  const std::optional<std::vector<int>> nodes = nodes_between_ends(scenario, demand, links);
  if (!nodes) {
    list.fail(fmt::format(
        "these links are no path from {} to {}{}; list its links in order, and pass no node twice",
        scenario.nodes[demand.from].id, scenario.nodes[demand.to].id,
        demand.second_home ? " or " + scenario.nodes[*demand.second_home].id : ""));
  }
  if (nodes->front() != demand.from) std::ranges::reverse(links);
}

void check_homes(const yaml::Value& item, const Demand& demand) {
  if (!demand.second_home) return;
  const yaml::Value to = item.find("to").value_or(item);
  if (demand.second_home == demand.to) to.fail("the two homes are the same node; name two, or just one");
  if (demand.from == demand.to || demand.from == demand.second_home)
    to.fail("a home cannot be the node that it is from");
  if (demand.protection == Protection::none)
    to.fail(
        "two homes need a backup, to end at one of them; name one home, or protection shared or dedicated");
}

}  // namespace

void allow_own_ends(std::vector<Element> Demand::*list, Demand& demand) {
  std::erase_if(demand.*list, [&](Element element) { return is_own_end(demand, element); });
}

void check_via(const yaml::Value& item, const Scenario& scenario, const Demand& demand) {
  for (const Element stop : demand.via) {
    const auto fail = [&](const std::string& what) {
      item.find("via").value_or(item).fail(scenario.name_of(stop).text() + what);
    };
    if (is_own_end(demand, stop)) fail(" is one of its own ends; leave that out of `via`");
    for (const Element avoided : demand.avoid) {
      if (stop == avoided || (stop.kind == RiskKind::link && touches(scenario, stop.index, avoided)))
        fail(
            fmt::format(" is in `via`, but `avoid` has {}; leave one out", scenario.name_of(avoided).text()));
    }
    const auto passes_it = [&](int e) { return touches(scenario, e, stop); };
    if (!demand.active.empty() && std::ranges::none_of(demand.active, passes_it))
      fail(" is in `via`, but not on the route that `active` pins");
  }
}

void check_route_keys(const yaml::Value& item, const Scenario& scenario, Demand& demand) {
  check_homes(item, demand);
  if (std::ranges::any_of(demand.avoid, [&](Element element) { return is_own_end(demand, element); })) {
    item.get("avoid").fail("a demand cannot avoid one of its own ends");
  }
  if (const auto active = item.find("active")) orient_pinned(*active, demand, scenario, demand.active);
  check_via(item, scenario, demand);
  const auto backup = item.find("backup");
  if (!backup) return;
  if (demand.protection == Protection::none)
    backup->fail("goes with protection shared or dedicated, not none");
  orient_pinned(*backup, demand, scenario, demand.backup);
  if (demand.second_home &&
      home_reached(scenario, demand, demand.active) == home_reached(scenario, demand, demand.backup))
    backup->fail("ends at the same home as `active`; it must end at the other");
}

}  // namespace eonplan::keys
