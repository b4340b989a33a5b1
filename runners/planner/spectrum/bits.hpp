#pragma once

#include <algorithm>
#include <bit>
#include <cstdint>
#include <span>
#include <vector>

#include "runners/planner/spectrum/sweeps.hpp"

namespace eonplan::spectrum {

// A set of slots or of lightpaths. It grows as far as its highest member, and no further.
class Bits {
 public:
  using Word = std::uint64_t;
  static constexpr int kBits = 64;

  void clear() { words_.clear(); }
  // This many words, all for the caller to fill.
  std::span<Word> overwrite(int words) {
    words_.resize(words);
    return words_;
  }
  bool has(int i) const { return i / kBits < size() && (words_[i / kBits] >> (i % kBits) & 1) != 0; }
  void insert(int i) {
    const auto at = static_cast<std::size_t>(i);
    if (at / kBits >= words_.size()) words_.resize(at / kBits + 1);
    words_[at / kBits] |= Word{1} << (at % kBits);
  }
  void erase(int i) {
    if (i / kBits < size()) words_[i / kBits] &= ~(Word{1} << (i % kBits));
  }

  // From `first` to just before `end`.
  void insert(int first, int end) {
    const int low = first / kBits, high = (end - 1) / kBits;
    if (high >= size()) words_.resize(high + 1);
    const Word from_first = kAll << (first % kBits), to_end = kAll >> (kBits - 1 - (end - 1) % kBits);
    if (low == high) {
      words_[low] |= from_first & to_end;
      return;
    }
    words_[low] |= from_first;
    for (int w = low + 1; w < high; ++w) words_[w] = kAll;
    words_[high] |= to_end;
  }

  void unite(const Bits& other) {
    const int count = other.size();
    if (count > size()) words_.resize(count);
    for (int w = 0; w < count; ++w) words_[w] |= other.words_[w];
  }

  void intersect(const Bits& other) {
    const int count = std::min(size(), other.size());
    words_.resize(count);
    for (int w = 0; w < count; ++w) words_[w] &= other.words_[w];
  }

  // The lowest start, from `first` on, of `length` adjacent numbers that are all outside the set.
  int gap(int first, int length) const {
    while (true) {
      first = next_absent(first);
      const int member = last_member(first, first + length);
      if (member < 0) return first;
      first = member + 1;
    }
  }

  std::span<const Word> words() const { return words_; }
  int count() const { return count_bits(words_.data(), size()); }

  // Keeps the numbers of those ranges that overlap the one from `first` to `end`. The arrays must be padded.
  void keep_overlaps(const int* firsts, const int* ends, int first, int end) {
    keep_overlapping(firsts, ends, first, end, words_.data(), size());
  }

  template <class Visit>
  void for_each(Visit visit) const {
    for (int w = 0, count = size(); w < count; ++w) {
      for (Word word = words_[w]; word != 0; word &= word - 1) visit(w * kBits + std::countr_zero(word));
    }
  }

 private:
  static constexpr Word kAll = ~Word{0};

  int size() const { return static_cast<int>(words_.size()); }

  int next_absent(int first) const {
    int w = first / kBits;
    if (w >= size()) return first;
    Word absent = ~words_[w] & (kAll << (first % kBits));
    while (absent == 0) {
      if (++w == size()) return w * kBits;
      absent = ~words_[w];
    }
    return w * kBits + std::countr_zero(absent);
  }

  // The highest member from `first` to just before `end`, or -1.
  int last_member(int first, int end) const {
    end = std::min(end, size() * kBits);
    if (end <= first) return -1;
    int w = (end - 1) / kBits;
    Word word = words_[w] & (kAll >> (kBits - 1 - (end - 1) % kBits));
    while (word == 0 && w > first / kBits) word = words_[--w];
    const int member = w * kBits + kBits - 1 - std::countl_zero(word);
    return member >= first ? member : -1;
  }

  std::vector<Word> words_;
};

}  // namespace eonplan::spectrum
