#pragma once

#include <cstddef>
#include <cstdint>
#include <span>
#include <vector>

#include "runners/planner/slots/common/bits.hpp"
#include "runners/planner/slots/common/sweeps.hpp"

namespace eonplan::slots {

// A set of segments for each edge or risk, laid out so that many are united in one pass. A row takes room
// only once it has had a member.
class SetTable {
 public:
  explicit SetTable(int rows = 0, int members = 0)
      : stride_((members / kWordBits / kWordsInBlock + 1) * kWordsInBlock), words_(stride_), at_(rows) {}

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
  static Word bit(int i) { return Word{1} << (i % kWordBits); }
  Word& word(int row, int i) { return words_[at_[row] + i / kWordBits]; }

  int stride_;
  std::vector<Word> words_;      // begins with one empty row for all that have no room yet
  std::vector<std::size_t> at_;  // by row
};

}  // namespace eonplan::slots
