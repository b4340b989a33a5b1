#pragma once

#include "scenario/scenario.hpp"
#include "scenario/yaml/value.hpp"

// The rules that join several keys of a demand, whether a list or a table states it.
namespace eonplan::keys {

// For an `avoid` that many demands share.
void allow_own_ends(Demand& demand);
// Turns pinned routes to run from the demand's `from`. Throws InputError.
void check_route_keys(const yaml::Value& item, const Scenario& scenario, Demand& demand);

}  // namespace eonplan::keys
