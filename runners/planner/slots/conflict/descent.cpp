#include "runners/planner/slots/conflict/descent.hpp"

#include <cmath>

#include "runners/planner/slots/conflict/attempts.hpp"
#include "runners/planner/slots/conflict/parallel_search.hpp"

namespace eonplan::slots {
namespace {

constexpr int kStepsToGoal = 8;  // at the least
// With fewer segments for each thread of a parallel search, their moves meet too often.
constexpr int kSegmentsForThread = 500;
// In work for each segment: an attempt that drags on aims less far, and cares less and less about the cost.
constexpr int kWorkToShorten = 10;
constexpr double kWorkToHalveCostWeight = 50;

class Descent {
 public:
  Descent(const Layout& layout, Extent goal, std::int64_t patience, int threads, std::uint64_t seed,
          const Tuning& tuning)
      : search_(layout, threads, seed, tuning),
        goal_(goal),
        patience_(patience),
        best_(layout.placement()),
        extent_(layout.extent()),
        step_(longest_step()) {}

  ParallelSearch& search() { return search_; }
  const Placement& best() const { return best_; }
  Extent score() const { return extent_; }
  std::int64_t work() const { return search_.work(); }

  bool ended() const {
    const bool at_goal = goal_.overflow > 0 ? extent_.overflow <= goal_.overflow : extent_ <= goal_;
    return at_goal || blocked_ || work() - gained_at_ > patience_;
  }

  void run(std::int64_t until, const Stop& stop) {
    while (work() < until && !ended() && !stop.reached()) {
      if (!aimed_) {
        aim(stop);
      } else if (!search_.has_conflicts()) {
        keep_gain();
      } else if (step_ > 1 && work() - aimed_at_ > kWorkToShorten * size()) {
        shorten_step();
      } else {
        search_.set_cost_weight(
            std::exp2(static_cast<double>(aimed_at_ - work()) / (kWorkToHalveCostWeight * size())));
        search_.step(stop);
      }
    }
    if (aimed_ && !search_.has_conflicts()) keep_gain();
  }

  void restart_from(const Placement& placement) {
    search_.restore(placement);
    note_best();
  }

 private:
  std::int64_t size() const { return search_.layout().size(); }

  int longest_step() const {
    const int way = extent_.overflow > 0 ? extent_.overflow
                    : goal_.width == 0   ? 0
                                         : extent_.width - goal_.width;
    return std::max({1, extent_.width / 100, way / kStepsToGoal});
  }

  Extent target() const {
    if (extent_.overflow > 0) return {std::max(goal_.overflow, extent_.overflow - step_), kUnlimited};
    return {0, std::max(goal_.width, extent_.width - step_)};
  }

  void aim(const Stop& stop) {
    aimed_at_ = work();
    aimed_ = search_.aim(target(), stop);
    if (aimed_) return;
    blocked_ = step_ == 1;
    shorten_step();
  }

  // What has been moved so far still serves the nearer target.
  void shorten_step() {
    step_ = std::max(1, step_ / 2);
    aimed_ = false;
  }

  void keep_gain() {
    if (work() - aimed_at_ < size()) step_ = std::min(2 * step_, longest_step());
    search_.lower();
    note_best();
  }

  void note_best() {
    best_ = search_.layout().placement();
    extent_ = search_.layout().extent();
    gained_at_ = work();
    aimed_ = blocked_ = false;
  }

  ParallelSearch search_;
  Extent goal_;
  std::int64_t patience_;
  Placement best_;
  Extent extent_;  // of best_
  int step_;
  bool aimed_ = false;    // every segment is within target()
  bool blocked_ = false;  // some segment cannot go a single slot lower
  std::int64_t aimed_at_ = 0, gained_at_ = 0;
};

Tuning tuning_for(const Problem& problem, const Options& options) {
  if (!options.reroutes()) return {};
  if (options.duals.empty()) return problem.has_shared_backups() ? kCapacityWithSharing : Tuning();
  return problem.has_shared_backups() ? kWidthWithSharing : kWidthWithoutSharing;
}

}  // namespace

void descend(Layout& layout, Extent goal, std::int64_t patience, const Options& options) {
  const Problem& problem = layout.problem();
  const int threads = threads_for(options, patience);
  // The threads run one search together, or in a small layout each has a descent of its own. Together they
  // could pass a limit that each of them keeps.
  const int together =
      problem.limits_more_than_slots() ? 1 : std::clamp(layout.size() / kSegmentsForThread, 1, threads);
  const int count = together > 1 ? 1 : threads;
  const DistanceTable distances(problem, options.reroutes());
  Random seeds(options.seed);
  std::vector<Descent> descents;
  descents.reserve(count);
  for (int t = 0; t < count; ++t) {
    Descent& descent =
        descents.emplace_back(layout, goal, patience, together, seeds.next(), tuning_for(problem, options));
    if (options.reroutes()) descent.search().allow_detours(distances, options.duals, layout.extent().width);
  }
  run_attempts(descents, layout, options);
}

}  // namespace eonplan::slots
