#include "models/paths/pair_finder.hpp"

#include <algorithm>
#include <iterator>

namespace eonplan {
namespace {

constexpr std::int64_t kStepsInBranch = 200, kRouteStepsInBranch = 20;

}  // namespace

PairFinder::PairFinder(const Problem& problem)
    : problem_(problem),
      tree_(problem),
      active_bans_(problem),
      backup_bans_(problem),
      exact_(problem),
      active_routes_(problem),
      backup_routes_(problem) {
  for (int e = 0; e < problem.edges(); ++e) km_.push_back(problem.length(e).km());
}

PairFinder::Answer PairFinder::find(int d, Rules rules, std::int64_t branches, const Stop& stop) {
  d_ = d;
  rules_ = rules;
  branches_left_ = branches;
  steps_left_ = kRouteStepsInBranch * branches;
  stop_ = stop;
  exact_.stop = &stop_;
  active_bans_.begin(active_of(d));
  backup_bans_.begin(backup_of(d));
  if (!rules.avoid) {
    active_bans_.lift_closures(d);
    backup_bans_.lift_closures(d);
  }
  for (const int r : rules.barred) {
    for (const int e : problem_.risk(r).edges) active_bans_.close(e);
  }
  contended_.clear();
  least_cut_.reset();
  for (const Ends ends : problem_.reach().ends(d)) {
    ends_ = ends;
    if (branch() && meet_target()) return Answer::found;
  }
  std::ranges::sort(contended_);
  contended_.erase(std::unique(contended_.begin(), contended_.end()), contended_.end());
  return branches_left_ < 0 ? Answer::undecided : Answer::none;
}

// With no penalty, it finds a path whenever there is one, unless it runs out of branches.
std::optional<Path> PairFinder::shortest(int i, const RiskBans& bans, const std::vector<Distance>& penalty) {
  const int from = problem_.demand(d_).from, to = ends_.of(i);
  const auto weight = [&](int e) {
    return bans.has(e) ? Distance::infinite()
                       : problem_.length(e) + (penalty.empty() ? Distance() : penalty[e]);
  };
  tree_.grow<Lead::to_root>(to, weight, from);
  std::vector<int> edges = tree_.edges_from(from);
  if (edges.empty()) return std::nullopt;
  if (!rules_.reach) return Path{std::move(edges)};
  std::optional<Path> path = problem_.reach().with_modes(i, std::move(edges));
  if (path && (!rules_.capacity || problem_.fits_alone(*path))) return path;
  if (!penalty.empty()) return std::nullopt;

  // The shortest route will not do, but a longer one may: it may be quieter, wider, or pass a regenerator.
  if (std::exchange(measured_to_, to) != to) to_end_ = distances_to(problem_, to);
  no_prices_.resize(problem_.resources());
  exact_.terms = {i, to, &bans, no_prices_.data(), {1}, to_end_.data(), {}, {}, rules_.capacity};
  std::int64_t steps = kStepsInBranch * (branches_left_ + 1);
  Path found;
  if (exact_.cheapest(kInfinity, steps, found) == kInfinity) {
    if (steps < 0) branches_left_ = -1;
    return std::nullopt;
  }
  path = problem_.reach().with_modes(i, found.edges);
  return path && problem_.fits_alone(*path) ? path : found;
}

std::optional<Path> PairFinder::along(int i, RiskBans& bans, const std::vector<int>& edges) {
  bans.keep_to(edges, 1);
  std::optional<Path> path = shortest(i, bans, {});
  bans.keep_to(edges, -1);
  return path;
}

bool PairFinder::each_route(int i, const std::vector<double>& weights, const double& most,
                            const RouteSearch::Visitor& visit) {
  const RouteSearch::Terms terms{
      problem_.demand(d_).from,
      ends_.of(i),
      is_backup(i) ? &backup_bans_ : &active_bans_,
      is_backup(i) || !rules_.via ? nullptr : &problem_.reach().via(d_),
      &weights,
      rules_.reach && !problem_.is_kept(i) ? problem_.reach().longest(d_) : Distance::infinite()};
  const bool ended = (is_backup(i) ? backup_routes_ : active_routes_)
                         .each(terms, most, steps_left_, [&](const std::vector<int>& edges, double weight) {
                           if (stop_.reached()) steps_left_ = -1;
                           return visit(edges, weight);
                         });
  if (!ended && steps_left_ < 0) branches_left_ = -1;
  return ended;
}

std::optional<Path> PairFinder::shortest_active() {
  const int i = active_of(d_);
  if (!rules_.via || problem_.reach().via(d_).empty()) return shortest(i, active_bans_, {});
  std::optional<Path> path;
  each_route(i, km_, kInfinity, [&](const std::vector<int>& edges, double /*km*/) {
    return (path = along(i, active_bans_, edges)).has_value();
  });
  return path;
}

bool PairFinder::branch() {
  if (--branches_left_ < 0 || stop_.reached()) {
    branches_left_ = -1;
    return false;
  }
  std::optional<Path> active = shortest_active();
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
  const bool root = contended_.empty() && problem_.reach().is_symmetric(d_) && rules_.barred.empty() &&
                    ends_.active == ends_.backup;
  contended_.push_back(widest);
  return branch_without(widest, active_bans_) || (!root && branch_without(widest, backup_bans_));
}

bool PairFinder::branch_without(int risk, RiskBans& bans) {
  bans.ban(risk);
  const bool found = branch();
  bans.lift(risk);
  return found;
}

// Branch and bound on the share of the time that a pair is cut, from the pair in hand.
bool PairFinder::meet_target() {
  const Targets& targets = problem_.targets();
  if (!rules_.target || targets.is_met(d_, pair_.active.edges, pair_.backup.edges)) return true;
  least_cut_ = std::min(least_cut_.value_or(1), targets.share_cut(pair_.active.edges, pair_.backup.edges));
  const double partner = problem_.protection(d_) == Protection::none
                             ? kInfinity
                             : hazards_to(problem_, ends_.backup)[problem_.demand(d_).from];
  double most = targets.most_hazard(d_, *least_cut_, partner);
  return each_route(active_of(d_), targets.hazards(), most,
                    [&](const std::vector<int>& edges, double hazard) {
                      const std::optional<Path> active = along(active_of(d_), active_bans_, edges);
                      if (active && try_backups(*active, hazard)) return true;
                      most = targets.most_hazard(d_, least_cut_.value_or(1), partner);
                      return false;
                    });
}

bool PairFinder::try_backups(const Path& active, double hazard) {
  const Targets& targets = problem_.targets();
  double most = targets.most_hazard(d_, least_cut_.value_or(1), hazard);
  const auto meets = [&](Path backup) {
    pair_ = {active, std::move(backup)};
    least_cut_ = std::min(least_cut_.value_or(1), targets.share_cut(active.edges, pair_.backup.edges));
    most = targets.most_hazard(d_, *least_cut_, hazard);
    return targets.is_met(d_, active.edges, pair_.backup.edges);
  };
  if (problem_.protection(d_) == Protection::none) return meets({});
  backup_bans_.ban_risks_of(active.edges);
  const bool met =
      each_route(backup_of(d_), targets.hazards(), most, [&](const std::vector<int>& edges, double /*sum*/) {
        std::optional<Path> backup = along(backup_of(d_), backup_bans_, edges);
        return backup && meets(std::move(*backup));
      });
  for (const int e : active.edges) backup_bans_.lift_risks_of(e);
  return met;
}

}  // namespace eonplan
