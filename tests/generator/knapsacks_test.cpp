#include "generator/knapsacks.hpp"

#include <catch2/catch.hpp>
#include <cmath>

#include "generator/check.hpp"
#include "scenario/support/random.hpp"

namespace eonplan::generator {

TEST_CASE("a rounded knapsack row keeps every solution, and covers cut off all others") {
  constexpr int kColumns = 7;
  int let_in = 0;
  for (int seed = 1; seed <= 60; ++seed) {
    CAPTURE(seed);
    Random random(seed);
    Model model;
    const double scale = std::pow(10.0, random.below(13) - 6);
    std::vector<double> weights;
    Expression total;
    for (int column = 0; column < kColumns; ++column) {
      weights.push_back(scale * (random.below(6) - 2 + 1e-7 * random.below(3)));
      total.add(weights.back(), model.variable("x" + std::to_string(column), kBinary));
    }
    const double most = scale * (random.below(4) + 0.5e-7);
    Knapsacks knapsacks;
    knapsacks.add(model, model.constraints("fits", {}), {}, total <= most);
    model.add(model.constraints("after", {}), {}, Expression(Variable{0}) <= 1);
    knapsacks.round_down(model);
    for (const double value : model.entry_values()) {
      CHECK(value == std::round(value));
      CHECK((value != 0 && std::abs(value) <= 16384));
    }

    std::vector<std::pair<std::vector<double>, bool>> points;
    for (int bits = 0; bits < 1 << kColumns; ++bits) {
      auto& [values, fits] = points.emplace_back();
      double sum = 0;
      for (int column = 0; column < kColumns; ++column)
        sum += weights[column] * values.emplace_back(bits >> column & 1);
      fits = sum <= most;
      if (first_violation(model, values, 0)) continue;
      CHECK(knapsacks.cut_off(model, values) == !fits);
      let_in += fits ? 0 : 1;
    }
    for (const auto& [values, fits] : points) CHECK(first_violation(model, values, 0).has_value() == !fits);
  }
  CHECK(let_in > 20);
}

}  // namespace eonplan::generator
