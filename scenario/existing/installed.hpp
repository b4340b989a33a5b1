#pragma once

#include <vector>

#include "scenario/file/scenario_file.hpp"
#include "scenario/results/plan.hpp"
#include "scenario/yaml/value.hpp"

// Equipment that is in place, whether or not a lightpath uses it.
namespace eonplan::existing {

// What stands in the network once the plan is carried out; nothing if it has no bill.
std::vector<InstalledItem> installed_after(const Plan& plan);

// Checks what `map` lists as installed, and adds those of `from_plan` that it does not. All then have the
// scenario's own spelling. Throws InputError.
void settle_installed(const yaml::Value& map, std::vector<InstalledItem> from_plan, LoadedScenario& target,
                      Existing& existing);

}  // namespace eonplan::existing
