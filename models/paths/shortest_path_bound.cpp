#include "models/paths/shortest_path_bound.hpp"

#include "models/paths/path_tree.hpp"
#include "models/problem/loads.hpp"
#include "models/problem/occupancy.hpp"

namespace eonplan {

ShortestPathBound::ShortestPathBound(const Problem& problem, const Stop& stop) {
  const Assignment kept = kept_assignment(problem);
  if (std::ranges::any_of(kept.routing, &Pair::is_served)) {
    cost = kept_cost = Loads(problem, kept.routing).cost();
    if (problem.scenario().spectrum.assign) {
      occupied_cost = kept_occupied_cost = Occupancy(problem, kept).cost;
      kept_width = kept.width;
    }
  }
  std::vector<Distance> distances;
  int root = -1;
  for (int d = 0; d < problem.demands() && !stop.reached(); ++d) {
    if (problem.is_left_out(d)) continue;
    if (problem.demand(d).from != root) distances = distances_to(problem, root = problem.demand(d).from);
    const Demand& demand = problem.demand(d);
    const Distance length = std::min(distances[demand.to], distances[demand.second_home.value_or(demand.to)]);
    const int slots = problem.reach().least_slots(d, length);
    for (const int i : {active_of(d), backup_of(d)}) {
      if (problem.is_kept(i) || (is_backup(i) && problem.protection(d) == Protection::none)) continue;

      const double least = problem.costs().least_cost(length, problem.is_spare(i) ? 0 : slots);
      cost += least;
      occupied_cost += least;
    }
    busiest = std::max(busiest, slots);
  }
}

}  // namespace eonplan
