

#include "runners/planner/methods/make_fit.hpp"
#include "runners/planner/methods/methods.hpp"

namespace eonplan {
namespace {

// Plans by counted slots, and offers each better routing. It ends early where first fit finds no slots for a
// good one, to leave time for a search. True if the last routing is a plan.
bool plan_counts(Run& run, CountedPlanner& counts, double gap, Budget budget) {
  Budget early = budget.share(kShares.counting_before_fit);
  Score offered = counts.best();
  bool fits = run.known.offer(counts.best().routing);
  const auto needs_search = [&] { return !fits && run.known.needs_slots() && counts.best().overflow == 0; };
  const auto is_enough = [&] {
    if (counts.best() < offered) fits = run.known.offer(counts.best().routing);
    offered = counts.best();
    return run.known.within_gap();
  };
  // The early stop cuts a round of the bound short, so it is only for where slots may not fit.
  if (run.known.needs_slots()) raise_counted_bound(run, counts, gap / 2, early.share(1), is_enough);
  if (!needs_search())
    raise_counted_bound(run, counts, gap / 2, budget.share(1), [&] { return is_enough() || needs_search(); });
  return !needs_search();
}

}  // namespace

void fit_and_count(Run& run, CountedPlanner& counts, slots::Cost cost, Budget& budget) {
  constexpr int kRoundsBetweenFits = 24;
  for (bool last = false; !last && !run.known.within_gap() && !budget.stop().reached();) {
    last = counts.finished() || budget.out_of_rounds();
    const Candidates pairs = counts.alternatives(budget.stop());
    const Assignment found =
        cheapest_fit(run, counts.best().routing, pairs, budget.stop().after_share(kShares.fit_and_lower));
    if (cost == slots::Cost::occupied && found.fits && !run.known.within_gap())
      run.known.offer(slots::lower_cost(run.problem, share_slots(run, found), cost,
                                        run.slot_options(budget.stop().after_share(kShares.fit), &pairs)));
    raise_counted_bound(run, counts, 0, budget.share(kShares.counting_again).at_most(kRoundsBetweenFits));
  }
}

void minimize_cost(Run& run) {
  const Problem& problem = run.problem;
  if (run.budget.stop().reached()) {
    run.known.offer(run.some_pairs);
    return;
  }
  CountedPlanner counts(problem, run.some_pairs, run.options, run.known);
  if (!make_fit(run, counts) && run.known.needs_slots() && counts.best().overflow == 0) return;
  for (;;) {
    Budget budget = share_for_routes(run);
    if (!plan_counts(run, counts, run.options.gap, budget.share(1)))
      fit_and_count(run, counts, slots::Cost::counted, budget);
    if (budget.spent()) run.known.stopped_by = budget.out_of_rounds() ? StopReason::work : StopReason::time;
    if (!problem.has_fibres() || !run.known.best() || run.known.within_gap() || !budget.stop().reached())
      return;
    // Much time is kept back for lighting fewer fibres. What that does not need goes back to the routes.
    finish_slots(run);
    if (run.budget.spent() ||
        run.budget.stop().seconds_left() < kShares.least_for_slots * run.options.time_limit)
      return;
  }
}

}  // namespace eonplan
