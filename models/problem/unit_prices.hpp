#pragma once

#include <vector>

#include "models/problem/distance.hpp"
#include "scenario/scenario.hpp"

namespace eonplan {

// The scenario's prices for one of each thing. CostModel builds every cost from them.
struct UnitPrices {
  explicit UnitPrices(const Scenario& scenario) : path{scenario.costs.path_km} {
    for (int e = 0; e < scenario.edges(); ++e) {
      slot.push_back(scenario.slot_price(scenario.link_of(e)));
      fibre.push_back(scenario.fibre_price(scenario.link_of(e)));
    }
    for (int kind = 0; kind < scenario.kinds(); ++kind)
      transceiver.push_back(scenario.transceiver_price(kind));
  }

  KmPrice path;
  std::vector<double> slot, fibre;  // by edge
  std::vector<double> transceiver;  // by kind
};

}  // namespace eonplan
