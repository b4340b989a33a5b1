#include <fmt/format.h>

#include <set>

#include "models/problem/holdings.hpp"
#include "runners/planner/methods/methods.hpp"
#include "runners/planner/run/make_plan.hpp"
#include "runners/planner/settings/shares.hpp"
#include "scenario/support/text.hpp"
#include "validator/availability/availability.hpp"

namespace eonplan {
namespace {

struct Miss {
  int demand = 0;
  double availability = 0;
};

// The worst first, by how many times its allowed downtime each is down.
std::vector<Miss> misses_of(const Problem& problem, const Assignment& plan) {
  const Scenario& scenario = problem.scenario();
  const Plan named = scenario.spectrum.assign ? make_plan(problem, plan) : make_plan(problem, plan.routing);
  const availability::Downtime downtime =
      availability::assess_plan(scenario, named, {}).value_or(availability::Downtime());
  std::vector<Miss> misses;
  for (const int d : downtime.missed())
    misses.push_back({d, 1 - downtime.demands[d].down() - downtime.demands[d].error});
  std::ranges::stable_sort(misses, {}, [&](const Miss& miss) {
    return (1 - problem.targets().target(miss.demand)) / (1 - miss.availability);
  });
  return misses;
}

// By demand: the other demands whose backups lie on some slot of its own.
std::vector<std::set<int>> sharers_of(const Problem& problem, const Assignment& plan) {
  std::vector<std::set<int>> sharers(problem.demands());
  for (const std::vector<Holding>& holdings : holdings_by_edge(problem, plan)) {
    for (const Interval& interval : intervals_of(holdings)) {
      for (const Holding& one : interval.holdings) {
        for (const Holding& other : interval.holdings) {
          if (one.lightpath != other.lightpath && one.overlaps(other))
            sharers[demand_of(one.lightpath)].insert(demand_of(other.lightpath));
        }
      }
    }
  }
  return sharers;
}

// A backup first gets slots of its own, and still retunes its transceivers. If it shares no slot, it becomes
// dedicated. Where it cannot move, its sharers do. False if none of that is left to do.
bool share_less(Problem& problem, int d, const std::set<int>& sharers, std::vector<int>& to_move) {
  if (sharers.empty()) {
    if (problem.protection(d) != Protection::shared) return false;
    problem.dedicate(d);
    return true;
  }
  bool moves = false;
  for (const int mover : problem.is_kept(backup_of(d)) ? sharers : std::set{d}) {
    if (problem.is_kept(backup_of(mover))) continue;
    problem.give_own_slots(mover);
    to_move.push_back(backup_of(mover));
    moves = true;
  }
  return moves;
}

bool fits(const Problem& problem, const Assignment& plan) {
  return plan.fits && Loads(problem, plan.routing).within_capacity();
}

// Leaves out the demands, other than those in service, that miss their targets or share with one that does.
bool leave_out(const Problem& problem, const std::vector<Miss>& misses, Assignment& plan) {
  const std::vector<std::set<int>> sharers = sharers_of(problem, plan);
  bool any = false;
  for (const auto [missing, availability] : std::span(misses).first((misses.size() + 1) / 2)) {
    for (const int d : problem.is_kept(active_of(missing)) ? sharers[missing] : std::set{missing}) {
      if (problem.is_kept(active_of(d))) continue;
      plan.routing[d] = {};
      if (!plan.channels.empty()) plan.channels[active_of(d)] = plan.channels[backup_of(d)] = {};
      any = true;
    }
  }
  plan.width = width_of(plan);
  return any;
}

// Changes the problem and the plan until no target is missed, and returns the misses if it finds no way.
// Each step takes the worse half, as those that shared with them may then meet theirs.
std::vector<Miss> repair(Run& run, Problem& problem, Assignment& plan) {
  for (;;) {
    std::vector<Miss> misses = misses_of(problem, plan);
    const std::vector<std::set<int>> sharers = sharers_of(problem, plan);
    const Problem before = problem;
    std::vector<int> to_move;
    std::size_t changed = 0;
    for (const Miss& miss : misses) {
      if (2 * changed < misses.size() && share_less(problem, miss.demand, sharers[miss.demand], to_move))
        ++changed;
    }
    if (changed == 0) return misses;
    Assignment next = to_move.empty() ? plan : slots::place_anew(problem, plan, to_move);
    if (!next.fits) {
      const Candidates only_detours;
      slots::Options options = run.slot_options(run.deadline.after_share(kShares.brief_fit), &only_detours);
      options.on_gain = nullptr;
      next = slots::make_fit(problem, next, options);
    }
    if (fits(problem, next)) {
      plan = std::move(next);
    } else if (problem.scenario().allow_unserved && leave_out(before, misses, plan)) {
      problem = before;
    } else {
      return misses;
    }
  }
}

// The objective's own method, for the same demands, with the backups that share less.
std::optional<Assignment> plan_again(Run& run, const Problem& problem, const Assignment& start,
                                     bool is_a_plan) {
  FirstPairs first = run.first;
  first.problem = problem;
  Run again(run, first.only_those_of(start.routing), run.deadline.after_share(kShares.round_of_contention));
  again.known.also_offer_to = nullptr;
  if (is_a_plan) again.known.offer(start);
  try {
    minimize(again);
  } catch (const NoPlanExists&) {
    // Other backups might have shared less, so this proves nothing.
    return std::nullopt;
  }
  if (!again.known.best()) return std::nullopt;
  finish_slots(again);
  return again.known.best();
}

NoPlanFound still_missed(const Problem& problem, const std::vector<Miss>& misses) {
  std::vector<std::string> names;
  names.reserve(misses.size());
  for (const auto [d, availability] : misses) {
    names.push_back(
        fmt::format("{} ({:.9f} of {})", problem.demand(d).id, availability, problem.targets().target(d)));
  }
  return NoPlanFound(
      fmt::format("no plan was found that meets every `min_availability`; one may still exist\n"
                  "  missed: {}\n"
                  "  cause:  other backups take their slots, and no room was found to move them apart\n"
                  "  remedy: raise `slots`, add `fibres`, lower those targets{}",
                  first_few(names),
                  problem.scenario().existing && !problem.scenario().existing->may_move_backups
                      ? ", or let backups in service move with `may_move: backups`"
                      : ", or give more time with --time-limit"));
}

}  // namespace

void meet_targets(Run& run) {
  constexpr int kMostRounds = 4;
  Assignment plan = *run.known.best();
  if (misses_of(run.problem, plan).empty()) return;
  run.known.set_phase("availability");
  run.known.forget_plans();
  Problem problem = run.problem, of_best = problem;
  std::vector<Miss> misses;
  for (int round = 1;; ++round) {
    misses = repair(run, problem, plan);
    if (misses.empty()) {
      const int taken = run.known.plans_taken();
      run.first.problem = problem;
      if (problem.scenario().spectrum.assign) {
        run.known.offer(plan);
      } else {
        run.known.offer(plan.routing);
      }
      if (run.known.plans_taken() == taken) break;
      of_best = problem;
      // Backups in service are not moved for a gain.
      if (run.known.within_gap() || run.first.as_it_is) break;
    }
    if (round == kMostRounds || run.deadline.reached() || !Loads::fits_table(problem)) break;
    std::optional<Assignment> next = plan_again(run, problem, plan, misses.empty());
    if (!next) break;
    plan = std::move(*next);
  }
  run.first.problem = of_best;
  if (!run.known.best()) throw still_missed(problem, misses);
}

}  // namespace eonplan
