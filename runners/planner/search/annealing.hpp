#pragma once

#include <cstdint>
#include <deque>

#include "runners/planner/search/penalty_search.hpp"
#include "runners/planner/search/spare_aware_pricer.hpp"
#include "scenario/support/stop.hpp"

namespace eonplan {

// Large neighbourhood search: each move chooses anew for a few hundred related demands, and is accepted as in
// simulated annealing. Threads propose moves from the same routing at once, and these are then judged in
// turn. It can be paused. It adds pairs to the end of the pool. The column generation must outlive it, and
// keep its duals.
class Annealing {
 public:
  // It cools over this much work, in about nanoseconds of one core, or faster if `seconds` would be over
  // first.
  struct Schedule {
    std::int64_t work = 0;
    double seconds = 0;
    double pricing = 0;  // the work on new pairs, as a part of that on moves
  };

  Annealing(Selection start, const ColumnGeneration& generation, Schedule schedule, int proposers,
            std::uint64_t seed);
  Annealing(const Annealing&) = delete;
  Annealing& operator=(const Annealing&) = delete;

  int proposers() const { return static_cast<int>(proposers_.size()); }
  // Different proposers may be called at once.
  void propose(int proposer);
  // Follows a call of every proposer.
  void judge();

  bool finished() const { return done_ >= 1; }
  std::int64_t work() const;
  Routing best() const { return selection_.routing(best_indices_); }

 private:
  struct Change {
    int demand, from, to;
  };
  struct Proposer {
    Proposer(const Selection& selection, const ColumnGeneration& generation, std::uint64_t seed)
        : search(selection, generation.duals(), seed), pricer(selection, generation), random(~seed) {}

    PenaltySearch search;
    SpareAwarePricer pricer;
    Random random;
    std::vector<Change> changes;
    std::vector<std::pair<int, Column>> priced;  // with their demands
    std::int64_t pricing_work = 0;
  };

  void draw_size();
  void add_to_pool(int d, Column column);
  bool accepts(const std::vector<Change>& changes, const std::vector<Change>& taken_back, double slack);

  Selection selection_;
  std::deque<Proposer> proposers_;
  Schedule schedule_;
  Stop::Clock::time_point started_ = Stop::Clock::now();
  Random random_;
  std::size_t size_ = 0;  // of the next moves, which then take about equally long
  Score now_, best_;
  std::vector<int> best_indices_;
  std::vector<int> listed_;  // by demand: how many columns it began with
  std::vector<Change> undo_, taken_;

  double done_ = 0;
};

}  // namespace eonplan
