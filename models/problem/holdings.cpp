#include "models/problem/holdings.hpp"

#include <algorithm>
#include <tuple>

namespace eonplan {

std::vector<std::vector<Holding>> holdings_by_edge(const Problem& problem, const Assignment& assignment) {
  std::vector<std::vector<Holding>> holdings(problem.edges());
  for (int i = 0; i < std::ssize(assignment.channels); ++i) {
    const Path& path = path_of(assignment.routing[demand_of(i)], i);
    int segment = 0, hop = 0;
    each_hop(path, assignment.channels[i], [&](int e, int fibre, int first, int end) {
      segment += hop == path.segments[segment].end ? 1 : 0;
      holdings[e].push_back({fibre, first, end, i, segment, hop++});
    });
  }
  for (std::vector<Holding>& own : holdings)
    std::ranges::sort(own, {},
                      [](const Holding& one) { return std::tuple(one.fibre, one.first, one.lightpath); });
  return holdings;
}

std::vector<Interval> intervals_of(const std::vector<Holding>& holdings) {
  std::vector<Interval> intervals;
  for (const Holding& holding : holdings) {
    if (intervals.empty() || intervals.back().fibre != holding.fibre || intervals.back().end <= holding.first)
      intervals.push_back({holding.fibre, holding.first, holding.end, {&holding, 1}});
    intervals.back().end = std::max(intervals.back().end, holding.end);
    intervals.back().holdings = {intervals.back().holdings.data(), &holding + 1};
  }
  return intervals;
}

bool may_overlap(const Problem& problem, const Routing& routing, int i, int j) {
  if (!problem.is_shared_backup(i) || !problem.is_shared_backup(j)) return false;
  const std::vector<int> a = problem.risks_on(demand_of(i), routing[demand_of(i)].active.edges),
                         b = problem.risks_on(demand_of(j), routing[demand_of(j)].active.edges);
  return std::ranges::find_first_of(a, b) == a.end();
}

}  // namespace eonplan
