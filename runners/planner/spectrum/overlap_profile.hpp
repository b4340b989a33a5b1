#pragma once

#include <algorithm>
#include <cstdint>
#include <optional>
#include <vector>

#include "runners/planner/spectrum/bits.hpp"
#include "scenario/scenario.hpp"
#include "scenario/support/random.hpp"

namespace eonplan::spectrum {

struct Spot {
  int first = 0;
  std::int64_t penalty = 0;
};

// The penalty that one lightpath would pay at each first slot: for every rival that it overlaps, the rival's
// weight times (a flat part + the slots of overlap).
class OverlapProfile {
 public:
  struct Rivals {
    std::int32_t *starting, *ending;
    int top;
    std::int64_t weight = 0;

    void add(int first, int end, std::int32_t own) {
      starting[std::min(first, top)] += own;
      ending[std::min(end, top)] += own;
      weight += own;
    }
    void add(const Bits& lightpaths, WeightedRanges ranges) {
      weight += add_endpoints(lightpaths.words(), ranges, top, starting, ending);
    }
  };

  explicit OverlapProfile(int flat_slots) : flat_slots_(flat_slots) {}

  std::int64_t penalty(std::int64_t weight, int overlap) const { return weight * (flat_slots_ + overlap); }

  int flat_slots() const { return flat_slots_; }

  // Begins a profile for a lightpath of this many slots, which must end by `top`.
  Rivals begin(int slots, int top);

  // A spot of least penalty that is clear of the reserved ranges, unless there is none or it pays more than
  // `most_penalty`. Each slot further up counts as `tilt` more. Among equals it takes one that leaves no gap
  // beside it, which the top does only if the band ends there. Where penalties would not fit 32 bits, every
  // overlap counts as a full one.
  std::optional<Spot> cheapest(const Rivals& rivals, const std::vector<SlotRange>& reserved, bool band_ends,
                               double tilt, double most_penalty, Random& random);

 private:
  int flat_slots_;
  int slots_ = 0;
  std::vector<std::int32_t> edges_, values_;
};

}  // namespace eonplan::spectrum
