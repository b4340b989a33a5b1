#include "runners/planner/spectrum/admission.hpp"

#include <algorithm>
#include <cmath>
#include <limits>
#include <optional>
#include <span>
#include <vector>

#include "runners/planner/spectrum/clash_search.hpp"
#include "runners/planner/spectrum/tunings.hpp"
#include "scenario/support/parallel.hpp"

namespace eonplan::spectrum {
namespace {

constexpr std::int64_t kAdmissionRound = 20'000;  // threads compare their results after this much work each
constexpr int kMostAdmissions = 8;
// In work for each lightpath.
constexpr double kWorkForTrade = 3, kWorkBarred = 12, kWorkForShortStep = 10;
constexpr double kStepsToAll = 40;
constexpr int kSeen = 60, kTried = 16;  // of the demands that wait, for one place

// One thread's search. It serves a step more weight than its best plan, whatever clashes that brings, and
// then works the clashes off. Meanwhile it trades the demands that are most in the way for others of like
// weight.
class Admission {
 public:
  Admission(const Layout& layout, int band, const joint::Atlas* atlas, const std::vector<double>& scarcity,
            std::uint64_t seed)
      : problem_(layout.problem()),
        search_(layout, seed, kFullBand),
        band_(band),
        barred_until_(problem_.demands()) {
    for (int d = 0; d < problem_.demands(); ++d) {
      if (problem_.weight(d) > 0) lightest_ = std::min(lightest_, problem_.weight(d));
    }
    search_.aim({0, band}, Stop());
    if (atlas != nullptr) search_.allow_detours(*atlas, scarcity, band);
    note_best();
  }

  const Placement& best() const { return best_; }
  double least() const { return least_; }
  std::int64_t work() const { return search_.work(); }
  std::int64_t work_in_vain() const { return work() - gained_at_; }

  void run(std::int64_t until, double enough, const Stop& stop) {
    while (work() < until && least_ > enough && !stop.reached()) {
      if (search_.clear() && left_out() < least_) {
        step_ = work() - gained_at_ < size() ? std::min(2 * step_, longest_step()) : std::max(1, step_ / 2);
        note_best();
      }
      if (!search_.clear() && work() - traded_at_ > kWorkForTrade * size()) dismiss_one();
      if (work() - gained_at_ > kWorkForShortStep * size()) step_ = 1;
      admit_enough(stop);
      search_.step(stop);
    }
  }

  void follow(const Admission& leader) {
    if (least_ <= leader.least_) return;
    search_.restore(leader.best_);
    note_best();
  }

 private:
  double size() const { return static_cast<double>(search_.layout().lightpaths().size()); }
  // In lightest demands, which may weigh far less than most.
  int longest_step() const {
    return static_cast<int>(std::clamp(least_ / lightest_ / kStepsToAll, 1.0, 1e6));
  }
  bool is_served(int d) const { return search_.layout().column(d).pair.is_served(); }

  double left_out() {
    double weight = 0;
    waiting_.clear();
    for (int d = 0; d < problem_.demands(); ++d) {
      if (is_served(d)) continue;
      weight += problem_.weight(d);
      if (search_.layout().columns(d).size() > 1) waiting_.push_back(d);
    }
    return weight;
  }

  void note_best() {
    best_ = search_.layout().placement();
    least_ = left_out();
    gained_at_ = traded_at_ = work();
  }

  void dismiss_one() {
    int worst = -1;
    double most = 0;
    for (const auto& [i, j] : search_.clashes()) {
      for (const int d : {demand_of(i), demand_of(j)}) {
        const double burden = search_.burden(d) / problem_.weight(d);
        if (burden <= most) continue;
        most = burden;
        worst = d;
      }
    }
    traded_at_ = work();
    if (worst < 0) return;
    search_.dismiss(worst);
    barred_until_[worst] = work() + static_cast<std::int64_t>(kWorkBarred * size());
  }

  // Of a few demands that wait, each time the one that brings the least burden for its weight.
  void admit_enough(const Stop& stop) {
    double weight = left_out();
    const double target = least_ - (step_ - 0.5) * lightest_;
    search_.spend(1);
    while (weight > target && !waiting_.empty() && !stop.reached()) {
      search_.random().shuffle(waiting_);
      // The prices of their edges alone rule most of them out. Weight far beyond the target does not count.
      const auto seen = std::min<std::ptrdiff_t>(std::ssize(waiting_), kSeen),
                 tried = std::min<std::ptrdiff_t>(seen, kTried);
      const auto worth = [&](int d) {
        return std::min(problem_.weight(d), 3 * (weight - target + lightest_ / 2)) *
               (barred_until_[d] > work() ? 0.01 : 1);
      };
      std::ranges::partial_sort(waiting_.begin(), waiting_.begin() + tried, waiting_.begin() + seen, {},
                                [&](int d) { return std::pair(search_.least_burden(d) / worth(d), d); });
      std::optional<ClashSearch::Move> best;
      double least = std::numeric_limits<double>::infinity();
      int chosen = -1;
      for (const int d : std::span(waiting_).first(tried)) {
        if (auto move = search_.best_entry(d, least * worth(d))) {
          least = search_.burden(d, *move) / worth(d);
          best = std::move(move);
          chosen = d;
        }
      }
      if (!best) return;
      search_.make(chosen, *best);
      weight = left_out();
    }
  }

  const Problem& problem_;
  ClashSearch search_;
  int band_;
  Placement best_;
  double least_ = 0;  // the weight that best_ leaves out
  int step_ = 1;      // in lightest demands
  std::vector<int> waiting_;
  std::vector<std::int64_t> barred_until_;  // by demand: one that has just gone does not come back at once
  std::int64_t gained_at_ = 0, traded_at_ = 0;
  double lightest_ = std::numeric_limits<double>::infinity();
};

}  // namespace

void admit_demands(Layout& layout, double least, std::int64_t patience, const AssignOptions& options) {
  const Problem& problem = layout.problem();
  int band = layout.extent().width;
  for (int e = 0; e < problem.edges(); ++e) band = std::max(band, problem.scenario().slots_of(e).value_or(0));
  const int threads =
      patience < kAdmissionRound ? 1 : std::min(thread_count(options.threads), kMostAdmissions);
  std::optional<joint::Atlas> atlas;
  if (joint::Atlas::fits(problem)) atlas.emplace(problem);
  Random seeds(options.seed);
  std::vector<Admission> searches;
  searches.reserve(threads);
  for (int t = 0; t < threads; ++t)
    searches.emplace_back(layout, band, atlas ? &*atlas : nullptr, options.scarcity, seeds.next());

  const std::int64_t most_work = options.work_limit.value_or(std::numeric_limits<std::int64_t>::max());
  const Admission& first = searches.front();
  while (first.least() > least && first.work_in_vain() < patience && first.work() < most_work &&
         !options.stop.reached()) {
    const double before = first.least();
    const std::int64_t until = std::min(most_work, first.work() + std::min(patience, kAdmissionRound));
    parallel_for(threads, threads,
                 [&](int t, int /*thread*/) { searches[t].run(until, least, options.stop); });
    const Admission& leader = *std::ranges::min_element(searches, {}, &Admission::least);
    for (Admission& search : searches) search.follow(leader);
    if (first.least() >= before) continue;
    layout.restore(first.best());
    if (options.on_gain) options.on_gain(layout.assignment());
  }
}

}  // namespace eonplan::spectrum
