#pragma once

#include <array>
#include <memory>
#include <optional>
#include <vector>

#include "runners/planner/proof/node_lp.hpp"
#include "runners/planner/proof/pseudocosts.hpp"

namespace eonplan {

// A node of the tree that is not yet solved.
struct OpenNode {
  // Both sides of a branch share one.
  struct Parent {
    ColumnSet domain;
    WarmStart start;
    double bound = 0;
    int depth = 0;
  };

  std::shared_ptr<const Parent> parent;
  std::optional<Branch> branch;
  double moved = 0;  // the fraction of the parent's solution that the branch rules out
  double bound = 0;
  double estimate = 0;  // of the bound once it is solved
};

// Solves one node and branches on it, unless it holds no plan under the cutoff. One for each thread.
class Brancher {
 public:
  struct Result {
    std::vector<OpenNode> parts;
    std::optional<Routing> routing;  // one that was met on the way; it may be over the limits
    std::vector<Pseudocosts::Seen> seen;
    std::vector<int> tight_resources;  // whose limits took part in closing the domain
    std::int64_t work = 0;
  };

  Brancher(const MasterProblem& master, const Pseudocosts& pseudocosts)
      : master_(master), pseudocosts_(pseudocosts), lp_(master) {}

  Result split(const OpenNode& open, double cutoff, double penalty, const Stop& stop);

 private:
  struct Side {
    Branch branch;
    double moved = 0, gain = 0, bound = 0;
  };
  // A decision that could be branched on.
  struct Candidate {
    std::array<Side, 2> sides;
    double score() const;
  };

  bool serves_all(const ColumnSet& domain) const;
  void propose(Branch branch, double moved_by_no, double moved_by_yes);
  void list_candidates(const ColumnSet& domain);
  void propose_any(const ColumnSet& domain);
  Candidate choose(const OpenNode::Parent& parent, double cutoff, const Stop& stop, Result& result);
  Routing rounded(const ColumnSet& domain) const;

  const MasterProblem& master_;
  const Pseudocosts& pseudocosts_;
  NodeLp lp_;
  std::vector<Candidate> candidates_;
};

}  // namespace eonplan
