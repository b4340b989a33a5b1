#include "runners/planner/slots/conflict/overlap_profile.hpp"

#include <cmath>

namespace eonplan::slots {
namespace {

constexpr std::int32_t kMostPenalty = kBarred / 2;  // leaves room for the bias

}  // namespace

void OverlapProfile::begin(int slots, int top) {
  slots_ = slots;
  top_ = top;
  weight_ = 0;
  const std::size_t size = slots + top + kSweepPadding;
  if (values_.size() < size) {
    values_.resize(size);
    endpoints_.resize(2 * size);
  }
  std::fill_n(endpoints_.begin(), 2 * size, 0);
  starting_ = &endpoints_[slots];
  ending_ = &endpoints_[size + slots];
}

void OverlapProfile::sweep(double bias) {
  exact_ = penalty(weight_, slots_) < kMostPenalty;
  const bool biased = exact_ && std::abs(bias) * (top_ + kSweepPadding) < (kMostPenalty >> kBiasBits);
  bias_ = biased ? static_cast<std::int32_t>(bias * (1 << kBiasBits)) : 0;
  sweep_penalties({starting_, ending_, slots_, exact_ ? flat_slots_ : 1, exact_, bias_}, top_,
                  values_.data());
}

std::optional<std::int32_t> OverlapProfile::least(double most_penalty) {
  const std::int32_t least = least_value(values().data(), static_cast<int>(values().size()));
  const std::int32_t most_bias = std::max(0, (bias_ * top_) >> kBiasBits);
  return least == kBarred || least - most_bias > most_penalty ? std::nullopt : std::optional(least);
}

// The ends of a stretch of equal values leave no gap beside the segment.
int OverlapProfile::first_with(std::int32_t value, bool band_ends, Random& random) {
  const std::int32_t* const all = values().data();
  const int count = static_cast<int>(values().size());
  int first = 0, ties = 0;
  for (int s = find_value(all, 0, count, value); s < count; s = find_value(all, s + 1, count, value)) {
    if (++ties == 1 || random.below(ties) == 0) first = s;
    const int lowest = s;
    while (s + 1 < count && all[s + 1] == value) ++s;
    if (s > lowest && (s + 1 < count || band_ends) && random.below(++ties) == 0) first = s;
  }
  return first;
}

std::int64_t OverlapProfile::penalty_at(int first) {
  const std::int64_t paid = values()[first] - ((bias_ * (first + slots_ - 1)) >> kBiasBits);
  return exact_ ? paid : penalty(paid, slots_);
}

}  // namespace eonplan::slots
