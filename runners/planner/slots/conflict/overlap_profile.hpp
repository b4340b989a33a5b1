#pragma once

#include <algorithm>
#include <cstdint>
#include <optional>
#include <span>
#include <vector>

#include "runners/planner/slots/common/bits.hpp"
#include "scenario/support/random.hpp"

namespace eonplan::slots {

// The penalty that one segment would pay at each first slot: for every neighbour that it overlaps, the
// neighbour's weight times (a flat part + the slots of overlap). Add the neighbours, sweep, bar what is out,
// and then ask for the cheapest first slot.
class OverlapProfile {
 public:
  explicit OverlapProfile(int flat_slots) : flat_slots_(flat_slots) {}

  std::int64_t penalty(std::int64_t weight, int overlap) const { return weight * (flat_slots_ + overlap); }
  int flat_slots() const { return flat_slots_; }

  // For a segment of this many slots, which must end by `top`. There must be room for it.
  void begin(int slots, int top);
  void add(int first, int end, std::int32_t weight) {
    starting_[std::min(first, top_)] += weight;
    ending_[std::min(end, top_)] += weight;
    weight_ += weight;
  }
  void add(const Bits& segments, WeightedRanges ranges) {
    weight_ += add_endpoints(segments.words(), ranges, top_, starting_, ending_);
  }

  // Works out values(). Each slot further up counts as `bias` more. Where penalties would not fit 32 bits,
  // every overlap counts as a full one.
  void sweep(double bias = 0);
  // By first slot.
  std::span<std::int32_t> values() {
    return {&values_[slots_ - 1], static_cast<std::size_t>(top_ - slots_ + 1)};
  }
  // Rules out the first slots at which the segment would hold any from `first` to just before `end`.
  void bar(int first, int end) {
    const std::span<std::int32_t> all = values();
    for (int s = std::max(0, first - slots_ + 1), stop = std::min<int>(end, all.size()); s < stop; ++s)
      all[s] = kBarred;
  }

  // The least value, if any first slot is open and may have a penalty of at most this.
  std::optional<std::int32_t> least(double most_penalty);
  // A first slot with this value. It takes one that leaves no gap beside the segment, which the top does only
  // if the band ends there.
  int first_with(std::int32_t value, bool band_ends, Random& random);
  std::int64_t penalty_at(int first);

 private:
  int flat_slots_;
  int slots_ = 0, top_ = 0;
  std::int64_t weight_ = 0;
  bool exact_ = true;
  std::int32_t bias_ = 0;
  std::int32_t *starting_ = nullptr, *ending_ = nullptr;
  std::vector<std::int32_t> endpoints_, values_;
};

}  // namespace eonplan::slots
