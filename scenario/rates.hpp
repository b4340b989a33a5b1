#pragma once

#include <string>
#include <vector>

#include "scenario/scenario.hpp"

namespace eonplan::availability {

inline constexpr double kHoursAYear = 8760;
inline constexpr double kMinutesAYear = 60 * kHoursAYear;

// docs/availability.md names the sources.
inline constexpr double kDefaultCutsPer1000KmYear = 2;
inline constexpr double kDefaultRepairHours = 12;

struct Rate {
  double cuts_per_year = 0;
  double repair_hours = 0;

  // Its time down over its time up.
  double odds() const { return cuts_per_year * repair_hours / kHoursAYear; }
  double repairs_per_year() const { return kHoursAYear / repair_hours; }
};

// A value that the scenario left open, and that some risk needed.
struct UsedDefault {
  std::string key;   // under `availability`
  std::string text;  // what was taken in its place
};

struct Rates {
  std::vector<Rate> by_risk;  // the links, the SRLGs, then the nodes
  std::vector<UsedDefault> defaults;
};

Rates rates_of(const Scenario& scenario);

}  // namespace eonplan::availability
