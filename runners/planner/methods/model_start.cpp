#include "runners/planner/methods/model_start.hpp"

#include <algorithm>

#include "models/formulations/compact_data.hpp"
#include "runners/planner/methods/busiest_link.hpp"
#include "runners/planner/search/greedy.hpp"
#include "runners/planner/slots/jobs.hpp"

namespace eonplan {
namespace {

bool keeps_to(const Candidates& pairs, const Routing& routing) {
  return std::ranges::equal(routing, pairs, [](const Pair& pair, const std::vector<Pair>& own) {
    return std::ranges::find(own, pair) != own.end();
  });
}

void search_for_cost(Run& run, CountedPlanner& counts, Budget budget) {
  constexpr int kSearches = 6;
  while (!counts.finished() && counts.searches() < kSearches && budget.take_round()) {
    if (counts.bound_can_gain(budget.stop())) {
      counts.price(budget.stop());
    } else {
      counts.search(budget.stop());
    }
    if (counts.infeasible()) throw counts.too_small();
    run.known.offer(counts.best().routing);
  }
}

}  // namespace

Assignment greedy_start(const FormulationKind& kind, const Problem& problem, const Candidates& pairs,
                        int seed, const Stop& stop) {
  const Routing routing = greedy_routing(problem, pairs, stop);
  if (!kind.has_channels) return {routing};
  slots::Options options{Budget(stop, 2), static_cast<std::uint64_t>(seed)};
  Assignment start = slots::make_fit(problem, slots::first_fit(problem, routing, stop), options);
  if (start.fits) return start;
  // Rerouting also makes detours of its own.
  options.pairs = &pairs;
  Assignment rerouted = slots::make_fit(problem, start, options);
  if (rerouted.fits && keeps_to(pairs, rerouted.routing)) return rerouted;
  if (!problem.costs().pricing().unserved) return start;
  std::vector<double> weights(problem.demands());
  for (int d = 0; d < problem.demands(); ++d) weights[d] = problem.weight(d);
  return slots::first_fit(problem, routing, weights, stop);
}

bool can_search_start(const Problem& problem) {
  const Scenario& scenario = problem.scenario();
  return Loads::fits_table(problem) && problem.demands() > 0 &&
         !(scenario.allow_unserved && scenario.minimize == Objective::width);
}

int search_start(Run& run, CountedPlanner& counts, Budget& budget) {
  const Problem& problem = counts.problem();
  int least_busiest = 0;
  if (problem.scenario().minimize == Objective::width) {
    find_feasible(run, counts, budget.share(kShares.feasibility));
    BusiestLink busiest(run, counts);
    least_busiest = busiest.bound(budget.share(kShares.list_busiest_bound));
    least_busiest = busiest.plan(least_busiest, budget.share(kShares.list_least_busy));
    counts.set_limits(problem.capacities());
    if (counts.best().overflow == 0) return least_busiest;
  }
  search_for_cost(run, counts, budget.share(kShares.list_start));
  return least_busiest;
}

Candidates pairs_to_keep(const Problem& problem, const Candidates& pairs, const Routing& start) {
  const auto cost = [&](const Pair& pair) {
    return pair.is_served() ? unshared_cost(problem, pair) : kInfinity;
  };
  Candidates kept(problem.demands());
  for (int d = 0; d < problem.demands(); ++d) {
    if (!pairs[d].empty()) kept[d].push_back(std::ranges::min(pairs[d], {}, cost));
    if (!start.empty()) kept[d].push_back(start[d]);
  }
  return kept;
}

}  // namespace eonplan
