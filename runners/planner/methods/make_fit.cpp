#include "runners/planner/methods/make_fit.hpp"

#include <algorithm>
#include <cmath>
#include <utility>

#include "models/problem/occupancy.hpp"
#include "runners/planner/methods/busiest_link.hpp"

namespace eonplan {

namespace {

// Balanced routes may pass any limit, but a search for slots mends only those on slots. So the demands that
// pass another go back to their pairs in the best plan.
Routing within_other_limits(const Run& run, Routing routing) {
  const Problem& problem = run.problem;
  if (!problem.limits_more_than_slots()) return routing;
  const Routing& safe = run.known.serves_all() ? run.known.best()->routing : run.some_pairs;
  Loads loads(problem, routing);
  for (bool changed = true; std::exchange(changed, false);) {
    for (int d = 0; d < problem.demands(); ++d) {
      const Column column = problem.column(d, routing[d]);
      if (routing[d] == safe[d] || !loads.overflows_beyond_slots(column)) continue;
      loads.remove(column);
      loads.add(problem.column(d, routing[d] = safe[d]));
      changed = true;
    }
  }
  return routing;
}

}  // namespace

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
  // These stages have rounds of their own, as the jobs on slots do.
  Budget balancing(budget.stop(), run.options.work_limit), own = balancing;
  const BalancedRoutes routes = roomiest_routes(run, balancing);
  narrow(run, routes, kUnlimited, own);

  // Where a few wide lightpaths decide what fits, a search seldom gets far from the routes that it starts
  // with. So it starts afresh, and the more often if it has come near.
  constexpr int kMargins = 6, kMostRestarts = 36, kRoundsForRestart = 6;
  constexpr double kMarginStep = 0.015, kNear = 0.05;
  const auto is_near = [&] {
    const std::optional<BestKnown::Miss>& miss = run.known.nearest_miss();
    return miss && miss->overflow <= kNear * miss->assignment.width;
  };
  bool restarted = false;
  for (int n = 0; n < (is_near() ? kMostRestarts : kMargins) && !run.known.serves_all() && !own.spent();
       ++n) {
    restarted = true;
    counts.set_limits(with_margin(run.problem, n % kMargins * kMarginStep));
    counts.run(0.01, own.share(kShares.counting_for_restart).at_most(kRoundsForRestart));
    const Stop stop = own.stop().after_share(kShares.fit);
    if (!fit_routes(run, counts.best().routing, counts.alternatives(stop), stop).fits)
      narrow(run, routes, kUnlimited, own.share(kShares.fit).at_most(1));
  }
  if (restarted) counts.set_limits(run.problem.capacities());
  return run.known.serves_all();
}

Limits with_margin(const Problem& problem, double margin) {
  const Loads kept(problem, kept_assignment(problem).routing);
  Limits limits = problem.capacities();
  for (int e = 0; e < problem.edges(); ++e) {
    if (limits[e] != kUnlimited)
      limits[e] -= static_cast<int>(std::ceil(std::max(0, limits[e] - kept.total(e)) * margin));
  }
  return limits;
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

Assignment cheapest_fit(Run& run, const Routing& routing, const Candidates& pairs, const Stop& stop) {
  Assignment found = fit_routes(run, routing, pairs, stop.after_share(kShares.before_lower_cost));
  if ((found.fits && found.routing == routing) || run.known.within_gap() || !run.known.serves_all())
    return found;
  if (!found.fits ||
      Loads(run.problem, run.known.best()->routing).cost() < Loads(run.problem, found.routing).cost())
    found = *run.known.best();
  return run.offered(
      slots::lower_cost(run.problem, found, slots::Cost::counted, run.slot_options(stop, &pairs)));
}

// A search that has given up is tried again from its result, with fresh weights and another seed.
void narrow(Run& run, const BalancedRoutes& routes, int enough, Budget budget) {
  constexpr int kPatience = 2;
  const Problem& problem = run.problem;
  run.known.set_phase("slots");
  Assignment best = run.first_fit(within_other_limits(run, routes.routing));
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
