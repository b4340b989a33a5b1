#pragma once

#include <cstddef>
#include <cstdint>
#include <span>
#include <vector>

#include "runners/planner/spectrum/bits.hpp"
#include "runners/planner/spectrum/sweeps.hpp"

namespace eonplan::spectrum {

// A set of lightpaths for each edge or risk, laid out so that many are united in one pass. A row takes room
// only once it has had a member.
class SetTable {
 public:
  SetTable(int rows, int lightpaths)
      : stride_((lightpaths / Bits::kBits / kWordsInBlock + 1) * kWordsInBlock), words_(stride_), at_(rows) {}

  void insert(int row, int i) {
    if (at_[row] == 0) {
      at_[row] = words_.size();
      words_.resize(words_.size() + stride_);
    }
    word(row, i) |= bit(i);
  }
  void erase(int row, int i) { word(row, i) &= ~bit(i); }

  void unite(std::span<const int> rows, Bits& all) const {
    unite_rows(words_.data(), at_.data(), rows, all.overwrite(stride_));
  }

 private:
  static Bits::Word bit(int i) { return Bits::Word{1} << (i % Bits::kBits); }
  Bits::Word& word(int row, int i) { return words_[at_[row] + i / Bits::kBits]; }

  int stride_;
  std::vector<Bits::Word> words_;  // begins with one empty row for all that have no room yet
  std::vector<std::size_t> at_;    // by row
};

}  // namespace eonplan::spectrum
