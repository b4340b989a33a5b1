#include "models/problem/occupancy.hpp"

#include <utility>

#include "models/problem/holdings.hpp"
#include "models/problem/loads.hpp"

namespace eonplan {

Occupancy::Occupancy(const Problem& problem, const Assignment& assignment)
    : backup_slots(problem.edges()), lit_fibres(problem.edges()) {
  for (const Pair& pair : assignment.routing) cost += problem.costs().length_cost(pair);
  const std::vector<std::vector<Holding>> holdings = holdings_by_edge(problem, assignment);
  for (int e = 0; e < problem.edges(); ++e) {
    double held = 0;
    for (int fibre = -1; const Interval& interval : intervals_of(holdings[e])) {
      held += interval.end - interval.first;
      if (problem.is_spare(interval.holdings[0].lightpath)) backup_slots[e] += interval.end - interval.first;
      if (std::exchange(fibre, interval.fibre) != interval.fibre) ++lit_fibres[e];
    }
    cost += problem.costs().price(e) * held;
    cost += lit_fibres[e] * problem.costs().fibre_price(e);
    fibre_km += lit_fibres[e] * problem.length(e).km();
  }
  if (problem.resources() > problem.edges()) cost += Loads(problem, assignment.routing).cost_beyond_slots();
}

Assignment kept_assignment(const Problem& problem) {
  Assignment assignment{Routing(problem.demands()), std::vector<Channel>(problem.lightpaths())};
  for (int i = 0; i < problem.lightpaths(); ++i) {
    const KeptPath* kept = problem.reach().kept(i);
    if (kept == nullptr) continue;
    Pair& pair = assignment.routing[demand_of(i)];
    (is_backup(i) ? pair.backup : pair.active) = kept->path;
    assignment.channels[i] = kept->channel;
  }
  assignment.width = width_of(assignment);
  return assignment;
}

}  // namespace eonplan
