#pragma once

#include <vector>

#include "models/problem/problem.hpp"
#include "runners/planner/slots/options.hpp"

// All that is done with real slots. Each job takes any problem, whatever its fibres, regenerators and
// lightpaths in service, and none asks what the objective is. jobs.cpp chooses the search for each.
//
// A job that takes a start returns nothing worse. All are heuristics, and prove nothing by failing. Each ends
// at its goal, with its budget, or when it has long ceased to gain.
namespace eonplan::slots {

// One quick pass, always completed: from `late` on, it no longer looks for gaps. The result may not fit.
Assignment first_fit(const Problem& problem, const Routing& routing, const Stop& late = {});
// The same, but it leaves out the demands that do not fit, unless they are in service. Those of the highest
// rank go first.
Assignment first_fit(const Problem& problem, const Routing& routing, const std::vector<double>& rank,
                     const Stop& late);

// First fit for these lightpaths alone; the others stay. The result may not fit.
Assignment place_anew(const Problem& problem, Assignment start, const std::vector<int>& lightpaths);

// Brings all slots within the band, or as near as it can. With `briefly`, it gives up once that is not easy.
Assignment make_fit(const Problem& problem, const Assignment& start, const Options& options,
                    bool briefly = false);
// The same, and then lowers the width to `enough`.
Assignment lower_width(const Problem& problem, const Assignment& start, int enough, const Options& options);

// The rest need a start that fits.

// Serves more weight, until no more than `enough` is left out. A demand that is left out needs a pair among
// the options' to come in.
Assignment serve_more(const Problem& problem, const Assignment& start, double enough, const Options& options);

enum class Cost { counted, occupied };
// With `briefly`, it takes only what is easy to gain.
Assignment lower_cost(const Problem& problem, const Assignment& start, Cost cost, const Options& options,
                      bool briefly = false);

// Lights fewer km of fibre on the same routes. With `same_cost`, the occupied cost does not rise.
Assignment close_fibres(const Problem& problem, const Assignment& start, const Options& options,
                        bool same_cost = false);

// Moves lightpaths down the band and onto the lowest fibres, where that changes no cost.
Assignment compact(const Problem& problem, const Assignment& start, const Stop& stop);

}  // namespace eonplan::slots
