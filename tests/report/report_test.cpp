#include "report/report.hpp"

#include <catch2/catch.hpp>
#include <nlohmann/json.hpp>

#include "tests/validator/square.hpp"

namespace eonplan::test {
namespace {

// As a browser finds it: up to the first end tag.
nlohmann::json data_in(const std::string& html) {
  const std::size_t start = html.find('>', html.find("<script id=\"data\"")) + 1;
  return nlohmann::json::parse(html.substr(start, html.find("</", start) - start));
}

}  // namespace

TEST_CASE_METHOD(Square, "the report carries the validator's figures, not the plan's") {
  plan.cost = 1;
  const nlohmann::json data = data_in(report_html(scenario, plan));
  CHECK(data.at("totals").at("cost") == 2000);
  CHECK(data.at("violations").at(0).at("rule") == "cost");
  CHECK(data.at("edges").at(kAB).at("worstFailure") == kCD);
  CHECK(data.at("failures").at(kAB).at("spareTaken").dump() == "[[1,2],[2,2],[3,2]]");
}

TEST_CASE_METHOD(Square, "a report that is stopped lacks only its downtime, and says so") {
  const std::atomic<bool> stopped = true;
  const ReportPage page = report_until(scenario, plan, validate(scenario, plan), Stop(&stopped));
  CHECK(page.lacks_downtime);
  nlohmann::json expected = data_in(report_html(scenario, plan));
  REQUIRE(expected.at("downtime").is_object());
  expected["downtime"] = nullptr;
  expected["notes"].push_back(kDowntimeLeftOut);
  CHECK(data_in(page.html) == expected);
}

TEST_CASE_METHOD(Square, "a name cannot end the report's data or add markup") {
  scenario.name = "</script><img src=x onerror=alert(1)><!-- data -->";
  const std::string html = report_html(scenario, plan);
  CHECK(data_in(html).at("name") == scenario.name);
  CHECK(html.find("<img") == std::string::npos);
}

TEST_CASE_METHOD(Square, "the report holds D3 with its licence, and loads nothing") {
  const std::string html = report_html(scenario, plan);
  for (const char* part : {"d3js.org v5", "Redistribution and use", "default-src 'none'"}) {
    CHECK(html.find(part) != std::string::npos);
  }
  CHECK(html.find("import {") == std::string::npos);
}

}  // namespace eonplan::test
