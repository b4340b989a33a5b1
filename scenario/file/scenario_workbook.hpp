#pragma once

#include <filesystem>
#include <string>
#include <vector>

#include "scenario/file/scenario_file.hpp"
#include "scenario/support/csv_output.hpp"
#include "scenario/yaml/tree.hpp"

// A whole scenario in one workbook, with a sheet for each section.
namespace eonplan {

struct ScenarioWorkbook {
  yaml::Tree tree;                      // the settings, and sections that name the workbook as their file
  std::vector<std::string> own_sheets;  // those that are not for the reader of networks
};
// Throws InputError.
ScenarioWorkbook read_scenario_workbook(const std::filesystem::path& file, std::string bytes,
                                        std::vector<std::string>& notes);

// The other way: each sheet's name and rows, with a column for every key.
std::vector<std::pair<std::string, TableRows>> scenario_sheets(const LoadedScenario& loaded);

}  // namespace eonplan
