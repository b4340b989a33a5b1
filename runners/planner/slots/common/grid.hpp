#pragma once

#include <span>
#include <vector>

#include "models/problem/holdings.hpp"
#include "runners/planner/slots/common/bits.hpp"
#include "runners/planner/slots/common/lanes.hpp"

namespace eonplan::slots {

// The slots of each fibre, and who holds them. Fibres are numbered through all edges. A lightpath
// with no risks has its slots to itself; shared backups may overlap if their risks are disjoint.
class Grid {
 public:
  void reset(int fibres, int slots, int risks);
  // No lightpath may use these slots.
  void close(int fibre, int first, int end);

  // Each returns the change in the number of slots that are held.
  int add(const Holding& holding, std::span<const int> risks);
  int remove(const Holding& holding, std::span<const int> risks);

  // For a grid that holds no lightpaths, but only their weights, which a route pays for overlapping. Every
  // slot counts as blocked.
  void block_all();
  // To write the running sums of the weights, from the first slot on.
  Lane* weight_sums(int fibre) { return &weight_before_[fibre * stride_ + 2]; }
  // Closes just these slots, of which `offset` is the grid's first.
  void set_closed(int fibre, const Bits& slots, int offset);
  void add_closed(int fibre, int first, int end);

  int slots() const { return slots_; }
  int words() const { return words_; }  // of one fibre's set of slots
  int held(int fibre) const { return held_[fibre]; }
  const std::vector<Holding>& holdings(int fibre) const { return holdings_[fibre]; }
  const Lane* free_before(int fibre) const { return &free_before_[fibre * stride_]; }

  const Lane* weight_before(int fibre) const { return &weight_before_[fibre * stride_]; }

  // Each writes words() words for each of the fibres: the slots that a lightpath with these risks cannot
  // have, and those that no lightpath can.
  void blocked_slots(int first_fibre, int end_fibre, std::span<const int> risks, Word* out) const;
  void closed_slots(int first_fibre, int end_fibre, Word* out) const;

 private:
  int count(int fibre, int first, int end, int by);

  void flip(const Holding& holding, std::span<const int> risks);

  int slots_ = 0, words_ = 0, stride_ = 0;
  std::vector<Word> closed_, taken_, exclusive_;  // `taken_` and `exclusive_` hold the closed slots too
  std::vector<std::vector<Word>> switched_;       // by risk; empty until it switches a backup
  std::vector<int> holders_, held_;
  std::vector<Lane> free_before_, weight_before_;  // counts wrap round, which differences do not mind
  std::vector<std::vector<Holding>> holdings_;
};

}  // namespace eonplan::slots
