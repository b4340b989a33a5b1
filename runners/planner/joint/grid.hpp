#pragma once

#include <span>
#include <vector>

#include "runners/planner/joint/lanes.hpp"

namespace eonplan::joint {

// Adjacent cells of one fibre, and the lightpath that is on them.
struct Holding {
  int first = 0, end = 0;
  int lightpath = 0;
  int harm = 0;  // of ejecting it, for each of its cells
};

// The (fibre, slot) cells of a band, and who holds them. Fibres are numbered through all edges. A lightpath
// with no risks has its cells to itself; shared backups may overlap if their risks are disjoint.
class Grid {
 public:
  void reset(int fibres, int slots, int risks);
  // No lightpath may use these cells.
  void close(int fibre, int first, int end);

  // Each returns the change in the number of cells that are held.
  int add(int fibre, Holding holding, std::span<const int> risks);
  int remove(int fibre, Holding holding, std::span<const int> risks);

  // For a grid that only adds up harm, and so lets lightpaths overlap: every cell counts as blocked.
  void block_all();
  // To write the sums of harm from the first slot on.
  Lane* harm_sums(int fibre) { return &harm_before_[fibre * stride_ + 2]; }

  int slots() const { return slots_; }
  int words() const { return words_; }  // of one fibre's set of slots
  int held(int fibre) const { return held_[fibre]; }
  const std::vector<Holding>& holdings(int fibre) const { return holdings_[fibre]; }
  const Lane* free_before(int fibre) const { return &free_before_[fibre * stride_]; }

  const Lane* harm_before(int fibre) const { return &harm_before_[fibre * stride_]; }

  // Each writes words() words for each of the fibres: the cells that a lightpath with these risks cannot
  // have, and those that no lightpath can.
  void blocked_cells(int first_fibre, int end_fibre, std::span<const int> risks, Word* out) const;
  void closed_cells(int first_fibre, int end_fibre, Word* out) const;

 private:
  int count(int fibre, int first, int end, int by);
  void add_harm(int fibre, int first, int end, int harm);
  void flip(int fibre, Holding holding, std::span<const int> risks);

  int slots_ = 0, words_ = 0, stride_ = 0;
  std::vector<Word> closed_, taken_, exclusive_;  // `taken_` and `exclusive_` hold the closed cells too
  std::vector<std::vector<Word>> switched_;       // by risk; empty until it switches a backup
  std::vector<int> holders_, held_;
  std::vector<Lane> free_before_, harm_before_;  // counts wrap round, which differences do not mind
  std::vector<std::vector<Holding>> holdings_;
};

}  // namespace eonplan::joint
