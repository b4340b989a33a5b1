#include "runners/planner/methods/partial_bounds.hpp"

#include <cmath>
#include <numeric>
#include <utility>

#include "runners/planner/methods/make_fit.hpp"

namespace eonplan {
namespace {

// Each price for the unserved weight gives a bound. The best is near the price at which the relaxation leaves
// as much as the plan does.
void bound_cost(Run& run, Budget budget) {
  constexpr int kPrices = 6, kRounds = 2;
  const Problem& problem = run.problem;
  double served = 0;
  for (int d = 0; d < problem.demands(); ++d)
    served += run.known.best()->routing[d].is_served() ? problem.weight(d) : 0;
  if (served == 0 || run.known.objective() == 0) return;
  double price = 2 * run.known.objective() / served, factor = 2;
  for (int n = 0, last_way = 0; n < kPrices && !budget.spent() && !run.known.within_gap(); ++n) {
    const Problem priced =
        problem.priced({.fibre_by_slot = problem.unit_prices().fibre.per_km > 0, .unserved = price});
    CountedPlanner counts(priced, run.some_pairs, run.options, run.known);
    for (int round = 0; round < kRounds && !budget.stop().reached(); ++round) counts.price(budget.stop());
    run.known.raise_bound(counts.bound(), priced.costs());
    const int way = counts.generation().relaxation().unserved_weight() > run.known.unserved_weight() ? 1 : -1;
    if (way == -std::exchange(last_way, way)) factor = std::sqrt(factor);
    price *= std::pow(factor, way);
  }
}

// Bisects for the highest limit on all edges within which every plan leaves more weight than the best one.
void bound_width(Run& run, const Problem& by_weight, const Stop& stop) {
  constexpr int kRounds = 3;
  CountedPlanner counts(by_weight, run.some_pairs, run.options, run.known);
  const auto too_low = [&] {
    return counts.infeasible() || counts.bound() > run.known.unserved_weight() * (1 + 1e-9);
  };
  for (int low = 0, high = run.known.best()->width; low < high && !stop.reached();) {
    const int limit = std::midpoint(low, high);
    counts.set_limits(by_weight.limits_within(limit));
    for (int round = 0; round < kRounds && !too_low() && !stop.reached(); ++round) counts.price(stop);
    if (too_low()) {
      low = limit + 1;
      run.known.raise_bound_for_any_weight(by_weight.reserved().width_for(low));
    } else {
      high = limit;
    }
  }
}

// With the weight put first, one proof settles both parts.
void prove_both(Run& run, const Budget& budget) {
  constexpr int kMostRounds = 40;
  const Problem priced = run.problem.with_unserved_first();
  CountedPlanner counts(priced, run.some_pairs, run.options, run.known);
  raise_counted_bound(run, counts, 0, budget.at_most(kMostRounds), [&] {
    run.known.offer(counts.best().routing);
    return false;
  });
  // It may serve other demands than the best plan does, of the same weight and for less.
  if (run.known.needs_slots() && !run.known.within_gap() && counts.best().overflow == 0)
    fit_routes(run, counts.best().routing, counts.alternatives(budget.stop()), run.after(kShares.fit));
}

}  // namespace

void bound_partial_plans(Run& run, const Problem& by_weight) {
  if (run.problem.scenario().minimize == Objective::width)
    return bound_width(run, by_weight, run.after(kShares.served_bound));
  if (run.problem.demands() <= kMostDemandsToProve) prove_both(run, run.budget.share(kShares.served_bound));
  bound_cost(run, run.budget.share(kShares.served_bound));
}

}  // namespace eonplan
