#include "models/paths/shortest_path_bound.hpp"

#include "models/paths/path_tree.hpp"
#include "models/problem/occupancy.hpp"

namespace eonplan {

ShortestPathBound::ShortestPathBound(const Problem& problem, const Stop& stop) {
  std::vector<Distance> distances;
  int root = -1;
  for (int d = 0; d < problem.demands() && !stop.reached(); ++d) {
    if (problem.is_left_out(d)) continue;
    if (problem.demand(d).from != root) distances = distances_to(problem, root = problem.demand(d).from);
    const Distance length = distances[problem.demand(d).to];
    const int slots = problem.reach().least_slots(d, length);
    for (const int i : {active_of(d), backup_of(d)}) {
      if (is_backup(i) && problem.protection(d) == Protection::none) continue;
      const bool shared = problem.is_shared_backup(i);
      const double least = problem.costs().least_cost(length, shared ? 0 : slots);
      cost += least;
      if (!problem.is_kept(i)) occupied_cost += least;
    }
    busiest = std::max(busiest, slots);
  }
  if (!problem.scenario().existing || !problem.scenario().spectrum.assign) return;
  const Assignment kept = kept_assignment(problem);
  occupied_cost += Occupancy(problem, kept).cost;
  width = kept.width;
}

}  // namespace eonplan
