#pragma once

#include "runners/planner/run/run.hpp"

// Each of these leaves its plans and bounds in `run.known`, and throws NoPlanExists on a proof that there is
// no plan.
namespace eonplan {

// For a plan that serves every demand that can be served.
void minimize_cost(Run& run);
void minimize_occupied(Run& run);
void minimize_width(Run& run);
// The one of those that the scenario asks for.
inline void minimize(Run& run) {
  const Objective objective = run.problem.scenario().minimize;
  if (objective == Objective::cost) return minimize_cost(run);
  return objective == Objective::occupied ? minimize_occupied(run) : minimize_width(run);
}

class CountedPlanner;
// The end of the two for a cost, where a routing's slots are not had by first fit alone. It takes turns at
// slots for the best counted routing, and at cheaper routings and a higher bound.
void fit_and_count(Run& run, CountedPlanner& counts, slots::Cost cost, Budget& budget);

// For `unserved: allow`: a quick plan of whatever fits. Those of the highest rank go first; by default, those
// with the most weight for the slots that they take.
void offer_what_fits(Run& run, const Routing& routing, std::vector<double> rank = {});
// Then this leaves out the least weight that it can, starting from this routing if there is one. True if that
// is no demand that could be served, so that the objective's own method can go on from there. Otherwise it
// lowers and bounds the objective itself.
bool serve_what_fits(Run& run, const Routing* start = nullptr);

void solve_formulation(Run& run);

// Under `availability.enforce`. Every pair of the best plan would meet its target with a dedicated backup;
// this makes those that miss it share less. Throws NoPlanFound if it finds no room for that.
void meet_targets(Run& run);

// What is left for the routes once finish_slots() has its share, which grows with the demands.
Budget share_for_routes(Run& run);
// Moves shared backups onto common slots, briefly and within this width. The routes stay.
Assignment share_slots(Run& run, const Assignment& start, int width = kUnlimited);
// Gives the best plan its slots, if it has none, and improves what breaks the objective's ties. The routes
// stay.
void finish_slots(Run& run);

}  // namespace eonplan
