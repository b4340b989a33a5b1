#include "runners/planner/slots/conflict/admission.hpp"

#include <algorithm>
#include <cmath>
#include <optional>
#include <span>
#include <vector>

#include "runners/planner/slots/conflict/attempts.hpp"
#include "runners/planner/slots/conflict/conflict_search.hpp"

namespace eonplan::slots {
namespace {

// In work for each segment.
constexpr double kWorkForTrade = 3, kWorkTabu = 12, kWorkForShortStep = 10;
constexpr double kStepsToAll = 40;
constexpr int kSeen = 60, kTried = 16;  // of the demands that wait, for one entry

class Admission {
 public:
  Admission(const Layout& layout, double enough, std::int64_t patience, std::uint64_t seed)
      : problem_(layout.problem()),
        search_(layout, seed, kFullBand),
        enough_(enough),
        patience_(patience),
        tabu_until_(problem_.demands()) {
    for (int d = 0; d < problem_.demands(); ++d) {
      if (problem_.weight(d) > 0) lightest_ = std::min(lightest_, problem_.weight(d));
    }
    note_best();
  }

  ConflictSearch& search() { return search_; }
  const Placement& best() const { return best_; }
  double score() const { return least_; }
  std::int64_t work() const { return search_.work(); }
  bool ended() const { return least_ <= enough_ || work() - gained_at_ >= patience_; }

  void run(std::int64_t until, const Stop& stop) {
    while (work() < until && !ended() && !stop.reached()) {
      if (search_.has_conflicts() && work() - traded_at_ > kWorkForTrade * size()) dismiss_one();
      if (work() - gained_at_ > kWorkForShortStep * size()) step_ = 1;
      admit_enough(stop);
      search_.step(stop);
      if (search_.has_conflicts() || left_out() >= least_) continue;
      step_ = work() - gained_at_ < size() ? std::min(2 * step_, longest_step()) : std::max(1, step_ / 2);
      note_best();
    }
  }

  void restart_from(const Placement& placement) {
    search_.restore(placement);
    note_best();
  }

 private:
  double size() const { return search_.layout().size(); }
  // In lightest demands, which may weigh far less than most.
  int longest_step() const {
    return static_cast<int>(std::clamp(least_ / lightest_ / kStepsToAll, 1.0, 1e6));
  }

  double left_out() {
    const Layout& layout = search_.layout();
    double weight = 0;
    waiting_.clear();
    for (int d = 0; d < problem_.demands(); ++d) {
      if (layout.column(d).pair.is_served()) continue;
      weight += problem_.weight(d);
      if (layout.columns(d).back().pair.is_served()) waiting_.push_back(d);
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
    for (const auto& [s, t] : search_.conflicts()) {
      for (const int d : {search_.layout().demand(s), search_.layout().demand(t)}) {
        const double cost =
            problem_.is_kept(active_of(d)) ? 0 : search_.admission_cost(d) / problem_.weight(d);
        if (cost <= most) continue;
        most = cost;
        worst = d;
      }
    }
    traded_at_ = work();
    if (worst < 0) return;
    search_.make(worst, {std::make_shared<const Column>()});
    tabu_until_[worst] = work() + static_cast<std::int64_t>(kWorkTabu * size());
  }

  // Of a few demands that wait, each time the one with the least admission cost for its weight.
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
               (tabu_until_[d] > work() ? 0.01 : 1);
      };
      std::ranges::partial_sort(
          waiting_.begin(), waiting_.begin() + tried, waiting_.begin() + seen, {},
          [&](int d) { return std::pair(search_.usual_admission_cost(d) / worth(d), d); });
      std::optional<Move> best;
      double least = HUGE_VAL;
      int chosen = -1;
      for (const int d : std::span(waiting_).first(tried)) {
        if (auto move = search_.best_entry(d, least * worth(d))) {
          least = search_.admission_cost(d, *move) / worth(d);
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
  ConflictSearch search_;
  double enough_;
  std::int64_t patience_;
  Placement best_;
  double least_ = 0;  // the weight that best_ leaves out
  int step_ = 1;      // in lightest demands
  std::vector<int> waiting_;
  std::vector<std::int64_t> tabu_until_;  // by demand: one that has just gone does not come back at once
  std::int64_t gained_at_ = 0, traded_at_ = 0;
  double lightest_ = HUGE_VAL;
};

}  // namespace

void admit_demands(Layout& layout, double least, std::int64_t patience, const Options& options) {
  const Problem& problem = layout.problem();
  // An edge with no limit needs no more than one with, but for the demands that cross only such edges.
  int band = layout.extent().width;
  for (int e = 0; e < problem.edges(); ++e) {
    if (problem.edge(e).slots != kUnlimited) band = std::max(band, problem.edge(e).slots);
  }
  const DistanceTable distances(problem);
  const int count = threads_for(options, patience);
  Random seeds(options.seed);
  std::vector<Admission> admissions;
  admissions.reserve(count);
  for (int t = 0; t < count; ++t) {
    ConflictSearch& search = admissions.emplace_back(layout, least, patience, seeds.next()).search();
    search.set_target({0, kUnlimited});
    search.allow_detours(
        distances, options.duals.empty() ? std::vector<double>(problem.resources()) : options.duals, band);
  }
  run_attempts(admissions, layout, options);
}

}  // namespace eonplan::slots
