#pragma once

#include <algorithm>
#include <bit>
#include <cstdint>
#include <span>
#include <vector>

#include "runners/planner/slots/common/sweeps.hpp"

namespace eonplan::slots {

using Word = std::uint64_t;
inline constexpr int kWordBits = 64;

// Calls visit(index, mask) for the words that hold the bits from `first` to just before `end`.
template <class Visit>
void each_word(int first, int end, const Visit& visit) {
  const int last = (end - 1) / kWordBits;
  Word mask = ~Word{0} << (first % kWordBits);
  for (int w = first / kWordBits; w < last; ++w, mask = ~Word{0}) visit(w, mask);
  visit(last, mask & (~Word{0} >> (kWordBits - 1 - (end - 1) % kWordBits)));
}

// A set of slots or of segments. It grows as far as its highest member, and no further.
class Bits {
 public:
  void clear() { words_.clear(); }
  // This many words, all for the caller to fill.
  std::span<Word> overwrite(int words) {
    words_.resize(words);
    return words_;
  }
  bool has(int i) const {
    return i / kWordBits < size() && (words_[i / kWordBits] >> (i % kWordBits) & 1) != 0;
  }
  void insert(int i) {
    const auto at = static_cast<std::size_t>(i);
    if (at / kWordBits >= words_.size()) words_.resize(at / kWordBits + 1);
    words_[at / kWordBits] |= Word{1} << (at % kWordBits);
  }
  void erase(int i) {
    if (i / kWordBits < size()) words_[i / kWordBits] &= ~(Word{1} << (i % kWordBits));
  }

  // From `first` to just before `end`.
  void insert(int first, int end) {
    if ((end - 1) / kWordBits >= size()) words_.resize((end - 1) / kWordBits + 1);
    each_word(first, end, [&](int w, Word mask) { words_[w] |= mask; });
  }
  // They must all have been members.
  void erase(int first, int end) {
    each_word(first, end, [&](int w, Word mask) { words_[w] &= ~mask; });
  }

  // Takes out the members that are in `which`, and makes `taken` of them.
  void move_to(Bits& taken, const Bits& which) {
    const int count = std::min(size(), which.size());
    taken.words_.resize(count);
    for (int w = 0; w < count; ++w) words_[w] ^= taken.words_[w] = words_[w] & which.words_[w];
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

  // The highest member, plus one.
  int top() const { return last_member(0, size() * kWordBits) + 1; }
  // The bits from `first` on.
  Word word_from(int first) const {
    const auto at = [&](int w) { return w < size() ? words_[w] : 0; };
    const int w = first / kWordBits, shift = first % kWordBits;
    return at(w) >> shift | (shift == 0 ? 0 : at(w + 1) << (kWordBits - shift));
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
      for (Word word = words_[w]; word != 0; word &= word - 1) visit(w * kWordBits + std::countr_zero(word));
    }
  }

 private:
  static constexpr Word kAll = ~Word{0};

  int size() const { return static_cast<int>(words_.size()); }

  int next_absent(int first) const {
    int w = first / kWordBits;
    if (w >= size()) return first;
    Word absent = ~words_[w] & (kAll << (first % kWordBits));
    while (absent == 0) {
      if (++w == size()) return w * kWordBits;
      absent = ~words_[w];
    }
    return w * kWordBits + std::countr_zero(absent);
  }

  // The highest member from `first` to just before `end`, or -1.
  int last_member(int first, int end) const {
    end = std::min(end, size() * kWordBits);
    if (end <= first) return -1;
    int w = (end - 1) / kWordBits;
    Word word = words_[w] & (kAll >> (kWordBits - 1 - (end - 1) % kWordBits));
    while (word == 0 && w > first / kWordBits) word = words_[--w];
    const int member = w * kWordBits + kWordBits - 1 - std::countl_zero(word);
    return member >= first ? member : -1;
  }

  std::vector<Word> words_;
};

}  // namespace eonplan::slots
