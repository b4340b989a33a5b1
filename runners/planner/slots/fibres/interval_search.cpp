#include "runners/planner/slots/fibres/interval_search.hpp"

#include <algorithm>
#include <bit>
#include <cmath>
#include <utility>

#include "runners/planner/slots/common/sweeps.hpp"

namespace eonplan::slots {
namespace {

constexpr int kFreshWeight = 64, kWeightRise = 22, kMostWeight = 1920;
constexpr int kKeptWeight = 245;  // in 256ths of what it has gained, after a move for each segment
constexpr int kLeastWorkToDecay = 200;
// The part of its weight that a slot costs where there is room.
constexpr double kRoomForShared = 0.07, kRoomForOthers = 0.022;
constexpr double kTemperature = 0.8;  // for each slot of a segment
constexpr int kMostNoise = 32;        // in slots: more would jolt a wide segment into its neighbours
constexpr int kNoiseBits = 8, kNoiseOffsets = 4096;
constexpr double kBystanders = 0.07;  // random segments that move, for each one that overflows
// Shared backups are most of what covers a slot, but seldom free it. With this chance another is drawn.
constexpr double kSecondDraw = 0.7;

// A wide segment's weights are cut down, so that their sum fits 16 bits.
int shift_for(int slots) {
  return static_cast<int>(std::bit_width(static_cast<std::uint64_t>(slots) * kMostWeight >> 16));
}

}  // namespace

IntervalSearch::IntervalSearch(const Problem& problem, Intervals intervals, std::uint64_t seed)
    : reserved_(&problem.reserved().ranges),
      intervals_(std::move(intervals)),
      random_(seed),
      stride_(intervals_.band() + 2 * kSweepPadding),
      words_(stride_ / 64),
      none_(stride_),
      scratch_(3 * static_cast<std::size_t>(stride_)),
      totals_(stride_),
      drawn_(stride_) {
  weights_.assign(problem.edges(), std::vector<std::uint16_t>(stride_, kFreshWeight));
  for (int s = 0; s < std::ssize(intervals_.segments()); ++s) {
    if (!intervals_.segments()[s].fixed) movable_.push_back(s);
  }
  // With Gumbel noise, the least total is a draw from the Boltzmann distribution.
  noise_.resize(stride_ + kNoiseOffsets);
  for (std::int16_t& noise : noise_)
    noise = static_cast<std::int16_t>(kTemperature * (1 << kNoiseBits) *
                                      std::log(1e-9 - std::log(1 - random_.unit())));
}

void IntervalSearch::set_open(int e, int fibres) {
  intervals_.set_open(e, fibres);
  std::ranges::fill(weights_[e], kFreshWeight);
}

void IntervalSearch::step() {
  movers_.clear();
  for (int e = 0; e < std::ssize(weights_); ++e) {
    if (intervals_.edge(e).overflow > 0) pick_movers(e);
  }
  const auto bystanders =
      static_cast<int>(kBystanders * static_cast<double>(movers_.size()) + random_.unit());
  for (int n = std::max(bystanders, movers_.empty() ? 1 : 0); n > 0; --n)
    movers_.push_back(movable_[random_.below(movable_.size())]);
  random_.shuffle(movers_);
  for (const int s : movers_) relocate(s);
  if (work_ - decayed_at_ > std::max(movable(), kLeastWorkToDecay)) decay();
}

void IntervalSearch::pick_movers(int e) {
  const Intervals::EdgeState& edge = intervals_.edge(e);
  for (int slot = 0; slot < intervals_.band(); ++slot) {
    if (edge.depth[slot] <= edge.open) continue;
    const int first = slot;
    for (; edge.depth[slot] > edge.open; ++slot)
      weights_[e][slot] =
          static_cast<std::uint16_t>(std::min<int>(weights_[e][slot] + kWeightRise, kMostWeight));
    const int at = first + random_.below(slot - first);
    covering_.clear();
    for (const Intervals::Holder& holder : edge.holders) {
      if (static_cast<unsigned>(at - holder.first) < static_cast<unsigned>(holder.end - holder.first) &&
          !intervals_.segments()[holder.segment].fixed)
        covering_.push_back(holder.segment);
    }
    if (covering_.empty()) continue;
    int mover = covering_[random_.below(covering_.size())];
    if (intervals_.segments()[mover].shared && random_.unit() < kSecondDraw)
      mover = covering_[random_.below(covering_.size())];
    movers_.push_back(mover);
  }
}

void IntervalSearch::decay() {
  decayed_at_ = work_;
  for (std::vector<std::uint16_t>& weights : weights_) {
    for (std::uint16_t& weight : weights)
      weight = static_cast<std::uint16_t>(kFreshWeight + (weight - kFreshWeight) * kKeptWeight / 256);
  }
}

void IntervalSearch::relocate(int s) {
  const Intervals::Segment& segment = intervals_.segments()[s];
  ++work_;
  intervals_.lift(s);
  price_hops(s);
  const int first = cheapest_first(segment);
  layers_.assign(segment.hops.size(), Intervals::kOwnLayer);
  for (int n = 0, least = 0, hop = -1; n < std::ssize(options_); ++n) {
    if ((barred_[n * words_ + first / 64] >> (first % 64) & 1) != 0) continue;
    const std::uint16_t* sums = &sums_[n * stride_ + first];
    const int price = static_cast<std::uint16_t>(sums[segment.slots] - sums[0]);
    if (std::exchange(hop, options_[n].hop) == options_[n].hop && price >= least) continue;
    least = price;
    layers_[hop] = options_[n].layer;
  }
  intervals_.lay(s, first, layers_);
}

void IntervalSearch::price_hops(int s) {
  const Intervals::Segment& segment = intervals_.segments()[s];
  std::ranges::fill(totals_, 0);
  options_.clear();
  for (int hop = 0; hop < std::ssize(segment.hops); ++hop) {
    const int e = segment.hops[hop].edge;
    const Intervals::EdgeState& edge = intervals_.edge(e);
    int layers = static_cast<int>(edge.pinned.size());
    for (int layer = layers; segment.shared && layer < std::ssize(edge.layers); ++layer) {
      if (edge.layers[layer].segments > 0) layers = layer + 1;
    }
    const std::size_t from = options_.size();
    parts_.clear();
    for (int layer = 0; layer <= layers; ++layer) {
      options_.push_back({hop, layer < layers ? layer : Intervals::kOwnLayer});
      parts_.push_back(layer < layers ? edge.layers[layer].part.data() : none_.data());
    }
    if (sums_.size() < options_.size() * stride_) {
      sums_.resize(options_.size() * stride_);
      barred_.resize(options_.size() * words_);
    }
    std::fill_n(&barred_[from * words_], parts_.size() * words_, 0);
    intervals_.bar_neighbours(s, e, words_, &barred_[from * words_]);
    add_edge_prices(
        {.depth = edge.depth.data(),
         .open = edge.open,
         .weights = weights_[e].data(),
         .shift = std::min(shift_for(segment.slots), 15),
         .with_room = static_cast<std::uint16_t>(0xffff * (segment.shared ? kRoomForShared : kRoomForOthers)),
         .parts = parts_,
         .barred = &barred_[from * words_],
         .words = words_,
         .sums = &sums_[from * stride_],
         .stride = stride_,
         .scratch = scratch_.data()},
        segment.slots, segment.band, &totals_[1]);
  }
}

// Only the corners of the price are drawn from: anywhere between them, a segment would leave gaps on both
// sides.
int IntervalSearch::cheapest_first(const Intervals::Segment& segment) {
  const int count = segment.band - segment.slots + 1;
  const std::int16_t* const noise = &noise_[random_.below(kNoiseOffsets)];
  const int scale = std::max(1, std::min(segment.slots, kMostNoise) >> shift_for(segment.slots));
  std::int32_t *const totals = &totals_[1], *const drawn = drawn_.data();
  for (const SlotRange& range : *reserved_) {
    for (int first = std::max(0, range.first - segment.slots + 1); first <= range.last && first < count;
         ++first)
      totals[first] = kBarred;
  }
  std::fill_n(totals, segment.lowest, kBarred);
  totals[-1] = totals[count] = kBarred;
  for (int first = 0; first < count; ++first) {
    const std::int32_t total = totals[first], jolt = scale * noise[first] >> kNoiseBits;
    const bool is_corner = totals[first + 1] - total > total - totals[first - 1];
    drawn[first] = is_corner ? total + jolt : kBarred;
  }
  return find_value(drawn, 0, count, least_value(drawn, count));
}

}  // namespace eonplan::slots
