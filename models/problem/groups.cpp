#include "models/problem/groups.hpp"

#include "models/problem/problem.hpp"
#include "scenario/contracts.hpp"

namespace eonplan {

DiverseGroups::DiverseGroups(const Problem& problem, std::vector<Resource>& resources, Limits& capacities)
    : of_demand_(problem.demands()) {
  for (const auto& [id, demands] : diverse_groups(problem.scenario().demands)) {
    if (demands.size() < 2) continue;
    const int g = static_cast<int>(groups_.size());
    Group& group = groups_.emplace_back(Group{id, demands, 1, std::vector<int>(problem.risks(), -1)});
    constexpr int kLargestPart = 1000;
    for (const int d : demands) {
      of_demand_[d].push_back(g);
      group.part = std::clamp(problem.reach().modes(d).front().slots, group.part, kLargestPart);
    }
    for (int r = 0; r < problem.risks(); ++r) {
      const auto exempt = std::ranges::count_if(demands, [&](int d) { return !problem.counts(d, r); });
      if (exempt == std::ssize(demands) || problem.risk(r).edges.empty()) continue;
      group.resource_of[r] = static_cast<int>(resources.size());
      resources.push_back({.kind = Resource::Kind::diversity, .index = r, .group = g});
      capacities.push_back(group.part * std::max(1, static_cast<int>(exempt)));
    }
  }
}

}  // namespace eonplan
