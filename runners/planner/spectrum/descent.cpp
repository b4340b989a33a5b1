#include "runners/planner/spectrum/descent.hpp"

#include <cmath>

#include "runners/planner/spectrum/team.hpp"
#include "runners/planner/spectrum/tunings.hpp"
#include "scenario/support/parallel.hpp"

namespace eonplan::spectrum {
namespace {

constexpr int kStepsToGoal = 8;  // at the least

// Descents compare their results, and the caller hears of gains, after this much work each.
constexpr std::int64_t kDescentRound = 20'000;
// Clashes are few near the end, and descents all attempt the same step, so more threads gain little.
constexpr int kMostThreads = 8;
// With fewer lightpaths for each member of a team, their moves meet too often.
constexpr int kLightpathsForMember = 500;
// In work for each lightpath: an attempt that drags on aims less far, and cares less and less about the cost.
constexpr int kWorkToShorten = 10;
constexpr double kWorkToHalveCostWeight = 50;

// Aims a step below its best extent, and on getting there takes the next step.
class Descent {
 public:
  Descent(const Layout& layout, Extent goal, std::int64_t patience, int members, std::uint64_t seed,
          const ClashSearch::Tuning& tuning)
      : search_(layout, members, seed, tuning),
        goal_(goal),
        patience_(patience),
        best_(layout.placement()),
        extent_(layout.extent()),
        step_(longest_step()) {}

  Team& search() { return search_; }
  const Placement& best() const { return best_; }
  Extent extent() const { return extent_; }
  std::int64_t work() const { return search_.work(); }

  bool ended() const {
    const bool at_goal = goal_.overflow > 0 ? extent_.overflow <= goal_.overflow : extent_ <= goal_;
    return at_goal || blocked_ || work() - gained_at_ > patience_;
  }

  void run(std::int64_t until, const Stop& stop) {
    while (work() < until && !ended() && !stop.reached()) {
      if (!aimed_) {
        aim(stop);
      } else if (search_.clear()) {
        keep_gain();
      } else if (step_ > 1 && work() - aimed_at_ > kWorkToShorten * size()) {
        shorten_step();
      } else {
        search_.set_cost_weight(
            std::exp2(static_cast<double>(aimed_at_ - work()) / (kWorkToHalveCostWeight * size())));
        search_.step(stop);
      }
    }
    if (aimed_ && search_.clear()) keep_gain();
  }

  void follow(const Descent& leader) {
    if (extent_ <= leader.extent_) return;
    search_.restore(leader.best_);
    note_best();
  }

 private:
  std::int64_t size() const { return std::ssize(search_.layout().lightpaths()); }

  int longest_step() const {
    return std::max(
        {1, extent_.width / 100,
         extent_.overflow > 0 || goal_.width == 0 ? 0 : (extent_.width - goal_.width) / kStepsToGoal});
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
    search_.compact();
    note_best();
  }

  void note_best() {
    best_ = search_.layout().placement();
    extent_ = search_.layout().extent();
    gained_at_ = work();
    aimed_ = blocked_ = false;
  }

  Team search_;
  Extent goal_;
  std::int64_t patience_;
  Placement best_;
  Extent extent_;  // of best_
  int step_;
  bool aimed_ = false;    // every lightpath is within target()
  bool blocked_ = false;  // some lightpath cannot go a single slot lower
  std::int64_t aimed_at_ = 0, gained_at_ = 0;
};

ClashSearch::Tuning tuning_for(const Layout& layout, const AssignOptions& options, bool detours) {
  if (!detours) return {};
  if (options.scarcity.empty()) return layout.any_shared() ? kFittingBackups : ClashSearch::Tuning();
  return layout.any_shared() ? kNarrowingBackups : kFollowingPrices;
}

}  // namespace

std::int64_t descend(Layout& layout, Extent goal, std::int64_t patience, const AssignOptions& options,
                     bool detours) {
  const int threads = patience < kDescentRound ? 1 : std::min(thread_count(options.threads), kMostThreads);
  // The threads form one team, or in a small layout each has a descent of its own.
  const int members =
      std::clamp(static_cast<int>(layout.lightpaths().size()) / kLightpathsForMember, 1, threads);
  const int count = members > 1 ? 1 : threads;
  Random seeds(options.seed);
  std::vector<Descent> descents;
  descents.reserve(count);
  const ClashSearch::Tuning tuning = tuning_for(layout, options, detours);
  for (int t = 0; t < count; ++t)
    descents.emplace_back(layout, goal, patience, members, seeds.next(), tuning);
  std::optional<joint::Atlas> atlas;
  if (detours && joint::Atlas::fits(layout.problem())) {
    atlas.emplace(layout.problem());
    for (Descent& descent : descents)
      descent.search().allow_detours(*atlas, options.scarcity, layout.extent().width);
  }
  const std::int64_t most_work = options.work_limit.value_or(std::numeric_limits<std::int64_t>::max());
  const Descent& first = descents.front();
  while (!first.ended() && first.work() < most_work && !options.stop.reached()) {
    const std::int64_t until = std::min(most_work, first.work() + kDescentRound);
    parallel_for(count, count, [&](int t, int /*thread*/) { descents[t].run(until, options.stop); });
    const Descent& leader = *std::ranges::min_element(descents, {}, &Descent::extent);
    for (Descent& descent : descents) descent.follow(leader);
    if (!options.on_gain || first.extent() >= layout.extent()) continue;
    layout.restore(first.best());
    options.on_gain(layout.assignment());
  }
  layout.restore(first.best());
  return first.work();
}

}  // namespace eonplan::spectrum
