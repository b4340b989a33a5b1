#include "runners/planner/joint/atlas.hpp"

#include <algorithm>
#include <numeric>

#include "models/paths/path_tree.hpp"

namespace eonplan::joint {

bool Atlas::fits(const Problem& problem) {
  constexpr double kMostEntries = 4e6;
  return static_cast<double>(problem.nodes()) * (problem.nodes() + problem.edges()) <= kMostEntries;
}

Atlas::Atlas(const Problem& problem, bool wanted) : pages_(problem.nodes()) {
  for (int v = 0; v < problem.nodes() && wanted && fits(problem); ++v) {
    Page& page = pages_[v];
    page.distance = distances_to(problem, v);
    for (int e = 0; e < problem.edges(); ++e) {
      page.edges.push_back({e, problem.edge(e).from, problem.edge(e).to, problem.length(e)});
    }
    std::ranges::stable_sort(page.edges, {}, [&](const Entry& edge) {
      return std::min(page.distance[edge.from], page.distance[edge.to]);
    });
  }
}

}  // namespace eonplan::joint
