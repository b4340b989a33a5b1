#pragma once

#include <nlohmann/json_fwd.hpp>
#include <string>
#include <vector>

#include "scenario/scenario.hpp"

// The equipment and the prices, as they were read.
namespace eonplan {

// A line for each kind of transceiver.
std::vector<std::string> equipment_lines(const Scenario& scenario);
std::string prices_text(const Scenario& scenario);

nlohmann::ordered_json equipment_json(const Scenario& scenario);
nlohmann::ordered_json prices_json(const Scenario& scenario);

}  // namespace eonplan
