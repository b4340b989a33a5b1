#pragma once

#include <vector>

#include "models/packing/bins.hpp"
#include "scenario/scenario.hpp"

namespace eonplan::packing {

// Services with the same ends and rules.
struct Group {
  std::vector<int> services;
  std::vector<double> rates;  // of each
};

// By group: the sizes that a demand of its services could have, and what each would cost on the group's
// shortest pair of paths. None for a group of one, or where no pair is found.
std::vector<std::vector<BinSize>> priced_sizes(const Scenario& scenario, const std::vector<Group>& groups);

// Those of the demands that are proven to have no pair only because their lightpaths are wider than a band.
std::vector<int> too_wide(const Scenario& scenario, std::vector<Demand> demands);

}  // namespace eonplan::packing
