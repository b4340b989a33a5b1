#pragma once

#include <cstdint>
#include <deque>
#include <optional>

#include "models/pricing/pricer.hpp"
#include "runners/planner/bound/relaxation.hpp"

namespace eonplan {

// The pairs whose reduced cost is low.
struct Enumeration {
  ColumnPool pool;  // cheapest first
  std::size_t pairs = 0;
  double bound_of_rest = 0;  // no plan within the limits that uses another pair costs less
};

// Column generation. The relaxation is the restricted master problem and sets dual prices; pricing finds the
// pairs that it lacks, and gives a Lagrangian bound on every plan within the limits. Rounds are counted in
// work, not time, so they repeat exactly.
class ColumnGeneration {
 public:
  ColumnGeneration(const Problem& problem, const Routing& start, int threads);

  // For a node of a tree, on one thread. No round may come before a start is made.
  ColumnGeneration(const ColumnGeneration& root, EdgeRules rules);
  enum class Start { made, impossible, unknown };
  // A demand whose pairs all break the rules is priced anew.
  Start start_from(Relaxation::State state, int passes, const Stop& stop);

  // Keeps the pairs and prices as a start, and forgets the bounds.
  void set_limits(const Limits& limits);
  const Limits& limits() const { return limits_; }

  // Some passes of quick pricing, more each round, then an exact one.
  void round(const Stop& stop);

  // The same for the bound on the excess alone, where the limits are known to be too low.
  void round_for_excess(const Stop& stop);

  int rounds() const { return rounds_; }
  double bound() const { return best_.bound; }
  // How much more the bound could rise at most; infinite while the relaxation is over the limits.
  double possible_rise() const;
  // Some edge of every plan is over its limit by this much for each fibre. Not positive where nothing is
  // proven.
  double excess_bound() const { return excess_bound_; }
  // The edges that this proof rests on, the most important first.
  const std::vector<int>& bottleneck() const { return bottleneck_; }

  const Relaxation& relaxation() const { return relaxation_; }
  // From every node to one at which some demand's path may end.
  const std::vector<Distance>& distances(int end) const { return guide_.distances(end); }
  // Those of the best bound.
  const Duals& duals() const { return best_.duals; }
  // Each demand's pairs up to this reduced cost: at most `most`, found within `steps` steps of search.
  Enumeration list(double reduced_cost, std::size_t most, std::int64_t steps, const Stop& stop);
  // The same with no limit on one demand. Nothing if the pairs are more than `most` in all, or too hard to
  // list.
  std::optional<Enumeration> list_all(double reduced_cost, std::size_t most, const Stop& stop);

  std::int64_t work() const { return work_; }

 private:
  struct BestBound {
    Duals duals;
    std::vector<double> lower_bounds;  // by demand: no pair is cheaper
    double bound = 0;
  };
  struct Priced {
    std::vector<double> lower_bounds;
    double lower_bound = 0, found = 0;  // summed over the demands
  };

  ColumnGeneration(const Problem& problem, Routing start, EdgeRules rules, int threads);

  PricedPair improve(int d, const Duals& duals, Pricer& pricer) const;
  void advance(int batch, bool sample, bool thorough);
  void iterate();
  Priced price(Prices prices);
  void bound_cost();
  void bound_excess();
  double excess_price() const;
  std::int64_t work_of(std::int64_t steps) const;

  Enumeration gather(std::vector<Offer> offers) const;

  const Problem& problem_;
  int threads_;
  Stop stop_;  // of the present call; the pricers look here
  Limits limits_;
  EdgeRules rules_;
  Relaxation relaxation_;
  Routing start_;
  PriceGuide guide_;
  std::deque<Pricer> pricers_;

  BestBound best_;
  double excess_bound_ = -kInfinity;
  std::vector<int> bottleneck_;
  double penalty_ = 0;
  Duals seen_;  // by quick pricing
  int batches_, rounds_ = 0, next_batch_ = 0;
  double passes_, rho_scale_;
  std::int64_t batch_work_ = 0;
  std::int64_t steps_ = 0, work_ = 0;
};

}  // namespace eonplan
