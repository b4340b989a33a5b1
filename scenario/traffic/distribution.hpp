#pragma once

#include <optional>
#include <vector>

#include "scenario/support/random.hpp"

// What generated traffic is drawn from. Users' results depend on each draw staying as it is.
namespace eonplan::traffic {

// Draws an index, in proportion to its weight. At least one weight is above 0.
class WeightedChoice {
 public:
  explicit WeightedChoice(const std::vector<double>& weights);
  std::size_t draw(Random& random) const;

 private:
  std::vector<double> sums_;  // of the weights up to each index
};

// The rates or the slot counts of demands: a list of values, or else a range.
struct Distribution {
  std::vector<double> values;
  std::vector<double> weights;  // by value; empty if all are alike
  double min = 0, max = 0;
  std::optional<double> step;  // without it, 1 if both ends are whole, and otherwise any number between

  std::vector<double> draw(std::size_t count, Random random) const;
};

// So that a figure reads well, and does not depend on a platform's last bits.
double to_digits(double value, int digits);

}  // namespace eonplan::traffic
