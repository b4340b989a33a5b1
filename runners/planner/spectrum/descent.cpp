#include "runners/planner/spectrum/descent.hpp"

#include <cmath>

#include "runners/planner/spectrum/clash_search.hpp"
#include "scenario/support/parallel.hpp"

namespace eonplan::spectrum {
namespace {

constexpr int kStepsToGoal = 8;  // at the least

// Threads compare their results after this much work each.
constexpr std::int64_t kDescentRound = 20'000;
// They all attempt the same step, so more of them gain little.
constexpr int kMostDescents = 8;
// In work for each lightpath: an attempt that drags on aims less far, and cares less and less about the cost.
constexpr int kWorkToShorten = 10;
constexpr double kWorkToHalveCostWeight = 50;
// Sharing gains most from new slots, and from routes with few rivals.
constexpr ClashSearch::Tuning kReroutingBackups{.hop = 10,
                                                .scarcity = 100,
                                                .backups = {.backup = 0.15, .spare = 1.1},
                                                .crowding = 4.5,
                                                .choices = 0.5,
                                                .detours = 0.25,
                                                .recalls = 0.3,
                                                .swaps = 0.1,
                                                .detour = {.window = 32, .length = 2, .wider = 0.3},
                                                .tilt = 2,
                                                .memory = 200,
                                                .keeping_up = 0.045};
// Without sharing, the least width is close to the bound, so routes keep to those that its prices favour.
constexpr ClashSearch::Tuning kFollowingPrices{
    .hop = 80,
    .scarcity = 300,
    .crowding = 10,
    .detours = 0.3,
    .detour = {.window = 32, .harm = 0.2, .length = 1.01, .wider = 0.2}};

// One thread's search: it aims a step below its best extent, and on getting there takes the next step.
class Descent {
 public:
  Descent(const Layout& layout, Extent goal, std::int64_t patience, std::uint64_t seed,
          const ClashSearch::Tuning& tuning)
      : search_(layout, seed, tuning),
        goal_(goal),
        patience_(patience),
        best_(layout.placement()),
        extent_(layout.extent()),
        step_(longest_step()) {}

  ClashSearch& search() { return search_; }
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

  ClashSearch search_;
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
  if (detours && layout.any_shared()) return kReroutingBackups;
  return detours && !options.scarcity.empty() ? kFollowingPrices : ClashSearch::Tuning();
}

}  // namespace

std::int64_t descend(Layout& layout, Extent goal, std::int64_t patience, const AssignOptions& options,
                     bool detours) {
  const int threads = patience < kDescentRound ? 1 : std::min(thread_count(options.threads), kMostDescents);
  Random seeds(options.seed);
  std::vector<Descent> descents;
  descents.reserve(threads);
  const ClashSearch::Tuning tuning = tuning_for(layout, options, detours);
  for (int t = 0; t < threads; ++t) descents.emplace_back(layout, goal, patience, seeds.next(), tuning);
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
    parallel_for(threads, threads, [&](int t, int /*thread*/) { descents[t].run(until, options.stop); });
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
