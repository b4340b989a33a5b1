#pragma once

#include <vector>

#include "scenario/scenario.hpp"

namespace eonplan::report {

// The routes and corridors, with few enough points for a page that can be mailed.
struct MapLines {
  explicit MapLines(const Scenario& scenario);

  std::vector<Polyline> routes;                  // by link; empty for a link that has none
  std::vector<std::vector<Polyline>> stretches;  // by SRLG
};

}  // namespace eonplan::report
