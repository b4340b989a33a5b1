#pragma once

#include <string>
#include <vector>

namespace eonplan::cli {

struct ScenarioKey {
  std::string path;                // as --set takes it: "spectrum.slots", "network.links.*.km"
  std::string description;         // may be empty
  std::vector<std::string> words;  // the values that are fixed words

  bool is_in_list() const { return path.find('*') != std::string::npos; }
};

// Every key of the scenario's schema, each before those that it holds. The schema is made from the table of
// keys, so the man page and the completions cannot fall behind.
std::vector<ScenarioKey> scenario_keys();

}  // namespace eonplan::cli
