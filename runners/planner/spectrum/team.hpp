#pragma once

#include <cstdint>
#include <vector>

#include "runners/planner/spectrum/clash_search.hpp"

namespace eonplan::spectrum {

// Threads that run one clash search together. Each member has a copy of it, and works on a part of the
// clashes for a short spell. Then all take the moves of all. Moves seldom meet in a large layout, and where
// two do, that is only one more clash. The result does not depend on how the threads are scheduled.
class Team {
 public:
  // The layout must be free of clashes.
  Team(const Layout& layout, int members, std::uint64_t seed, const ClashSearch::Tuning& tuning);

  // Between calls, all members have the same layout and the same clashes.
  const std::vector<ClashSearch>& members() const { return members_; }
  const Layout& layout() const { return members_.front().layout(); }
  bool clear() const { return members_.front().clear(); }
  std::int64_t work() const { return work_; }  // of the busiest member in each call

  // These do what they do for one search, but with several members a step is a whole spell.
  void allow_detours(const joint::Atlas& atlas, const std::vector<double>& scarcity, int width);
  void restore(const Placement& placement);
  void compact();
  bool aim(Extent target, const Stop& stop);
  void set_cost_weight(double cost_weight);
  void step(const Stop& stop);

 private:
  int size() const { return static_cast<int>(members_.size()); }
  template <class Task>
  void each(const Task& task);
  template <class Task>
  void spell(const Task& task);
  void merge_journals();

  int threads_;  // no more than the cores, as each spell waits for all of them
  std::vector<ClashSearch> members_;
  std::vector<std::int64_t> spent_;  // by member: its work in the last task
  std::vector<int> mover_;           // by lightpath: the member whose move counts; scratch
  std::vector<Outcome> outcomes_;
  std::int64_t work_ = 0;
};

}  // namespace eonplan::spectrum
