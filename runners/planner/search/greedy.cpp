#include "runners/planner/search/greedy.hpp"

#include <algorithm>
#include <functional>
#include <numeric>
#include <utility>

#include "models/problem/loads.hpp"

namespace eonplan {
namespace {

Score added_by(const Limits& limits, const Loads& loads, const Column& column) {
  Score added{0, loads.added_cost(column)};
  const auto fill = [&](int x, int amount) {
    added.overflow += std::clamp(loads.total(x) + amount - limits[x], 0, amount);
  };
  for (const auto [x, amount] : column.held) fill(x, amount);
  for (const Use use : column.backup) fill(use.resource, loads.spare_rise(use, column.risks));
  return added;
}

}  // namespace

Routing greedy_routing(const Problem& problem, const Candidates& candidates, const Stop& stop) {
  Loads loads(problem);
  Routing routing;
  for (int d = 0; d < problem.demands(); ++d) {
    Column best = problem.column(d, candidates[d].front());
    Score least = added_by(problem.capacities(), loads, best);
    for (std::size_t j = 1; j < candidates[d].size() && !stop.reached(); ++j) {
      Column column = problem.column(d, candidates[d][j]);
      const Score added = added_by(problem.capacities(), loads, column);
      if (added >= least) continue;
      least = added;
      best = std::move(column);
    }
    loads.add(best);
    routing.push_back(std::move(best.pair));
  }
  return routing;
}

Routing trimmed_to_fit(const Problem& problem, const Limits& limits, const std::vector<double>& rank,
                       Routing routing) {
  std::vector<int> order(problem.demands());
  std::iota(order.begin(), order.end(), 0);
  std::ranges::stable_sort(order, std::greater(),
                           [&](int d) { return std::pair(problem.is_kept(active_of(d)), rank[d]); });
  Loads loads(problem);
  for (const int d : order) {
    const Column column = problem.column(d, routing[d]);
    if (!problem.is_kept(active_of(d)) && added_by(limits, loads, column).overflow > 0) {
      routing[d] = {};
    } else {
      loads.add(column);
    }
  }
  return routing;
}

}  // namespace eonplan
