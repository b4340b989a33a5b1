#pragma once

#include <filesystem>
#include <optional>
#include <string>
#include <vector>

#include "report/forecast/forecast.hpp"

namespace eonplan::forecast {

std::filesystem::path scenario_file(const std::filesystem::path& folder, int year);
std::filesystem::path plan_file(const std::filesystem::path& folder, int year);

// The files of a forecast. A year's plan is there only beside the scenario that it was made for.
class Folder {
 public:
  // Makes it. Throws InputError if it cannot be written, or if that would replace one of `inputs`.
  Folder(std::filesystem::path path, const Years& span, const std::vector<std::filesystem::path>& inputs);

  // Nothing unless the folder has this very text for the year, and a plan that can be read.
  std::optional<Plan> saved_plan(int year, const std::string& yaml) const;
  // Removes all that was built on the year's old plan.
  void begin_year(int year, const std::string& yaml) const;
  void write_summaries(const Forecast& forecast, const Scenario& all) const;

 private:
  std::vector<std::filesystem::path> files_from(int year) const;

  std::filesystem::path path_;
  Years span_;
};

}  // namespace eonplan::forecast
