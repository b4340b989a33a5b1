#include "runners/planner/bound/duals.hpp"

#include <algorithm>
#include <vector>

#include "runners/planner/bound/lagrangian.hpp"

namespace eonplan {
namespace {

Prices feasible_prices(const Duals& duals, const Problem& problem, double cost_weight) {
  const CostModel& costs = problem.costs();
  Prices prices{cost_weight, duals.limit, std::vector<std::vector<ResourcePrice>>(problem.risks())};
  for (int x = 0; x < problem.spare_resources(); ++x) {
    prices.held[x] += cost_weight * costs.price(x);
    double sum = 0;
    for (int r = 0; r < problem.risks(); ++r) sum += std::max(0.0, duals.spare(x, r));
    const double scale = dual_feasible_scale(sum, prices.held[x]);
    if (sum == 0 || scale == 0) continue;
    for (int r = 0; r < problem.risks(); ++r) {
      if (duals.spare(x, r) > 0) prices.spare[r].push_back({x, scale * duals.spare(x, r)});
    }
  }
  return prices;
}

}  // namespace

Duals::Duals(const Problem& problem)
    : limit(problem.resources()), risks_(problem.risks()), spare_(problem.spare_resources() * risks_) {}

double Duals::price_of(const Column& column) const {
  double price = column.cost;
  for (const auto [x, amount] : column.held) price += amount * limit[x];
  for (const auto [x, amount] : column.backup) {
    double paid = 0;
    for (const int r : column.risks) paid += spare(x, r);
    price += amount * paid;
  }
  return price;
}

Prices Duals::cost_prices(const Problem& problem) const { return feasible_prices(*this, problem, 1); }
Prices Duals::limit_prices(const Problem& problem) const { return feasible_prices(*this, problem, 0); }

}  // namespace eonplan
