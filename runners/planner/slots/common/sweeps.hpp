#pragma once

#include <cstdint>
#include <limits>
#include <span>

namespace eonplan::slots {

// The loops of the searches for slots that run along the whole band, or over all segments. They use the
// widest instructions that the processor has, and give the same result with any.

// They may read and write this many items past the end of an array.
inline constexpr int kSweepPadding = 64;
inline constexpr int kBiasBits = 8;
inline constexpr std::int32_t kBarred = std::numeric_limits<std::int32_t>::max();

// A segment that slides up the band past its neighbours.
struct Slide {
  // By slot: the weights of the neighbours that start and end there. They are 0 for `slots` below slot 0.
  const std::int32_t *starting, *ending;
  int slots;
  std::int32_t flat;  // a neighbour's weight counts this many times for any overlap,
  bool by_depth;      // and once more for each slot of it
  std::int32_t bias;  // added for each slot further up, with kBiasBits binary places
};

// Ranges of slots with weights, by segment.
struct WeightedRanges {
  const int *firsts, *ends, *weights;
};

// Adds the weight of each of these segments at its first slot and at its end, or at `top` if that is lower.
// Returns the sum of their weights.
std::int64_t add_endpoints(std::span<const std::uint64_t> bits, WeightedRanges ranges, int top,
                           std::int32_t* starting, std::int32_t* ending);

// values[s]: the penalty and the bias of the segment when its last slot is s.
void sweep_penalties(const Slide& slide, int count, std::int32_t* values);
std::int32_t least_value(const std::int32_t* values, int count);
// least[s] = min(least[s], values[s])
void keep_least(std::span<std::int32_t> least, const std::int32_t* values);
// sums[s] += values[s], which is at least 0. What is barred in either is barred.
void add_values(std::span<std::int32_t> sums, const std::int32_t* values);
// The first place from `from` on that holds the value, or else `count` or more.
int find_value(const std::int32_t* values, int from, int count, std::int32_t value);

// Adds the amount to the first `count` slots of each of these rows.
void add_to_rows(std::uint16_t* slots, int row_size, std::span<const int> rows, int count,
                 std::uint16_t amount);

// sums[s] = slots[0] + ... + slots[s], wrapping round.
void running_sums(const std::uint16_t* slots, int count, std::uint16_t* sums);

// What one edge asks of a segment, in each of the layers that it may take.
struct EdgePrices {
  // By slot. A slot that would be deeper than `open` costs its weight, and any other `with_room` 65536ths of
  // it.
  const std::int16_t* depth;
  int open;
  const std::uint16_t* weights;
  int shift;  // the weights are first cut by this many bits
  std::uint16_t with_room;
  // By layer and slot: the part of that price which is paid, in 65536ths. At 0 the segment deepens the slot.
  std::span<const std::uint16_t* const> parts;
  const std::uint64_t* barred;  // by layer: a set of first slots
  int words;
  std::uint16_t* sums;  // gets, by layer and slot, the prices of all slots below, wrapping round
  int stride;
  std::uint16_t* scratch;  // for three strides
};

// Adds, at each first slot, the least price of any layer that is not barred there.
void add_edge_prices(const EdgePrices& edge, int slots, int band, std::int32_t* totals);

// Each bit stands for a range. Clears those that do not overlap the one from `first` to `end`.
void keep_overlapping(const int* firsts, const int* ends, int first, int end, std::uint64_t* bits, int words);

// `all` gets the union of these rows of a table. Row r begins at words[at[r]], and is as long as `all`: a
// whole number of blocks.
inline constexpr int kWordsInBlock = 16;
void unite_rows(const std::uint64_t* words, const std::size_t* at, std::span<const int> rows,
                std::span<std::uint64_t> all);

// The bits that are set.
int count_bits(const std::uint64_t* words, int count);

}  // namespace eonplan::slots
