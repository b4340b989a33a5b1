#include "runners/planner/methods/channel_start.hpp"

#include <algorithm>

#include "runners/planner/search/greedy.hpp"
#include "runners/planner/slots/jobs.hpp"

namespace eonplan {
namespace {

bool keeps_to(const Candidates& pairs, const Routing& routing) {
  return std::ranges::equal(routing, pairs, [](const Pair& pair, const std::vector<Pair>& own) {
    return std::ranges::find(own, pair) != own.end();
  });
}

}  // namespace

Assignment channel_start(const Problem& problem, const Candidates& pairs, int seed, const Stop& stop) {
  slots::Options options{Budget(stop, 2), static_cast<std::uint64_t>(seed)};
  const Routing routing = greedy_routing(problem, pairs, stop);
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

}  // namespace eonplan
