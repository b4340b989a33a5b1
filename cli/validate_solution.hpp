#pragma once

#include <string>

#include "scenario/file/scenario_file.hpp"
#include "scenario/support/error.hpp"

namespace eonplan::cli {

struct SolutionRequest {
  std::string solution, map;
  std::string output;  // where to write the plan; empty: nowhere
  bool json = false;
};

// `validate SCENARIO SOLUTION --map MAP`: prints the result and returns the exit code.
ExitCode validate_solution(LoadedScenario& loaded, const SolutionRequest& request);

}  // namespace eonplan::cli
