#pragma once

#include <atomic>
#include <optional>
#include <vector>

#include "runners/planner/run/best_known.hpp"
#include "runners/planner/run/first_pairs.hpp"
#include "runners/planner/settings/shares.hpp"
#include "runners/planner/slots/jobs.hpp"
#include "scenario/support/parallel.hpp"

namespace eonplan {

// Routes that load the busiest edge the least, and what a search for slots needs to stay near them.
struct BalancedRoutes {
  Routing routing;
  Candidates pairs;
  std::vector<double> duals;  // by resource
  int busiest = 0;            // a bound
};

// One call of solve(), as each method receives it.
struct Run {
  // Throws as FirstPairs does. The scenario must outlive it.
  Run(const Scenario& scenario, const SolveOptions& options);
  // For a restriction of another run's problem, by the default method and until this stop. Its plans are
  // plans of that run too, but its bounds are its own.
  Run(Run& outer, FirstPairs restricted, const Stop& stop);

  // For a job on slots that may take until the stop. Its gains go to `known`. Under a work limit each job has
  // the whole limit, so that the rounds of the routes cannot leave a plan without slots.
  slots::Options slot_options(const Stop& stop, const Candidates* pairs = nullptr,
                              std::vector<double> duals = {});
  // Offers a job's result, and hands it on.
  Assignment offered(Assignment found);
  Assignment first_fit(const Routing& routing) {
    return offered(slots::first_fit(problem, routing, known.late()));
  }
  // After this part of the time that is left.
  Stop after(double share) const { return budget.stop().after_share(share); }

  const SolveOptions options;
  const Stop::Clock::time_point started = Stop::Clock::now();
  std::atomic<bool> ran_out_of_time = false;  // in any stage; kept only under a work limit
  std::optional<ThreadPool> threads;
  const Stop deadline;
  Budget budget;  // up to the deadline, but for the time to meet targets
  FirstPairs first;
  const Problem& problem = first.problem;
  const Routing& some_pairs = first.pairs;
  BestKnown known;
  std::optional<BalancedRoutes> balanced;  // for the width, once they have been worked out
  std::uint64_t slot_jobs = 0;             // so that each has a seed of its own

 private:
  void begin();
};

}  // namespace eonplan
