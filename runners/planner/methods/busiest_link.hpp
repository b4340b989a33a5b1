#pragma once

#include "runners/planner/methods/counted_planner.hpp"
#include "runners/planner/run/run.hpp"

namespace eonplan {

// Seeks a routing whose counts keep the capacities, and offers the best. True if that is a plan. Throws
// NoPlanExists if it proves that there is none.
bool find_feasible(Run& run, CountedPlanner& counts, Budget budget);

// The least load of the busiest edge, for each of its fibres, by counted slots. Under `minimize: width` it
// publishes its bounds. Both objects must outlive it.
class BusiestLink {
 public:
  // `base` is by resource: the load that does not count. With none, all of it does.
  BusiestLink(Run& run, CountedPlanner& counts, Limits base = {});

  // From column generation on the load alone, whose duals then say which edges are the busy ones.
  int bound(Budget budget);
  // Seeks the cheapest routing within this bound, and raises the bound for as long as it proves that there is
  // none. Returns the bound.
  int plan(int busiest, Budget budget);
  void publish(int busiest) const;

 private:
  Limits limits_for(int slots) const;

  Run& run_;
  CountedPlanner& counts_;
  Limits base_;
};

// For the least width. They are worked out once.
const BalancedRoutes& balanced_routes(Run& run, Budget& budget);
// For the most room below the capacities. Where all fibres have the same slots, those are the same routes.
BalancedRoutes roomiest_routes(Run& run, Budget& budget);

}  // namespace eonplan
