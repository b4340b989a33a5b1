#include "runners/planner/solve.hpp"

#include "models/problem/loads.hpp"
#include "runners/planner/methods/make_fit.hpp"
#include "runners/planner/methods/methods.hpp"
#include "runners/planner/run/no_plan.hpp"
#include "runners/planner/run/put_back.hpp"
#include "runners/planner/settings/formulation_options.hpp"
#include "runners/solvers/mip.hpp"

namespace eonplan {
namespace {

void plan_automatically(Run& run) {
  const Scenario& scenario = run.problem.scenario();
  const bool too_large = !Loads::fits_table(run.problem);
  if (too_large)
    run.known.note(
        "the network has too many links and risks to optimise; each demand has a short pair of paths");
  if (scenario.allow_unserved && !serve_what_fits(run)) return;
  if (too_large) {
    if (!run.known.offer(run.some_pairs) && run.known.needs_slots() && !run.known.serves_all())
      fit_routes(run, run.some_pairs, {}, run.budget.stop());
  } else {
    minimize(run);
  }
  if (!run.options.solver.empty() && run.known.solver.empty())
    run.known.note(run.options.solver +
                   " was not run: `auto` calls it only for a proof; the other methods always do");
}

bool nothing_to_choose(const Run& run) {
  for (int i = 0; i < run.problem.lightpaths(); ++i) {
    if (!path_of(run.some_pairs[demand_of(i)], i).edges.empty() && !run.problem.is_kept(i)) return false;
  }
  return true;
}

void plan(Run& run) {
  if (nothing_to_choose(run)) {
    if (run.known.offer(run.some_pairs)) run.known.take_as_only_plan();
    return;
  }
  if (run.problem.scenario().allow_unserved) offer_what_fits(run, run.some_pairs);
  if (run.options.method == Method::automatic) return plan_automatically(run);
  solve_formulation(run);
}

void compact(Run& run) {
  if (run.problem.scenario().spectrum.assign && !run.known.late().reached())
    run.known.take_if_no_worse(slots::compact(run.problem, *run.known.best(), run.known.late()));
}

// Under `may_move: backups`: the best plan in which every backup that can stay is kept.
std::optional<Assignment> plan_around_backups(Run& run) {
  if (!run.first.as_it_is) return std::nullopt;
  Run kept(run, run.first.with_backups_kept(), run.after(kShares.around_backups));
  try {
    plan(kept);
  } catch (const NoPlanExists&) {
    // Moving some backups may yet make room.
  }
  if (!kept.known.best()) return std::nullopt;
  finish_slots(kept);
  compact(kept);
  return kept.known.best();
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

Plan solve(const Scenario& scenario, const SolveOptions& options, Validation* passed) {
  if (!options.solver.empty()) require_solver(options.solver);
  require_formulation_suits(scenario, options);
  Run run(scenario, options);
  return within_packing(scenario, [&] { return solve(run, passed); });
}

Plan solve(Run& run, Validation* passed) {
  const std::optional<Assignment> none_moved = plan_around_backups(run);
  plan(run);
  StopReason reason = why_it_stopped(run);
  run.known.stopped_by = reason;
  if (!run.known.best()) {
    if (reason == StopReason::fault) throw Fault(run.known.notes.back());
    throw none_found(run);
  }
  finish_slots(run);
  if (run.first.as_it_is) {
    // Backups in service are not moved for a gain that the user did not ask for.
    if (none_moved) run.known.settle_for(*none_moved);
    put_backups_back(run);
    if ((reason == StopReason::gap || reason == StopReason::proof) && !run.known.proven())
      reason = run.known.within_gap() ? StopReason::gap : StopReason::stalled;
  } else {
    compact(run);
  }
  if (run.problem.targets().any()) {
    meet_targets(run);
    if ((reason == StopReason::gap || reason == StopReason::proof) && !run.known.proven())
      reason = run.known.within_gap()   ? StopReason::gap
               : run.deadline.reached() ? StopReason::time
                                        : StopReason::stalled;
  }
  // Under a work limit, a run that the clock cut short anywhere must say so, as it will not repeat.
  if (run.options.work_limit && reason != StopReason::proof && reason != StopReason::fault) {
    if (run.ran_out_of_time) reason = StopReason::time;
    if (run.budget.stop().cancelled()) reason = StopReason::interrupt;
  }
  run.known.stopped_by = reason;
  return run.known.plan(passed);
}

}  // namespace eonplan
