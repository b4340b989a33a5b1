#pragma once

#include <nlohmann/json.hpp>
#include <string>

#include "runners/check/check.hpp"

namespace eonplan {

// The corridors and disasters, where each is, and the demands that it alone leaves without protection.
std::string derived_srlgs_text(const ScenarioCheck& check);
nlohmann::ordered_json derived_srlgs_json(const ScenarioCheck& check);

}  // namespace eonplan
