#include <algorithm>
#include <optional>
#include <utility>
#include <vector>

#include "models/paths/congestion_bound.hpp"
#include "runners/planner/methods/busiest_link.hpp"
#include "runners/planner/methods/methods.hpp"
#include "runners/planner/methods/slot_stages.hpp"

namespace eonplan {
namespace {

constexpr double kEffortForCongestion = 6e7;
// With more demands than this, branch and bound would not raise a bound that is the relaxation's already.
constexpr int kMostDemandsToBranch = 200;

const Assignment& narrowest(const BestKnown& known) {
  return known.best() && known.serves_most() ? *known.best()
         : known.nearest_miss()              ? *known.nearest_miss()
                                             : *known.best();
}

Candidates congestion_pairs(const Problem& problem, const CongestionBound& congestion) {
  Candidates pairs(problem.demands());
  for (int d = 0; d < problem.demands(); ++d) {
    for (const std::vector<int>& edges : congestion.paths[d]) {
      std::optional<Path> path = problem.reach().path(active_of(d), {edges.rbegin(), edges.rend()});
      if (path && problem.fits_alone(*path)) pairs[d].push_back({.active = std::move(*path)});
    }
  }
  return pairs;
}

}  // namespace

void minimize_width(Run& run) {
  Budget& budget = run.budget;
  run.known.offer(run.some_pairs);
  CountedPlanner counts(run.problem, run.some_pairs, run.options, run.known);
  find_feasible(run, counts, budget.share(kShares.feasibility));

  run.known.set_phase("bound");
  const CongestionBound congestion(run.problem, kEffortForCongestion,
                                   budget.share(kShares.congestion_bound).stop());
  int busiest = whole_slots(congestion.busiest);
  run.known.raise_bound(busiest);
  std::vector<double> scarcity = congestion.prices;
  Routing routing;
  Candidates alternatives;
  if (congestion.is_relaxation && run.problem.demands() > kMostDemandsToBranch) {
    routing = counts.best().routing;
    alternatives = congestion_pairs(run.problem, congestion);
    for (int d = 0; d < run.problem.demands(); ++d) {
      if (!alternatives[d].empty()) routing[d] = alternatives[d].front();
    }
  } else {
    busiest = std::max(busiest, bound_busiest(run, counts, budget.share(kShares.busiest_bound)));
    scarcity = counts.generation().relaxation().duals().limit;
    busiest = plan_least_busy(run, counts, busiest, budget.share(kShares.least_busy));
    routing = counts.best().routing;
    alternatives = counts.alternatives(budget.share(kShares.busiest_bound).stop());
  }

  const int least = run.problem.reserved().width_for(busiest);
  const auto good_width = static_cast<int>(least / (1 - std::min(run.options.gap, 0.5)));
  Assignment start = assign_slots(run, routing, good_width, budget.share(kShares.first_slots).stop());
  constexpr int kPatience = 2;
  for (int in_vain = 0; in_vain < kPatience && budget.take_round();) {
    const int before = narrowest(run.known).width;
    reroute_for_slots(run, start, alternatives, good_width, budget.stop(), scarcity);
    if (run.known.within_gap()) return;
    start = narrowest(run.known);
    in_vain = start.width < before ? 0 : in_vain + 1;
  }
}

}  // namespace eonplan
