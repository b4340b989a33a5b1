#pragma once

#include <algorithm>
#include <cstdint>
#include <vector>

#include "runners/planner/slots/common/bits.hpp"

namespace eonplan::slots {

// The loops that treat many first slots at once, one in each lane of a vector register. They use the widest
// instructions that the processor has, and give the same result with any.

using Lane = std::uint16_t;

// Costs and lengths stay below this, so that the sum of two cannot wrap round.
inline constexpr int kLaneInfinity = 0x7fff;
// Arrays by slot must be readable this far past their last slot.
inline constexpr int kLanePadding = 64;

// to[i] |= from[i]
void unite_words(Word* to, const Word* from, int words);
// Turns the set of blocked slots into the set of first slots at which `slots` adjacent ones hold a blocked
// one. The last bit must be set, and one word past it be readable.
void block_first_slots(Word* blocked, int words, int slots);
void add_to_lanes(Lane* lanes, int count, Lane amount);

// A shortest-path problem for every first slot. At first slot s, a fibre costs
//
//     fixed + slot_price * (free slots in [s, s + slots)) + gap_price * (free slots at s - 1 and at s +
//     slots)
//
// and an edge costs what its cheapest fibre does.
struct LaneGraph {
  struct Fibre {
    const Lane* free_before;  // at s + 1: the free slots below slot s
    const Word* blocked;      // first slots that overlap a neighbour
    const Word*
        closed;  // null if neighbours may not be overlapped; else the first slots that are out all the same
    const Lane* weight_before;  // like `free_before`: the weights of the neighbours
    Lane fixed, slot_price, gap_price;
  };
  struct Edge {
    int from, to;  // listing edges outward from the source saves passes
    bool both_ways;
    int first_fibre, end_fibre;
    Lane length;
  };

  std::vector<Edge> edges;
  std::vector<Fibre> fibres;
  int nodes = 0, source = 0, target = 0;
  int slots = 0, band = 0;
  const Lane* bias = nullptr;  // by first slot: breaks ties, in 65536ths of `bias_price`
  Lane bias_price = 0;
  // Where a fibre is blocked, all its slots count as free, and it costs this much more for each unit of
  // weight.
  Lane weight_price = 0, most_weight = 0;
  int weight_shift = 0;
  std::vector<Lane> longest;  // by node: the greatest length at which a path may pass; empty for no limit
};

// What one fibre costs at one first slot.
inline int lane_cost(const LaneGraph& graph, const LaneGraph::Fibre& fibre, int first) {
  const int slots = graph.slots;
  const auto has = [&](const Word* bits) {
    return (bits[first / kWordBits] >> (first % kWordBits) & 1) != 0;
  };
  const Lane* before = fibre.free_before + first;
  const Lane free = before[slots + 1] - before[1], gaps = before[slots + 2] - before[0] - free;
  const int base = fibre.fixed + gaps * fibre.gap_price;
  if (!has(fibre.blocked)) return base + free * fibre.slot_price;
  if (fibre.closed == nullptr || has(fibre.closed)) return kLaneInfinity;
  const Lane weight = fibre.weight_before[first + slots + 1] - fibre.weight_before[first + 1];
  return base + slots * fibre.slot_price +
         std::min<int>(weight >> graph.weight_shift, graph.most_weight) * graph.weight_price;
}

// The labels of the best first slot.
struct LaneLabels {
  int first = -1;
  std::vector<Lane> cost, length;  // by node
  std::vector<Lane> edge_cost;
  // Working memory.
  struct Step {
    int a, b, cost, cost_back;  // offsets in `scratch`
    Lane length, longest_a, longest_b;
  };
  std::vector<Step> steps;
  std::vector<Lane> scratch;
};

// Bellman-Ford. False if no first slot has a path that costs less than the cutoff. With a limit on length it
// keeps one label for each node and first slot, so it may miss a path.
bool cheapest_lane(const LaneGraph& graph, int cutoff, LaneLabels& labels);

}  // namespace eonplan::slots
