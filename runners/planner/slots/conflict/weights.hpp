#pragma once

#include <algorithm>
#include <array>
#include <cstdint>
#include <numeric>
#include <vector>

#include "runners/planner/slots/conflict/layout.hpp"

namespace eonplan::slots {

// Penalty weights for conflicts, as in the breakout method. A conflict that lasts raises the weights of both
// its segments, which keeps others off one that is hard to place. These decay slowly, as long-term memory.
// It also gives each of the two a pair penalty against the other. A segment keeps only its latest, so they
// act as a tabu list against cycling.
class Weights {
 public:
  static constexpr int kBase = 16;  // of a segment that has had no conflict
  static constexpr int kPairPenalties = 20;

  // Of a segment's weight, as the one that has moved onto another, and as that other.
  struct Rise {
    int intruder = 1, other = 9;
  };
  struct Tuning {
    int memory = 50;  // weights decay by half after this many rises for each lightpath
    int pair_penalty = 24;
    Rise active{}, backup{};
  };

  Weights(const Layout& layout, Tuning tuning)
      : tuning_(tuning), own_(layout.numbers(), kBase), pairs_(own_.size()), oldest_(own_.size()) {
    for (int s = 0; s < layout.numbers(); ++s) {
      pairs_[s].fill(s);  // no segment is its own neighbour, so that stands for none
      rises_.push_back(is_backup(layout.lightpath(s)) ? tuning.backup : tuning.active);
      movable_ += layout.index(s) == 0 && !layout.kept().has(s) ? 1 : 0;
    }
  }

  int own(int s) const { return own_[s]; }
  // What the mover pays for a conflict with the other.
  int of(int mover, int other) const {
    return own_[other] + tuning_.pair_penalty * static_cast<int>(std::ranges::count(pairs_[mover], other));
  }
  // Calls use(weights), with of(mover, s) for every segment s.
  template <class Use>
  void seen_by(int mover, const Use& use) {
    for (const int s : pairs_[mover]) own_[s] += tuning_.pair_penalty;
    use(own_.data());
    for (const int s : pairs_[mover]) own_[s] -= tuning_.pair_penalty;
  }

  // Rises each time that all weights decay.
  int decays() const { return decays_; }
  double mean() const {
    const double others = kBase * (static_cast<double>(own_.size()) - movable_);
    return (std::reduce(own_.begin(), own_.end(), 0.0) - others) / std::max(1, movable_);
  }

  // The intruder has moved onto the other.
  void raise(int intruder, int other) {
    own_[intruder] += rises_[intruder].intruder;
    own_[other] += rises_[other].other;
    add_pair_penalty(intruder, other);
    add_pair_penalty(other, intruder);
    if (++raised_ >= std::int64_t{tuning_.memory} * movable_) decay();
  }

 private:
  void add_pair_penalty(int s, int other) {
    pairs_[s][oldest_[s]] = other;
    oldest_[s] = (oldest_[s] + 1) % kPairPenalties;
  }

  void decay() {
    for (int& weight : own_) weight = (weight + kBase) / 2;
    raised_ = 0;
    ++decays_;
  }

  Tuning tuning_;
  std::vector<int> own_;
  std::vector<Rise> rises_;
  std::vector<std::array<int, kPairPenalties>> pairs_;
  std::vector<std::uint8_t> oldest_;  // by segment: the pair penalty that the next one replaces
  int movable_ = 0;                   // lightpaths
  std::int64_t raised_ = 0;
  int decays_ = 0;
};

}  // namespace eonplan::slots
