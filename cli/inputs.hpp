#pragma once

#include <string>
#include <vector>

#include "cli/command.hpp"
#include "scenario/file/scenario_file.hpp"
#include "scenario/results/plan.hpp"

// Arguments and options that several commands share.
namespace eonplan::cli {

// The SCENARIO argument and its --set options.
struct ScenarioInput {
  std::string file;
  std::vector<std::string> overrides;

  Option file_argument();
  Option set_option();
  // Prints the reader's notes to standard error.
  LoadedScenario load() const;
};

// The scenario takes the plan's packing of its services.
Plan load_plan_of(Scenario& scenario, const std::filesystem::path& file);

Option json_flag(bool& target);
Option down_option(std::vector<std::string>& target);
Option integer_option(std::string names, std::string value_name, std::string help, int& target, int least,
                      int most);
Option number_option(std::string names, std::string value_name, std::string help, double& target,
                     double least, double most);

// "note: ..." on standard error.
void print_notes(const std::vector<std::string>& notes);

// Throws InputError if writing `output` would replace one of `inputs`.
void refuse_overwriting(const std::filesystem::path& output,
                        const std::vector<std::filesystem::path>& inputs);

}  // namespace eonplan::cli
