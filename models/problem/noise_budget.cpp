#include "models/problem/noise_budget.hpp"

#include <algorithm>
#include <cmath>
#include <numbers>

namespace eonplan {
namespace {

// Half of the validator's tolerance, so that the order of a sum cannot part the two.
double penalty_at(const PenaltyTable& table, double amount) {
  if (table.empty()) return 0;
  PenaltyPoint before;
  for (const PenaltyPoint& point : table) {
    if (amount < point.at)
      return before.db + (point.db - before.db) * (amount - before.at) / (point.at - before.at);
    before = point;
  }
  return amount <= before.at * (1 + kPenaltyTolerance / 2) ? before.db : HUGE_VAL;
}

// Both are straight between their points, so those are the only places to look.
bool is_nowhere_above(const PenaltyTable& a, const PenaltyTable& b) {
  if (a.empty() || b.empty()) return a.empty();
  const auto holds = [&](const PenaltyPoint& point) {
    return penalty_at(a, point.at) <= penalty_at(b, point.at);
  };
  return std::ranges::all_of(a, holds) && std::ranges::all_of(b, holds);
}

}  // namespace

NoiseBudget::NoiseBudget(const Scenario& scenario, const Graph& graph, int modulation)
    : modulation_(&scenario.modulations[modulation]) {
  const Noise noise(scenario, modulation);
  if (!noise.limits_reach()) return;
  // Any part above 1 is out of reach.
  for (int e = 0; e < graph.edges(); ++e)
    noise_.push_back(noise.budget() > 0 ? noise.weights()[graph.edge(e).link] / noise.budget() : 2);
  if (!modulation_->has_penalty_tables() || noise.budget() <= 0) return;

  const Optics& optics = scenario.optics;
  fixed_ = noise.fixed() / noise.budget();
  roadm_ = {0, optics.roadm_pmd_ps * optics.roadm_pmd_ps, optics.roadm_pdl_db * optics.roadm_pdl_db};
  for (int e = 0; e < graph.edges(); ++e) {
    Distortion own = distortion_of(optics, scenario.links[graph.edge(e).link]) + roadm_;
    if (modulation_->cd_penalties.empty()) own.cd = 0;
    if (modulation_->pmd_penalties.empty()) own.pmd_squared = 0;
    if (modulation_->pdl_penalties.empty()) own.pdl_squared = 0;
    distortion_.push_back(own);
    parts_.push_back(part_of(noise_[e], own));
  }
}

bool NoiseBudget::holds(double noise, const Distortion& distortion) const {
  const Distortion all = distortion + roadm_;
  const double db = penalty_at(modulation_->cd_penalties, all.cd) +
                    penalty_at(modulation_->pmd_penalties, std::sqrt(all.pmd_squared)) +
                    penalty_at(modulation_->pdl_penalties, std::sqrt(all.pdl_squared));
  return fixed_ + noise <= (fixed_ + 1) * std::exp(db * (-std::numbers::ln10 / 10));
}

// By bisection, and from below.
double NoiseBudget::part_of(double noise, const Distortion& distortion) const {
  if (!holds(noise, distortion)) return 2;
  double too_small = 0, enough = 1;
  for (int step = 0; step < 24; ++step) {
    const double part = (too_small + enough) / 2;
    (holds(noise / part, distortion * (1 / part)) ? enough : too_small) = part;
  }
  return too_small;
}

bool NoiseBudget::covers(const NoiseBudget& other) const {
  if (noise_.empty()) return true;
  if (!std::ranges::equal(noise_, other.noise_, std::less_equal())) return false;
  if (!has_penalties()) return true;
  const Modulation &a = *modulation_, &b = *other.modulation_;
  return other.has_penalties() && fixed_ <= other.fixed_ &&
         is_nowhere_above(a.cd_penalties, b.cd_penalties) &&
         is_nowhere_above(a.pmd_penalties, b.pmd_penalties) &&
         is_nowhere_above(a.pdl_penalties, b.pdl_penalties);
}

}  // namespace eonplan
