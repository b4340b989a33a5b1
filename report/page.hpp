#pragma once

#include <string>
#include <string_view>

#include "scenario/results/plan.hpp"
#include "scenario/scenario.hpp"
#include "scenario/support/stop.hpp"
#include "validator/validator.hpp"

namespace eonplan::report {

// The build makes these from report/page/. Each has the comment <!-- data --> where the data goes.
std::string_view page_without_data();
std::string_view forecast_page_without_data();

std::string with_data(std::string_view page, const std::string& json);

struct PageData {
  std::string json;             // as report/page/script/types.d.ts describes it
  bool lacks_downtime = false;  // the stop came before it was known
};

PageData page_data(const Scenario& scenario, const Plan& plan, const Validation& validation,
                   const Stop& stop);

}  // namespace eonplan::report
