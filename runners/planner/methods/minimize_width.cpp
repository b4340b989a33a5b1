#include <algorithm>

#include "runners/planner/methods/busiest_link.hpp"
#include "runners/planner/methods/make_fit.hpp"
#include "runners/planner/methods/methods.hpp"

namespace eonplan {

void minimize_width(Run& run) {
  CountedPlanner counts(run.problem, run.some_pairs, run.options, run.known);
  if (!make_fit(run, counts) || run.known.proven()) return;
  const BalancedRoutes& routes = balanced_routes(run, run.budget);
  const auto enough = static_cast<int>(run.known.lower_bound() / (1 - std::min(run.options.gap, 0.5)));
  narrow(run, routes, enough, run.budget.share(kShares.narrowing, 1));

  // None of the width is given back for cost.
  slots::Options options = run.slot_options(run.after(kShares.before_tie_breaks), &routes.pairs);
  options.width = run.known.best()->width;
  run.known.offer(
      slots::lower_cost(run.problem, Assignment(*run.known.best()), slots::Cost::counted, options, true));
}

}  // namespace eonplan
