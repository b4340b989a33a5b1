#pragma once

#include <algorithm>
#include <cmath>
#include <cstdint>

#include "runners/planner/settings/budget.hpp"

namespace eonplan::slots {

// Annealing runs of growing length, as long as the budget lasts. A run's length is counted in moves; the
// clock shortens it only if the time would be over first, and the last run is stretched to use what is left.
class Cooling {
 public:
  Cooling(Budget& budget, int movable, int demands);

  // False once the budget is spent. Only a search that is still gaining gets a stretched run.
  bool next_run(bool gaining);
  // Counts an epoch's moves. False once the run is over.
  bool advance(std::int64_t moves);
  // From `first` at the start of the run to `last` at its end, on a logarithmic scale.
  double between(double first, double last) const { return first * std::pow(last / first, done_); }
  double done() const { return done_; }

 private:
  Budget& budget_;
  double moves_in_round_, first_length_, length_ = 0, moves_ = 0, paid_for_ = 0, done_ = 0;
  double seconds_ = 0;
  bool last_ = false;
  Stop::Clock::time_point started_;
};

// Counts the runs in a row that gained next to nothing. Each is several times as long as the one before.
class Patience {
 public:
  // With a gap that the user accepts, it asks more of a run, and gives up sooner.
  explicit Patience(double start, double gap = 0)
      : best_(start), least_gain_(std::max(3e-4, gap / 8)), runs_(gap > 0 ? 2 : 3) {}

  bool gaining() const { return in_vain_ == 0; }
  // False once it is worth no further run. Less is better.
  bool after_run(double best) {
    in_vain_ = best < best_ * (1 - least_gain_) ? 0 : in_vain_ + 1;
    best_ = std::min(best_, best);
    return in_vain_ < runs_;
  }

 private:
  double best_, least_gain_;
  int runs_, in_vain_ = 0;
};

}  // namespace eonplan::slots
