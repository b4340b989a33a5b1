#pragma once

#include "runners/planner/methods/counted_planner.hpp"
#include "runners/planner/run/run.hpp"

namespace eonplan {

// How every objective begins: it finds some plan that serves every demand that can be served, whatever that
// costs. In turn it tries first fit, a brief search from a routing whose counts fit, the search for the
// least width, and fresh starts from routings that leave ever more of each edge free. False if it found none
// within this part of the budget. Throws NoPlanExists on a proof that there is none. `counts` must have the
// capacities as its limits, and leave nothing out.
bool make_fit(Run& run, CountedPlanner& counts, double share = 1);

// Finds slots that fit for these routes or, failing that, for others that cost as little more as it can. The
// result may not fit.
Assignment fit_routes(Run& run, const Routing& routing, const Candidates& pairs, const Stop& stop);

// The same, but where the routes had to change it then searches at length for a lower counted cost. That
// starts from the run's best plan, if that is the cheaper.
Assignment cheapest_fit(Run& run, const Routing& routing, const Candidates& pairs, const Stop& stop);

// The capacities, less this part of what the lightpaths in service leave of them.
Limits with_margin(const Problem& problem, double margin);

// Narrows the balanced routes until they fit and are no wider than `enough`.
void narrow(Run& run, const BalancedRoutes& routes, int enough, Budget budget);

}  // namespace eonplan
