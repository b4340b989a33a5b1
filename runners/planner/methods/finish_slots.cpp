#include <algorithm>

#include "models/problem/loads.hpp"
#include "runners/planner/methods/methods.hpp"

namespace eonplan {

Budget share_for_routes(Run& run) {
  if (!run.problem.scenario().spectrum.assign) return run.budget.share(1);
  // Rounds are not shared out, as the jobs on slots have their own.
  if (run.problem.has_fibres()) return run.budget.share(kShares.before_fibres, 1);
  const double wanted = kShares.slot_seconds_per_demand * run.problem.demands() /
                        std::max(1e-3, run.budget.stop().seconds_to_deadline());
  return run.budget.share(1 - std::clamp(wanted, kShares.least_for_slots, kShares.most_for_slots), 1);
}

Assignment share_slots(Run& run, const Assignment& start, int width) {
  if (!run.problem.has_shared_backups()) return start;
  slots::Options options = run.slot_options(run.budget.stop());
  options.width = width;
  return run.offered(slots::lower_cost(run.problem, start, slots::Cost::occupied, options, true));
}

void finish_slots(Run& run) {
  const Problem& problem = run.problem;
  const Objective objective = problem.scenario().minimize;
  if (!problem.scenario().spectrum.assign) return;
  run.known.set_phase("slots");
  if (run.known.best()->channels.empty()) run.first_fit(Routing(run.known.best()->routing));
  Assignment best = *run.known.best();

  if (problem.has_fibres()) {
    slots::Options options =
        run.slot_options(run.after(objective == Objective::width ? kShares.fibres_for_width : 1));
    if (objective == Objective::width) options.width = best.width;
    run.known.offer(slots::close_fibres(problem, best, options, objective == Objective::occupied));
    return;
  }
  if (objective == Objective::occupied) return;
  if (objective == Objective::cost) {
    // The width need be no nearer its bound than the user asks of the cost.
    const int least = problem.reserved().width_for(Loads(problem, best.routing).busiest());
    const auto enough = static_cast<int>(least * (1 + std::min(run.options.gap, 0.02)));
    best = run.offered(
        slots::lower_width(problem, best, enough, run.slot_options(run.after(kShares.before_sharing))));
  }
  share_slots(run, best, best.width);
}

}  // namespace eonplan
