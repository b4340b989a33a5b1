#include "runners/planner/search/search.hpp"

#include <cmath>

#include "scenario/support/parallel.hpp"

namespace eonplan {

Search::Search(const Problem& problem, ColumnGeneration& generation, int threads, int seed)
    : problem_(problem),
      generation_(generation),
      threads_(threads),
      random_(seed),
      listed_(problem.demands()) {}

void Search::forget_pool(bool afresh) {
  runs_.clear();
  pool_.clear();
  if (!afresh) return;
  work_ = finished_runs_ = 0;
  elite_.clear();
  merging_ = false;
}

const ColumnPool& Search::pool(const Stop& stop) {
  if (!pool_.empty()) return pool_;

  const Relaxation& relaxation = generation_.relaxation();
  const Typical typical(problem_, relaxation.pool(), relaxation.largest_fractions(), generation_.duals());
  constexpr double kPairsForDemand = 12, kLeastPairs = 1500;
  constexpr std::int64_t kStepsForPair = 100;
  const int pairs = static_cast<int>(std::max(kPairsForDemand, kLeastPairs / problem_.demands()));
  pool_ = generation_
              .list(std::sqrt(pairs / kPairsForDemand) * typical.size * typical.price, pairs,
                    kStepsForPair * pairs, stop)
              .pool;
  for (int d = 0; d < problem_.demands(); ++d) {
    for (const Column& column : relaxation.pool()[d]) problem_.index_in(pool_, d, column.pair);
    listed_[d] = pool_[d].size();
  }
  return pool_;
}

// Half of the runs go on from the best routing; the others start from the relaxation, for diversity.
void Search::begin(const ScoredRouting& best, const Stop& stop) {
  constexpr double kShortest = 1e5, kLongest = 6e6;  // work, for each demand
  constexpr double kLongestSlice = 2.5e8;
  constexpr int kRunsBeforeMerging = 4;
  pool(stop);
  merging_ = !merging_ && finished_runs_ >= kRunsBeforeMerging;
  copies_.clear();
  ColumnPool& columns = merging_ ? copies_.emplace_back(problem_.demands()) : pool_;
  for (int d = 0; d < problem_.demands() && !merging_; ++d) columns[d].resize(listed_[d]);
  const Routing rounded = generation_.relaxation().rounded();
  std::array<std::vector<int>, 2> starts;
  for (int d = 0; d < problem_.demands(); ++d) {
    starts[0].push_back(problem_.index_in(columns, d, best.routing[d]));
    starts[1].push_back(problem_.index_in(columns, d, rounded[d]));
    for (const ScoredRouting& good : elite_) problem_.index_in(columns, d, good.routing[d]);
  }
  const double work =
      problem_.demands() * std::min(kShortest * std::pow(3, finished_runs_), kLongest) / (merging_ ? 2 : 1);
  slice_ = static_cast<std::int64_t>(std::min(work / 3, kLongestSlice));
  // Near the bound, the listed pairs are all that is needed.
  constexpr double kMostPricing = 0.4, kNarrowGap = 0.01, kWideGap = 0.04;
  const double gap = best.cost > 0 ? 1 - generation_.bound() / best.cost : 0;
  const double pricing = kMostPricing * std::clamp((gap - kNarrowGap) / (kWideGap - kNarrowGap), 0.0, 1.0);
  // Beyond a few, the moves of one run get in each other's way.
  constexpr int kMostProposers = 4;
  const int teams = (threads_ + kMostProposers - 1) / kMostProposers;
  for (int i = 0; i < teams; ++i) {
    const bool afresh = finished_runs_ > 1 && (i + finished_runs_ / 2) % 2 == 1;
    runs_.emplace_back(Selection(problem_, i == 0 ? columns : copies_.emplace_back(columns),
                                 generation_.limits(), starts[afresh ? 1 : 0]),
                       generation_,
                       Annealing::Schedule{static_cast<std::int64_t>(work), stop.seconds_left(), pricing},
                       (threads_ + i) / teams, random_.next());
  }
}

void Search::finish(const std::vector<Routing>& found) {
  constexpr std::size_t kElite = 5;
  for (const Routing& routing : found) {
    if (std::ranges::find(elite_, routing, &ScoredRouting::routing) == elite_.end())
      elite_.emplace_back(problem_, generation_.limits(), routing);
  }
  std::stable_sort(elite_.begin(), elite_.end());
  while (elite_.size() > kElite) elite_.pop_back();
  runs_.clear();
  ++finished_runs_;
}

std::vector<Routing> Search::advance(const ScoredRouting& best, const Stop& stop) {
  if (!under_way()) begin(best, stop);
  const auto all_work = [&] {
    std::int64_t sum = 0;
    for (const Annealing& run : runs_) sum += run.work();
    return sum;
  };
  const std::int64_t before = all_work();
  std::vector<std::pair<Annealing*, int>> tasks;
  while (all_work() - before < slice_ * threads_ && !stop.reached()) {
    tasks.clear();
    for (Annealing& run : runs_) {
      for (int i = 0; i < run.proposers() && !run.finished(); ++i) tasks.emplace_back(&run, i);
    }
    if (tasks.empty()) break;
    parallel_for(static_cast<int>(tasks.size()), threads_,
                 [&](int i, int /*thread*/) { tasks[i].first->propose(tasks[i].second); });
    for (Annealing& run : runs_) {
      if (!run.finished()) run.judge();
    }
  }
  work_ += (all_work() - before) / threads_;
  std::vector<Routing> found;
  for (const Annealing& run : runs_) found.push_back(run.best());
  if (std::ranges::all_of(runs_, &Annealing::finished)) finish(found);
  return found;
}

}  // namespace eonplan
