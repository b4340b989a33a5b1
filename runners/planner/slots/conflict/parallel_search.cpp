#include "runners/planner/slots/conflict/parallel_search.hpp"

#include <algorithm>
#include <utility>

#include "scenario/support/parallel.hpp"

namespace eonplan::slots {
namespace {

// In work. A shorter interval is mostly merging; in a longer one, copies run out of conflicts and their moves
// meet.
constexpr int kSyncInterval = 128;
constexpr int kNoCopy = -1;

}  // namespace

ParallelSearch::ParallelSearch(const Layout& layout, int copies, std::uint64_t seed, const Tuning& tuning)
    : threads_(std::min(copies, thread_count(0))),
      spent_(copies),
      mover_(layout.problem().demands(), kNoCopy),
      merged_(layout.numbers()) {
  Random seeds(seed);
  copies_.reserve(copies);
  for (int c = 0; c < copies; ++c) copies_.emplace_back(layout, seeds.next(), tuning);
}

template <class Task>
void ParallelSearch::each(const Task& task) {
  parallel_for(size(), threads_, [&](int c, int /*thread*/) {
    const std::int64_t before = copies_[c].work();
    task(c);
    spent_[c] = copies_[c].work() - before;
  });
  work_ += std::ranges::max(spent_);
}

template <class Task>
void ParallelSearch::each_then_sync(const Task& task) {
  if (size() == 1) return each(task);
  each([&](int c) {
    copies_[c].take_part(c, size(), work_);
    task(c);
  });
  merge_logs();
  each([&](int c) {
    copies_[c].follow(moves_);
    for (int other = 0; other < size(); ++other) {
      if (other != c) copies_[c].raise(copies_[other].log().raised);
    }
  });
}

// A segment's last move counts. A demand's segments must come from one column, so of the copies that moved
// any of them, the first has its way with all.
void ParallelSearch::merge_logs() {
  moves_.clear();
  for (int c = 0; c < size(); ++c) {
    const Layout& own = copies_[c].layout();
    const std::vector<int>& moved = copies_[c].log().moved;
    for (auto at = moved.rbegin(); at != moved.rend(); ++at) {
      const int s = *at, d = own.demand(s);
      if ((mover_[d] != kNoCopy && mover_[d] != c) || std::exchange(merged_[s], 1) != 0) continue;
      mover_[d] = c;
      moves_.push_back({s, own.present(d)});
    }
  }
  std::ranges::reverse(moves_);
  for (const MergedMove& move : moves_) {
    mover_[layout().demand(move.segment)] = kNoCopy;
    merged_[move.segment] = 0;
  }
}

void ParallelSearch::allow_detours(const DistanceTable& distances, const std::vector<double>& duals,
                                   int width) {
  each([&](int c) { copies_[c].allow_detours(distances, duals, width); });
}

void ParallelSearch::restore(const Placement& placement) {
  each([&](int c) { copies_[c].restore(placement); });
}

void ParallelSearch::lower() {
  each([&](int c) { copies_[c].lower(); });
}

void ParallelSearch::set_cost_weight(double cost_weight) {
  for (ConflictSearch& copy : copies_) copy.set_cost_weight(cost_weight);
}

bool ParallelSearch::aim(Extent target, const Stop& stop) {
  bool aimed = false;
  for (ConflictSearch& copy : copies_) copy.set_target(target);
  each_then_sync([&](int c) {
    if (c == 0) aimed = copies_[c].aim(target, stop);
  });
  return aimed;
}

void ParallelSearch::step(const Stop& stop) {
  const int length = size() > 1 ? kSyncInterval : 1;
  each_then_sync([&](int c) {
    ConflictSearch& copy = copies_[c];
    const std::int64_t until = copy.work() + length;
    while (copy.has_conflicts() && copy.work() < until && !stop.reached()) copy.step(stop);
  });
}

}  // namespace eonplan::slots
