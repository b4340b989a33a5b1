#pragma once

#include "models/formulations/kinds.hpp"
#include "runners/planner/methods/counted_planner.hpp"

// The plans that a solver is given to start from.
namespace eonplan {

// How many pairs a demand a greedy start chooses from, for a model that has none of its own.
inline constexpr int kCandidatesForStart = 10;

// A quick plan that is made of these pairs alone, with slots if the model has them. It may not fit. Every
// demand must have a pair.
Assignment greedy_start(const FormulationKind& kind, const Problem& problem, const Candidates& pairs,
                        int seed, const Stop& stop);

// Whether search_start() can plan it.
bool can_search_start(const Problem& problem);
// Leaves in `counts` a good routing by counted slots, from a few rounds of the default method; the proof is
// left to the solver. Returns a bound on the busiest link, under `minimize: width`. Throws NoPlanExists on a
// proof that no routing keeps the capacities.
int search_start(Run& run, CountedPlanner& counts, Budget& budget);

// What a model is pruned by: of each demand its cheapest pair, and that of the start unless this is empty.
Candidates pairs_to_keep(const Problem& problem, const Candidates& pairs, const Routing& start);

}  // namespace eonplan
