#pragma once

#include <cmath>
#include <numeric>
#include <vector>

#include "models/problem/column.hpp"

namespace eonplan {

// The Lagrangian bound, on which column generation and branch and bound both rest. Take any prices
// m(x) >= 0 on the limits, and p(x, r) >= 0 on what risk r switches onto resource x, with
//
//     sum over r of p(x, r) <= price(x) + m(x)
//
// Then no plan within the limits costs less than
//
//     sum over demands of the cheapest column at these prices  -  sum over x of m(x) * limit(x)
//
// It holds for any such prices, so no tolerance or failure of whatever proposed them can make it false.

// The factor that brings a resource's p(x, r), which sum to `spare_prices`, within `unit_price`.
inline double dual_feasible_scale(double spare_prices, double unit_price) {
  return spare_prices > unit_price ? unit_price / spare_prices : 1;
}

inline double lagrangian_bound(const std::vector<double>& cheapest, const std::vector<double>& limit_prices,
                               const Limits& limits) {
  constexpr double kRounding = 1e-12;  // relative, in a difference of large sums
  const double paid = std::accumulate(cheapest.begin(), cheapest.end(), 0.0);
  const double rebate = std::inner_product(limit_prices.begin(), limit_prices.end(), limits.begin(), 0.0);
  return std::isfinite(paid + rebate) ? paid - rebate - kRounding * (paid + rebate) : 0;
}

}  // namespace eonplan
