#include "runners/planner/spectrum/fibre_closing.hpp"

#include <algorithm>
#include <cmath>
#include <cstdint>
#include <utility>
#include <vector>

#include "models/problem/loads.hpp"
#include "models/problem/occupancy.hpp"
#include "runners/planner/joint/cooling.hpp"
#include "runners/planner/settings/shares.hpp"
#include "runners/planner/spectrum/regroup.hpp"
#include "runners/planner/spectrum/stack_search.hpp"
#include "scenario/support/limits.hpp"
#include "scenario/support/parallel.hpp"

namespace eonplan::spectrum {
namespace {

constexpr int kMostClosers = 8;
// A run begins with room for this many times an edge's counted loads.
constexpr double kFirstForHeld = 1.04, kFirstForSpare = 1.15;
// In parts of a run: before any fibre is opened, what the running means cover, and the least for opening one
// on every edge.
constexpr double kSettling = 0.05, kMeanOver = 0.05, kOpeningAll = 0.6;
constexpr double kFall = 3;  // the allowed overflow is this power of what is left of the run
// Long edges count for less than their length, as they would strain the others.
constexpr double kLengthPower = 0.6;
constexpr int kLeastEpoch = 50;  // in moves

// An edge's fibres, apart from those that are pinned.
struct Range {
  int least = 0, first = 0, most = 0;
};

std::vector<Range> ranges_for(const Problem& problem, const Assignment& start, const Stacks& stacks) {
  const Loads loads(problem, start.routing);
  std::vector<Range> ranges;
  for (int e = 0; e < problem.edges(); ++e) {
    const double usable =
        std::max(1, problem.reserved().usable_below(problem.scenario().slots_of(e).value_or(start.width)));
    const auto pinned = static_cast<int>(stacks.edge(e).pinned.size());
    const auto fibres_for = [&](double slots) {
      return std::clamp(static_cast<int>(std::ceil(slots / usable)) - pinned, 0, stacks.edge(e).open);
    };
    const bool is_free = problem.length(e).km() == 0;
    const int least = is_free ? stacks.edge(e).open : fibres_for(loads.total(e));
    ranges.push_back(
        {least, std::max(least, fibres_for(kFirstForHeld * loads.held(e) + kFirstForSpare * loads.spare(e))),
         std::max(stacks.edge(e).open,
                  (problem.fibres(e) == kAsNeeded ? limits::kFibres : problem.fibres(e)) - pinned)});
  }
  return ranges;
}

// One thread's search. A run begins with too few fibres, and allows ever less overflow. It opens a fibre only
// where the search does not keep up with that, and closes one again whenever nothing overflows.
class Closer {
 public:
  Closer(const Problem& problem, const Assignment& start, const Stacks& stacks,
         const std::vector<Range>& ranges, std::uint64_t seed)
      : problem_(&problem), ranges_(&ranges), search_(problem, stacks, seed), best_(start) {
    keep_if_best();
  }

  int movable() const { return search_.movable(); }
  const Assignment& best() const { return best_; }
  double least_km() const { return least_km_; }
  bool at_bound() const { return at_bound_; }

  void begin_run() {
    for (int e = 0; e < problem_->edges(); ++e) search_.set_open(e, (*ranges_)[e].first);
    overflow_.assign(problem_->edges(), 0);
    openings_.assign(problem_->edges(), 0);
    done_ = may_open_ = first_overflow_ = 0;
  }

  void advance(double done, std::int64_t work, const Stop& stop) {
    follow_allowance(done);
    for (const std::int64_t until = search_.work() + work;
         search_.work() < until && !at_bound_ && !stop.reached();) {
      search_.step();
      if (search_.stacks().overflow() > 0) continue;
      keep_if_best();
      close_one();
    }
  }

  // Any state is a plan, if the edges have the fibres for it.
  void keep_if_best() {
    const Stacks& stacks = search_.stacks();
    double km = 0;
    bool at_bound = true;
    for (int e = 0; e < problem_->edges(); ++e) {
      const int fibres = stacks.deepest(e);
      if (fibres > (*ranges_)[e].most) return;
      km += fibres * problem_->length(e).km();
      at_bound = at_bound && fibres <= (*ranges_)[e].least;
    }
    at_bound_ = at_bound_ || at_bound;
    if (km >= least_km_) return;
    least_km_ = km;
    stacks.write(best_);
  }

 private:
  double weight_of(int e) const { return std::pow(problem_->length(e).km() + 1e-9, kLengthPower); }

  void follow_allowance(double done) {
    const Stacks& stacks = search_.stacks();
    const double passed = done - std::exchange(done_, done);
    double sum = 0;
    for (int e = 0; e < problem_->edges(); ++e) {
      const double now = stacks.edge(e).overflow;
      overflow_[e] += std::min(1.0, passed / kMeanOver) * (now - overflow_[e]);
      sum += lasting_overflow(e);
    }
    if (done - passed < kSettling) first_overflow_ = static_cast<double>(stacks.overflow());
    if (done < kSettling) return;
    // One fibre relieves other edges too, so the next waits a little.
    const double more = passed * problem_->edges() / kOpeningAll;
    may_open_ = std::min(may_open_, 1.0) + more;
    const double allowed = first_overflow_ * std::pow(1 - done, kFall);
    for (; sum > allowed && may_open_ >= 1; --may_open_) sum -= open_one();
  }

  double lasting_overflow(int e) const {
    return std::min<double>(overflow_[e], search_.stacks().edge(e).overflow);
  }

  // Where it ends the most overflow for its length. Returns that overflow.
  double open_one() {
    int best = -1;
    double most = 0;
    for (int e = 0; e < problem_->edges(); ++e) {
      const double relief = lasting_overflow(e) / weight_of(e);
      if (relief <= most || search_.stacks().edge(e).open >= (*ranges_)[e].most) continue;
      most = relief;
      best = e;
    }
    if (best < 0) return 0;
    const double ended = lasting_overflow(best);
    search_.set_open(best, search_.stacks().edge(best).open + 1);
    overflow_[best] = 0;
    ++openings_[best];
    return ended;
  }

  // Where it brings the least overflow for its length, and has not failed often.
  void close_one() {
    const Stacks& stacks = search_.stacks();
    int best = -1;
    double least = 0;
    for (int e = 0; e < problem_->edges(); ++e) {
      if (stacks.edge(e).open <= (*ranges_)[e].least) continue;
      const double strain =
          std::ldexp(stacks.overflow_with(e, stacks.edge(e).open - 1), openings_[e]) / weight_of(e);
      if (best >= 0 && strain >= least) continue;
      least = strain;
      best = e;
    }
    if (best >= 0) search_.set_open(best, stacks.edge(best).open - 1);
  }

  const Problem* problem_;
  const std::vector<Range>* ranges_;
  StackSearch search_;
  Assignment best_;
  double least_km_ = HUGE_VAL;  // of best_, without the pinned fibres
  bool at_bound_ = false;

  // Of the present run.
  std::vector<double> overflow_;  // by edge: a running mean
  std::vector<int> openings_;     // by edge
  double done_ = 0, may_open_ = 0, first_overflow_ = 0;
};

}  // namespace

double share_before_closing(const Problem& problem, const Assignment& start) {
  constexpr double kUsualWidth = 512;
  if (!Stacks::fits(problem, start)) return 1;
  return std::clamp(kShares.before_closing * start.width / kUsualWidth, kShares.before_closing,
                    kShares.most_before_closing);
}

Assignment close_fibres(const Problem& problem, const Assignment& start, const AssignOptions& options,
                        bool same_cells) {
  if (!Stacks::fits(problem, start)) return regrouped(problem, start);
  const Stacks stacks(problem, start, same_cells);
  const std::vector<Range> ranges = ranges_for(problem, start, stacks);
  const int threads = std::min(thread_count(options.threads), kMostClosers);
  Random seeds(options.seed);
  std::vector<Closer> closers;
  closers.reserve(threads);
  for (int t = 0; t < threads; ++t) closers.emplace_back(problem, start, stacks, ranges, seeds.next());
  const auto leader = [&]() -> const Closer& {
    return *std::ranges::min_element(closers, {}, &Closer::least_km);
  };

  const int movable = leader().movable();
  const std::int64_t epoch = std::max(kLeastEpoch, movable / 4);
  Budget budget = budget_for(options);
  joint::Cooling cooling(budget, movable, problem.demands());
  joint::Patience patience(leader().least_km());
  for (bool wanted = movable > 0; wanted && !leader().at_bound() && cooling.next_run(patience.gaining());) {
    for (Closer& closer : closers) closer.begin_run();
    do {
      parallel_for(threads, threads,
                   [&](int t, int /*thread*/) { closers[t].advance(cooling.done(), epoch, options.stop); });
    } while (cooling.advance(epoch) && !leader().at_bound());
    for (Closer& closer : closers) closer.keep_if_best();
    wanted = patience.after_run(leader().least_km());
  }
  return leader().best();
}

}  // namespace eonplan::spectrum
