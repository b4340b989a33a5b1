#include "runners/planner/methods/counted_planner.hpp"
#include "runners/planner/methods/methods.hpp"
#include "runners/planner/methods/slot_stages.hpp"

namespace eonplan {
namespace {

// The joint search moves the routes again, so a start this near the counted bound will do.
constexpr double kGapOfStart = 0.01;

bool shares_spare(const Problem& problem) {
  for (int d = 0; d < problem.demands(); ++d) {
    if (problem.protection(d) == Protection::shared && !problem.is_left_out(d)) return true;
  }
  return false;
}

void raise_counted_bound(Run& run, CountedPlanner& counts, double gap, Budget budget) {
  while (!counts.finished() && !run.known.within_gap() && !counts.within(gap) && budget.take_round()) {
    counts.step(gap, budget.stop());
    if (counts.infeasible()) throw counts.too_small();
    run.known.raise_bound(counts.bound());
  }
  run.known.offer(counts.best().routing);
}

}  // namespace

void minimize_occupied(Run& run) {
  run.known.offer(run.some_pairs);
  if (run.known.proven()) return;
  const Problem counted = run.problem.priced({.fibre_by_slot = run.problem.scenario().costs.fibre_km > 0});
  CountedPlanner counts(counted, run.some_pairs, run.options, run.known);
  // With nothing shared, the counted cost is the occupied cost, and its optimum only has to fit.
  const bool same_cost = !shares_spare(run.problem) && !counted.costs().pricing().fibre_by_slot;
  raise_counted_bound(run, counts, same_cost ? run.options.gap : kGapOfStart,
                      run.budget.share(same_cost ? kShares.counting_before_fit : kShares.counted_start));
  if (run.known.within_gap() || run.budget.spent()) return;

  const Candidates alternatives = counts.alternatives(run.budget.share(kShares.counted_start).stop());
  const bool fibres_cost = counted.costs().pricing().fibre_by_slot && run.problem.has_fibres();
  Budget rest =
      run.budget.share(run.problem.has_fibres() && !fibres_cost ? kShares.before_free_fibres : 1, 1);
  Budget first = rest.share(fibres_cost ? kShares.before_priced_fibres : 1);
  lower_occupied_cost(run, {counts.best().routing}, &alternatives, first);
  if (fibres_cost && run.known.best() && !run.known.within_gap()) {
    const Assignment closed = close_some_fibres(run, rest.share(kShares.priced_fibres).stop());
    lower_occupied_cost(run, closed, &alternatives, rest);
  }
  if (!run.known.serves_most() && !run.budget.spent()) {
    // In a tight band, the clash search is the better at finding some plan.
    Budget part = run.budget.share(kShares.fit_again);
    const Assignment fitted =
        reroute_for_slots(run, first_fit(run.problem, counts.best().routing, run.known.late()), alternatives,
                          kAnyWidth, part.stop());
    if (fitted.fits) lower_occupied_cost(run, fitted, &alternatives, run.budget);
  }

  // A higher counted bound is worth the rest of the time only if it could close the gap.
  const bool could_close =
      !run.known.best() || run.known.objective() * (1 - run.options.gap - 1e-9) <= counts.best().cost;
  if (could_close) raise_counted_bound(run, counts, 0, rest.share(1));
}

}  // namespace eonplan
