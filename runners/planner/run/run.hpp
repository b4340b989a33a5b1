#pragma once

#include <atomic>

#include "runners/planner/run/best_known.hpp"
#include "runners/planner/run/first_pairs.hpp"
#include "runners/planner/settings/budget.hpp"
#include "runners/planner/settings/shares.hpp"
#include "scenario/support/parallel.hpp"

namespace eonplan {

// One call of solve(), as each method receives it.
struct Run {
  // Throws as FirstPairs does. The scenario must outlive it.
  Run(const Scenario& scenario, const SolveOptions& options);

  const SolveOptions& options;
  const Stop::Clock::time_point started = Stop::Clock::now();
  std::atomic<bool> ran_out_of_time = false;  // in any stage; kept only under a work limit
  ThreadPool threads;
  Budget budget;
  FirstPairs first;
  const Problem& problem = first.problem;
  const Routing& some_pairs = first.pairs;
  BestKnown known;
  int slot_searches = 0;  // so that each has a seed of its own
};

}  // namespace eonplan
