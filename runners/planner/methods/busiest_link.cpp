#include "runners/planner/methods/busiest_link.hpp"

#include <cmath>

#include "models/paths/shortest_path_bound.hpp"
#include "scenario/support/limits.hpp"

namespace eonplan {

void find_feasible(Run& run, CountedPlanner& counts, Budget budget) {
  while (counts.best().overflow > 0 && budget.take_round()) {
    counts.step(0, budget.stop());
    if (counts.infeasible()) throw counts.too_small();
  }
  run.known.offer(counts.best().routing);
}

int bound_busiest(Run& run, CountedPlanner& counts, Budget budget) {
  constexpr int kMostRounds = 8;
  counts.set_limits(run.problem.limits_within(0));
  int busiest = ShortestPathBound(run.problem, budget.stop()).busiest;
  for (int round = 0; round < kMostRounds && budget.take_round(); ++round) {
    counts.generation().round_for_excess(budget.stop());
    busiest = std::max(busiest, whole_slots(counts.generation().excess_bound()));
    run.known.raise_bound(busiest);
    if (counts.generation().relaxation().excess() <= 1.002 * busiest) break;
  }
  return busiest;
}

int plan_least_busy(Run& run, CountedPlanner& counts, int busiest, Budget budget) {
  constexpr int kRoundsForLimit = 24;
  for (int stride = 0; !budget.spent(); stride = std::min(stride, busiest / 2) * 2 + 1) {
    // A proof for a higher limit settles all below it, so the step doubles while the limits prove infeasible.
    const int limit = std::min(busiest + stride / 2, 2 * limits::kTotalSlots);
    const Limits lowered = run.problem.limits_within(limit);
    counts.set_limits(lowered);
    for (int round = 0; round < kRoundsForLimit && !counts.finished() && budget.take_round(); ++round) {
      counts.step(0, budget.stop());
    }
    if (!counts.infeasible()) {
      run.known.offer(counts.best().routing);
      if (limit == busiest) break;
      stride = 0;
      continue;
    }
    // No edge of any plan carries more than all demands together.
    if (lowered == run.problem.capacities() || limit >= 2 * limits::kTotalSlots) throw counts.too_small();
    busiest = limit + std::max(1, whole_slots(counts.generation().excess_bound()));
    run.known.raise_bound(busiest);
  }
  return busiest;
}

}  // namespace eonplan
