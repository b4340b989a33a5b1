#pragma once

#include "models/problem/problem.hpp"
#include "runners/planner/slots/options.hpp"

namespace eonplan::slots {

enum class Aim {
  occupied_cost,
  counted_cost,
  fibre_km,  // and then the occupied cost
};

// Simulated annealing with the joint search, in runs of growing length, each from the best state so far. The
// start must fit, and so does every state. It ends when the budget is spent, or when longer runs gain next to
// nothing. With `briefly` there is one short, cool run. Returns the start if the search's tables would be too
// large.
Assignment anneal(const Problem& problem, const Assignment& start, Aim aim, const Options& options,
                  bool briefly);

}  // namespace eonplan::slots
