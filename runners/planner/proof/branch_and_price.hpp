#pragma once

#include <memory>
#include <optional>
#include <span>
#include <vector>

#include "models/problem/loads.hpp"
#include "runners/planner/bound/column_generation.hpp"
#include "runners/planner/proof/rule_chooser.hpp"

namespace eonplan {

// Branch and price, lowest bound first, for a gap with too many pairs in it to list. Each node runs column
// generation from where its parent left off. It raises the bound, but is too coarse to close the last of a
// gap. It can be paused, and its outcome does not depend on the threads' timing.
class BranchAndPrice {
 public:
  // The root must outlive it.
  BranchAndPrice(const Problem& problem, const ColumnGeneration& root, int threads);

  // Branches on the lowest nodes, once. It looks only for plans that cost at most `cutoff`, and returns the
  // best that it met.
  std::optional<ScoredRouting> step(double cutoff, const Stop& stop);

  // False once the lowest node cannot be branched on, or the nodes fill their memory.
  bool can_gain() const;
  // For the plans that cost at most the last cutoff; infinite if there is none.
  double bound() const;
  std::int64_t work() const { return work_; }

 private:
  struct Node {
    EdgeRules rules;
    std::shared_ptr<const Relaxation::State> state;
    double bound = 0;
    double value = 0;  // of its relaxation, which the bound approaches
    int solves = 0;
  };
  // One side of a candidate branch, or with no rule a further solve of the node itself.
  struct Trial {
    std::size_t parent = 0;
    std::optional<RuleChooser::Side> side;
    Node node;
    std::optional<ScoredRouting> rounded;
    std::int64_t work = 0;
  };

  static bool later(const Node& a, const Node& b) { return a.bound > b.bound; }
  void plan_trials(const std::vector<Node>& parents, double cutoff, std::vector<Trial>& trials);
  void solve(Trial& trial, const Stop& stop) const;
  void keep_best(const Node& parent, std::span<Trial> trials, double cutoff);
  void keep_open(Node node, double cutoff);

  const Problem& problem_;
  const ColumnGeneration& root_;
  int threads_;
  RuleChooser chooser_;
  std::vector<Node> open_;    // a heap
  double stuck_ = kInfinity;  // the lowest bound of the nodes that cannot be branched on
  std::size_t bytes_ = 0;
  int branchings_ = 0;
  std::int64_t work_ = 0;
};

}  // namespace eonplan
