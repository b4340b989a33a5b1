#pragma once

#include <string>

#include "scenario/scenario.hpp"

// The values of the keys that no one member holds, as YAML. Empty text leaves the key out.
namespace eonplan::keys {

std::string network_text(const Scenario& scenario);
std::string nodes_text(const Scenario& scenario);
std::string links_text(const Scenario& scenario);
std::string srlgs_text(const Scenario& scenario);
std::string modulations_text(const Scenario& scenario);
std::string equipment_text(const Scenario& scenario);
std::string regenerators_text(const Scenario& scenario);
std::string protection_text(const Scenario& scenario);
std::string classes_text(const Scenario& scenario);
std::string demands_text(const Scenario& scenario);
std::string services_text(const Scenario& scenario);
std::string existing_text(const Scenario& scenario);
std::string lightpaths_text(const Scenario& scenario);

}  // namespace eonplan::keys
