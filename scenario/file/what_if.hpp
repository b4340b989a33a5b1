#pragma once

#include <string>
#include <vector>

#include "scenario/yaml/tree.hpp"

// Overrides that add or remove a whole link, node, SRLG, demand or service.
namespace eonplan::what_if {

// Whether the override is such a one, and needs the scenario with every item listed. Traffic is then drawn
// before the network changes, so that the two scenarios compare.
bool needs_items_listed(const yaml::Tree& scenario, const std::string& assignment);

// Whether it must wait for one of those overrides, as it may name the item that that one adds.
bool depends_on(const std::vector<std::string>& earlier, const std::string& assignment);

// Applies any override to a scenario as scenario_yaml() lists it. What is removed takes with it all that
// cannot stand without it, and a note says so. A new demand or service has the `protection` that the scenario
// stated, where the listing has the commonest.
void apply_to_listed(yaml::Tree& scenario, const std::string& assignment, const std::string& protection,
                     std::vector<std::string>& notes);

}  // namespace eonplan::what_if
