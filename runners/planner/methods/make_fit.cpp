#include "runners/planner/methods/make_fit.hpp"

#include <utility>

#include "runners/planner/methods/busiest_link.hpp"

namespace eonplan {

bool make_fit(Run& run, CountedPlanner& counts, double share) {
  Budget budget = run.budget.share(share);
  if (run.known.serves_all() || run.known.offer(run.some_pairs)) return true;
  if (find_feasible(run, counts, budget.share(run.known.needs_slots() ? kShares.feasibility : 1)))
    return true;
  if (!run.known.needs_slots()) return false;

  run.known.set_phase("slots");
  if (counts.best().overflow == 0) {
    const Candidates only_detours;
    const slots::Options options =
        run.slot_options(budget.stop().after_share(kShares.brief_fit), &only_detours);
    if (run.known.offer(slots::make_fit(run.problem, run.first_fit(counts.best().routing), options, true)))
      return true;
  }
  // The balancing has rounds of its own, as a search for slots does.
  Budget own(budget.stop(), run.options.work_limit);
  narrow(run, roomiest_routes(run, own), kUnlimited, own.share(1));
  return run.known.serves_all();
}

Assignment fit_routes(Run& run, const Routing& routing, const Candidates& pairs, const Stop& stop) {
  run.known.set_phase("slots");
  const Problem& problem = run.problem;
  Assignment found = run.first_fit(routing);
  found =
      run.offered(slots::make_fit(problem, found, run.slot_options(stop.after_share(kShares.fixed_routes))));
  if (found.fits) return found;
  run.known.set_phase("rerouting");
  found = run.offered(
      slots::make_fit(problem, found, run.slot_options(stop.after_share(kShares.rerouting), &pairs)));
  if (!found.fits) return found;
  return run.offered(
      slots::lower_cost(problem, found, slots::Cost::counted, run.slot_options(stop, &pairs), true));
}

// A search that has given up is tried again from its result, with fresh weights and another seed.
void narrow(Run& run, const BalancedRoutes& routes, int enough, Budget budget) {
  constexpr int kPatience = 2;
  const Problem& problem = run.problem;
  run.known.set_phase("slots");
  Assignment best = run.first_fit(routes.routing);
  best = run.offered(slots::lower_width(problem, best, enough,
                                        run.slot_options(budget.stop().after_share(kShares.first_slots))));
  run.known.set_phase("rerouting");
  for (int in_vain = 0;
       in_vain < kPatience && !(best.fits && best.width <= enough) && !budget.stop().reached();) {
    const std::pair before(overflow_of(problem, best), best.width);
    best = run.offered(slots::lower_width(problem, best, enough,
                                          run.slot_options(budget.stop(), &routes.pairs, routes.duals)));
    in_vain = std::pair(overflow_of(problem, best), best.width) < before ? 0 : in_vain + 1;
    budget.take_round();
    if (budget.out_of_rounds()) return;
  }
}

}  // namespace eonplan
