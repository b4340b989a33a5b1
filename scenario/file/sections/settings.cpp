#include "scenario/file/sections/sections.hpp"

namespace eonplan::sections {

void read_settings(const yaml::Value& root, Scenario& scenario) {
  scenario = keys::scenario_keys().read(root, keys::Names(scenario), scenario);
  if (scenario.minimize != Objective::cost && !scenario.spectrum.assign) {
    root.get("minimize")
        .fail(std::string(scenario.minimize == Objective::width ? "a width" : "the occupied cost") +
              " needs real slots; drop `assign: false` from spectrum, or minimize `cost`");
  }
}

}  // namespace eonplan::sections
