#pragma once

#include <vector>

namespace eonplan::geography {

// A part of a route, in km from its start.
struct Stretch {
  double from = 0, to = 0;

  double km() const { return to - from; }
};
// In order and apart, but for the argument of `joined`.
using Stretches = std::vector<Stretch>;

Stretches joined(Stretches stretches);
Stretches in_both(const Stretches& a, const Stretches& b);
Stretches outside(const Stretches& stretches);
double total_km(const Stretches& stretches);

}  // namespace eonplan::geography
