#pragma once

#include <string>

#include "scenario/results/plan.hpp"
#include "scenario/scenario.hpp"
#include "scenario/support/stop.hpp"
#include "validator/validator.hpp"

namespace eonplan {

// One page that needs no other file and no network. A plan that breaks a rule is drawn with its violations.
std::string report_html(const Scenario& scenario, const Plan& plan);

inline constexpr const char* kDowntimeLeftOut =
    "the report has no downtime, as there was no time to work it out; `eonplan report` makes the page with "
    "it";

struct ReportPage {
  std::string html;
  bool lacks_downtime = false;
};

// The same page. Its downtime takes long where there are many risks, and is left out if the stop comes first.
ReportPage report_until(const Scenario& scenario, const Plan& plan, const Validation& validation,
                        const Stop& stop);

}  // namespace eonplan
