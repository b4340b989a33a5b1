#pragma once

#include <optional>
#include <vector>

#include "models/problem/column.hpp"

namespace eonplan {

// Which terms a cost model counts. The defaults give the scenario's counted cost.
struct Pricing {
  bool spectrum = true;  // slots, and the length of paths
  bool transceivers = true;
  bool fibre_by_slot = false;  // a slot also pays its part of a full fibre, which bounds the occupied cost
  std::optional<double> unserved;  // for each unit of weight; with none, no demand may be left out by choice
};

class Problem;

// The one place that knows what anything costs:
//
//     sum over resources x of price(x) * (held(x) + spare(x))
//       + path_price of all paths + the unserved price of the weight that is left out
class CostModel {
 public:
  CostModel() = default;
  // It reads all of the problem but its costs.
  CostModel(const Problem& problem, Pricing pricing);

  const Pricing& pricing() const { return pricing_; }

  double price(int resource) const { return prices_[resource]; }
  const std::vector<double>& prices() const { return prices_; }
  KmPrice path_price() const { return path_price_; }
  double price_of(const std::vector<Use>& uses) const;
  // For an edge's fibre that carries anything; it is part of the occupied cost only.
  double fibre_price(int edge) const { return fibre_prices_[edge]; }
  double length_cost(const Pair& pair) const {
    return path_price_.of(pair.active.length + pair.backup.length);
  }
  // What a path costs if it shares nothing.
  double cost_alone(const Path& path) const;
  // No path that is at least this long, and holds at least this many slots, costs less.
  double least_cost(Distance length, int slots) const;
  // Above the cost of every plan that is made of the pool's columns.
  double upper_bound(const ColumnPool& pool) const;
  // Above the objective of every plan at all, but for what it leaves unserved.
  double dearest_service() const { return dearest_service_; }
  // The size of a usual price, and never 0. Tolerances and step sizes are parts of it.
  double typical_price() const { return typical_price_; }

  // Every plan's cost is a whole multiple of the objective step; 0 if none is known.
  double objective_step() const { return objective_step_; }
  // The same for the weight that a plan leaves unserved.
  double weight_step() const { return weight_step_; }
  // Lifts a lower bound to the next cost that a plan can have.
  double round_up(double bound) const { return round_up(bound, objective_step_); }
  static double round_up(double bound, double objective_step);
  // A bound above this shows that no plan is cheaper than `cost`.
  double cutoff(double cost) const;

 private:
  Pricing pricing_;
  KmPrice path_price_, least_slot_price_;
  std::vector<double> prices_, fibre_prices_, transceiver_prices_;
  double typical_price_ = 1, objective_step_ = 0, weight_step_ = 0, dearest_service_ = 0;
};

// Rounds up a bound on a number of slots, but not its own rounding error.
int whole_slots(double bound);

}  // namespace eonplan
