#pragma once

#include <cstdint>

#include "models/problem/problem.hpp"
#include "scenario/support/stop.hpp"

namespace eonplan {

// Whether it is proven, by trying them all, that no choice of these candidates has slots and fibres that fit.
// Only a tiny case ends within the steps. Every edge's slots must be limited.
bool none_fits(const Problem& problem, const Candidates& candidates, std::int64_t steps, const Stop& stop);

}  // namespace eonplan
