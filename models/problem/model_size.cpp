#include "models/problem/model_size.hpp"

#include <fmt/core.h>

namespace eonplan {

std::string rough_count(double count) {
  const auto in_units = [&](double unit, const char* name) {
    return fmt::format("{:.{}f} {}", count / unit, count < 10 * unit ? 1 : 0, name);
  };
  if (count < 1e6) return fmt::format("{:.0f}", count);
  if (count < 1e9) return in_units(1e6, "million");
  if (count < 1e12) return in_units(1e9, "billion");
  return fmt::format("{:.1e}", count);
}

void require_within_size(const char* formulation, double nonzeros) {
  if (nonzeros <= kMostNonzeros) return;
  throw ModelTooLarge(fmt::format(
      "the {} model would be too large to be of use: an estimated {} nonzeros, where the limit is {}. Try "
      "`eonplan generate --formulation path --candidates priced`, or `eonplan solve --method auto`",
      formulation, rough_count(nonzeros), rough_count(kMostNonzeros)));
}

}  // namespace eonplan
