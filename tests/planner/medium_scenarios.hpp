#pragma once

#include <string>
#include <vector>

#include "scenario/results/plan.hpp"
#include "scenario/scenario.hpp"

// Seeded scenarios that are too large for brute force, and small enough to plan in a moment.
namespace eonplan::test {

// A ring of twelve nodes with chords, a few SRLGs, one spur whose failure is ignored, and this many demands
// of mixed rates and classes. The overrides are as for --set.
Scenario medium_scenario(int seed, int demands, const std::vector<std::string>& overrides = {});

// The same with, by the seed, several fibres on some or all links, regenerators, reserved slots, one-way
// traffic, and a part of the demands in service. Its band is wide.
Scenario medium_mix(int seed, int demands);

// The plan with only every nth demand's lightpaths.
Plan every_nth(Plan plan, int n);

}  // namespace eonplan::test
