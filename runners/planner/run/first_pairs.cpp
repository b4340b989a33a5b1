#include "runners/planner/run/first_pairs.hpp"

#include <set>
#include <string>
#include <utility>
#include <vector>

#include "models/paths/diagnosis.hpp"
#include "models/paths/pair_finder.hpp"
#include "scenario/support/error.hpp"
#include "scenario/support/text.hpp"
#include "validator/existing.hpp"

namespace eonplan {
namespace {

Assignment with_backups_in_service(const Problem& problem, const Routing& pairs,
                                   const std::vector<Violation>& faults) {
  Assignment assignment{pairs, std::vector<Channel>(2 * pairs.size())};
  std::set<std::optional<int>> broken;
  for (const Violation& fault : faults) broken.insert(fault.backup_of);
  for (int d = 0; d < problem.demands(); ++d) {
    const LitPath& lit = problem.scenario().existing->demands[d].backup;
    if (lit.empty() || broken.contains(d) || !pairs[d].has_backup()) continue;
    KeptPath backup = problem.reach().as_lit(d, lit);
    // One whose route misses an enforced target must move, like one that breaks a rule.
    if (!problem.admits(d, pairs[d].active, backup.path)) continue;
    assignment.routing[d].backup = std::move(backup.path);
    assignment.channels[backup_of(d)] = std::move(backup.channel);
  }
  return assignment;
}

}  // namespace

FirstPairs::FirstPairs(const Scenario& scenario, const Stop& stop, bool may_stay_undecided)
    : problem(scenario), reasons(scenario.demands.size()) {
  KeptFaults faults = scenario.existing ? kept_faults(scenario) : KeptFaults();
  if (!faults.blocking.empty()) throw NoPlanExists(faults.blocking_text());

  // Where demands may be left out, a hard one must not take the time of all the others.
  constexpr double kShareIfOptional = 0.25;
  Diagnosis diagnosis =
      diagnose(problem, scenario.allow_unserved ? stop.after_share(kShareIfOptional) : stop);
  PairFinder finder(problem);
  const auto leave_out = [&](int d, const std::string& reason, bool proven) {
    if (!scenario.allow_unserved || problem.is_kept(active_of(d))) return false;
    problem.leave_out(d, proven);
    diagnosis.pairs[d] = {};
    if (reasons[d].empty()) reasons[d] = reason;
    return true;
  };
  // Which members of a group to leave out is for the planner to choose.
  if (scenario.allow_unserved)
    std::erase_if(diagnosis.obstacles, [](const Obstacle& one) { return one.is_joint(); });
  for (Obstacle& obstacle : diagnosis.obstacles) {
    std::erase_if(obstacle.demands, [&](int d) { return leave_out(d, obstacle.cause, true); });
  }
  std::erase_if(diagnosis.obstacles, [](const Obstacle& obstacle) { return obstacle.demands.empty(); });
  std::erase_if(diagnosis.undecided, [&](int d) {
    if (!problem.is_kept(active_of(d)))
      return leave_out(d, "the search for a pair of paths did not finish in time", false);
    // The plan in service must be an answer however short the time, and one path is quickly found.
    constexpr int kBranches = 64;
    if (finder.find(d, {}, kBranches, {}) != PairFinder::Answer::found) return false;
    diagnosis.pairs[d] = finder.pair();
    return true;
  });

  if (!diagnosis.obstacles.empty()) {
    const bool one_must_stay = std::ranges::any_of(diagnosis.obstacles, [&](const Obstacle& obstacle) {
      return std::ranges::any_of(obstacle.demands, [&](int d) { return problem.is_kept(active_of(d)); });
    });
    throw NoPlanExists(
        "no plan exists\n" + describe(problem, diagnosis.obstacles) +
        (one_must_stay ? "" : "\nTo plan the other demands without these, set `unserved: allow`"));
  }
  undecided = diagnosis.undecided;
  if (!undecided.empty() && !may_stay_undecided) {
    std::vector<std::string> ids;
    for (const int d : diagnosis.undecided) ids.push_back(problem.demand(d).id);
    throw NoPlanFound("no plan was found: the search for a first pair of paths did not finish for " +
                      first_few(ids) + "; give more time with --time-limit, or set `unserved: allow`");
  }
  pairs = std::move(diagnosis.pairs);
  if (!scenario.existing || !scenario.existing->may_move_backups) return;
  as_it_is = with_backups_in_service(problem, pairs, faults.replaceable);
  std::erase_if(faults.replaceable,
                [](const Violation& fault) { return fault.rule == "overlap" || fault.rule == "capacity"; });
  old_places = with_backups_in_service(problem, pairs, faults.replaceable);
  pairs = as_it_is->routing;
}

FirstPairs FirstPairs::with_backups_kept() const {
  FirstPairs kept = *this;
  for (int d = 0; d < problem.demands(); ++d) {
    const Channel& channel = as_it_is->channels[backup_of(d)];
    if (!channel.fibres.empty()) kept.problem.keep_backup(d, {pairs[d].backup, channel});
  }
  kept.as_it_is = kept.old_places = std::nullopt;
  return kept;
}

FirstPairs FirstPairs::only_those_of(const Routing& routing) const {
  FirstPairs served = *this;
  served.pairs = routing;
  for (int d = 0; d < problem.demands(); ++d) {
    if (!routing[d].is_served()) served.problem.leave_out(d, true);
  }
  return served;
}

Routing FirstPairs::only_in_service() const {
  Routing routing = pairs;
  for (int d = 0; d < problem.demands(); ++d) {
    if (!problem.is_kept(active_of(d))) routing[d] = {};
  }
  return routing;
}

}  // namespace eonplan
