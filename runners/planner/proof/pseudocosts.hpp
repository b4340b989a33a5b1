#pragma once

#include <algorithm>
#include <cmath>
#include <unordered_map>

#include "runners/planner/proof/branch.hpp"

namespace eonplan {

// The worth of a branch whose sides raise the bound by so much. The weaker counts for more: its subtree is
// the larger.
inline double branch_score(double one, double other) {
  return (std::min(one, other) + 1e-6) * std::sqrt(std::max(one, other) + 1e-6);
}

// How much each branch has raised the bound so far, for each unit of the solution that it moved.
class Pseudocosts {
 public:
  struct Seen {
    Branch branch;
    double gain = 0;
  };

  void add(const Seen& seen) {
    for (Mean* mean : {&means_[key(seen.branch)], &overall_}) {
      mean->sum += seen.gain;
      ++mean->count;
    }
  }
  int count(const Branch& branch) const {
    const auto mean = means_.find(key(branch));
    return mean != means_.end() ? mean->second.count : 0;
  }
  double expected(const Branch& branch) const {
    const auto found = means_.find(key(branch));
    const Mean& mean = found != means_.end() ? found->second : overall_;
    return mean.count > 0 ? mean.sum / mean.count : 1;
  }

 private:
  struct Mean {
    double sum = 0;
    int count = 0;
  };
  static long long key(const Branch& branch) {
    return (static_cast<long long>(branch.demand) << 32) + 6 * branch.item +
           2 * static_cast<int>(branch.kind) + (branch.yes ? 1 : 0);
  }

  std::unordered_map<long long, Mean> means_;
  Mean overall_;
};

}  // namespace eonplan
