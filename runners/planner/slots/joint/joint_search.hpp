#pragma once

#include <cstdint>
#include <deque>
#include <vector>

#include "runners/planner/slots/joint/ruin_and_recreate.hpp"
#include "runners/planner/slots/options.hpp"

namespace eonplan::slots {

// The search for routes and slots together, by ruin and recreate. Every state is free of conflicts. It works
// in epochs: the band is cut into stripes at random, the stripes are dealt to parts, and threads improve the
// parts at once. Between epochs the caller may change the goal. The outcome depends on the seed and the
// number of threads, but not on their timing.
class JointSearch {
 public:
  // The start must fit. The goal's prices are for the caller to set.
  JointSearch(const Problem& problem, const Assignment& start, const Options& options);
  JointSearch(const JointSearch&) = delete;
  JointSearch& operator=(const JointSearch&) = delete;

  const Problem& problem() const { return problem_; }
  // Whether a grid of the whole band is small enough to hold. If not, no epoch may be run.
  bool fits_memory() const;
  // As in RuinAndRecreate, in the whole band at once.
  void rebuild(const Stop& stop);
  void overlap_backups(const Stop& stop);
  // Returns the moves that it made.
  std::int64_t epoch(const Stop& stop);

  const State& state() const { return state_; }
  void restore(const State& state) { state_ = state; }
  // The slots that are held, as of the last epoch.
  int held_on_fibre(int fibre) const { return held_[fibre]; }
  int held_on_edge(int e) const;
  int lit_fibres(int e) const;
  int usable_slots(int e) const;            // of one fibre
  int movable() const { return movable_; }  // lightpaths
  double mean_slots() const { return mean_slots_; }
  Routing routing(const State& state) const;
  Assignment assignment(const State& state) const;

  Goal goal;

 private:
  void size_grid(const Assignment& start, int most_width);
  std::vector<std::vector<Stripe>> deal_stripes();
  template <class Task>
  void work_on(const std::vector<std::vector<Stripe>>& stripes, const Task& task);

  const Problem& problem_;
  DistanceTable distances_;
  const Candidates* pairs_;
  int threads_;
  Random random_;
  State state_;
  std::vector<int> held_;
  std::deque<RuinAndRecreate> workers_;  // one for each part
  double mean_slots_ = 1;
  int most_slots_ = 1, movable_ = 0;
};

}  // namespace eonplan::slots
