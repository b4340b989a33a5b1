#include "models/paths/pair_finder.hpp"

#include <iterator>

namespace eonplan {

PairFinder::Answer PairFinder::find(int d, Rules rules, std::int64_t branches, const Stop& stop) {
  d_ = d;
  rules_ = rules;
  branches_left_ = branches;
  stop_ = stop;
  exact_.stop = &stop_;
  active_bans_.begin(active_of(d));
  backup_bans_.begin(backup_of(d));
  if (!rules.avoid) {
    active_bans_.lift_closures(d);
    backup_bans_.lift_closures(d);
  }
  to_end_.clear();
  contended_.clear();
  if (branch()) return Answer::found;
  std::ranges::sort(contended_);
  contended_.erase(std::unique(contended_.begin(), contended_.end()), contended_.end());
  return branches_left_ < 0 ? Answer::undecided : Answer::none;
}

// With no penalty, it finds a path whenever there is one, unless it runs out of branches.
std::optional<Path> PairFinder::shortest(int i, const RiskBans& bans, const std::vector<Distance>& penalty) {
  constexpr std::int64_t kStepsInBranch = 200;
  const Demand& demand = problem_.demand(d_);
  const auto weight = [&](int e) {
    return bans.has(e) ? Distance::infinite()
                       : problem_.length(e) + (penalty.empty() ? Distance() : penalty[e]);
  };
  tree_.grow<Lead::to_root>(demand.to, weight, demand.from);
  std::vector<int> edges = tree_.edges_from(demand.from);
  if (edges.empty()) return std::nullopt;
  if (!rules_.reach) return Path{std::move(edges)};
  std::optional<Path> path = problem_.reach().with_modes(i, std::move(edges));
  if (path && (!rules_.capacity || problem_.fits_alone(*path))) return path;
  if (!penalty.empty()) return std::nullopt;

  // The shortest route will not do, but a longer one may: it may be quieter, wider, or pass a regenerator.
  if (to_end_.empty()) to_end_ = distances_to(problem_, demand.to);
  no_prices_.resize(problem_.resources());
  exact_.terms = {i, &bans, no_prices_.data(), {1}, to_end_.data(), 0, 0, rules_.capacity};
  std::int64_t steps = kStepsInBranch * (branches_left_ + 1);
  Path found;
  if (exact_.cheapest(kInfinity, steps, found) == kInfinity) {
    if (steps < 0) branches_left_ = -1;
    return std::nullopt;
  }
  path = problem_.reach().with_modes(i, found.edges);
  return path && problem_.fits_alone(*path) ? path : found;
}

bool PairFinder::branch() {
  if (--branches_left_ < 0 || stop_.reached()) {
    branches_left_ = -1;
    return false;
  }
  std::optional<Path> active = shortest(active_of(d_), active_bans_, {});
  if (!active) return false;
  if (problem_.protection(d_) == Protection::none || !rules_.backup) {
    pair_ = {std::move(*active), {}};
    return true;
  }
  // The backup that meets the active path's risks least often shows which of them are really in the way.
  constexpr Distance kAboveAnyPath(1e11);
  const std::vector<int> risks = problem_.risks_on(d_, active->edges);
  std::vector<Distance> penalty(problem_.edges());
  for (const int r : risks) {
    for (const int e : problem_.risk(r).edges) penalty[e] = kAboveAnyPath;
  }
  std::optional<Path> backup = shortest(backup_of(d_), backup_bans_, penalty);
  if (!backup) backup = shortest(backup_of(d_), backup_bans_, {});
  if (!backup) return false;

  std::vector<int> common;
  std::ranges::set_intersection(risks, problem_.risks_on(d_, backup->edges), std::back_inserter(common));
  if (common.empty()) {
    pair_ = {std::move(*active), std::move(*backup)};
    return true;
  }
  const int widest = std::ranges::max(common, {}, [&](int r) { return problem_.risk(r).edges.size(); });
  // At the root two free paths are interchangeable, so one side of the branch is enough.
  const Reach& reach = problem_.reach();
  const bool root =
      contended_.empty() && reach.route(active_of(d_)).empty() && reach.route(backup_of(d_)).empty();
  contended_.push_back(widest);
  return branch_without(widest, active_bans_) || (!root && branch_without(widest, backup_bans_));
}

bool PairFinder::branch_without(int risk, RiskBans& bans) {
  bans.ban(risk);
  const bool found = branch();
  bans.lift(risk);
  return found;
}

}  // namespace eonplan
