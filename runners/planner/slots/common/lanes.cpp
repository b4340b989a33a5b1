#include "runners/planner/slots/common/lanes.hpp"

#include <algorithm>
#include <memory>

// Highway compiles this file once for each instruction set.
#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "runners/planner/slots/common/lanes.cpp"
#include <hwy/foreach_target.h>
#include <hwy/highway.h>

HWY_BEFORE_NAMESPACE();
namespace eonplan::slots::HWY_NAMESPACE {

namespace hn = hwy::HWY_NAMESPACE;
// Signed, as every instruction set compares those; no value reaches the sign bit.
using Signed = std::int16_t;
using LaneTag = hn::CappedTag<Signed, 32>;
using Vector = hn::Vec<LaneTag>;

void bitwise_or(Word* HWY_RESTRICT to, const Word* HWY_RESTRICT from, int words) {
  for (int i = 0; i < words; ++i) to[i] |= from[i];
}

// Doubles the length that is covered in each step.
void spread_down(Word* blocked, int words, int slots) {
  for (int covered = 1; covered < slots;) {
    const int shift = std::min({covered, slots - covered, kWordBits - 1});
    for (int i = 0; i < words; ++i)
      blocked[i] |= (blocked[i] >> shift) | (blocked[i + 1] << (kWordBits - shift));
    covered += shift;
  }
}

void add_to_all(Lane* lanes, int count, Lane amount) {
  for (int i = 0; i < count; ++i) lanes[i] += amount;
}

HWY_INLINE Vector splat(int value) { return hn::Set(LaneTag(), static_cast<Signed>(value)); }
HWY_INLINE Vector load(const Lane* from) {
  return hn::LoadU(LaneTag(), reinterpret_cast<const Signed*>(from));
}
HWY_INLINE void store(Vector vector, Lane* to) {
  hn::StoreU(vector, LaneTag(), reinterpret_cast<Signed*>(to));
}

HWY_INLINE auto mask_at(const Word* bits, int first) {
  if (hn::Lanes(LaneTag()) >= 8)
    return hn::LoadMaskBits(LaneTag(), reinterpret_cast<const std::uint8_t*>(bits) + first / 8);
  const Word shifted = bits[first / kWordBits] >> (first % kWordBits);
  return hn::LoadMaskBits(LaneTag(), reinterpret_cast<const std::uint8_t*>(&shifted));
}

struct Weight {
  int shift;
  Lane most, price;
};

HWY_INLINE Vector fibre_cost(const LaneGraph::Fibre fibre, int first, int slots, Weight weight) {
  const Lane* before = fibre.free_before + first;
  const Vector free = hn::Sub(load(before + slots + 1), load(before + 1));
  const Vector gaps = hn::Sub(hn::Sub(load(before + slots + 2), load(before)), free);
  const Vector base = hn::Add(splat(fibre.fixed), hn::Mul(gaps, splat(fibre.gap_price)));
  const Vector cost = hn::Add(base, hn::Mul(free, splat(fibre.slot_price)));
  const Vector never = splat(kLaneInfinity);
  if (fibre.closed == nullptr) return hn::IfThenElse(mask_at(fibre.blocked, first), never, cost);
  const Vector sum =
      hn::Sub(load(fibre.weight_before + first + slots + 1), load(fibre.weight_before + first + 1));
  const Vector units = hn::BitCast(
      LaneTag(), hn::ShiftRightSame(hn::BitCast(hn::RebindToUnsigned<LaneTag>(), sum), weight.shift));
  const Vector overlapping =
      hn::SaturatedAdd(hn::Add(base, splat(slots * fibre.slot_price)),
                       hn::Mul(hn::Min(units, splat(weight.most)), splat(weight.price)));
  return hn::IfThenElse(mask_at(fibre.closed, first), never,
                        hn::IfThenElse(mask_at(fibre.blocked, first), overlapping, cost));
}

// Relaxes both directions of an edge, and returns the bits of the costs that changed.
template <bool kByLength>
HWY_INLINE Vector relax(const LaneLabels::Step step, Lane* cost, Lane* length) {
  const Vector at_a = load(cost + step.a), at_b = load(cost + step.b);
  Vector new_a = hn::Min(at_a, hn::SaturatedAdd(at_b, load(cost + step.cost_back)));
  Vector new_b = hn::Min(at_b, hn::SaturatedAdd(at_a, load(cost + step.cost)));
  if constexpr (kByLength) {
    const Vector length_a = load(length + step.a), length_b = load(length + step.b);
    const Vector to_a = hn::SaturatedAdd(length_b, splat(step.length));
    const Vector to_b = hn::SaturatedAdd(length_a, splat(step.length));
    new_a = hn::IfThenElse(hn::Gt(to_a, splat(step.longest_a)), at_a, new_a);
    new_b = hn::IfThenElse(hn::Gt(to_b, splat(step.longest_b)), at_b, new_b);
    store(hn::IfThenElse(hn::Lt(new_a, at_a), to_a, length_a), length + step.a);
    store(hn::IfThenElse(hn::Lt(new_b, at_b), to_b, length_b), length + step.b);
  }
  store(new_a, cost + step.a);
  store(new_b, cost + step.b);
  return hn::Or(hn::Xor(new_a, at_a), hn::Xor(new_b, at_b));
}

// Passes go outward and inward in turn. A path that turns more often than this is seldom the cheapest.
template <bool kByLength>
HWY_INLINE void settle(const LaneLabels::Step* steps, int count, Lane* cost, Lane* length) {
  constexpr int kMostPasses = 3;
  for (int pass = 0; pass < kMostPasses; ++pass) {
    Vector changed = hn::Zero(LaneTag());
    if (pass % 2 == 0) {
      for (int i = 0; i < count; ++i) changed = hn::Or(changed, relax<kByLength>(steps[i], cost, length));
    } else {
      for (int i = count - 1; i >= 0; --i)
        changed = hn::Or(changed, relax<kByLength>(steps[i], cost, length));
    }
    if (hn::AllTrue(LaneTag(), hn::Eq(changed, hn::Zero(LaneTag())))) return;
  }
}

void copy_lane(const Lane* from, int lanes, std::size_t count, std::vector<Lane>& to) {
  to.resize(count);
  for (std::size_t i = 0; i < count; ++i) to[i] = from[i * lanes];
}

bool cheapest(const LaneGraph& graph, int cutoff, LaneLabels& labels) {
  // Vector stores may alias anything, so what the loops read is copied first.
  const int lanes = static_cast<int>(hn::Lanes(LaneTag())), count = static_cast<int>(graph.edges.size());
  const int nodes = graph.nodes, slots = graph.slots, source = graph.source, target = graph.target;
  const LaneGraph::Edge* const edges = graph.edges.data();
  const LaneGraph::Fibre* const fibres = graph.fibres.data();
  const Weight weight{graph.weight_shift, graph.most_weight, graph.weight_price};
  const bool by_length = !graph.longest.empty();

  constexpr std::size_t kAlignment = 64;
  std::size_t space = (2 * nodes + count + 1) * lanes + kAlignment;
  if (labels.scratch.size() < space) labels.scratch.resize(space);
  void* start = labels.scratch.data();
  Lane* const cost = static_cast<Lane*>(std::align(kAlignment, 1, start, space));
  Lane *const length = cost + nodes * lanes, *const edge_cost = length + nodes * lanes;
  const int no_way = (2 * nodes + count) * lanes;
  store(splat(kLaneInfinity), cost + no_way);
  labels.steps.resize(2 * count);
  LaneLabels::Step *const all = labels.steps.data(), *const open = all + count;
  for (int i = 0; i < count; ++i) {
    const auto [from, to, both_ways, first_fibre, end_fibre, edge_length] = edges[i];
    all[i] = {from * lanes,
              to * lanes,
              (2 * nodes + i) * lanes,
              both_ways ? (2 * nodes + i) * lanes : no_way,
              edge_length,
              by_length ? graph.longest[from] : Lane{0},
              by_length ? graph.longest[to] : Lane{0}};
  }

  labels.first = -1;
  for (int first = 0; first + slots <= graph.band; first += lanes) {
    const Vector most = splat(cutoff);
    int opened = 0;
    for (int i = 0; i < count; ++i) {
      Vector least = fibre_cost(fibres[edges[i].first_fibre], first, slots, weight);
      for (int f = edges[i].first_fibre + 1; f < edges[i].end_fibre; ++f)
        least = hn::Min(least, fibre_cost(fibres[f], first, slots, weight));
      store(least, edge_cost + i * lanes);
      open[opened] = all[i];
      opened += hn::AllFalse(LaneTag(), hn::Lt(least, most)) ? 0 : 1;
    }
    for (int v = 0; v < nodes; ++v) store(most, cost + v * lanes);
    const hn::RebindToUnsigned<LaneTag> plain;
    store(hn::BitCast(LaneTag(),
                      hn::MulHigh(hn::LoadU(plain, graph.bias + first), hn::Set(plain, graph.bias_price))),
          cost + source * lanes);
    if (by_length) {
      store(hn::Zero(LaneTag()), length + source * lanes);
      settle<true>(open, opened, cost, length);
    } else {
      settle<false>(open, opened, cost, length);
    }

    const Lane* arrived = cost + target * lanes;
    if (hn::AllFalse(LaneTag(), hn::Lt(load(arrived), most))) continue;
    const auto lane = std::min_element(arrived, arrived + lanes) - arrived;
    cutoff = arrived[lane];
    labels.first = first + static_cast<int>(lane);
    copy_lane(cost + lane, lanes, nodes, labels.cost);
    copy_lane(length + lane, lanes, by_length ? nodes : 0, labels.length);
    copy_lane(edge_cost + lane, lanes, count, labels.edge_cost);
  }
  return labels.first >= 0;
}

}  // namespace eonplan::slots::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace eonplan::slots {

HWY_EXPORT(bitwise_or);
HWY_EXPORT(spread_down);
HWY_EXPORT(add_to_all);
HWY_EXPORT(cheapest);

void unite_words(Word* to, const Word* from, int words) { HWY_DYNAMIC_DISPATCH(bitwise_or)(to, from, words); }
void block_first_slots(Word* blocked, int words, int slots) {
  HWY_DYNAMIC_DISPATCH(spread_down)(blocked, words, slots);
}
void add_to_lanes(Lane* lanes, int count, Lane amount) {
  HWY_DYNAMIC_DISPATCH(add_to_all)(lanes, count, amount);
}
bool cheapest_lane(const LaneGraph& graph, int cutoff, LaneLabels& labels) {
  return HWY_DYNAMIC_DISPATCH(cheapest)(graph, cutoff, labels);
}

}  // namespace eonplan::slots
#endif
