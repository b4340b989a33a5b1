#pragma once

#include <cstdint>
#include <vector>

#include "runners/planner/bound/duals.hpp"
#include "scenario/support/random.hpp"
#include "scenario/support/stop.hpp"

namespace eonplan {

// The linear relaxation of the path formulation over the columns given so far, solved by an augmented
// Lagrangian (the method of multipliers). A sweep moves each demand's fractions towards its cheapest column,
// and then sets each resource's spare and duals. It needs no factorisation, and its duals lie well inside the
// optimal face, which stabilises column generation. The limits may all be exceeded by one common amount, at a
// penalty, so it is always feasible.
class Relaxation {
 public:
  // A solution, for another relaxation to start from.
  struct State {
    std::vector<std::vector<std::pair<Pair, double>>> fractions;  // by demand
    Duals duals;

    std::size_t bytes() const;
  };

  explicit Relaxation(const Problem& problem);
  // Call one of them first. The fractions are scaled to add up to 1 for each demand.
  void start(const Routing& routing);
  void start(const State& state);
  State state() const;

  void set_limits(const Limits& limits);
  void set_penalty(double per_slot) { penalty_ = per_slot; }
  // Scales the penalty parameter, and so how fast the duals follow the loads.
  void set_rho_scale(double rho_scale);

  void add(int d, Column column);
  // Drops the demand's pairs that were not in use at several calls in a row.
  void drop_idle(int d);
  // Sweeps at least once, and until this much work is done. The pool stays as it is, and may be read
  // meanwhile.
  void sweep(std::int64_t work, const Stop& stop);
  // As of the last sweep.
  const Duals& latest() const { return latest_; }

  const ColumnPool& pool() const { return pool_; }
  // By demand: the index of the column with the largest fraction.
  std::vector<int> largest_fractions() const;
  Routing rounded() const;
  double unserved_weight() const;

  // The mean of some samples is steadier than any one sweep, and its duals leave fewer cells without a price.
  void sample();
  void average_samples();
  const Duals& duals() const { return duals_; }
  double cost() const { return cost_; }
  double excess() const { return excess_; }  // of the resource that is furthest over its limit

  std::int64_t work() const { return work_; }

 private:
  struct Fraction {
    double now = 0;
    int idle = 0;  // calls of drop_idle() since it was last used
  };
  struct Term {
    int resource, risk;
    double amount;
  };
  // A cell is the row of one resource and one risk. Its multiplier is max(0, dual + rho * (load - spare)).
  // The sweep keeps dual + rho * load for each cell, which it calls the shifted dual, and rho * spare for
  // each resource, which it calls the level. A change of spare then touches no cell.
  struct Resource {
    double rho = 0;    // the penalty parameter
    double level = 0;  // rho * spare
    double held = 0;

    double limit_shifted_dual = 0;  // dual + rho * violation of its limit
    // Every cell that has a dual, or a shifted dual above `watched_from`. These are few.
    std::vector<int> watched;
    double watched_from = 0;
    bool at_rest = false;  // nothing has changed since it was last settled, and that changed nothing

    double spare() const { return level / rho; }
  };

  int cell(int resource, int risk) const { return resource * risks_ + risk; }
  bool limited(int resource) const { return limits_[resource] != kUnlimited; }
  double limit_violation(int resource) const;

  double price_of(const Column& column);
  void rebalance(int d, bool whole_pool);
  void move_fraction(int d, int from, int to);
  void list_terms(const Column& from, const Column& to);
  void shift(double fraction);
  void watch(int resource, double from);
  double level_of(int resource);
  void settle_resource(int resource);
  void settle_limits();
  void set_rho();

  const Problem& problem_;
  int risks_;
  Limits limits_;
  double penalty_ = 0, rho_scale_ = 1;
  ColumnPool pool_;
  std::vector<std::vector<Fraction>> fractions_;
  std::vector<char> has_news_;  // by demand: a column was added since its whole pool was priced
  std::vector<int> order_;
  Random random_{1};

  std::vector<Resource> resources_;
  std::vector<double> load_, shifted_dual_;  // by cell
  std::vector<char> is_watched_;
  Duals latest_;
  double common_excess_ = 0, held_cost_ = 0, mean_size_ = 1;
  int sweeps_ = 0, rho_set_at_ = 0;

  std::vector<Term> terms_, held_terms_;
  std::vector<std::pair<double, int>> priced_;
  std::vector<char> risk_marks_;
  std::vector<double> scratch_, levels_;

  std::vector<double> load_sum_, held_sum_;
  Duals dual_sum_, duals_;
  int samples_ = 0;
  double cost_sum_ = 0, cost_ = 0, excess_ = 0;
  std::int64_t work_ = 0;
};

}  // namespace eonplan
