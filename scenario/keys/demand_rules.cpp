#include "scenario/keys/demand_rules.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "scenario/named_routes.hpp"

namespace eonplan::keys {
namespace {

bool is_own_end(const Demand& demand, Element element) {
  return element.kind == RiskKind::node && (element.index == demand.from || element.index == demand.to);
}

// A route may be listed from either end, and is held from the demand's `from`.
void orient_pinned(const yaml::Value& list, const Demand& demand, const Scenario& scenario,
                   std::vector<int>& links) {
  if (simple_path_nodes(scenario, links, demand.from, demand.to)) return;
  if (!simple_path_nodes(scenario, links, demand.to, demand.from)) {
    list.fail(
        fmt::format("these links are no path from {} to {}; list its links in order, and pass no node twice",
                    scenario.nodes[demand.from].id, scenario.nodes[demand.to].id));
  }
  std::ranges::reverse(links);
}

}  // namespace

void allow_own_ends(Demand& demand) {
  std::erase_if(demand.avoid, [&](Element element) { return is_own_end(demand, element); });
}

void check_route_keys(const yaml::Value& item, const Scenario& scenario, Demand& demand) {
  if (std::ranges::any_of(demand.avoid, [&](Element element) { return is_own_end(demand, element); })) {
    item.get("avoid").fail("a demand cannot avoid one of its own ends");
  }
  if (const auto active = item.find("active")) orient_pinned(*active, demand, scenario, demand.active);
  const auto backup = item.find("backup");
  if (!backup) return;
  if (demand.protection == Protection::none)
    backup->fail("goes with protection shared or dedicated, not none");
  orient_pinned(*backup, demand, scenario, demand.backup);
}

}  // namespace eonplan::keys
