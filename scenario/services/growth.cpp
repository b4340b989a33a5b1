#include "scenario/services/growth.hpp"

#include <algorithm>
#include <cmath>
#include <cstdint>

namespace eonplan {

std::vector<double> grown_counts(const std::vector<Demand>& services, double factor) {
  std::vector<double> counts(services.size(), 1);
  std::vector<std::uint32_t> order;
  double missing = 0;
  for (std::uint32_t s = 0; s < services.size(); ++s) {
    if (services[s].slots) continue;
    order.push_back(s);
    counts[s] = std::floor(factor);
    missing += (factor - counts[s]) * services[s].gbps;
  }
  // Steps of the golden ratio spread the first few evenly over the list.
  constexpr std::uint32_t kGoldenStep = 0x9E3779B9;
  std::ranges::sort(order, {}, [](std::uint32_t s) { return s * kGoldenStep; });
  for (const std::uint32_t s : order) {
    const bool would_leave_none = factor < 1 && s == order.front();
    if (missing < services[s].gbps / 2 && !would_leave_none) break;
    ++counts[s];
    missing -= services[s].gbps;
  }
  return counts;
}

}  // namespace eonplan
