#pragma once

#include "scenario/existing/changed_ids.hpp"

namespace eonplan::existing {

// The step of m in ITU-T G.694.1.
inline constexpr double kWidthStepGhz = 12.5;

// A lit channel is its frequency. This gives each row that states one its slots on the scenario's grid. Slots
// that a row states too must agree, unless all rows fit one other grid. Throws InputError.
void place_by_frequency(std::vector<RowsOfDemand>& kept, const std::string& file, LoadedScenario& target);

}  // namespace eonplan::existing
