#include "models/paths/fibre_bound.hpp"

#include "models/problem/occupancy.hpp"

namespace eonplan {
namespace {

// Under one-way traffic, the edges out of a node and those into it are needed apart.
int side_of(const Problem& problem, int node, bool into) {
  return into && problem.scenario().direction == Direction::one_way ? problem.nodes() + node : node;
}

std::vector<int> edges_needed(const Problem& problem) {
  std::vector<int> needed(2 * problem.nodes());
  for (int d = 0; d < problem.demands(); ++d) {
    if (problem.is_left_out(d)) continue;
    const Demand& demand = problem.demand(d);
    const auto need = [&](int node, bool into, int count) {
      int& own = needed[side_of(problem, node, into)];
      own = std::max(own, count);
    };
    const int paths = problem.protection(d) != Protection::none && problem.unavoidable(d).empty() ? 2 : 1;
    need(demand.from, false, paths);
    need(demand.to, true, demand.second_home ? 1 : paths);
    if (demand.second_home) need(*demand.second_home, true, 1);
  }
  return needed;
}

}  // namespace

double least_fibre_cost(const Problem& problem) {
  constexpr int kPasses = 20;
  constexpr double kRounding = 1e-12;
  const std::vector<int> needed = edges_needed(problem);
  const std::vector<int> kept = Occupancy(problem, kept_assignment(problem)).lit_fibres;
  const auto price = [&](int e) { return kept[e] > 0 ? 0 : problem.costs().fibre_price(e); };
  std::vector<std::vector<std::pair<int, int>>> edges_at(needed.size());  // with their other sides
  for (int e = 0; e < problem.edges(); ++e) {
    const int a = side_of(problem, problem.edge(e).from, false),
              b = side_of(problem, problem.edge(e).to, true);
    edges_at[a].emplace_back(e, b);
    edges_at[b].emplace_back(e, a);
  }

  // Each side's dual moves towards the middle of its best values. Whole steps would leave none for the next.
  std::vector<double> duals(needed.size()), left;
  for (int pass = 0; pass < kPasses; ++pass) {
    for (std::size_t side = 0; side < needed.size(); ++side) {
      if (needed[side] == 0 || std::ssize(edges_at[side]) < needed[side]) continue;
      left.clear();
      for (const auto& [e, other] : edges_at[side]) left.push_back(price(e) - duals[other]);
      std::ranges::sort(left);
      const double best =
          (left[needed[side] - 1] + left[std::min<std::size_t>(needed[side], left.size() - 1)]) / 2;
      duals[side] = std::max(0.0, pass < kPasses / 2 ? (duals[side] + best) / 2 : best);
    }
  }

  double in_service = 0, paid = 0, rebate = 0;
  for (std::size_t side = 0; side < needed.size(); ++side) {
    paid += needed[side] * duals[side];
    for (const auto& [e, other] : edges_at[side])
      rebate += std::max(0.0, duals[side] + duals[other] - price(e)) / 2;
  }
  for (int e = 0; e < problem.edges(); ++e) in_service += kept[e] * problem.costs().fibre_price(e);
  return (in_service + std::max(0.0, paid - rebate - kRounding * (paid + rebate))) * (1 - kRounding);
}

}  // namespace eonplan
