#include "validator/availability/doubt.hpp"

#include <algorithm>
#include <cmath>
#include <map>
#include <tuple>

namespace eonplan::availability {

Doubt::Doubt(const std::vector<Rate>& rates, std::vector<char> crowded)
    : rates_(rates), crowded_(std::move(crowded)), kind_of_(rates.size(), -1), while_crowded_(rates.size()) {
  std::map<std::tuple<double, double, char>, int> kinds;
  std::vector<int> crowded_risks, other_risks;
  Chances all = {1, 0, 0, 0};
  for (int r = 0; r < std::ssize(rates); ++r) {
    const double odds = rates[r].odds(), up = 1 / (1 + odds);
    alone_.push_back({up, odds * up, 0, 0});
    if (odds <= 0) continue;
    const auto [kind, is_new] = kinds.try_emplace(
        {rates[r].cuts_per_year, rates[r].repair_hours, crowded_[r]}, static_cast<int>(kinds.size()));
    kind_of_[r] = kind->second;
    if (is_new) first_of_kind_.push_back(r);
    (crowded_[r] != 0 ? crowded_risks : other_risks).push_back(r);
    cuts_per_year_ += rates[r].cuts_per_year;
    hazard_ += std::log1p(odds);
    all = together(all, alone_[r]);
  }
  all_up_ = all[0];
  three_or_more_ = all[3];
  const std::vector<double> doubts = while_down(crowded_risks, other_risks);
  for (std::size_t i = 0; i < doubts.size(); ++i) while_crowded_[crowded_risks[i]] = doubts[i];
}

// With one risk down that is not crowded, all of its demands are lit, whatever came before.
double Doubt::unsure_of(int risk) const {
  const Rate& rate = rates_[risk];
  return crowded_[risk] != 0 ? entered_by_repair(rate.cuts_per_year, rate.repairs_per_year()) : 0;
}

double Doubt::unsure_of(int one, int other) const {
  if (crowded_[one] != 0 || crowded_[other] != 0) return 1;
  return entered_by_repair(rates_[one].cuts_per_year + rates_[other].cuts_per_year,
                           rates_[one].repairs_per_year() + rates_[other].repairs_per_year());
}

double Doubt::about(const std::vector<int>& own, const std::vector<int>& others) const {
  const std::vector<double> doubts = while_down(own, others);
  double doubt = 0;
  for (std::size_t i = 0; i < own.size(); ++i) {
    doubt += crowded_[own[i]] != 0 ? while_crowded_[own[i]] : doubts[i];
  }
  return doubt;
}

// It only adds, so that small chances stay exact.
Doubt::Chances Doubt::together(const Chances& one, const Chances& other) {
  return {
      one[0] * other[0], one[1] * other[0] + one[0] * other[1],
      one[2] * other[0] + one[1] * other[1] + one[0] * other[2],
      one[3] + one[2] * (other[1] + other[2]) + one[1] * other[2] + (one[0] + one[1] + one[2]) * other[3]};
}

std::vector<double> Doubt::while_down(const std::vector<int>& own, const std::vector<int>& others) const {
  std::vector<int> counts(first_of_kind_.size());
  const auto count_in = [&](const Chances& so_far, int risk) {
    if (kind_of_[risk] < 0) return so_far;
    ++counts[kind_of_[risk]];
    return together(so_far, alone_[risk]);
  };
  Chances before = {1, 0, 0, 0};
  std::vector<Chances> from_here(own.size() + 1, before);
  for (std::size_t i = own.size(); i-- > 0;) from_here[i] = count_in(from_here[i + 1], own[i]);
  for (const int r : others) before = count_in(before, r);

  std::vector<double> unsure_odds(counts.size(), -1), doubts(own.size());
  for (std::size_t i = 0; i < own.size(); ++i) {
    const int risk = own[i], kind = kind_of_[risk];
    if (kind < 0) continue;
    if (unsure_odds[kind] < 0) {
      unsure_odds[kind] = unsure_of(risk);
      for (int k = 0; k < std::ssize(counts); ++k) {
        const int count = counts[k] - (k == kind ? 1 : 0), other = first_of_kind_[k];
        if (count > 0) unsure_odds[kind] += count * rates_[other].odds() * unsure_of(risk, other);
      }
    }
    const double odds = rates_[risk].odds();
    const Chances chance = together(before, from_here[i + 1]);
    // That some risk is down which is in neither list. If the others are never all up, it may as well be.
    const double rest =
        chance[0] > 0 ? -std::expm1(std::min(0.0, std::log1p(odds) - std::log(chance[0]) - hazard_)) : 1;
    doubts[i] =
        all_up_ * odds * unsure_odds[kind] + odds / (1 + odds) * (chance[1] * rest + chance[2] + chance[3]);
    before = together(before, alone_[risk]);
  }
  return doubts;
}

// A replay reaches a state by failures alone. If a repair led to it, others may hold the spare. The process
// is reversible, so that is as likely as that its next event is a failure.
double Doubt::entered_by_repair(double own_cuts, double repairs) const {
  const double other_cuts = std::max(0.0, cuts_per_year_ - own_cuts);
  return other_cuts / (other_cuts + repairs);
}

}  // namespace eonplan::availability
