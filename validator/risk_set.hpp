#pragma once

#include <bit>
#include <cstdint>
#include <vector>

namespace eonplan::rules {

// A bit for each risk, so that thousands of risks are merged and sorted in one pass.
class RiskSet {
 public:
  explicit RiskSet(std::size_t risks) : words_((risks + 63) / 64) {}

  void insert(int risk) { words_[risk / 64] |= bit_of(risk); }
  void erase(int risk) { words_[risk / 64] &= ~bit_of(risk); }
  void insert(const RiskSet& other) {
    for (std::size_t w = 0; w < other.words_.size(); ++w) words_[w] |= other.words_[w];
  }

  std::vector<int> sorted() const {
    std::size_t count = 0;
    for (const std::uint64_t word : words_) count += std::popcount(word);
    std::vector<int> risks(count);
    auto next = risks.begin();
    for (int w = 0; w < std::ssize(words_); ++w) {
      for (std::uint64_t left = words_[w]; left != 0; left &= left - 1)
        *next++ = 64 * w + std::countr_zero(left);
    }
    return risks;
  }

 private:
  static std::uint64_t bit_of(int risk) { return std::uint64_t{1} << (risk % 64); }

  std::vector<std::uint64_t> words_;
};

}  // namespace eonplan::rules
