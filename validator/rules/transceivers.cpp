// Each node's active and spare transceivers of each kind, found by replaying every failure.
#include <fmt/core.h>

#include <algorithm>
#include <unordered_map>

#include "scenario/support/text_normal_form.hpp"
#include "validator/rules/rules.hpp"

namespace eonplan::rules {
namespace {

void count_spare_transceivers(const Traffic& traffic, std::vector<NodeLoad>& nodes) {
  std::vector<std::vector<NodeCount>> needs;
  needs.reserve(traffic.services.size());
  for (int d = 0; d < std::ssize(traffic.services); ++d) needs.push_back(traffic.spare_transceivers_of(d));
  const std::size_t kinds = traffic.scenario.kinds();
  std::vector<std::int64_t> taken(nodes.size() * kinds);
  for (const std::vector<int>& switching : sharers_by_risk(traffic)) {
    for (const int d : switching) {
      for (const auto [v, kind, count] : needs[d]) {
        std::int64_t& spare = nodes[v].kinds[kind].spare;
        spare = std::max(spare, taken[v * kinds + kind] += count);
      }
    }
    for (const int d : switching) {
      for (const NodeCount need : needs[d]) taken[need.node * kinds + need.kind] = 0;
    }
  }
}

void check_stated_nodes(const Traffic& traffic, Validation& result) {
  std::unordered_map<std::string, std::size_t> unseen;
  for (const Node& node : traffic.scenario.nodes) unseen.emplace(normal_form(node.id), unseen.size());
  for (const PlannedNode& stated : traffic.plan.nodes) {
    const auto found = unseen.find(normal_form(stated.id));
    if (found == unseen.end()) {
      add(result,
          {"stated", fmt::format("the plan lists node {} twice, or the scenario lacks it", stated.id)});
      continue;
    }
    const auto check = [&](const char* kind, std::optional<int> count, std::int64_t actual) {
      if (!count || *count == actual) return;
      add(result, {"transceivers", fmt::format("node {} needs {} {} transceivers, but the plan states {}",
                                               stated.id, actual, kind, *count)});
    };
    check("active", stated.active_transceivers, result.nodes[found->second].active_transceivers);
    check("spare", stated.spare_transceivers, result.nodes[found->second].spare_transceivers);
    unseen.erase(found);
  }
}

}  // namespace

void check_transceivers(const Traffic& traffic, Validation& result) {
  if (!traffic.scenario.counts_transceivers() && !traffic.plan.transceivers && traffic.plan.nodes.empty())
    return;
  result.nodes.resize(traffic.scenario.nodes.size(), {std::vector<KindLoad>(traffic.scenario.kinds())});
  for (const Route* route : traffic.routes) {
    const auto counter = route->is_shared ? &KindLoad::unshared : &KindLoad::active;
    for (const auto [v, kind, count] : Traffic::transceivers_of(*route))
      result.nodes[v].kinds[kind].*counter += count;
    for (std::size_t i = 1; i < route->legs.size() && route->legs[i].from >= 0; ++i)
      ++result.nodes[route->legs[i].from].regenerations;
  }
  count_spare_transceivers(traffic, result.nodes);
  for (NodeLoad& node : result.nodes) {
    for (const KindLoad& kind : node.kinds) {
      node.active_transceivers += kind.active;
      node.spare_transceivers += kind.spare;
    }
    result.transceivers += node.transceivers();
  }
  check_stated_nodes(traffic, result);
  if (const std::optional<int> stated = traffic.plan.transceivers; stated && *stated != result.transceivers) {
    add(result, {"transceivers",
                 fmt::format("the plan needs {} transceivers, but states {}", result.transceivers, *stated)});
  }
}

}  // namespace eonplan::rules
