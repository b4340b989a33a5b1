#pragma once

#include <compare>
#include <unordered_map>
#include <vector>

#include "models/problem/problem.hpp"

namespace eonplan {

// What a set of columns needs of each resource, and what that costs, as columns come and go.
//
//     spare(x) = max over risks r of load(x, r), what the shared backups that r switches need of x
class Loads {
 public:
  explicit Loads(const Problem& problem);
  Loads(const Problem& problem, const Routing& routing);

  // Whether a table with a cell for each resource and risk is small enough to hold.
  static bool fits_table(const Problem& problem);

  // Each returns the change in cost.
  double add(const Column& column);
  double remove(const Column& column);
  // What add() would return.
  double added_cost(const Column& column) const;
  // By how much the spare would rise for this part of a backup.
  int spare_rise(Use use, const std::vector<int>& risks) const;

  int load(int resource, int risk) const {
    return sparse_.empty() ? table_[resource * risks_ + risk] : sparse_load(resource, risk);
  }
  int held(int resource) const { return held_[resource]; }
  int spare(int resource) const { return spare_[resource]; }
  int total(int resource) const { return held_[resource] + spare_[resource]; }

  double cost() const;
  double cost_beyond_slots() const;
  int busiest() const;                             // the highest total of any edge, for each of its fibres
  long long overflow(const Limits& limits) const;  // summed over the resources
  // Whether the column, once added, uses some resource other than slots that is over its capacity.
  bool overflows_beyond_slots(const Column& column) const;
  int fibres_needed(int e) const;
  bool within_capacity() const { return overflow(problem_->capacities()) == 0; }

 private:
  int& cell(int resource, int risk) {
    return sparse_.empty() ? table_[resource * risks_ + risk] : sparse_[resource][risk];
  }
  int sparse_load(int resource, int risk) const;
  int highest_load(int resource) const;

  const Problem* problem_;
  int risks_;
  std::vector<int> held_, spare_, table_;
  std::vector<std::unordered_map<int, int>> sparse_;  // in place of the table, on a huge network
  double columns_cost_ = 0;
};

// Less is better, and keeping the limits comes before cost.
struct Score {
  long long overflow = 0;
  double cost = 0;

  auto operator<=>(const Score&) const = default;
};

struct ScoredRouting : Score {
  ScoredRouting(const Problem& problem, const Limits& limits, Routing routing);

  Routing routing;
};

}  // namespace eonplan
