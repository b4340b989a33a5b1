#include "runners/planner/spectrum/overlap_profile.hpp"

#include <algorithm>
#include <cmath>

#include "runners/planner/spectrum/sweeps.hpp"

namespace eonplan::spectrum {
namespace {

constexpr std::int32_t kMostPenalty = kBarred / 2;  // leaves room for the tilt

}  // namespace

OverlapProfile::Rivals OverlapProfile::begin(int slots, int top) {
  slots_ = slots;
  const std::size_t size = slots + top + kSweepPadding;
  if (values_.size() < size) {
    values_.resize(size);
    edges_.resize(2 * size);
  }
  std::fill_n(edges_.begin(), 2 * size, 0);
  return {&edges_[slots], &edges_[size + slots], top};
}

std::optional<Spot> OverlapProfile::cheapest(const Rivals& rivals, const std::vector<SlotRange>& reserved,
                                             bool band_ends, double tilt, double most_penalty,
                                             Random& random) {
  const int count = rivals.top - slots_ + 1;
  if (count <= 0) return std::nullopt;
  const bool exact = penalty(rivals.weight, slots_) < kMostPenalty;
  const Slide slide{rivals.starting,
                    rivals.ending,
                    slots_,
                    exact ? flat_slots_ : 1,
                    exact,
                    exact && std::abs(tilt) * (rivals.top + kSweepPadding) < (kMostPenalty >> kTiltBits)
                        ? static_cast<std::int32_t>(tilt * (1 << kTiltBits))
                        : 0};
  sweep_penalties(slide, rivals.top, values_.data());
  std::int32_t* const values = &values_[slots_ - 1];  // by first slot
  bar_reserved(values, count, slots_, reserved);
  const std::int32_t least = least_value(values, count);
  if (least == kBarred) return std::nullopt;
  const std::int32_t most_tilt = std::max(0, (slide.tilt * rivals.top) >> kTiltBits);
  if (least - most_tilt > most_penalty) return std::nullopt;

  // The ends of a stretch of equal values leave no gap beside the lightpath.
  int first = 0, ties = 0;
  for (int s = find_value(values, 0, count, least); s < count; s = find_value(values, s + 1, count, least)) {
    if (++ties == 1 || random.below(ties) == 0) first = s;
    const int lowest = s;
    while (s + 1 < count && values[s + 1] == least) ++s;
    if (s > lowest && (s + 1 < count || band_ends) && random.below(++ties) == 0) first = s;
  }
  const std::int64_t paid = least - ((slide.tilt * (first + slots_ - 1)) >> kTiltBits);
  const Spot spot{first, exact ? paid : penalty(paid, slots_)};
  return static_cast<double>(spot.penalty) > most_penalty ? std::nullopt : std::optional(spot);
}

}  // namespace eonplan::spectrum
