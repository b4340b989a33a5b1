#include "runners/planner/slots/fibres/fibre_closing.hpp"

#include <algorithm>
#include <cmath>
#include <cstdint>
#include <utility>
#include <vector>

#include "models/problem/loads.hpp"
#include "runners/planner/settings/shares.hpp"
#include "runners/planner/slots/common/cooling.hpp"
#include "runners/planner/slots/fibres/colouring.hpp"
#include "runners/planner/slots/fibres/interval_search.hpp"
#include "scenario/support/parallel.hpp"

namespace eonplan::slots {
namespace {

constexpr int kMostThreads = 8;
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

std::vector<Range> ranges_for(const Problem& problem, const Assignment& start, const Intervals& intervals) {
  const Loads loads(problem, start.routing);
  std::vector<Range> ranges;
  for (int e = 0; e < problem.edges(); ++e) {
    const double usable =
        std::max(1, problem.reserved().usable_below(std::min(problem.edge(e).slots, intervals.band())));
    const auto pinned = static_cast<int>(intervals.edge(e).pinned.size());
    const auto fibres_for = [&](double slots) {
      return std::clamp(static_cast<int>(std::ceil(slots / usable)) - pinned, 0, intervals.edge(e).open);
    };
    const bool is_free = problem.length(e).km() == 0;
    const int least = is_free ? intervals.edge(e).open : fibres_for(loads.total(e));
    ranges.push_back(
        {least, std::max(least, fibres_for(kFirstForHeld * loads.held(e) + kFirstForSpare * loads.spare(e))),
         std::max(intervals.edge(e).open, problem.edge(e).most_fibres() - pinned)});
  }
  return ranges;
}

// One thread's search. A run begins with too few fibres, and allows ever less overflow. It opens a fibre only
// where the search does not keep up with that, and closes one again whenever nothing overflows.
class FibreClosing {
 public:
  FibreClosing(const Problem& problem, const Assignment& start, const Intervals& intervals,
               const std::vector<Range>& ranges, std::uint64_t seed)
      : problem_(&problem), ranges_(&ranges), search_(problem, intervals, seed), best_(start) {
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
      if (search_.intervals().overflow() > 0) continue;
      keep_if_best();
      close_one();
    }
  }

  // Any state is a plan, if the edges have the fibres for it.
  void keep_if_best() {
    const Intervals& intervals = search_.intervals();
    double km = 0;
    bool at_bound = true;
    for (int e = 0; e < problem_->edges(); ++e) {
      const int fibres = intervals.deepest(e);
      if (fibres > (*ranges_)[e].most) return;
      km += fibres * problem_->length(e).km();
      at_bound = at_bound && fibres <= (*ranges_)[e].least;
    }
    at_bound_ = at_bound_ || at_bound;
    if (km >= least_km_) return;
    least_km_ = km;
    intervals.write(best_);
  }

 private:
  double weight_of(int e) const { return std::pow(problem_->length(e).km() + 1e-9, kLengthPower); }

  void follow_allowance(double done) {
    const Intervals& intervals = search_.intervals();
    const double passed = done - std::exchange(done_, done);
    double sum = 0;
    for (int e = 0; e < problem_->edges(); ++e) {
      const double now = intervals.edge(e).overflow;
      overflow_[e] += std::min(1.0, passed / kMeanOver) * (now - overflow_[e]);
      sum += lasting_overflow(e);
    }
    if (done - passed < kSettling) first_overflow_ = static_cast<double>(intervals.overflow());
    if (done < kSettling) return;
    // One fibre relieves other edges too, so the next waits a little.
    const double more = passed * problem_->edges() / kOpeningAll;
    may_open_ = std::min(may_open_, 1.0) + more;
    const double allowed = first_overflow_ * std::pow(1 - done, kFall);
    for (; sum > allowed && may_open_ >= 1; --may_open_) sum -= open_one();
  }

  double lasting_overflow(int e) const {
    return std::min<double>(overflow_[e], search_.intervals().edge(e).overflow);
  }

  // Where it ends the most overflow for its length. Returns that overflow.
  double open_one() {
    int best = -1;
    double most = 0;
    for (int e = 0; e < problem_->edges(); ++e) {
      const double relief = lasting_overflow(e) / weight_of(e);
      if (relief <= most || search_.intervals().edge(e).open >= (*ranges_)[e].most) continue;
      most = relief;
      best = e;
    }
    if (best < 0) return 0;
    const double ended = lasting_overflow(best);
    search_.set_open(best, search_.intervals().edge(best).open + 1);
    overflow_[best] = 0;
    ++openings_[best];
    return ended;
  }

  // Where it brings the least overflow for its length, and has not failed often.
  void close_one() {
    const Intervals& intervals = search_.intervals();
    int best = -1;
    double least = 0;
    for (int e = 0; e < problem_->edges(); ++e) {
      if (intervals.edge(e).open <= (*ranges_)[e].least) continue;
      const double strain =
          std::ldexp(intervals.overflow_with(e, intervals.edge(e).open - 1), openings_[e]) / weight_of(e);
      if (best >= 0 && strain >= least) continue;
      least = strain;
      best = e;
    }
    if (best >= 0) search_.set_open(best, intervals.edge(best).open - 1);
  }

  const Problem* problem_;
  const std::vector<Range>* ranges_;
  IntervalSearch search_;
  Assignment best_;
  double least_km_ = HUGE_VAL;  // of best_, without the pinned fibres
  bool at_bound_ = false;

  // Of the present run.
  std::vector<double> overflow_;  // by edge: a running mean
  std::vector<int> openings_;     // by edge
  double done_ = 0, may_open_ = 0, first_overflow_ = 0;
};

}  // namespace

double share_before_intervals(const Problem& problem, const Assignment& start) {
  constexpr double kUsualWidth = 512;
  if (!Intervals::fits(problem, start)) return 1;
  return std::clamp(kShares.before_closing * start.width / kUsualWidth, kShares.before_closing,
                    kShares.most_before_closing);
}

Assignment search_intervals(const Problem& problem, const Assignment& start, const Options& options,
                            bool keep_shared) {
  if (!Intervals::fits(problem, start)) return coloured(problem, start);
  const Intervals intervals(problem, start, keep_shared, options.width);
  const std::vector<Range> ranges = ranges_for(problem, start, intervals);
  const int threads = std::min(options.threads, kMostThreads);
  Random seeds(options.seed);
  std::vector<FibreClosing> searches;
  searches.reserve(threads);
  for (int t = 0; t < threads; ++t) searches.emplace_back(problem, start, intervals, ranges, seeds.next());
  const auto leader = [&]() -> const FibreClosing& {
    return *std::ranges::min_element(searches, {}, &FibreClosing::least_km);
  };

  const int movable = leader().movable();
  const std::int64_t epoch = std::max(kLeastEpoch, movable / 4);
  Budget budget = options.budget;
  Cooling cooling(budget, movable, problem.demands());
  Patience patience(leader().least_km());
  for (bool wanted = movable > 0; wanted && !leader().at_bound() && cooling.next_run(patience.gaining());) {
    for (FibreClosing& search : searches) search.begin_run();
    do {
      parallel_for(threads, threads,
                   [&](int t, int /*thread*/) { searches[t].advance(cooling.done(), epoch, budget.stop()); });
    } while (cooling.advance(epoch) && !leader().at_bound());
    for (FibreClosing& search : searches) search.keep_if_best();
    wanted = patience.after_run(leader().least_km());
  }
  return leader().best();
}

}  // namespace eonplan::slots
