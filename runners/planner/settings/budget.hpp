#pragma once

#include <algorithm>
#include <cmath>
#include <limits>
#include <optional>

#include "scenario/support/stop.hpp"

namespace eonplan {

// What a stage may spend, in time and in rounds. Its shares count their rounds against it, and must not
// outlive it.
class Budget {
 public:
  explicit Budget(const Stop& stop = {}, std::optional<int> rounds = std::nullopt)
      : stop_(stop), rounds_left_(rounds.value_or(std::numeric_limits<int>::max())) {}

  // This part of what is left.
  Budget share(double part) { return share(part, part); }
  Budget share(double of_time, double of_rounds) {
    Budget share(stop_.after_share(of_time), static_cast<int>(std::ceil(of_rounds * rounds_left_)));
    share.whole_ = this;
    return share;
  }
  // Copies, with less time or fewer rounds.
  Budget part_of_time(double part) const {
    Budget copy = *this;
    copy.stop_ = stop_.after_share(part);
    return copy;
  }
  Budget at_most(int rounds) const {
    Budget copy = *this;
    copy.rounds_left_ = std::min(rounds, rounds_left_);
    return copy;
  }

  const Stop& stop() const { return stop_; }
  int rounds_left() const { return rounds_left_; }
  bool out_of_rounds() const { return rounds_left_ <= 0; }
  bool spent() const { return out_of_rounds() || stop_.reached(); }

  // Counts a round, if one may begin.
  bool take_round() {
    if (spent()) return false;
    for (Budget* budget = this; budget != nullptr; budget = budget->whole_) --budget->rounds_left_;
    return true;
  }

 private:
  Stop stop_;
  int rounds_left_;
  Budget* whole_ = nullptr;
};

}  // namespace eonplan
