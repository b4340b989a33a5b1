#include "runners/planner/search/greedy.hpp"

#include <algorithm>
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

Routing trimmed_to_fit(const Problem& problem, const Limits& limits, const Duals& duals, Routing routing) {
  std::vector<Column> columns;
  std::vector<double> pays;
  for (int d = 0; d < problem.demands(); ++d) {
    columns.push_back(problem.column(d, routing[d]));
    pays.push_back(problem.may_leave_out(d) && problem.weight(d) > 0
                       ? duals.price_of(columns[d]) / problem.weight(d)
                       : -1);
  }
  std::vector<int> order(problem.demands());
  std::iota(order.begin(), order.end(), 0);
  std::ranges::stable_sort(order, {}, [&](int d) { return pays[d]; });
  Loads loads(problem);
  for (const int d : order) {
    if (problem.may_leave_out(d) && added_by(limits, loads, columns[d]).overflow > 0) {
      routing[d] = {};
    } else {
      loads.add(columns[d]);
    }
  }
  return routing;
}

}  // namespace eonplan
