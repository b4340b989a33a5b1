#include "runners/planner/run/run.hpp"

#include <algorithm>
#include <utility>

#include "models/paths/shortest_path_bound.hpp"
#include "runners/planner/settings/finishing.hpp"

namespace eonplan {

namespace {

// A first plan is worth a moment over a very short limit.
constexpr double kLeastSecondsForPairs = 0.5;

// Under a work limit the clock may end a stage, but must not steer it.
Stop deadline_of(const Scenario& scenario, const SolveOptions& options, std::atomic<bool>& ran_out) {
  const Stop stop = Stop(options.cancel).within(seconds_for_planning(scenario, options.time_limit));
  return options.work_limit ? stop.hiding_deadline(ran_out) : stop;
}

// A solver's bound, or the progress of this run, would be taken for that of the whole problem.
SolveOptions for_restriction(SolveOptions options) {
  options.method = Method::automatic;
  options.solver.clear();
  options.on_progress = nullptr;
  return options;
}

}  // namespace

Run::Run(const Scenario& scenario, const SolveOptions& options)
    : options(options),
      threads(std::in_place),
      deadline(deadline_of(scenario, options, ran_out_of_time)),
      budget(scenario.availability.enforce ? deadline.after_share(kShares.before_contention) : deadline,
             options.work_limit),
      first(scenario, Stop(options.cancel).within(std::max(options.time_limit, kLeastSecondsForPairs))),
      known(problem, this->options, started) {
  begin();
}

Run::Run(Run& outer, FirstPairs restricted, const Stop& stop)
    : options(for_restriction(outer.options)),
      started(outer.started),
      deadline(stop),
      budget(stop, options.work_limit),
      first(std::move(restricted)),
      known(problem, options, started) {
  known.also_offer_to = &outer.known;
  begin();
}

void Run::begin() {
  known.set_phase("first plan");
  known.reasons = first.reasons;
  const ShortestPathBound bound(problem, budget.stop());
  const Objective objective = problem.scenario().minimize;
  known.raise_bound(objective == Objective::width
                        ? bound.busiest
                        : std::max(bound.cost, objective == Objective::occupied ? bound.occupied_cost : 0));
  known.raise_bound_for_any_weight(objective == Objective::width      ? bound.kept_width
                                   : objective == Objective::occupied ? bound.kept_occupied_cost
                                                                      : bound.kept_cost);
}

slots::Options Run::slot_options(const Stop& stop, const Candidates* pairs, std::vector<double> duals) {
  slots::Options made{Budget(stop, options.work_limit), options.seed + slot_jobs++,
                      thread_count(options.threads), pairs, std::move(duals)};
  if (!known.needs_slots()) return made;
  // A job that begins within the gap is one that breaks ties.
  made.on_gain = [this, seeks_gap = !known.within_gap()](const Assignment& found) {
    known.offer(found);
    return seeks_gap && known.within_gap();
  };
  return made;
}

Assignment Run::offered(Assignment found) {
  known.offer(found);
  return found;
}

}  // namespace eonplan
