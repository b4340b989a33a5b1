#pragma once

#include "models/problem/distance.hpp"

namespace eonplan {

// The scenario's prices for one of each thing. CostModel builds every cost from them.
struct UnitPrices {
  KmPrice slot, path, fibre;
  double transceiver = 0;

  // For the slots and transceivers of a segment that shares nothing.
  double of_segment(Distance length, int slots, int carriers) const {
    return slots * slot.of(length) + 2 * carriers * transceiver;
  }
};

}  // namespace eonplan
