#pragma once

#include <deque>
#include <optional>

#include "models/problem/loads.hpp"
#include "runners/planner/bound/duals.hpp"
#include "runners/planner/proof/brancher.hpp"

namespace eonplan {

// Branch and bound over a pool, lowest bound first. It can be paused, and told of cheaper plans meanwhile.
// Nodes are solved in batches whose outcome does not depend on the threads.
class BranchAndBound {
 public:
  // It looks only for plans that cost at most `cutoff`. The duals suggest the first rows.
  BranchAndBound(const Problem& problem, ColumnPool pool, const Limits& limits, const Duals& duals,
                 double cutoff, int threads);

  void lower_cutoff(double cutoff) { cutoff_ = std::min(cutoff_, cutoff); }
  // Works until about this many nanoseconds' work is done or the bound is `enough`. Returns the best
  // plan that it found, and lowers the cutoff below its cost.
  std::optional<ScoredRouting> run(std::int64_t work, double enough, const Stop& stop);

  bool finished() const { return open_.empty() && dives_.empty(); }
  // For the pool's plans that cost at most the cutoff; infinite once finished.
  double bound() const;
  double cutoff() const { return cutoff_; }
  // The resources whose limits closed nodes, the most often first.
  std::vector<int> bottleneck() const;

  std::int64_t work() const { return work_; }

 private:
  std::vector<OpenNode> next_batch();
  void keep_open(OpenNode domain);
  void take(Brancher::Result result, bool diving, std::optional<ScoredRouting>& best);

  MasterProblem master_;

  Pseudocosts pseudocosts_;
  std::deque<Brancher> branchers_;
  double cutoff_;
  std::vector<OpenNode> open_;   // a heap
  std::vector<OpenNode> dives_;  // taken next, whatever their bounds: they find plans and save memory
  std::vector<int> closings_;    // by resource
  std::int64_t work_ = 0, nodes_ = 0;
};

}  // namespace eonplan
