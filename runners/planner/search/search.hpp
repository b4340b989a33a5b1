#pragma once

#include <deque>

#include "runners/planner/bound/column_generation.hpp"
#include "runners/planner/search/annealing.hpp"

namespace eonplan {

// The search among the best-priced pairs: runs of annealing, each longer than the last.
// From some length on, every other run recombines: it chooses only among the pairs of the best earlier runs.
class Search {
 public:
  Search(const Problem& problem, ColumnGeneration& generation, int threads, int seed);

  // After new prices. With `afresh`, as after new limits, it also drops its run and starts short again.
  void forget_pool(bool afresh);
  const ColumnPool& pool(const Stop& stop);

  // A fraction of a second of the present run, or of a new one. With many threads there are several runs at
  // once. Returns the best routing of each.
  std::vector<Routing> advance(const ScoredRouting& best, const Stop& stop);

  bool under_way() const { return !runs_.empty(); }
  int runs() const { return finished_runs_; }
  std::int64_t work() const { return work_; }

 private:
  void begin(const ScoredRouting& best, const Stop& stop);
  void finish(const std::vector<Routing>& found);

  const Problem& problem_;
  ColumnGeneration& generation_;
  int threads_;
  Random random_;
  ColumnPool pool_;
  std::vector<std::size_t> listed_;   // by demand: the columns that no run has added
  std::deque<ColumnPool> copies_;     // for the runs that do not use the pool itself
  std::vector<ScoredRouting> elite_;  // best first
  bool merging_ = false;

  std::deque<Annealing> runs_;
  int finished_runs_ = 0;
  std::int64_t slice_ = 0, work_ = 0;
};

}  // namespace eonplan
