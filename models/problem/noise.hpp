#pragma once

#include <span>
#include <vector>

#include "scenario/scenario.hpp"

namespace eonplan {

// What a modulation's tables of penalties go by, in the forms that add up along a segment.
struct Distortion {
  double cd = 0, pmd_squared = 0, pdl_squared = 0;

  Distortion operator+(const Distortion& other) const {
    return {cd + other.cd, pmd_squared + other.pmd_squared, pdl_squared + other.pdl_squared};
  }
  Distortion operator*(double factor) const {
    return {cd * factor, pmd_squared * factor, pdl_squared * factor};
  }
  bool at_most(const Distortion& other) const {
    return cd <= other.cd && pmd_squared <= other.pmd_squared && pdl_squared <= other.pdl_squared;
  }
};
// Without its ROADMs.
Distortion distortion_of(const Optics& optics, const Link& link);

// One modulation's noise, as shares of its signal in 0.1 nm. It adds up along a segment.
// For a modulation with no osnr_db, every link adds 0 and the budget is infinite.
class Noise {
 public:
  Noise(const Scenario& scenario, int modulation);

  bool limits_reach() const { return limits_reach_; }
  // What each link adds towards the budget: its noise, with the model's margin unless it was measured.
  const std::vector<double>& weights() const { return weights_; }
  // Of any segment: its transmitter, and adding and dropping it.
  double fixed() const { return fixed_; }
  // The most that a segment's weights may add up to; `fixed` and the margins are taken off already.
  // It is negative if no segment is in reach.
  double budget() const { return budget_; }

  // As a plan states them. Both need limits_reach().
  double gsnr_db(std::span<const int> links) const;
  double margin_db(std::span<const int> links) const { return gsnr_db(links) - osnr_db_; }

 private:
  bool limits_reach_;
  double osnr_db_;
  double fixed_ = 0;
  double budget_ = std::numeric_limits<double>::infinity();
  std::vector<double> noise_, weights_;  // by link
};

}  // namespace eonplan
