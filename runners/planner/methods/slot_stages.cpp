#include "runners/planner/methods/slot_stages.hpp"

#include <cmath>

#include "models/problem/loads.hpp"
#include "models/problem/occupancy.hpp"
#include "runners/planner/joint/economy.hpp"
#include "runners/planner/spectrum/fibre_closing.hpp"
#include "runners/planner/spectrum/on_grid.hpp"
#include "runners/planner/spectrum/sink.hpp"
#include "scenario/support/parallel.hpp"

namespace eonplan {
namespace {

AssignOptions assign_options(Run& run, int good_width, const Stop& stop) {
  AssignOptions options{stop, std::nullopt, run.options.seed + run.slot_searches++,
                        thread_count(run.options.threads), good_width};
  if (run.known.needs_slots()) options.on_gain = [&run](const Assignment& found) { run.known.offer(found); };
  if (run.options.work_limit) options.work_limit = *run.options.work_limit * kPlacementsInRound;
  return options;
}

}  // namespace

Assignment assign_slots(Run& run, const Routing& routing, int good_width, const Stop& stop) {
  run.known.set_phase("slots");
  Assignment assignment = narrow(run.problem, first_fit(run.problem, routing, run.known.late()),
                                 assign_options(run, good_width, stop));
  run.known.offer(assignment);
  return assignment;
}

Assignment reroute_for_slots(Run& run, const Assignment& start, const Candidates& alternatives,
                             int good_width, const Stop& stop, std::vector<double> scarcity) {
  run.known.set_phase("rerouting");
  AssignOptions options = assign_options(run, good_width, stop);
  options.scarcity = std::move(scarcity);
  Assignment assignment = reroute(run.problem, start, alternatives, options);
  run.known.offer(assignment);
  return assignment;
}

void admit_more(Run& run, const Assignment& start, const Candidates& alternatives,
                std::vector<double> scarcity, const Stop& stop) {
  AssignOptions options = assign_options(run, kAnyWidth, stop);
  options.scarcity = std::move(scarcity);
  run.known.offer(admit(run.problem, start, alternatives, run.known.unserved_bound(), options));
}

std::optional<Assignment> plan_around_backups(Run& run) {
  std::optional<Assignment> plan = run.first.as_it_is;
  if (!plan) return plan;
  if (!run.problem.scenario().spectrum.assign) {
    plan->fits = run.known.offer(plan->routing);
    return plan;
  }
  Problem frozen = run.problem;
  for (int d = 0; d < frozen.demands(); ++d) {
    const Channel& channel = plan->channels[backup_of(d)];
    if (!channel.fibres.empty()) frozen.keep_backup(d, {plan->routing[d].backup, channel});
  }
  const Candidates none;
  const Assignment first = spectrum::first_fit_on_grid(frozen, *plan, run.known.late());
  plan = spectrum::improve_on_grid(frozen, first, &none,
                                   assign_options(run, 0, run.budget.share(kShares.around_backups).stop()));
  plan->fits = run.known.offer(*plan);
  return plan;
}

void close_free_fibres(Run& run) {
  const Scenario& scenario = run.problem.scenario();
  if (!scenario.has_fibres() || scenario.minimize != Objective::occupied) return;
  run.known.set_phase("slots");
  run.known.offer(spectrum::close_fibres(run.problem, *run.known.best(),
                                         assign_options(run, kAnyWidth, run.budget.stop()), true));
}

Assignment close_some_fibres(Run& run, const Stop& stop) {
  run.known.set_phase("slots");
  Assignment closed =
      spectrum::close_fibres(run.problem, *run.known.best(), assign_options(run, kAnyWidth, stop));
  run.known.offer(closed);
  return closed;
}

Limits with_margin(const Problem& problem, double margin) {
  const Loads kept(problem, kept_assignment(problem).routing);
  Limits limits = problem.capacities();
  for (int x = 0; x < problem.resources(); ++x) {
    if (limits[x] != kUnlimited)
      limits[x] -= static_cast<int>(std::ceil(std::max(0, limits[x] - kept.total(x)) * margin));
  }
  return limits;
}

void tidy_slots(Run& run) {
  if (run.problem.scenario().spectrum.assign)
    run.known.offer(spectrum::sunk(run.problem, *run.known.best(), run.known.late()));
}

Budget share_for_routes(Run& run) {
  if (run.problem.has_fibres() && run.problem.scenario().spectrum.assign)
    return run.budget.share(kShares.before_fibres, 1);
  const double wanted = kShares.slot_seconds_per_demand * run.problem.demands() /
                        std::max(1e-3, run.budget.stop().seconds_to_deadline());
  // Rounds are not shared out: the last search for slots takes none.
  return run.budget.share(run.problem.scenario().spectrum.assign
                              ? 1 - std::clamp(wanted, kShares.least_for_slots, kShares.most_for_slots)
                              : 1,
                          1);
}

void finish_slots(Run& run) {
  if (!run.problem.scenario().spectrum.assign || run.problem.scenario().minimize != Objective::cost) return;
  run.known.set_phase("slots");
  Assignment best = *run.known.best();
  if (best.channels.empty()) best = first_fit(run.problem, best.routing, run.known.late());
  // The width need be no nearer its bound than the user asks of the cost.
  const int least = run.problem.reserved().width_for(Loads(run.problem, best.routing).busiest());
  const auto good_width = static_cast<int>(least * (1 + std::min(run.options.gap, 0.02)));
  run.known.offer(narrow(run.problem, best, assign_options(run, good_width, run.budget.stop())));
}

void lower_occupied_cost(Run& run, const Assignment& start, const Candidates* alternatives, Budget& budget) {
  run.known.set_phase(alternatives != nullptr ? "routes and slots" : "slots");
  try {
    joint::JointSearch search(run.problem, start,
                              {.reroute = alternatives != nullptr,
                               .pairs = alternatives != nullptr ? *alternatives : Candidates(),
                               .threads = thread_count(run.options.threads),
                               .seed = static_cast<std::uint64_t>(run.options.seed) + run.slot_searches++});
    aim_at(search, joint::Aim::occupied_cost);
    if (!light_every_path(search, {}, budget)) return;
    economise(
        search, joint::Aim::occupied_cost, budget,
        [&](const Assignment& assignment) {
          run.known.offer(assignment);
          return run.known.within_gap();
        },
        run.options.gap);
  } catch (const ModelTooLarge&) {
    run.known.note(
        "the band is too large to search for routes and slots together; the slots are by first fit");
  }
}

}  // namespace eonplan
