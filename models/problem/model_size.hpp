#pragma once

#include <string>

#include "scenario/support/error.hpp"

namespace eonplan {

// Beyond this a model takes gigabytes to hold, and no solver gets far with it.
inline constexpr double kMostNonzeros = 1e8;
inline constexpr double kMostPairs = 1e6;

// The message has the estimated size and what to try.
struct ModelTooLarge : InputError {
  using InputError::InputError;
};

// For a model that finds its own paths. Throws ModelTooLarge.
void require_within_size(const char* formulation, double nonzeros);

// "17 million", "3.2e+15": for estimates, which have two digits at best.
std::string rough_count(double count);

}  // namespace eonplan
