#pragma once

#include <algorithm>
#include <cstdint>
#include <functional>
#include <optional>
#include <vector>

#include "models/problem/assignment.hpp"
#include "models/problem/problem.hpp"
#include "runners/planner/settings/budget.hpp"
#include "scenario/support/stop.hpp"

namespace eonplan {

// What a round of a run's work limit allows.
inline constexpr std::int64_t kPlacementsInRound = 100'000;

struct AssignOptions {
  Stop stop;
  // In lightpaths placed. With it, and time to spare, a run repeats exactly.
  std::optional<std::int64_t> work_limit;
  int seed = 1;
  int threads = 1;
  int good_width = 0;  // the search ends once the assignment fits and is no wider
  // By edge: how scarce its slots are. With them, rerouting seeks the least scarce edges, and not the least
  // cost.
  std::vector<double> scarcity;
  std::function<void(const Assignment&)> on_gain;  // from the caller's thread
};

// The options' limits, in rounds.
Budget budget_for(const AssignOptions& options);

// One quick pass, always completed: from `late` on, it no longer looks for gaps.
Assignment first_fit(const Problem& problem, const Routing& routing, const Stop& late = {});

// Searches for slots that fit and then for the least width, keeping the routes. Never worse than `start`.
// Also ends at the bound that the busiest edge sets, or when it has long stopped gaining.
Assignment narrow(const Problem& problem, const Assignment& start, const AssignOptions& options);

// The same, but may move a demand to another of its `alternatives` or to a detour, keeping the cost as low as
// it can.
Assignment reroute(const Problem& problem, const Assignment& start, const Candidates& alternatives,
                   const AssignOptions& options);

// Rounds up a bound on a number of slots, but not its own rounding error.
int whole_slots(double bound);
// Serves more weight than `start`, which must fit, until no more than `least_weight` is left out. The
// spectrum must be plain.
Assignment admit(const Problem& problem, const Assignment& start, const Candidates& alternatives,
                 double least_weight, const AssignOptions& options);

}  // namespace eonplan
