#include "scenario/traffic/distribution.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>
#include <numeric>

#include "scenario/scenario.hpp"
#include "scenario/support/text.hpp"

namespace eonplan::traffic {
namespace {

double draw_in_range(const Distribution& range, Random& random) {
  const double width = range.max - range.min;
  if (!range.step && (range.min != std::floor(range.min) || range.max != std::floor(range.max)))
    return std::clamp(to_digits(range.min + width * random.unit(), 6), range.min, range.max);
  const double step = range.step.value_or(1), choices = std::floor(width / step + kRateTolerance) + 1;
  return std::clamp(to_digits(range.min + step * std::floor(choices * random.unit()), 12), range.min,
                    range.max);
}

}  // namespace

WeightedChoice::WeightedChoice(const std::vector<double>& weights) : sums_(weights.size()) {
  std::partial_sum(weights.begin(), weights.end(), sums_.begin());
}

std::size_t WeightedChoice::draw(Random& random) const {
  // Above 0 and at most the total, so that no index of weight 0 is found.
  return std::ranges::lower_bound(sums_, (1 - random.unit()) * sums_.back()) - sums_.begin();
}

std::vector<double> Distribution::draw(std::size_t count, Random random) const {
  const WeightedChoice choice(weights.empty() ? std::vector(values.size(), 1.0) : weights);
  std::vector<double> drawn(count);
  for (double& one : drawn) one = values.empty() ? draw_in_range(*this, random) : values[choice.draw(random)];
  return drawn;
}

double to_digits(double value, int digits) {
  return parse_number(fmt::format("{:.{}g}", value, digits)).value_or(value);
}

}  // namespace eonplan::traffic
