#pragma once

#include "scenario/scenario.hpp"

// A scenario with `years` holds the links, demands and services of all of them. One year is planned at a
// time.
namespace eonplan::years {

inline constexpr int kLatestYear = 9999;
inline constexpr int kMostYears = 100;

bool is_there(const Lifetime& lifetime, int year);

// What is there in that year, with its growth, as a scenario that has no years and nothing in service. Its
// derived SRLGs are left to be found again. Throws InputError if that is no scenario.
Scenario in_year(const Scenario& all, int year);

}  // namespace eonplan::years
