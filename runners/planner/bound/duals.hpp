#pragma once

#include <vector>

#include "models/pricing/prices.hpp"
#include "models/problem/column.hpp"

namespace eonplan {

// Dual prices on the rows of the path formulation: p(x, r) and m(x) of lagrangian.hpp.
struct Duals {
  explicit Duals(const Problem& problem);

  double& spare(int resource, int risk) { return spare_[resource * risks_ + risk]; }
  double spare(int resource, int risk) const { return spare_[resource * risks_ + risk]; }
  std::size_t cells() const { return spare_.size(); }
  double price_of(const Column& column) const;

  // For a bound on the cost.
  Prices cost_prices(const Problem& problem) const;

  // The same as if nothing cost anything. A bound above 0 then proves that no plan keeps the limits.
  Prices limit_prices(const Problem& problem) const;

  std::vector<double> limit;  // by resource

 private:
  int risks_;
  std::vector<double> spare_;
};

}  // namespace eonplan
