#include "scenario/geography/stretches.hpp"

#include <algorithm>
#include <cmath>

namespace eonplan::geography {

Stretches joined(Stretches stretches) {
  constexpr double kRoundingKm = 1e-5;
  std::ranges::sort(stretches, {}, &Stretch::from);
  Stretches apart;
  for (const Stretch& one : stretches) {
    if (apart.empty() || one.from > apart.back().to + kRoundingKm) apart.push_back(one);
    apart.back().to = std::max(apart.back().to, one.to);
  }
  return apart;
}

Stretches in_both(const Stretches& a, const Stretches& b) {
  Stretches both;
  for (std::size_t i = 0, j = 0; i < a.size() && j < b.size(); ++(a[i].to < b[j].to ? i : j)) {
    const Stretch shared{std::max(a[i].from, b[j].from), std::min(a[i].to, b[j].to)};
    if (shared.km() > 0) both.push_back(shared);
  }
  return both;
}

Stretches outside(const Stretches& stretches) {
  Stretches gaps{{-HUGE_VAL, HUGE_VAL}};
  for (const Stretch& one : stretches) {
    gaps.back().to = one.from;
    gaps.push_back({one.to, HUGE_VAL});
  }
  return gaps;
}

double total_km(const Stretches& stretches) {
  double km = 0;
  for (const Stretch& one : stretches) km += one.km();
  return km;
}

}  // namespace eonplan::geography
