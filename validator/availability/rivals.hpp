#pragma once

#include <vector>

#include "validator/risk_set.hpp"
#include "validator/switching.hpp"

namespace eonplan::availability {

// Finds the failures that could take a demand's backup from it.
class RivalRisks {
 public:
  explicit RivalRisks(const rules::Switching& switching);

  // The risks on neither of its paths that switch some demand that claims one of the same reserves.
  std::vector<int> of(int demand);

 private:
  const rules::Switching& switching_;
  std::vector<std::vector<int>> claimants_;  // by reserve
  std::vector<rules::RiskSet> switched_by_;  // by demand
  std::vector<int> met_in_;                  // by demand: the last pass that met it
  int pass_ = 0;
};

}  // namespace eonplan::availability
