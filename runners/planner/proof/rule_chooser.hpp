#pragma once

#include <array>
#include <vector>

#include "models/pricing/edge_rule.hpp"
#include "runners/planner/bound/relaxation.hpp"
#include "runners/planner/proof/pseudocosts.hpp"

namespace eonplan {

// What branch and price may branch on, ranked by pseudocosts.
class RuleChooser {
 public:
  struct Side {
    EdgeRule rule;
    double moved = 0;  // the cost of the part of the solution that the rule forbids
  };
  using Candidate = std::array<Side, 2>;

  explicit RuleChooser(const Problem& problem) : problem_(problem) {}

  // At most `count`, the most promising first.
  std::vector<Candidate> best(const Relaxation::State& state, const EdgeRules& rules,
                              std::size_t count) const;
  void learn(const Side& side, double gain);

 private:
  double expected(const Side& side) const;
  void add_edges(const Relaxation::State& state, const EdgeRules& rules, int i,
                 std::vector<Candidate>& found) const;

  const Problem& problem_;
  std::array<Pseudocosts, 2> pseudocosts_;  // of active paths, and of backups
};

}  // namespace eonplan
