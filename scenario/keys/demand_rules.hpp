#pragma once

#include "scenario/scenario.hpp"
#include "scenario/yaml/value.hpp"

// The rules that join several keys of a demand, whether a list or a table states it.
namespace eonplan::keys {

// An `avoid` or a `via` that many demands share may name the ends of one. This takes them out.
void allow_own_ends(std::vector<Element> Demand::*list, Demand& demand);
// These two throw InputError. The second also turns pinned routes to run from the demand's `from`.
void check_via(const yaml::Value& item, const Scenario& scenario, const Demand& demand);
void check_route_keys(const yaml::Value& item, const Scenario& scenario, Demand& demand);

}  // namespace eonplan::keys
