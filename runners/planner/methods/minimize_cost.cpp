#include <cmath>
#include <utility>

#include "runners/planner/methods/counted_planner.hpp"
#include "runners/planner/methods/methods.hpp"
#include "runners/planner/methods/slot_stages.hpp"

namespace eonplan {
namespace {

// One round within the true capacities. True if it found a better routing.
bool plan_round(Run& run, CountedPlanner& counts, double gap, const Stop& stop) {
  const Score before = counts.best();
  counts.step(gap, stop);
  if (counts.infeasible()) throw counts.too_small();
  run.known.raise_bound(counts.bound());
  return counts.best() < before;
}

// Searches for slots for the best routing and, if they do not fit, reroutes. True if no rerouting was needed.
bool fit(Run& run, CountedPlanner& counts, Budget budget) {
  const Assignment assigned =
      assign_slots(run, counts.best().routing, kAnyWidth, budget.share(kShares.fixed_routes).stop());
  if (!assigned.fits)
    reroute_for_slots(run, assigned, counts.alternatives(run.budget.stop()), kAnyWidth, budget.stop());
  return assigned.fits;
}

// Plans by counted slots. Where the slots of its plans do not fit, it leaves most of the budget for that.
// True if the last plan fits.
bool plan_counts(Run& run, CountedPlanner& counts, Budget& budget, bool fits) {
  Budget early = budget.share(kShares.counting_before_fit);
  bool tried_early_plan = false;
  while (!counts.finished() && !run.known.within_gap()) {
    const bool needs_fitting = !fits && run.known.needs_slots() && counts.best().overflow == 0;
    if (needs_fitting && counts.within(run.options.gap / 2)) break;
    if (needs_fitting && !run.known.best() && !std::exchange(tried_early_plan, true))
      fit(run, counts, budget.share(kShares.early_fit));
    Budget& part = needs_fitting ? early : budget;
    if (!part.take_round()) break;
    if (plan_round(run, counts, run.options.gap / (needs_fitting ? 2 : 1), part.stop()))
      fits = run.known.offer(counts.best().routing);
  }
  return fits;
}

// The counts fit but the slots do not: plans again with ever more room left on each edge.
void leave_room(Run& run, CountedPlanner& counts, Budget& budget) {
  constexpr int kMargins = 6;
  double margin = 0.015;
  for (int i = 0; i < kMargins && !run.known.within_gap() && !budget.spent(); ++i, margin *= 2) {
    counts.set_limits(with_margin(run.problem, margin));
    Budget part = budget.share(kShares.counting_with_margin);
    while (!counts.finished() && !counts.within(0.01) && part.take_round()) counts.step(0.01, part.stop());
    if (counts.infeasible() || fit(run, counts, budget.share(kShares.fit))) return;
  }
}

// With what is left, goes back to the true capacities for a higher bound and cheaper routings to fit.
void close_gap(Run& run, CountedPlanner& counts, Budget& budget) {
  counts.set_limits(run.problem.capacities());
  constexpr int kRoundsBetweenFits = 24;
  while (!counts.finished() && !run.known.within_gap() && !budget.spent()) {
    Budget part = budget.share(kShares.counting_again);
    for (int i = 0;
         i < kRoundsBetweenFits && !counts.finished() && !run.known.within_gap() && part.take_round(); ++i) {
      plan_round(run, counts, 0, part.stop());
    }
    if (!run.known.within_gap() && !budget.spent()) fit(run, counts, budget.share(kShares.fit_again));
  }
}

}  // namespace

void minimize_cost(Run& run) {
  Budget budget = share_for_routes(run);
  const bool first_fits = run.known.offer(run.some_pairs);
  if (budget.stop().reached()) {
    run.known.stopped_by = StopReason::time;
    return;
  }
  CountedPlanner counts(run.problem, run.some_pairs, run.options, run.known);
  bool fits = plan_counts(run, counts, budget, first_fits);
  // Much time is kept back for lighting fewer fibres. What that does not need goes back to the routes.
  while (fits && run.problem.has_fibres() && !budget.out_of_rounds() && budget.stop().reached() &&
         !run.known.within_gap()) {
    finish_slots(run);
    if (run.budget.spent() ||
        run.budget.stop().seconds_left() < kShares.least_for_slots * run.options.time_limit)
      break;
    budget = share_for_routes(run);
    fits = plan_counts(run, counts, budget, fits);
  }
  if (!fits && run.known.needs_slots() && !run.known.within_gap() && !budget.stop().reached()) {
    const bool counts_are_least = counts.finished();
    if (!fit(run, counts, budget.share(kShares.fit))) leave_room(run, counts, budget);
    if (!counts_are_least) close_gap(run, counts, budget);
  }
  if (budget.spent()) run.known.stopped_by = budget.out_of_rounds() ? StopReason::work : StopReason::time;
}

}  // namespace eonplan
