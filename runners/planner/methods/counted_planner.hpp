#pragma once

#include <functional>
#include <memory>
#include <optional>

#include "runners/planner/bound/column_generation.hpp"
#include "runners/planner/proof/branch_and_bound.hpp"
#include "runners/planner/proof/branch_and_price.hpp"
#include "runners/planner/run/run.hpp"
#include "runners/planner/search/search.hpp"
#include "scenario/support/error.hpp"

namespace eonplan {

// The least cost by counted slots within some limits: it takes turns at the bound, the search and the proof,
// each round choosing by the work done so far, and by the clock only when time runs short.
class CountedPlanner {
 public:
  // `known` hears of phases and of the solver; plans and bounds are for the caller to pass on.
  CountedPlanner(const Problem& problem, const Routing& start, const SolveOptions& options, BestKnown& known);

  // Starts over from the pairs and prices found so far.
  void set_limits(const Limits& limits);
  // Takes rounds until the best routing is within the gap, no routing can keep the limits, or the budget is
  // spent. It asks `is_enough` before each round, and after the last.
  void run(double gap, Budget budget, const std::function<bool()>& is_enough = {});
  // Rounds of one kind, for callers that want no proof.
  void price(const Stop& stop);
  void search(const Stop& stop);
  bool bound_can_gain(const Stop& stop) const;

  // Perhaps over the limits.
  const ScoredRouting& best() const { return best_; }
  double bound() const;
  bool within(double gap) const { return best_.overflow == 0 && best_.cost - bound() <= gap * best_.cost; }
  bool infeasible() const { return generation_.excess_bound() > 0 || bound_ == kInfinity; }
  bool finished() const { return infeasible() || within(0); }
  // The error that names the edges, once it is infeasible.
  NoPlanExists too_small() const;
  // The pairs that the search chooses from.
  Candidates alternatives(const Stop& stop) { return candidates_of(search_.pool(stop)); }
  const Problem& problem() const { return problem_; }
  int searches() const { return search_.runs(); }

  ColumnGeneration& generation() { return generation_; }

  // What every plan pays beyond the problem's prices. It is no part of the figures above.
  double unpriced = 0;

 private:
  void step(double gap, const Stop& stop);
  double cutoff() const;
  void offer(ScoredRouting counted);

  bool prepare_proof(const Stop& stop);
  void prove(double gap, const Stop& stop);
  bool may_branch(double work);
  void branch(double gap, const Stop& stop);
  void prove_elsewhere(Enumeration enumeration, double gap, const Stop& stop);

  const Problem& problem_;
  const SolveOptions& options_;
  BestKnown& known_;
  int threads_;

  ColumnGeneration generation_;
  ScoredRouting best_;
  double bound_ = 0;

  Search search_;
  std::int64_t pricing_work_ = 0;
  double pricing_seconds_ = 0;  // of the last round

  std::unique_ptr<BranchAndBound> proof_;
  std::unique_ptr<BranchAndPrice> priced_tree_;  // while the pairs are too many to list
  std::optional<Enumeration> enumeration_;
  double bound_of_rest_ = 0;       // no plan with a pair that the proof lacks costs less
  double room_tried_ = kInfinity;  // between bound and cutoff, when pairs were last listed
  bool listed_ = false, listed_widely_ = false, solver_tried_ = false;
  std::int64_t proof_work_ = 0;
};

// Runs the planner within the true capacities, and publishes its bounds. It also ends once the run's best
// plan is within its gap. Throws NoPlanExists on a proof that no routing keeps the capacities.
void raise_counted_bound(Run& run, CountedPlanner& counts, double gap, const Budget& budget,
                         const std::function<bool()>& is_enough = {});

}  // namespace eonplan
