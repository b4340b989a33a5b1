#include "scenario/summary.hpp"

#include <algorithm>
#include <functional>

namespace eonplan {
namespace {

template <class Item>
Spread spread_of(const std::vector<Item>& items, double Item::*quantity) {
  if (items.empty()) return {};
  Spread spread{items[0].*quantity, items[0].*quantity, 0};
  for (const Item& item : items) {
    spread.least = std::min(spread.least, item.*quantity);
    spread.most = std::max(spread.most, item.*quantity);
    spread.total += item.*quantity;
  }
  return spread;
}

void find_components(const Scenario& scenario, ScenarioSummary& summary) {
  std::vector<std::vector<int>> neighbours(scenario.nodes.size());
  for (const Link& link : scenario.links) {
    neighbours[link.from].push_back(link.to);
    neighbours[link.to].push_back(link.from);
  }
  std::vector<bool> seen(scenario.nodes.size());
  for (int first = 0; first < std::ssize(scenario.nodes); ++first) {
    if (seen[first]) continue;
    seen[first] = true;
    std::vector<int> members{first};
    for (std::size_t next = 0; next < members.size(); ++next) {
      for (const int node : neighbours[members[next]]) {
        if (!seen[node]) members.push_back(node);
        seen[node] = true;
      }
    }
    summary.component_sizes.push_back(static_cast<int>(members.size()));
    if (members.size() == 1) summary.isolated_nodes.push_back(scenario.nodes[first].id);
  }
  std::ranges::sort(summary.component_sizes, std::greater());
}

}  // namespace

ScenarioSummary summarize(const Scenario& scenario) {
  ScenarioSummary summary{spread_of(scenario.links, &Link::km), spread_of(scenario.demands, &Demand::gbps)};
  find_components(scenario, summary);
  const auto count = [&](Protection protection) {
    return static_cast<int>(std::ranges::count(scenario.demands, protection, &Demand::protection));
  };
  summary.shared = count(Protection::shared);
  summary.dedicated = count(Protection::dedicated);
  summary.unprotected = count(Protection::none);
  summary.service_gbps = spread_of(scenario.services, &Demand::gbps);
  summary.class_members.resize(scenario.classes.size());
  for (const std::vector<Demand>* items : {&scenario.demands, &scenario.services}) {
    for (const Demand& item : *items) {
      if (!item.carries.empty()) {
        ++summary.formed;
      } else if (const ServiceClass* own = scenario.class_of(item)) {
        ++summary.class_members[own - scenario.classes.data()];
      }
    }
  }
  return summary;
}

}  // namespace eonplan
