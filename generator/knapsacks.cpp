#include "generator/knapsacks.hpp"

#include <algorithm>
#include <cmath>
#include <string>

namespace eonplan::generator {
namespace {

// Coefficients stay below 2^14: the loosest integer tolerance, 1e-5, then moves a term by a sixth of a unit.
constexpr int kWholeBits = 14;
constexpr int kMostCovers = 1000;

}  // namespace

void Knapsacks::add(Model& model, Constraints family, Index index, const Relation& relation) {
  model.add(family, index, relation);
  const int row = model.rows() - 1;
  Row& exact = rows_.emplace_back(Row{row, {}, model.rhs(row)});
  for (int entry = model.row_starts()[row]; entry < model.row_starts()[row + 1]; ++entry)
    exact.terms.push_back({model.entry_columns()[entry], model.entry_values()[entry]});
}

double Knapsacks::largest_of(const Row& row) {
  double largest = 0;
  for (const Term& term : row.terms) largest = std::max(largest, std::abs(term.coefficient));
  return largest;
}

// No column is negative, so lower coefficients keep every solution; and their sum is whole, so the right-hand
// side may be rounded too.
void Knapsacks::round_down(Model& model) {
  if (rounded_ == rows_.size()) return;
  for (; rounded_ < rows_.size(); ++rounded_) {
    const Row& row = rows_[rounded_];
    const auto is_whole = [](const Term& term) { return term.coefficient == std::floor(term.coefficient); };
    int shift = row.terms.empty() ? 0 : kWholeBits - 1 - std::ilogb(largest_of(row));
    if (std::ranges::all_of(row.terms, is_whole)) shift = std::min(shift, 0);
    model.change_row(row.row, [&](double value) { return std::floor(std::ldexp(value, shift)); });
  }
  model.drop_zeros();
}

bool Knapsacks::cut_off(Model& model, const std::vector<double>& values) {
  constexpr double kRounding = 1e-12;  // in a sum
  const int before = cuts_;
  for (const Row& row : rows_) {
    double activity = 0;
    Expression changes;  // that could lower it
    for (const auto& [column, coefficient] : row.terms) {
      const bool is_set = values[column] > 0.5;
      if (is_set) activity += coefficient;
      if (is_set == (coefficient > 0))
        changes += is_set ? 1 - Expression(Variable{column}) : Variable{column};
    }
    if (activity <= row.rhs + kRounding * largest_of(row) || cuts_ == kMostCovers) continue;
    if (!covers_) {
      std::vector<std::string> numbers(kMostCovers);
      for (int n = 0; n < kMostCovers; ++n) numbers[n] = std::to_string(n + 1);
      covers_ = model.constraints("cover", {model.set(numbers)}, "cuts off what rounding a row let in");
    }
    model.add(*covers_, {cuts_++}, std::move(changes) >= 1);
  }
  return cuts_ > before;
}

}  // namespace eonplan::generator
