#pragma once

#include <vector>

#include "validator/switching.hpp"

namespace eonplan::availability {

// Replays every second failure on top of one first. It gives what replay_failures would, but does the work
// that the pairs have in common only once.
class PairReplay {
 public:
  struct Outcome {
    std::vector<int> blocked;  // the demands whose backup is whole but taken
    double lost_gbps = 0;      // those, and all that are cut off
  };

  // `traffic` is each demand's Gb/s.
  PairReplay(const rules::Switching& switching, std::vector<double> traffic);

  // Whether the risk alone blocks some demand. Only one that the plan does not guard against can.
  bool is_crowded(int risk) const { return crowded_[risk] != 0; }
  const std::vector<char>& crowded() const { return crowded_; }

  // Each outcome holds until the next call.
  const Outcome& fail_first(int risk);
  const Outcome& fail_second(int risk);

 private:
  struct Victim {
    int demand = 0;
    bool can_switch = false;  // if this risk alone is down
  };

  void switch_alone(int risk);
  void narrow_claims();
  void light_second(int demand, std::span<const rules::Claim> claims);
  double gbps(int demand) const { return gbps_[demand]; }

  const rules::Switching& switching_;
  std::vector<double> gbps_;
  std::vector<std::vector<Victim>> victims_;  // by risk
  std::vector<char> crowded_;                 // by risk
  rules::Stock stock_;

  // Of the first failure.
  Outcome first_;
  double first_cut_gbps_ = 0;
  std::vector<int> lit_;
  std::vector<char> active_is_cut_, backup_is_cut_;  // by demand
  std::vector<std::vector<int>> lit_over_;           // by risk: the lit demands whose backup it would cut
  std::vector<std::vector<rules::Claim>> narrowed_;  // by demand: its claims on what the lit have drawn from

  // Of the second.
  Outcome second_;
  std::vector<std::span<const rules::Claim>> taken_;
};

}  // namespace eonplan::availability
