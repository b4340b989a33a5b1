#pragma once

#include <string>
#include <vector>

#include "scenario/scenario.hpp"

namespace eonplan {

struct Spread {
  double least = 0, most = 0, total = 0;
};

// A scenario in a few figures, by which a user can tell whether it was read as meant.
struct ScenarioSummary {
  Spread km, gbps;
  std::vector<int> component_sizes;  // in nodes, largest first
  std::vector<std::string> isolated_nodes;
  int shared = 0, dedicated = 0, unprotected = 0;  // demands
  Spread service_gbps;
  int formed = 0;                  // demands that carry services
  std::vector<int> class_members;  // by class: its services and stated demands
};

ScenarioSummary summarize(const Scenario& scenario);

}  // namespace eonplan
