#include "runners/planner/slots/common/distance_table.hpp"

#include <algorithm>
#include <numeric>

#include "models/paths/path_tree.hpp"

namespace eonplan::slots {

bool DistanceTable::fits(const Problem& problem) {
  constexpr double kMostEntries = 4e6;
  return static_cast<double>(problem.nodes()) * (problem.nodes() + problem.edges()) <= kMostEntries;
}

DistanceTable::DistanceTable(const Problem& problem, bool wanted) : rows_(problem.nodes()) {
  for (int v = 0; v < problem.nodes() && wanted && fits(problem); ++v) {
    Row& row = rows_[v];
    row.distance = distances_to(problem, v);
    for (int e = 0; e < problem.edges(); ++e) {
      row.edges.push_back(
          {e, problem.edge(e).from, problem.edge(e).to, problem.edge(e).opposite == e, problem.length(e)});
    }
    std::ranges::stable_sort(row.edges, {}, [&](const Entry& edge) {
      return std::min(row.distance[edge.from], row.distance[edge.to]);
    });
  }
}

}  // namespace eonplan::slots
