#pragma once

#include <cstdint>
#include <vector>

#include "runners/planner/slots/fibres/intervals.hpp"
#include "scenario/support/random.hpp"

namespace eonplan::slots {

// Works off the overflow of intervals. Each slot of each edge has a weight, which rises while the slot
// overflows and decays all the time. A segment moves to the first slot, and on each edge to the layer, where
// it pays the least: the weights of the slots that it would make overflow, and a small part of the others.
class IntervalSearch {
 public:
  IntervalSearch(const Problem& problem, Intervals intervals, std::uint64_t seed);

  const Intervals& intervals() const { return intervals_; }
  void set_open(int e, int fibres);

  // Moves one segment from each run of slots that overflow, and raises their weights.
  void step();

  int movable() const { return static_cast<int>(movable_.size()); }
  std::int64_t work() const { return work_; }  // segments placed

 private:
  // Where a hop may lie. Its tables are at the same place in `sums_` and `barred_`.
  struct Option {
    int hop, layer;
  };

  void pick_movers(int e);
  void decay();
  void relocate(int s);
  void price_hops(int s);
  int cheapest_first(const Intervals::Segment& segment);

  const std::vector<SlotRange>* reserved_;
  Intervals intervals_;
  Random random_;
  std::vector<int> movable_;
  std::vector<std::vector<std::uint16_t>> weights_;  // by edge and slot
  std::vector<std::int16_t> noise_;
  std::int64_t work_ = 0, decayed_at_ = 0;

  // Working memory.
  int stride_, words_;
  std::vector<int> movers_, covering_, layers_;
  std::vector<Option> options_;
  std::vector<const std::uint16_t*> parts_;
  std::vector<std::uint16_t> sums_, none_, scratch_;
  std::vector<std::uint64_t> barred_;
  std::vector<std::int32_t> totals_, drawn_;  // by first slot; the totals have a barred entry at each end
};

}  // namespace eonplan::slots
