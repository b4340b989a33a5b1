#pragma once

#include <string>
#include <vector>

#include "scenario/scenario.hpp"

// SRLGs from the map. They have no ids yet, and are in the order of their links. Each function throws an
// InputError, which names no place in a file, past the limits.
namespace eonplan::geography {

// The largest sets of links in which each has all the others beside it along min_km.
std::vector<Srlg> find_corridors(const Scenario& scenario, const Corridors& settings);
// The largest sets of two or more links that one disk can touch. Every link's ends must have coordinates.
std::vector<Srlg> find_disasters(const Scenario& scenario, const Disasters& settings);

}  // namespace eonplan::geography
