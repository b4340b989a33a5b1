#pragma once

#include <cstdint>
#include <vector>

#include "runners/planner/slots/conflict/conflict_search.hpp"

namespace eonplan::slots {

// One conflict search on several threads. Each has a copy of it, and works on a part of the conflicts for a
// short interval. Then the copies are synchronised: all take the moves of all, in a fixed order. Moves seldom
// meet in a large layout, and where two do, that is only one more conflict. The result does not depend on how
// the threads are scheduled.
class ParallelSearch {
 public:
  // The layout must be free of conflicts.
  ParallelSearch(const Layout& layout, int copies, std::uint64_t seed, const Tuning& tuning);

  // Between calls, all copies have the same layout and the same conflicts.
  const std::vector<ConflictSearch>& copies() const { return copies_; }
  const Layout& layout() const { return copies_.front().layout(); }
  bool has_conflicts() const { return copies_.front().has_conflicts(); }
  std::int64_t work() const { return work_; }  // of the busiest copy in each call

  // These do what they do for one search, but with several copies a step is a whole interval.
  void allow_detours(const DistanceTable& distances, const std::vector<double>& duals, int width);
  void restore(const Placement& placement);
  void lower();
  bool aim(Extent target, const Stop& stop);
  void set_cost_weight(double cost_weight);
  void step(const Stop& stop);

 private:
  int size() const { return static_cast<int>(copies_.size()); }
  template <class Task>
  void each(const Task& task);
  template <class Task>
  void each_then_sync(const Task& task);
  void merge_logs();

  int threads_;  // no more than the cores, as each interval waits for all of them
  std::vector<ConflictSearch> copies_;
  std::vector<std::int64_t> spent_;  // by copy: its work in the last task
  std::vector<int> mover_;           // by demand: the copy whose moves count; scratch
  std::vector<char> merged_;         // by segment; scratch
  std::vector<MergedMove> moves_;
  std::int64_t work_ = 0;
};

}  // namespace eonplan::slots
