#pragma once

#include <filesystem>
#include <optional>
#include <string>
#include <vector>

#include "eonplan/printout.hpp"

// What forecast() returns; eonplan/eonplan.hpp declares that.
namespace eonplan::api {

struct ForecastYear {
  int year = 0;
  double gbps = 0, unserved_gbps = 0;    // all that is ordered, and the part of it that is left out
  double spend = 0;                      // the price of all that is to buy
  std::filesystem::path scenario, plan;  // for Scenario::load and Plan::load
};

struct LinkOutlook {
  std::string link;
  std::optional<int> lights_fibre_in, runs_out_in;  // the first such year
};

struct Forecast {
  bool complete = false;            // false if it was cancelled
  std::vector<ForecastYear> years;  // those that are done
  std::vector<LinkOutlook> links;
  Printout printout;
};

}  // namespace eonplan::api
