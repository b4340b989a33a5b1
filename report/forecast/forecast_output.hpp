#pragma once

#include <string>

#include "report/forecast/forecast.hpp"

namespace eonplan::forecast {

// In a screenful.
std::string forecast_text(const Forecast& forecast);
// The bytes of an .xlsx file. Throws Fault.
std::string forecast_workbook(const Forecast& forecast);

std::string forecast_json(const Forecast& forecast);
// One page that needs no other file and no network. `all` is the scenario with all its years.
std::string forecast_html(const Forecast& forecast, const Scenario& all);

}  // namespace eonplan::forecast
