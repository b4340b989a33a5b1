#include "runners/planner/slots/common/cooling.hpp"

#include <algorithm>
#include <cstdint>

namespace eonplan::slots {
namespace {

constexpr double kRoomForNext = 3;  // a run is the last unless the time would hold this many of the next

constexpr double kMovesForLightpath = 10;  // in a round of the budget, and in the first run
constexpr double kLeastMoves = 500;
constexpr double kFirstMovesForSquare = 10, kMostFirstMoves = 5000;
constexpr double kGrowth = 4;

}  // namespace

// Few lightpaths need more moves each, and can afford them unless most of the plan is in service.
Cooling::Cooling(Budget& budget, int movable, int demands)
    : budget_(budget),
      moves_in_round_(std::max(kLeastMoves, kMovesForLightpath * movable)),
      first_length_(moves_in_round_) {
  if (movable >= demands)
    first_length_ =
        std::max(first_length_, std::min(kMostFirstMoves, kFirstMovesForSquare * movable * movable));
}

bool Cooling::next_run(bool gaining) {
  if (last_ || budget_.spent()) return false;
  const double last_seconds = length_ > 0 ? seconds_since(started_) : 0;
  seconds_ = budget_.stop().seconds_left();
  length_ =
      std::min(length_ > 0 ? kGrowth * length_ : first_length_, moves_in_round_ * budget_.rounds_left());
  // One long run does better than the same time in two.
  last_ = gaining && kGrowth * (1 + kRoomForNext * kGrowth) * last_seconds > seconds_;
  moves_ = paid_for_ = done_ = 0;
  started_ = Stop::Clock::now();
  return true;
}

bool Cooling::advance(std::int64_t moves) {
  moves_ += static_cast<double>(moves);
  for (; paid_for_ < std::min(moves_, last_ ? moves_ : length_); paid_for_ += moves_in_round_)
    budget_.take_round();
  const double by_clock = seconds_since(started_) / seconds_;
  done_ = last_ ? by_clock : std::max(moves_ / length_, by_clock > 0.2 ? by_clock : 0);
  return done_ < 1 && !budget_.stop().reached();
}

}  // namespace eonplan::slots
