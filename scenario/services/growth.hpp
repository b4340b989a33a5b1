#pragma once

#include <vector>

#include "scenario/scenario.hpp"

namespace eonplan {

// By service: how many like it there are once their total rate has grown by the factor, to within half a
// service. A larger factor never gives fewer of any, so ids last. One that states its slots stays one.
std::vector<double> grown_counts(const std::vector<Demand>& services, double factor);

}  // namespace eonplan
