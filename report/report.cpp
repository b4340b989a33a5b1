#include "report/report.hpp"

#include "report/page.hpp"

namespace eonplan {

std::string report_html(const Scenario& scenario, const Plan& plan) {
  return report_until(scenario, plan, validate(scenario, plan), Stop()).html;
}

ReportPage report_until(const Scenario& scenario, const Plan& plan, const Validation& validation,
                        const Stop& stop) {
  const auto [json, lacks_downtime] = report::page_data(scenario, plan, validation, stop);
  return {report::with_data(report::page_without_data(), json), lacks_downtime};
}

std::string report::with_data(std::string_view page, const std::string& json) {
  std::string data = R"(<script id="data" type="application/json">)";
  // JSON has < only inside strings. Escaped, no name can end the element or open a comment.
  for (const char c : json) {
    if (c == '<') {
      data += "\\u003c";
    } else {
      data += c;
    }
  }
  data += "</script>";

  constexpr std::string_view kPlace = "<!-- data -->";
  return std::string(page).replace(page.find(kPlace), kPlace.size(), data);
}

}  // namespace eonplan
