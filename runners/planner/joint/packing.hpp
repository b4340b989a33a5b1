#pragma once

#include <functional>
#include <vector>

#include "runners/planner/joint/joint_search.hpp"
#include "runners/planner/settings/budget.hpp"

namespace eonplan::joint {

// The stages in which the band is what counts. `hints` are by edge: how scarce a bound finds its slots; there
// may be none. Each ends with the budget, or when longer runs gain next to nothing.

// Takes each better plan. Returns true if no better one is wanted.
using Sink = std::function<bool(const Assignment&)>;

// False if some lightpath is still dark.
bool light_every_path(JointSearch& search, const std::vector<double>& hints, Budget& budget);
// Starts with no dark lightpath. No width below `least` is tried.
void lower_width(JointSearch& search, int least, const std::vector<double>& hints, Budget& budget,
                 const Sink& sink);
// Leaves the least weight dark. The first pass takes the demands by falling `rank`.
void serve_most(JointSearch& search, const std::vector<double>& rank, const std::vector<double>& hints,
                Budget& budget, const Sink& sink);

}  // namespace eonplan::joint
