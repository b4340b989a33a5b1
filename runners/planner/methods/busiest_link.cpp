#include "runners/planner/methods/busiest_link.hpp"

#include <algorithm>
#include <optional>
#include <utility>

#include "models/paths/congestion_bound.hpp"
#include "models/paths/shortest_path_bound.hpp"
#include "scenario/support/limits.hpp"

namespace eonplan {
namespace {

constexpr double kEffortForCongestion = 6e7;
// With more demands than this, branch and bound would not raise a bound that is the relaxation's already.
constexpr int kMostDemandsToBranch = 200;

// From shortest paths alone, which is far quicker where nothing is protected.
BalancedRoutes routes_of(const Run& run, const CongestionBound& congestion) {
  const Problem& problem = run.problem;
  BalancedRoutes routes{run.some_pairs, Candidates(problem.demands()), congestion.prices,
                        whole_slots(congestion.busiest)};
  for (int d = 0; d < problem.demands(); ++d) {
    for (const std::vector<int>& edges : congestion.paths[d]) {
      std::optional<Path> path = problem.reach().path(active_of(d), {edges.rbegin(), edges.rend()});
      if (path && problem.fits_alone(*path)) routes.pairs[d].push_back({.active = std::move(*path)});
    }
    if (!routes.pairs[d].empty()) routes.routing[d] = routes.pairs[d].front();
  }
  return routes;
}

BalancedRoutes balance(Run& run, const Limits& base, Budget& budget) {
  run.known.set_phase("bound");
  CountedPlanner counts(run.problem, run.some_pairs, run.options, run.known);
  BusiestLink busiest_link(run, counts, base);
  int busiest = 0;
  if (base.empty()) {
    const CongestionBound congestion(run.problem, kEffortForCongestion,
                                     budget.stop().after_share(kShares.congestion_bound));
    busiest_link.publish(busiest = whole_slots(congestion.busiest));
    if (congestion.is_relaxation && run.problem.demands() > kMostDemandsToBranch)
      return routes_of(run, congestion);
  }
  busiest = std::max(busiest, busiest_link.bound(budget.share(kShares.busiest_bound)));
  std::vector<double> duals = counts.generation().relaxation().duals().limit;
  busiest = busiest_link.plan(busiest, budget.share(kShares.least_busy));
  return {counts.best().routing, counts.alternatives(budget.stop().after_share(kShares.busiest_bound)),
          std::move(duals), busiest};
}

}  // namespace

bool find_feasible(Run& run, CountedPlanner& counts, Budget budget) {
  counts.run(0, budget, [&] { return counts.best().overflow == 0; });
  if (counts.infeasible()) throw counts.too_small();
  return run.known.offer(counts.best().routing);
}

BusiestLink::BusiestLink(Run& run, CountedPlanner& counts, Limits base)
    : run_(run), counts_(counts), base_(std::move(base)) {}

void BusiestLink::publish(int busiest) const {
  if (base_.empty() && run_.problem.scenario().minimize == Objective::width) run_.known.raise_bound(busiest);
}

Limits BusiestLink::limits_for(int slots) const {
  const Problem& problem = run_.problem;
  Limits limits = problem.limits_within(slots);
  for (int x = 0; x < std::ssize(base_); ++x)
    limits[x] = static_cast<int>(std::min<long long>(problem.capacity(x), 1LL * base_[x] + limits[x]));
  return limits;
}

int BusiestLink::bound(Budget budget) {
  constexpr int kMostRounds = 8;
  counts_.set_limits(limits_for(0));
  ColumnGeneration& generation = counts_.generation();
  int busiest = base_.empty() ? ShortestPathBound(run_.problem, budget.stop()).busiest : 0;
  for (int round = 0; round < kMostRounds && budget.take_round(); ++round) {
    generation.round_for_excess(budget.stop());
    publish(busiest = std::max(busiest, whole_slots(generation.excess_bound())));
    if (generation.relaxation().excess() <= 1.002 * busiest) break;
  }
  return busiest;
}

int BusiestLink::plan(int busiest, Budget budget) {
  constexpr int kRoundsForLimit = 24;
  for (int stride = 0; !budget.spent(); stride = std::min(stride, busiest / 2) * 2 + 1) {
    // A proof for a higher limit settles all below it, so the step doubles while the limits prove infeasible.
    const int limit = std::min(busiest + stride / 2, 2 * limits::kTotalSlots);
    const Limits lowered = limits_for(limit);
    counts_.set_limits(lowered);
    counts_.run(0, budget.share(1).at_most(kRoundsForLimit));
    if (!counts_.infeasible()) {
      run_.known.offer(counts_.best().routing);
      if (limit == busiest) break;
      stride = 0;
      continue;
    }
    // No edge of any plan carries more than all demands together.
    if (lowered == run_.problem.capacities() || limit >= 2 * limits::kTotalSlots) throw counts_.too_small();
    publish(busiest = limit + std::max(1, whole_slots(counts_.generation().excess_bound())));
  }
  return busiest;
}

const BalancedRoutes& balanced_routes(Run& run, Budget& budget) {
  return run.balanced ? *run.balanced : run.balanced.emplace(balance(run, {}, budget));
}

BalancedRoutes roomiest_routes(Run& run, Budget& budget) {
  const Problem& problem = run.problem;
  int least = kUnlimited;
  for (int e = 0; e < problem.edges(); ++e) {
    if (problem.capacity(e) != kUnlimited) least = std::min(least, problem.usable_slots(e));
  }
  // What an edge has beyond the smallest is room that only it has.
  Limits base(problem.edges());
  for (int e = 0; e < problem.edges(); ++e) {
    if (problem.fibres(e) == kAsNeeded) continue;
    base[e] =
        problem.capacity(e) == kUnlimited ? kUnlimited : problem.capacity(e) - least * problem.fibres(e);
  }
  return std::ranges::max(base) == 0 ? balanced_routes(run, budget) : balance(run, base, budget);
}

}  // namespace eonplan
