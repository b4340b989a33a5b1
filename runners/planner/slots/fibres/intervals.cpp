#include "runners/planner/slots/fibres/intervals.hpp"

#include <algorithm>
#include <array>
#include <bit>
#include <cmath>
#include <limits>
#include <utility>

#include "runners/planner/slots/common/bits.hpp"
#include "runners/planner/slots/common/sweeps.hpp"
#include "runners/planner/slots/fibres/colouring.hpp"

namespace eonplan::slots {
namespace {

constexpr double kLargestTable = 2e7;  // of either table, for each thread
constexpr std::uint16_t kWhole = std::numeric_limits<std::uint16_t>::max();

// An interval saves nothing until all its backups have left. So each pays a part, and the less the more they
// are: small intervals then dissolve into large ones.
const std::array<std::uint16_t, 16> kPartBeside = [] {
  std::array<std::uint16_t, 16> parts{};
  for (std::size_t n = 1; n < parts.size(); ++n)
    parts[n] = static_cast<std::uint16_t>(kWhole * 0.31 / std::pow(n, 1.3));
  return parts;
}();

int band_of(const Problem& problem, const Assignment& start, int width) {
  int band = start.width;
  // Slots far above the plan would only slow the search.
  for (int e = 0; e < problem.edges(); ++e)
    band = std::max(band, std::min({problem.edge(e).slots, 4 * start.width, width}));
  return band;
}

int words_for(const Intervals::EdgeState& edge) { return static_cast<int>(edge.holders.size()) / 64 + 1; }

}  // namespace

bool Intervals::fits(const Problem& problem, const Assignment& start) {
  std::vector<int> holders(problem.edges()), fibres(problem.edges());
  for (int i = 0; i < std::ssize(start.channels); ++i) {
    each_hop(path_of(start.routing[demand_of(i)], i), start.channels[i], [&](int e, int fibre, int, int) {
      ++holders[e];
      fibres[e] = std::max(fibres[e], fibre + 1);
    });
  }
  double layers = 0, words = 0;
  for (int e = 0; e < problem.edges(); ++e) {
    if (holders[e] >= std::numeric_limits<std::int16_t>::max()) return false;
    layers += fibres[e] + 1;
    words += 1 + holders[e] / 64.0;
  }
  return layers * band_of(problem, start, kUnlimited) <= kLargestTable &&
         words * problem.risks() <= kLargestTable;
}

Intervals::Intervals(const Problem& problem, const Assignment& start, bool keep_shared, int width)
    : problem_(&problem), band_(band_of(problem, start, width)), edges_(problem.edges()) {
  for (int i = 0; i < std::ssize(start.channels); ++i) add_segments(i, start, keep_shared);
  for (int e = 0; e < problem.edges(); ++e) {
    EdgeState& edge = edges_[e];
    edge.depth.resize(band_ + kSweepPadding);
    make_layers(edge);
    const int words = words_for(edge);
    edge.switched.resize(static_cast<std::size_t>(problem.risks()) * words);
    for (int h = 0; h < std::ssize(edge.holders); ++h) {
      for (const int r : segments_[edge.holders[h].segment].risks)
        edge.switched[r * words + h / 64] |= std::uint64_t{1} << (h % 64);
    }
  }
  for (const Segment& segment : segments_) count(segment, 1);
  for (int e = 0; e < problem.edges(); ++e) set_open(e, deepest(e));
}

// For now, each holder has its fibre as its layer.
void Intervals::add_segments(int i, const Assignment& start, bool keep_shared) {
  const int d = demand_of(i);
  const Path& path = path_of(start.routing[d], i);
  const Channel& channel = start.channels[i];
  const bool shared = problem_->is_shared_backup(i);
  const bool kept = problem_->is_kept(i);
  for (int s = 0, hop = 0; s < std::ssize(channel.first_slots); ++s) {
    Segment segment{
        i, s, path.segments[s].slots, band_, channel.first_slots[s], shared, kept || (shared && keep_shared)};
    segment.lowest = path.segments[s].range.first;
    segment.band = std::min(segment.band, path.segments[s].range.end);
    if (shared) segment.risks = problem_->risks_on(d, start.routing[d].active.edges);
    for (; hop < path.segments[s].end; ++hop) {
      const int e = path.edges[hop];
      EdgeState& edge = edges_[e];
      segment.hops.push_back({e, static_cast<int>(edge.holders.size())});
      segment.band = std::min(segment.band,
                              problem_->edge(e).slots == kUnlimited ? start.width : problem_->edge(e).slots);
      edge.holders.push_back({static_cast<int>(segments_.size()), segment.first,
                              segment.first + segment.slots, channel.fibres[hop]});
      if (kept && std::ranges::count(edge.pinned, channel.fibres[hop]) == 0)
        edge.pinned.push_back(channel.fibres[hop]);
    }
    segments_.push_back(std::move(segment));
  }
}

void Intervals::make_layers(EdgeState& edge) {
  std::vector<int> fibres = edge.pinned;  // by layer
  for (Holder& holder : edge.holders) {
    const int fibre = holder.layer;
    holder.layer = static_cast<int>(std::ranges::find(fibres, fibre) - fibres.begin());
    if (holder.layer >= std::ssize(edge.pinned) && !segments_[holder.segment].shared) {
      holder.layer = kOwnLayer;
    } else if (holder.layer == std::ssize(fibres)) {
      fibres.push_back(fibre);
    }
  }
  while (edge.layers.size() < fibres.size()) add_layer(edge, edge.layers.size() < edge.pinned.size());
}

void Intervals::add_layer(EdgeState& edge, bool pinned) const {
  edge.layers.push_back(
      {0, std::vector<int>(band_), std::vector<std::uint16_t>(band_ + kSweepPadding, pinned ? kWhole : 0)});
}

void Intervals::set_open(int e, int fibres) {
  EdgeState& edge = edges_[e];
  edge.open = fibres;
  overflow_ -= std::exchange(edge.overflow, overflow_with(e, fibres));
  overflow_ += edge.overflow;
}

int Intervals::overflow_with(int e, int fibres) const {
  int overflow = 0;
  for (const int depth : edges_[e].depth) overflow += std::max(0, depth - fibres);
  return overflow;
}

int Intervals::deepest(int e) const { return std::ranges::max(edges_[e].depth); }

void Intervals::count(const Segment& segment, int by) {
  const int first = segment.first, end = first + segment.slots, turning = by > 0 ? 1 : 0;
  for (const auto [e, h] : segment.hops) {
    EdgeState& edge = edges_[e];
    std::int16_t* const depth = edge.depth.data();
    const int number = edge.holders[h].layer, full = edge.open - turning;
    int change = 0;
    const auto deepen = [&](int slot, int turns) {
      change += turns & static_cast<int>(depth[slot] > full);
      depth[slot] = static_cast<std::int16_t>(depth[slot] + by * turns);
    };
    if (number == kOwnLayer) {
      for (int slot = first; slot < end; ++slot) deepen(slot, 1);
    } else {
      Layer& layer = edge.layers[number];
      const bool pinned = number < std::ssize(edge.pinned);
      layer.segments += by;
      for (int slot = first; slot < end; ++slot) {
        const int holders = layer.holders[slot] += by;
        layer.part[slot] = pinned && holders == 0
                               ? kWhole
                               : kPartBeside[std::min<std::size_t>(holders, kPartBeside.size() - 1)];
        deepen(slot, static_cast<int>(holders == turning && !pinned));
      }
    }
    edge.overflow += by * change;
    overflow_ += static_cast<std::int64_t>(by) * change;
  }
}

void Intervals::lift(int s) {
  count(segments_[s], -1);
  for (const auto [e, h] : segments_[s].hops) edges_[e].holders[h].layer = kOwnLayer;
}

void Intervals::lay(int s, int first, std::span<const int> layers) {
  Segment& segment = segments_[s];
  segment.first = first;
  for (std::size_t hop = 0; hop < layers.size(); ++hop) {
    EdgeState& edge = edges_[segment.hops[hop].edge];
    int layer = layers[hop];
    if (layer == kOwnLayer && segment.shared) {
      // Others may join it later.
      layer = static_cast<int>(edge.pinned.size());
      while (layer < std::ssize(edge.layers) && edge.layers[layer].segments > 0) ++layer;
      if (layer == std::ssize(edge.layers)) add_layer(edge, false);
    }
    edge.holders[segment.hops[hop].holder] = {s, first, first + segment.slots, layer};
  }
  count(segment, 1);
}

void Intervals::bar_neighbours(int s, int e, int words, std::uint64_t* barred) const {
  const Segment& segment = segments_[s];
  const EdgeState& edge = edges_[e];
  const int below = segment.slots - 1;
  const auto bar = [&](const Holder& neighbour) {
    if (neighbour.layer == kOwnLayer) return;
    std::uint64_t* const bits = barred + static_cast<std::ptrdiff_t>(neighbour.layer) * words;
    each_word(std::max(0, neighbour.first - below), neighbour.end,
              [&](int w, Word mask) { bits[w] |= mask; });
  };
  if (!edge.pinned.empty()) {
    for (const Holder& other : edge.holders) {
      if (other.layer < std::ssize(edge.pinned) && !(segment.shared && segments_[other.segment].shared))
        bar(other);
    }
  }
  if (!segment.shared) return;
  for (int w = 0, count = words_for(edge); w < count; ++w) {
    std::uint64_t neighbours = 0;
    for (const int r : segment.risks) neighbours |= edge.switched[r * count + w];
    for (; neighbours != 0; neighbours &= neighbours - 1)
      bar(edge.holders[64 * w + std::countr_zero(neighbours)]);
  }
}

// Each layer and each lone lightpath gets a fibre of its own, and colouring then brings them together.
void Intervals::write(Assignment& assignment) const {
  for (const Segment& segment : segments_) {
    Channel& channel = assignment.channels[segment.lightpath];
    if (segment.index == 0) channel.fibres.clear();
    channel.first_slots[segment.index] = segment.first;
    for (const auto [e, h] : segment.hops) {
      const EdgeState& edge = edges_[e];
      const int layer = edge.holders[h].layer;
      channel.fibres.push_back(layer == kOwnLayer ? kUnlimited - static_cast<int>(edge.layers.size()) - h
                               : layer < std::ssize(edge.pinned) ? edge.pinned[layer]
                                                                 : kUnlimited - layer);
    }
  }
  assignment = coloured(*problem_, std::move(assignment));
  assignment.width = width_of(assignment);
}

}  // namespace eonplan::slots
