#pragma once

#include <algorithm>
#include <array>
#include <cstdint>
#include <numeric>
#include <vector>

#include "models/problem/routing.hpp"

namespace eonplan::spectrum {

// Penalty weights for overlaps. A clash that lasts raises the own weights of both lightpaths, which keep
// others off one that is hard to place, and which decay now and then. It also gives each a grudge against the
// other, which stops the two from cycling over the same slots. A lightpath keeps only its latest grudges.
class Weights {
 public:
  static constexpr int kBase = 16;  // of a rival that has not clashed
  static constexpr int kGrudges = 20;

  // Of a lightpath's own weight, as the one that has moved onto another, and as that other.
  struct Rise {
    int intruder = 1, other = 9;
  };
  struct Tuning {
    int memory = 50;  // own weights decay by half after this many rises for each lightpath
    int grudge = 24;  // the weight of one
    Rise active{}, backup{};
  };

  Weights(int lightpaths, Tuning tuning)
      : tuning_(tuning),
        own_(lightpaths, kBase),
        grudges_(lightpaths),
        oldest_(lightpaths),
        rises_to_fade_(tuning.memory * own_.size()) {
    // No lightpath is its own rival, so that stands for none.
    for (int i = 0; i < lightpaths; ++i) grudges_[i].fill(i);
  }

  int own(int i) const { return own_[i]; }
  const int* all_own() const { return own_.data(); }
  // A rival may come several times.
  const std::array<int, kGrudges>& grudges(int i) const { return grudges_[i]; }
  int grudge() const { return tuning_.grudge; }
  int of(int mover, int rival) const {
    return own_[rival] + grudge() * static_cast<int>(std::ranges::count(grudges_[mover], rival));
  }

  // Rises each time that all own weights decay.
  int fades() const { return fades_; }

  double mean() const {
    return std::reduce(own_.begin(), own_.end(), 0.0) /
           static_cast<double>(std::max<std::size_t>(1, own_.size()));
  }

  // The intruder has moved onto the other.
  void raise(int intruder, int other) {
    own_[intruder] += rise_of(intruder).intruder;
    own_[other] += rise_of(other).other;
    begrudge(intruder, other);
    begrudge(other, intruder);
    if (++raised_ >= rises_to_fade_) fade();
  }

 private:
  Rise rise_of(int i) const { return is_backup(i) ? tuning_.backup : tuning_.active; }

  void begrudge(int i, int rival) {
    grudges_[i][oldest_[i]] = rival;
    oldest_[i] = (oldest_[i] + 1) % kGrudges;
  }

  void fade() {
    for (int& weight : own_) weight = (weight + kBase) / 2;
    raised_ = 0;
    ++fades_;
  }

  Tuning tuning_;
  std::vector<int> own_;
  std::vector<std::array<int, kGrudges>> grudges_;
  std::vector<std::uint8_t> oldest_;  // by lightpath: the grudge that the next one replaces
  std::size_t rises_to_fade_, raised_ = 0;
  int fades_ = 0;
};

}  // namespace eonplan::spectrum
