#pragma once

#include <filesystem>
#include <functional>

#include "report/forecast/forecast.hpp"
#include "runners/planner/settings/options.hpp"
#include "scenario/file/scenario_file.hpp"

namespace eonplan::forecast {

struct Request {
  std::filesystem::path folder;
  SolveOptions solve;   // its time limit is for all years together, and its phases begin with the year
  bool afresh = false;  // plan the years that the folder has, too
  std::function<void(const YearFigures&)> on_year;
};

// Plans each year on top of the last, into the folder. A year that the folder has for the same scenario is
// not planned again. Once cancelled, it returns the years that are done. It throws as solve() does, with the
// year in front; the folder then has the years before that.
Forecast run_forecast(const LoadedScenario& loaded, const Request& request);

}  // namespace eonplan::forecast
