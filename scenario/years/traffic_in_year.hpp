#pragma once

#include <vector>

#include "scenario/scenario.hpp"

// An item is as stated in its first year, and grows from then on. What is lit is never resized, so growth
// adds items, as x+2028. They have all the keys of the first, end with it, and keep their ids from year to
// year. Both functions put the stated items first, and throw InputError.
namespace eonplan::years {

// Each demand gains a part a year, which `split_gbps` may split.
std::vector<Demand> demands_in_year(const Scenario& all, int year);

// Those that have the same years gain services like them, until their total rate follows the factor.
std::vector<Demand> services_in_year(const Scenario& all, int year);

}  // namespace eonplan::years
