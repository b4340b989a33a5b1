#pragma once

#include <array>
#include <cmath>
#include <cstdint>
#include <vector>

#include "runners/planner/bound/duals.hpp"
#include "runners/planner/search/selection.hpp"
#include "scenario/support/random.hpp"

namespace eonplan {

// From one value to another on a logarithmic scale.
inline double between(double from, double to, double part) { return from * std::pow(to / from, part); }

// The scale of a problem, in which the search's settings are given.
struct Typical {
  Typical(const Problem& problem, const ColumnPool& pool, const std::vector<int>& indices,
          const Duals& duals);

  double size = 0;  // of a column
  int largest_size = 0;
  double price = 0;  // of a resource, with its limit's dual
};

// Chooses anew for some demands while the others stay.
//
// A resource's spare is a maximum over risks, so a single move seldom changes the cost. This search therefore
// fixes a trial spare for each resource, and charges weight * excess for each cell (resource, risk) whose
// load is above it, as in guided local search. Each sweep:
//
//  1. A demand takes the column with the least cost + penalties + random noise.
//  2. A cell's penalty weight rises if the cell is above the trial spare, and otherwise decays towards a base
//     that comes from its dual.
//  3. A trial spare rises if the weights of the cells above it sum to more than the resource's price.
//     It falls if those at or above it sum to less.
class PenaltySearch {
 public:
  PenaltySearch(const Selection& selection, const Duals& duals, std::uint64_t seed);

  // Returns the best indices in the pool that it found after its first, diversifying sweeps. Its estimate
  // leaves out the cells that were far below their spare, so the caller scores them again.
  const std::vector<int>& run(const std::vector<int>& demands, int sweeps);

  // What one typical lightpath costs on one typical edge.
  double unit() const { return unit_; }
  std::int64_t work() const { return work_; }

 private:
  struct Cell {
    int over = 0;  // load less spare; for a limit, held + spare less the limit
    float weight = 0;
  };
  struct ResourceState {
    int resource = 0, first = 0, limit = 0;  // its cells, of which the limit's is the last
    int spare = 0;
    int least = 0;  // what the other demands need
  };
  struct CellUse {
    int cell = 0, amount = 0;
  };
  struct Option {
    int index = 0;
    int first = 0, last = 0;  // in uses_
    float cost = 0;
  };
  struct Chooser {
    int first = 0, last = 0, chosen = 0;  // in options_
  };

  // A resource that can have spare has a cell for each risk. Those for the limits come first.
  int key(int resource, int risk) const { return limit_cells_ + resource * risks_ + risk; }
  void list_options(const std::vector<int>& demands);
  void number_cells();
  void apply(const Option& option, int sign);
  float penalties_for(const Option& option) const;
  bool is_penalised(const Option& option);
  void choose(Chooser& chooser);
  void settle(ResourceState& state, Score& score);

  const Selection& selection_;
  const Duals& duals_;
  int risks_, limit_cells_;
  Random random_;
  std::array<float, 4096> noise_{};
  std::vector<float> price_;
  double unit_ = 0;
  int margin_ = 0;

  std::vector<int> number_;               // by key()
  std::vector<std::vector<int>> wanted_;  // by resource: the risks of its cells
  std::vector<char> is_wanted_;
  std::vector<Cell> cells_;
  std::vector<float> base_weights_;
  std::vector<ResourceState> resources_;
  std::vector<CellUse> uses_;
  std::vector<int> best_;
  std::vector<Option> options_;
  std::vector<Chooser> choosers_;

  float temperature_ = 0, raise_ = 0, keep_ = 1;
  double chosen_cost_ = 0;
  std::int64_t work_ = 0;
};

}  // namespace eonplan
