#include "runners/planner/slots/common/grid.hpp"

#include <algorithm>
#include <bit>
#include <span>
#include <vector>

namespace eonplan::slots {

// Each fibre ends in a closed slot, so that all fibres can be treated as one long set of bits.
void Grid::reset(int fibres, int slots, int risks) {
  slots_ = slots;
  words_ = slots / kWordBits + 1;
  stride_ = slots + kLanePadding;
  closed_.assign(fibres * words_, 0);
  free_before_.resize(static_cast<std::size_t>(fibres) * stride_);
  for (int f = 0; f < fibres; ++f) {
    closed_[(f + 1) * words_ - 1] = ~Word{0} << (slots % kWordBits);
    Lane* before = &free_before_[f * stride_];
    for (int s = 0; s < stride_; ++s) before[s] = static_cast<Lane>(std::clamp(s - 1, 0, slots));
  }
  weight_before_.assign(free_before_.size(), 0);
  taken_ = exclusive_ = closed_;
  switched_.resize(risks);
  for (std::vector<Word>& slots : switched_) slots.clear();
  holders_.assign(static_cast<std::size_t>(fibres) * slots, 0);
  held_.assign(fibres, 0);
  holdings_.resize(fibres);
  for (std::vector<Holding>& own : holdings_) own.clear();
}

void Grid::close(int fibre, int first, int end) {
  count(fibre, first, end, 1);
  add_closed(fibre, first, end);
  each_word(first, end, [&](int w, Word mask) { exclusive_[fibre * words_ + w] |= mask; });
}

int Grid::count(int fibre, int first, int end, int by) {
  int* holders = &holders_[fibre * slots_];
  Lane* before = &free_before_[fibre * stride_ + 2];
  Word* taken = &taken_[fibre * words_];
  const int turning = by > 0 ? 1 : 0;  // the count of a slot that has just changed between free and held
  int change = 0;
  each_word(first, end, [&](int w, Word mask) {
    Word turned = 0;
    for (int s = w * kWordBits + std::countr_zero(mask), stop = s + std::popcount(mask); s < stop; ++s) {
      const int turns = (holders[s] += by) == turning ? 1 : 0;
      turned |= static_cast<Word>(turns) << (s % kWordBits);
      before[s] -= change += by * turns;
    }
    taken[w] ^= turned;
  });
  if (change != 0) add_to_lanes(before + end, stride_ - 2 - end, static_cast<Lane>(-change));
  return change;
}

void Grid::block_all() {
  std::ranges::fill(taken_, ~Word{0});
  exclusive_ = taken_;
}

void Grid::set_closed(int fibre, const Bits& slots, int offset) {
  for (int w = 0; w < words_; ++w) closed_[fibre * words_ + w] = slots.word_from(offset + w * kWordBits);
  closed_[(fibre + 1) * words_ - 1] |= ~Word{0} << (slots_ % kWordBits);
}

void Grid::add_closed(int fibre, int first, int end) {
  each_word(first, end, [&](int w, Word mask) { closed_[fibre * words_ + w] |= mask; });
}

// No two lightpaths set the same bit, so one operation both sets and clears them.
void Grid::flip(const Holding& holding, std::span<const int> risks) {
  const int fibre = holding.fibre;
  each_word(holding.first, holding.end, [&](int w, Word mask) {
    if (risks.empty()) exclusive_[fibre * words_ + w] ^= mask;
    for (const int r : risks) switched_[r][fibre * words_ + w] ^= mask;
  });
}

int Grid::add(const Holding& holding, std::span<const int> risks) {
  const int fibre = holding.fibre;
  for (const int r : risks) {
    if (switched_[r].empty()) switched_[r].resize(closed_.size());
  }
  flip(holding, risks);

  holdings_[fibre].push_back(holding);
  const int change = count(fibre, holding.first, holding.end, 1);
  held_[fibre] += change;
  return change;
}

int Grid::remove(const Holding& holding, std::span<const int> risks) {
  const int fibre = holding.fibre;
  flip(holding, risks);

  std::vector<Holding>& own = holdings_[fibre];
  *std::find_if(own.rbegin(), own.rend(),
                [&](const Holding& other) { return other.lightpath == holding.lightpath; }) = own.back();
  own.pop_back();
  const int change = count(fibre, holding.first, holding.end, -1);
  held_[fibre] += change;
  return change;
}

void Grid::blocked_slots(int first_fibre, int end_fibre, std::span<const int> risks, Word* out) const {
  const int first = first_fibre * words_, words = (end_fibre - first_fibre) * words_;
  std::copy_n((risks.empty() ? taken_ : exclusive_).data() + first, words, out);
  for (const int r : risks) {
    if (!switched_[r].empty()) unite_words(out, switched_[r].data() + first, words);
  }
}

void Grid::closed_slots(int first_fibre, int end_fibre, Word* out) const {
  std::copy_n(closed_.data() + first_fibre * words_, (end_fibre - first_fibre) * words_, out);
}

}  // namespace eonplan::slots
