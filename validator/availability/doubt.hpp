#pragma once

#include <array>
#include <vector>

#include "scenario/rates.hpp"

namespace eonplan::availability {

// Bounds the time that the replays of single and double failures leave out, or may get wrong.
class Doubt {
 public:
  // Both are by risk. A risk is crowded if it blocks some demand by itself.
  Doubt(const std::vector<Rate>& rates, std::vector<char> crowded);

  // Shares of the time.
  double all_up() const { return all_up_; }
  double three_or_more() const { return three_or_more_; }

  // The part of a state's time in which its replay may not tell who holds what.
  double unsure_of(int risk) const;
  double unsure_of(int one, int other) const;

  // The time in which a demand may be blocked, in a state that was not replayed or whose replay is unsure.
  // That takes one of its own risks, which switch it, and, unless that one is crowded, another that switches
  // a rival. The two lists have no risk in common, and `own` also switch rivals.
  double about(const std::vector<int>& own, const std::vector<int>& others) const;

 private:
  // The chances that none, one, two, and more of some risks are down.
  using Chances = std::array<double, 4>;

  static Chances together(const Chances& one, const Chances& other);
  // For each of `own`: the doubt while it is down, alone or with any of the other risks of both lists.
  std::vector<double> while_down(const std::vector<int>& own, const std::vector<int>& others) const;
  double entered_by_repair(double own_cuts, double repairs) const;

  const std::vector<Rate>& rates_;
  std::vector<char> crowded_;
  // Risks with one rate, that are all crowded or all not, add the same doubt. So they are counted by kind.
  std::vector<int> kind_of_;           // by risk; -1 if it never fails
  std::vector<int> first_of_kind_;     // a risk, by kind
  std::vector<Chances> alone_;         // by risk
  std::vector<double> while_crowded_;  // by risk: while_down() beside all other risks
  double cuts_per_year_ = 0;           // of all risks together
  double all_up_ = 1, hazard_ = 0;     // all are up a share exp(-hazard) of the time
  double three_or_more_ = 0;
};

}  // namespace eonplan::availability
