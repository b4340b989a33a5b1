#pragma once

#include <algorithm>
#include <bit>
#include <cstdint>
#include <numeric>
#include <vector>

namespace eonplan::spectrum {

// Penalty weights for overlaps. A clash that lasts raises the weights of both lightpaths and of the pair, and
// all weights decay now and then. A lightpath's own weight keeps others off one that is hard to place; a
// pair's weight stops two lightpaths from cycling over the same slots.
class Weights {
 public:
  static constexpr int kBase = 16;  // of a rival that has not clashed

  // They decay by half after `memory` rises for each lightpath.
  Weights(int lightpaths, int memory)
      : own_(lightpaths, kBase), pairs_(pair_cells(lightpaths)), rises_to_fade_(memory * own_.size()) {}

  // The weights that one mover sees. A copy stays in registers through a loop over its rivals.
  struct Row {
    const int* own;
    const std::uint16_t* pairs;
    std::size_t start, mask;

    int of(int rival) const { return own[rival] + pairs[(start + rival) & mask]; }
  };

  Row row(int mover) const { return {own_.data(), pairs_.data(), mover * own_.size(), pairs_.size() - 1}; }
  int of(int mover, int rival) const { return row(mover).of(rival); }

  int own(int i) const { return own_[i]; }
  // Rises each time that all weights decay.
  int fades() const { return fades_; }

  double mean() const {
    return std::reduce(own_.begin(), own_.end(), 0.0) /
           static_cast<double>(std::max<std::size_t>(1, own_.size()));
  }

  // The intruder has moved onto the other.
  void raise(int intruder, int other) {
    own_[intruder] += kIntruderRise;
    own_[other] += kOtherRise;
    for (const std::size_t at : {cell(intruder, other), cell(other, intruder)})
      pairs_[at] = static_cast<std::uint16_t>(std::min(pairs_[at] + kPairRise, kMostForPair));
    if (++raised_ >= rises_to_fade_) fade();
  }

 private:
  static constexpr int kIntruderRise = 1, kOtherRise = 9, kPairRise = 4, kMostForPair = 0xffff;
  static constexpr std::size_t kMostPairCells = std::size_t{1} << 21;

  static std::size_t pair_cells(std::size_t lightpaths) {
    return std::min(std::bit_ceil(lightpaths * lightpaths), kMostPairCells);
  }
  // On a large network several pairs share a cell, which only blurs their weights.
  std::size_t cell(int i, int j) const { return (i * own_.size() + j) & (pairs_.size() - 1); }

  void fade() {
    for (int& weight : own_) weight = (weight + kBase) / 2;
    for (std::uint16_t& weight : pairs_) weight /= 2;
    raised_ = 0;
    ++fades_;
  }

  std::vector<int> own_;
  std::vector<std::uint16_t> pairs_;
  std::size_t rises_to_fade_, raised_ = 0;
  int fades_ = 0;
};

}  // namespace eonplan::spectrum
