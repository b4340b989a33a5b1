#include "runners/planner/solve.hpp"

#include "models/formulations/formulation.hpp"
#include "models/problem/loads.hpp"
#include "runners/planner/methods/methods.hpp"
#include "runners/planner/methods/slot_stages.hpp"
#include "runners/planner/run/no_plan.hpp"
#include "runners/planner/run/put_back.hpp"
#include "runners/solvers/mip.hpp"

namespace eonplan {
namespace {

void plan_automatically(Run& run) {
  if (run.problem.scenario().allow_unserved && !serve_what_fits(run)) return;
  if (!Loads::fits_table(run.problem)) {
    run.known.note(
        "the network has too many links and risks to optimise; each demand has a short pair of paths");
    run.known.offer(run.some_pairs);
  } else {
    minimize_objective(run);
  }
  if (!run.options.solver.empty() && run.known.solver.empty()) {
    run.known.note(run.options.solver +
                   " was not run: `auto` calls it only for a proof; the other methods always do");
  }
}

bool nothing_to_choose(const Run& run) {
  for (int i = 0; i < run.problem.lightpaths(); ++i) {
    if (!path_of(run.some_pairs[demand_of(i)], i).edges.empty() && !run.problem.is_kept(i)) return false;
  }
  return true;
}

StopReason why_it_stopped(const Run& run) {
  if (run.known.proven()) return StopReason::proof;
  if (run.budget.stop().cancelled()) return StopReason::interrupt;
  if (run.known.stopped_by == StopReason::fault) return StopReason::fault;
  if (run.known.within_gap()) return StopReason::gap;
  if (run.known.stopped_by) return *run.known.stopped_by;
  if (run.budget.out_of_rounds()) return StopReason::work;
  // Each stage keeps a little of its time back, so the limit is seldom reached exactly.
  return run.budget.stop().seconds_left() <= std::min(0.05 * run.options.time_limit, 60.0)
             ? StopReason::time
             : StopReason::stalled;
}

}  // namespace

Plan solve(const Scenario& scenario, const SolveOptions& options) {
  if (!options.solver.empty()) require_solver(options.solver);
  if (options.method == Method::flow) require_flow_can_state(scenario);
  if (options.method == Method::channel) require_channel_can_state(scenario);
  Run run(scenario, options);
  const std::optional<Assignment> as_it_is = plan_around_backups(run);
  if (nothing_to_choose(run)) {
    if (run.known.offer(run.some_pairs)) run.known.take_as_only_plan();
  } else if (options.method == Method::automatic) {
    plan_automatically(run);
  } else {
    solve_formulation(run);
  }
  run.known.stopped_by = why_it_stopped(run);
  if (!run.known.best()) {
    if (run.known.stopped_by == StopReason::fault) throw Fault(run.known.notes.back());
    throw none_found(run);
  }
  finish_slots(run);
  close_free_fibres(run);
  if (as_it_is) {
    // Backups in service are not moved for a gain that the user did not ask for.
    run.known.settle_for(*as_it_is);
    put_backups_back(run);
  } else {
    tidy_slots(run);
  }
  // Under a work limit, a run that the clock cut short anywhere must say so, as it will not repeat.
  const StopReason reason = run.known.stopped_by.value_or(StopReason::stalled);
  if (options.work_limit && reason != StopReason::proof && reason != StopReason::fault) {
    if (run.ran_out_of_time) run.known.stopped_by = StopReason::time;
    if (run.budget.stop().cancelled()) run.known.stopped_by = StopReason::interrupt;
  }
  return run.known.plan();
}

}  // namespace eonplan
