#include "models/paths/fibre_bound.hpp"
#include "runners/planner/methods/make_fit.hpp"
#include "runners/planner/methods/methods.hpp"

namespace eonplan {

void minimize_occupied(Run& run) {
  // Routes and slots are chosen anew together, so a start this near the counted bound will do.
  constexpr double kGapOfStart = 0.01;
  constexpr int kRoundsAfterAnnealing = 24;
  const Problem& problem = run.problem;
  const bool priced_fibres = problem.prices_fibres();
  // Full fibres are best bounded by a part of their price on each slot, and nearly empty ones by their
  // number.
  const double for_fibres = priced_fibres ? least_fibre_cost(problem) : 0;
  const bool by_slot =
      priced_fibres && Loads(problem.priced({.fibre_by_slot = true}), run.some_pairs).cost() >
                           Loads(problem, run.some_pairs).cost() + for_fibres;
  const Problem counted = problem.priced({.fibre_by_slot = by_slot});
  CountedPlanner counts(counted, run.some_pairs, run.options, run.known);
  counts.unpriced = by_slot ? 0 : for_fibres;
  const auto count = [&](double gap, const Budget& budget) {
    raise_counted_bound(run, counts, gap, budget);
    run.known.offer(counts.best().routing);
  };
  if (!make_fit(run, counts)) return count(0, run.budget.share(counts.best().overflow > 0 ? 1 : 0));

  // With nothing shared, the counted cost is the occupied cost, and its optimum only has to fit.
  const bool same_cost = !problem.has_shared_backups() && !priced_fibres;
  count(same_cost ? run.options.gap : kGapOfStart,
        run.budget.share(same_cost ? kShares.counting_before_fit : kShares.counted_start));
  if (run.known.proven() || run.budget.stop().reached()) return;
  // First fit shares little, so its cost says nothing of how good a start the counted routes are.
  Assignment first = run.first_fit(counts.best().routing);
  const bool is_tight = !first.fits;
  if (!is_tight) first = share_slots(run, first);
  if (run.known.within_gap()) return;
  const Candidates pairs = counts.alternatives(run.after(kShares.counted_start));
  if (is_tight) first = cheapest_fit(run, counts.best().routing, pairs, run.after(kShares.fit_of_start));
  if (!first.fits) first = *run.known.best();

  // Annealing goes on from fewer fibres even if those hold more slots.
  const bool closes_fibres = priced_fibres && problem.has_fibres();
  Budget rest = run.budget.share(problem.has_fibres() && !closes_fibres ? kShares.before_free_fibres : 1, 1);
  const auto lower_cost = [&](const Assignment& start, double share) {
    if (run.known.within_gap()) return;
    run.known.set_phase("routes and slots");
    slots::Options options = run.slot_options({}, &pairs);
    options.budget = rest.share(share, is_tight ? share * kShares.annealing_if_tight : share);
    options.gap = run.options.gap;
    options.on_too_large = [&] {
      run.known.note("the band is too large to search for routes and slots together");
    };
    run.known.offer(slots::lower_cost(problem, start, slots::Cost::occupied, options));
  };
  lower_cost(first, closes_fibres ? kShares.before_priced_fibres : 1);
  if (closes_fibres && !run.known.within_gap()) {
    const slots::Options options = run.slot_options(rest.stop().after_share(kShares.priced_fibres));
    lower_cost(run.offered(slots::close_fibres(problem, Assignment(*run.known.best()), options)), 1);
  }

  // The counted method is worth the rest of the time only where its bound could close the gap, or where the
  // band leaves annealing too little room to get away from its start.
  const bool could_close =
      run.known.objective() * (1 - run.options.gap - 1e-9) <= counts.best().cost + counts.unpriced;
  if (rest.spent() || (!could_close && !is_tight)) return;
  count(0, rest.share(kShares.counting_before_fit).at_most(kRoundsAfterAnnealing));
  fit_and_count(run, counts, slots::Cost::occupied, rest);
}

}  // namespace eonplan
