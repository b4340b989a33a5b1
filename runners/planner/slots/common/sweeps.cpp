#include "runners/planner/slots/common/sweeps.hpp"

#include <algorithm>
#include <array>
#include <bit>
#include <limits>

// Highway compiles this file once for each instruction set.
#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "runners/planner/slots/common/sweeps.cpp"
#include <hwy/foreach_target.h>
#include <hwy/highway.h>

HWY_BEFORE_NAMESPACE();
namespace eonplan::slots::HWY_NAMESPACE {

namespace hn = hwy::HWY_NAMESPACE;
// Lanes shift only within a block of 16 bytes. Two blocks can be joined where their number is known.
constexpr std::size_t kBytes = HWY_HAVE_SCALABLE ? 16 : 32;
template <class T>
using Tag = hn::CappedTag<T, kBytes / sizeof(T)>;

constexpr std::uint16_t kBitOfLane[] = {1,   2,   4,    8,    16,   32,   64,    128,
                                        256, 512, 1024, 2048, 4096, 8192, 16384, 32768};

// The running sums of the lanes, on top of `total`. That becomes the last of them, in every lane.
template <class T, class Vector>
HWY_INLINE Vector run_on(Vector v, Vector& total) {
#if HWY_TARGET == HWY_SCALAR
  return total = hn::Add(total, v);
#else
  constexpr Tag<T> tag;
  constexpr int kInBlock = 16 / sizeof(T);
  v = hn::Add(v, hn::ShiftLeftLanes<1>(tag, v));
  v = hn::Add(v, hn::ShiftLeftLanes<2>(tag, v));
  if constexpr (kInBlock > 4) v = hn::Add(v, hn::ShiftLeftLanes<4>(tag, v));
  Vector last = hn::Broadcast<kInBlock - 1>(v);
  v = hn::Add(v, total);
  if constexpr (hn::MaxLanes(tag) > kInBlock) {
    v = hn::Add(v, hn::ConcatLowerLower(tag, last, hn::Zero(tag)));
    last = hn::Add(last, hn::ConcatLowerUpper(tag, last, last));
  }
  total = hn::Add(total, last);
  return v;
#endif
}

// For each byte, the places of its set bits.
constexpr auto kSetBits = [] {
  std::array<std::array<std::uint8_t, 8>, 256> table{};
  for (std::size_t byte = 0; byte < table.size(); ++byte) {
    for (std::uint8_t bit = 0, found = 0; bit < 8; ++bit) {
      if ((byte >> bit & 1) != 0) table[byte][found++] = bit;
    }
  }
  return table;
}();

// Lists the set bits with no branch that depends on them, and returns the list's end. It writes up to eight
// numbers past that.
HWY_INLINE std::int32_t* list_bits(std::uint64_t word, int base, std::int32_t* list) {
  constexpr Tag<std::int32_t> tag;
  constexpr hn::Rebind<std::uint8_t, Tag<std::int32_t>> bytes;
  auto bases = hn::Set(tag, base);
  for (int byte = 0; byte < 8; ++byte, word >>= 8, bases = hn::Add(bases, hn::Set(tag, 8))) {
    for (std::size_t n = 0; n < 8; n += hn::Lanes(tag))
      hn::StoreU(hn::Add(bases, hn::PromoteTo(tag, hn::LoadU(bytes, &kSetBits[word & 255][n]))), tag,
                 list + n);
    list += hwy::PopCount(word & 255);
  }
  return list;
}

int count(const std::uint64_t* words, int count) {
  std::size_t sum = 0;
  for (int w = 0; w < count; ++w) sum += hwy::PopCount(words[w]);
  return static_cast<int>(sum);
}

std::int64_t endpoints(std::span<const std::uint64_t> bits, WeightedRanges ranges, int top,
                       std::int32_t* starting, std::int32_t* ending) {
  // With fewer bits than this in a word, taking them one by one is quicker.
  constexpr int kDense = 3;
  const int words = static_cast<int>(bits.size());
  const bool dense = count(bits.data(), words) >= kDense * words;
  std::int32_t list[64 * kWordsInBlock + 8];
  std::int64_t sum = 0;
  for (int w = 0; w < words;) {
    std::int32_t* end = list;
    for (; w < words && end - list <= 64 * (kWordsInBlock - 1); ++w) {
      if (dense) {
        end = list_bits(bits[w], 64 * w, end);
      } else {
        for (std::uint64_t word = bits[w]; word != 0; word &= word - 1)
          *end++ = 64 * w + std::countr_zero(word);
      }
    }
    for (const std::int32_t i : std::span(list, end)) {
      const int first = std::min(ranges.firsts[i], top), last = std::min(ranges.ends[i], top);
      const int weight = ranges.weights[i];
      starting[first] += weight;
      ending[last] += weight;
      sum += weight;
    }
  }
  return sum;
}

// The depth of overlap is piecewise linear, so it takes two running sums.
void sweep(const Slide& slide, int count, std::int32_t* values) {
  constexpr Tag<std::int32_t> tag;
  const int lanes = static_cast<int>(hn::Lanes(tag));
  const std::int32_t *const starts_above = slide.starting, *const ends_above = slide.ending;
  const std::int32_t *const starts_below = starts_above - slide.slots, *const ends_below =
                                                                           ends_above - slide.slots;
  const auto flat = hn::Set(tag, slide.flat), depth = hn::Set(tag, slide.by_depth ? -1 : 0);
  const auto bias_step = hn::Set(tag, slide.bias * lanes);
  auto bias = hn::Mul(hn::Iota(tag, 0), hn::Set(tag, slide.bias));
  auto slope = hn::Zero(tag), penalty = hn::Zero(tag);
  for (int s = 0; s < count; s += lanes) {
    const auto met = hn::LoadU(tag, starts_above + s);
    const auto bend = hn::Sub(hn::Add(met, hn::LoadU(tag, ends_below + s)),
                              hn::Add(hn::LoadU(tag, ends_above + s), hn::LoadU(tag, starts_below + s)));
    const auto jump = hn::Mul(flat, hn::Sub(met, hn::LoadU(tag, ends_below + s + 1)));
    const auto rise = hn::Add(jump, hn::And(depth, run_on<std::int32_t>(bend, slope)));
    hn::StoreU(hn::Add(run_on<std::int32_t>(rise, penalty), hn::ShiftRight<kBiasBits>(bias)), tag,
               values + s);
    bias = hn::Add(bias, bias_step);
  }
}

std::int32_t least(const std::int32_t* values, int count) {
  std::int32_t least = std::numeric_limits<std::int32_t>::max();
  for (int s = 0; s < count; ++s) least = std::min(least, values[s]);
  return least;
}

void lesser(std::span<std::int32_t> least, const std::int32_t* HWY_RESTRICT values) {
  for (std::size_t s = 0; s < least.size(); ++s) least[s] = std::min(least[s], values[s]);
}

void plus(std::span<std::int32_t> sums, const std::int32_t* HWY_RESTRICT values) {
  for (std::size_t s = 0; s < sums.size(); ++s)
    sums[s] = values[s] == kBarred ? kBarred : std::min(sums[s], kBarred - values[s]) + values[s];
}

int find(const std::int32_t* values, int from, int count, std::int32_t value) {
  constexpr Tag<std::int32_t> tag;
  for (; from < count; from += static_cast<int>(hn::Lanes(tag))) {
    const auto equal = hn::Eq(hn::LoadU(tag, values + from), hn::Set(tag, value));
    if (!hn::AllFalse(tag, equal)) return from + static_cast<int>(hn::FindFirstTrue(tag, equal));
  }
  return count;
}

void add(std::uint16_t* slots, int row_size, std::span<const int> rows, int count, std::uint16_t amount) {
  constexpr Tag<std::uint16_t> tag;
  for (int s = 0; s < count; s += static_cast<int>(hn::Lanes(tag))) {
    const auto added =
        hn::IfThenElseZero(hn::FirstN(tag, std::min(count - s, kSweepPadding)), hn::Set(tag, amount));
    for (const int row : rows) {
      std::uint16_t* const at = slots + static_cast<std::ptrdiff_t>(row) * row_size + s;
      hn::StoreU(hn::Add(hn::LoadU(tag, at), added), tag, at);
    }
  }
}

void sum(const std::uint16_t* slots, int count, std::uint16_t* sums) {
  constexpr Tag<std::uint16_t> tag;
  auto total = hn::Zero(tag);
  for (int s = 0; s < count; s += static_cast<int>(hn::Lanes(tag)))
    hn::StoreU(run_on<std::uint16_t>(hn::LoadU(tag, slots + s), total), tag, sums + s);
}

void price(const EdgePrices& given, int slots, int band, std::int32_t* totals) {
  constexpr Tag<std::uint16_t> tag;
  constexpr hn::RebindToSigned<Tag<std::uint16_t>> depths;
  const EdgePrices edge = given;  // vector stores may alias anything
  const int lanes = static_cast<int>(hn::Lanes(tag)), count = band - slots + 1;
  std::uint16_t *const deepening = edge.scratch, *const joining = deepening + edge.stride,
                       *const least = joining + edge.stride;
  const auto open = hn::Set(depths, static_cast<std::int16_t>(edge.open));
  const auto never = hn::Set(tag, std::numeric_limits<std::uint16_t>::max());
  for (int s = 0; s < band; s += lanes) {
    const auto full = hn::ShiftRightSame(hn::LoadU(tag, edge.weights + s), edge.shift);
    const auto slight = hn::MulHigh(full, hn::Set(tag, edge.with_room));
    const auto depth = hn::LoadU(depths, edge.depth + s);
    hn::StoreU(hn::IfThenElse(hn::RebindMask(tag, hn::Lt(depth, open)), slight, full), tag, deepening + s);
    hn::StoreU(hn::IfThenElse(hn::RebindMask(tag, hn::Gt(depth, open)), full, slight), tag, joining + s);
    hn::StoreU(never, tag, least + s);
  }
  std::uint16_t* sums = edge.sums;
  for (const std::uint16_t* parts : edge.parts) {
    auto total = hn::Zero(tag);
    sums[0] = 0;
    for (int s = 0; s < band; s += lanes) {
      const auto part = hn::LoadU(tag, parts + s);
      const auto paid = hn::IfThenElse(hn::Eq(part, hn::Zero(tag)), hn::LoadU(tag, deepening + s),
                                       hn::MulHigh(hn::LoadU(tag, joining + s), part));
      hn::StoreU(run_on<std::uint16_t>(paid, total), tag, sums + s + 1);
    }
    sums += edge.stride;
  }
  const auto bit = hn::LoadU(tag, kBitOfLane);
  sums = edge.sums;
  for (const std::uint64_t *barred = edge.barred, *end = barred + edge.parts.size() * edge.words;
       barred < end; barred += edge.words) {
    for (int s = 0; s < count; s += lanes) {
      const auto paid = hn::Sub(hn::LoadU(tag, sums + s + slots), hn::LoadU(tag, sums + s));
      const auto out = hn::TestBit(hn::Set(tag, static_cast<std::uint16_t>(barred[s >> 6] >> (s & 63))), bit);
      hn::StoreU(hn::Min(hn::LoadU(tag, least + s), hn::Or(paid, hn::VecFromMask(tag, out))), tag, least + s);
    }
    sums += edge.stride;
  }
  for (int s = 0; s < count; ++s) totals[s] += least[s];
}

void keep(const int* firsts, const int* ends, int first, int end, std::uint64_t* bits, int words) {
  constexpr Tag<std::int32_t> tag;
  for (int w = 0; w < words; ++w) {
    if (bits[w] == 0) continue;
    std::uint64_t word = 0;
    for (int bit = 0; bit < 64; bit += static_cast<int>(hn::Lanes(tag))) {
      const auto overlap = hn::And(hn::Lt(hn::LoadU(tag, firsts + 64 * w + bit), hn::Set(tag, end)),
                                   hn::Gt(hn::LoadU(tag, ends + 64 * w + bit), hn::Set(tag, first)));
      std::uint8_t bytes[8];
      hn::StoreMaskBits(tag, overlap, bytes);
      word |= std::uint64_t{bytes[0]} << bit;
    }
    bits[w] &= word;
  }
}

void unite(const std::uint64_t* words, const std::size_t* at, std::span<const int> rows,
           std::span<std::uint64_t> all) {
  constexpr Tag<std::uint64_t> tag;
  const std::size_t lanes = hn::Lanes(tag);
  for (std::size_t w = 0; w < all.size(); w += 4 * lanes) {
    auto a = hn::Zero(tag), b = a, c = a, d = a;
    for (const int row : rows) {
      const std::uint64_t* const from = words + at[row] + w;
      a = hn::Or(a, hn::LoadU(tag, from));
      b = hn::Or(b, hn::LoadU(tag, from + lanes));
      c = hn::Or(c, hn::LoadU(tag, from + 2 * lanes));
      d = hn::Or(d, hn::LoadU(tag, from + 3 * lanes));
    }
    hn::StoreU(a, tag, &all[w]);
    hn::StoreU(b, tag, &all[w + lanes]);
    hn::StoreU(c, tag, &all[w + 2 * lanes]);
    hn::StoreU(d, tag, &all[w + 3 * lanes]);
  }
}

}  // namespace eonplan::slots::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace eonplan::slots {

HWY_EXPORT(endpoints);
HWY_EXPORT(sweep);
HWY_EXPORT(least);
HWY_EXPORT(lesser);
HWY_EXPORT(plus);
HWY_EXPORT(find);
HWY_EXPORT(add);
HWY_EXPORT(sum);
HWY_EXPORT(price);
HWY_EXPORT(keep);
HWY_EXPORT(unite);
HWY_EXPORT(count);

std::int64_t add_endpoints(std::span<const std::uint64_t> bits, WeightedRanges ranges, int top,
                           std::int32_t* starting, std::int32_t* ending) {
  return HWY_DYNAMIC_DISPATCH(endpoints)(bits, ranges, top, starting, ending);
}
void sweep_penalties(const Slide& slide, int count, std::int32_t* values) {
  HWY_DYNAMIC_DISPATCH(sweep)(slide, count, values);
}
std::int32_t least_value(const std::int32_t* values, int count) {
  return HWY_DYNAMIC_DISPATCH(least)(values, count);
}
int find_value(const std::int32_t* values, int from, int count, std::int32_t value) {
  return HWY_DYNAMIC_DISPATCH(find)(values, from, count, value);
}
void keep_least(std::span<std::int32_t> least, const std::int32_t* values) {
  HWY_DYNAMIC_DISPATCH(lesser)(least, values);
}
void add_values(std::span<std::int32_t> sums, const std::int32_t* values) {
  HWY_DYNAMIC_DISPATCH(plus)(sums, values);
}
void add_to_rows(std::uint16_t* slots, int row_size, std::span<const int> rows, int count,
                 std::uint16_t amount) {
  HWY_DYNAMIC_DISPATCH(add)(slots, row_size, rows, count, amount);
}
void running_sums(const std::uint16_t* slots, int count, std::uint16_t* sums) {
  HWY_DYNAMIC_DISPATCH(sum)(slots, count, sums);
}
void add_edge_prices(const EdgePrices& edge, int slots, int band, std::int32_t* totals) {
  HWY_DYNAMIC_DISPATCH(price)(edge, slots, band, totals);
}
void keep_overlapping(const int* firsts, const int* ends, int first, int end, std::uint64_t* bits,
                      int words) {
  HWY_DYNAMIC_DISPATCH(keep)(firsts, ends, first, end, bits, words);
}
void unite_rows(const std::uint64_t* words, const std::size_t* at, std::span<const int> rows,
                std::span<std::uint64_t> all) {
  HWY_DYNAMIC_DISPATCH(unite)(words, at, rows, all);
}
int count_bits(const std::uint64_t* words, int size) { return HWY_DYNAMIC_DISPATCH(count)(words, size); }

}  // namespace eonplan::slots
#endif
