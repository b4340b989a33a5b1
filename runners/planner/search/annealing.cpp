#include "runners/planner/search/annealing.hpp"

#include <cmath>

#include "runners/planner/search/neighbourhood.hpp"

namespace eonplan {

namespace {

constexpr int kTypicalSize = 200;  // demands in a move
constexpr int kLeastSweepsInMove = 24, kMostSweepsInMove = 150;
constexpr double kFirstTemperature = 0.35, kLastTemperature = 0.02;  // of the search's unit

}  // namespace

Annealing::Annealing(Selection start, const ColumnGeneration& generation, Schedule schedule, int proposers,
                     std::uint64_t seed)
    : selection_(std::move(start)),
      schedule_(schedule),
      random_(seed),
      now_(selection_.score()),
      best_(now_),
      best_indices_(selection_.indices()) {
  for (int i = 0; i < proposers; ++i) proposers_.emplace_back(selection_, generation, random_.next());
  for (const std::vector<Column>& columns : selection_.pool())
    listed_.push_back(static_cast<int>(columns.size()));
  draw_size();
}

void Annealing::draw_size() {
  const double typical = std::min<double>(kTypicalSize, std::max(selection_.problem.demands(), 12));
  size_ = static_cast<std::size_t>(typical * between(0.5, 2, random_.unit()));
}

std::int64_t Annealing::work() const {
  std::int64_t work = 0;
  for (const Proposer& proposer : proposers_) work += proposer.search.work() + proposer.pricing_work;
  return work;
}

void Annealing::propose(int proposer) {
  auto& [search, pricer, random, changes, priced, pricing_work] = proposers_[proposer];
  const std::vector<int> demands = related_demands(selection_, size_, random);
  // A short schedule must still come to every demand several times.
  const auto sweeps = static_cast<int>(std::clamp<std::int64_t>(
      schedule_.work / selection_.problem.demands() / 5000, kLeastSweepsInMove, kMostSweepsInMove));
  const std::vector<int>& found = search.run(demands, sweeps);
  changes.clear();
  for (std::size_t i = 0; i < demands.size(); ++i) {
    const int index = selection_.indices()[demands[i]];
    if (found[i] != index) changes.push_back({demands[i], index, found[i]});
  }
  const Problem& problem = selection_.problem;
  for (priced.clear(); pricing_work < schedule_.pricing * static_cast<double>(search.work());) {
    const int d = random.below(problem.demands());
    pricing_work +=
        1000 + 60 * problem.nodes() + 2 * problem.spare_resources() * std::ssize(selection_.column(d).risks);
    if (std::optional<Column> column = pricer.fit(d, random)) priced.emplace_back(d, std::move(*column));
  }
}

// New pairs soon go out of date, so they take one another's places.
void Annealing::add_to_pool(int d, Column column) {
  constexpr int kIndices = 6;
  const int index =
      std::min(static_cast<int>(selection_.pool()[d].size()), listed_[d] + random_.below(kIndices));
  if (index != selection_.indices()[d] && index != best_indices_[d])
    selection_.offer(d, index, std::move(column));
}

bool Annealing::accepts(const std::vector<Change>& changes, const std::vector<Change>& taken_back,
                        double slack) {
  undo_.clear();
  const auto move = [&](int d, int index) {
    undo_.push_back({d, selection_.indices()[d], index});
    selection_.move(d, index);
  };
  for (const Change& change : taken_back) move(change.demand, change.from);
  for (const Change& change : changes) move(change.demand, change.to);
  const Score score = selection_.score();
  if (score > Score{now_.overflow, now_.cost + slack}) {
    for (; !undo_.empty(); undo_.pop_back()) selection_.move(undo_.back().demand, undo_.back().from);
    return false;
  }
  now_ = score;
  if (now_ < best_) {
    best_ = now_;
    best_indices_ = selection_.indices();
  }
  return true;
}

// A move that does not go with those before it may still be better than they are.
void Annealing::judge() {
  const double temperature =
      proposers_[0].search.unit() * between(kFirstTemperature, kLastTemperature, done_);
  taken_.clear();
  for (const Proposer& proposer : proposers_) {
    if (proposer.changes.empty()) continue;
    if (!accepts(proposer.changes, {}, -temperature * std::log(1 - random_.unit()))) {
      if (taken_.empty() || !accepts(proposer.changes, taken_, 0)) continue;
      taken_.clear();
    }
    taken_.insert(taken_.end(), proposer.changes.begin(), proposer.changes.end());
  }
  for (Proposer& proposer : proposers_) {
    for (auto& [d, column] : proposer.priced) add_to_pool(d, std::move(column));
  }
  draw_size();
  done_ = static_cast<double>(work()) / static_cast<double>(schedule_.work);
  const double late = seconds_since(started_) / schedule_.seconds;
  // Cooling follows the clock only when time is short, so that a run with time to spare repeats exactly.
  if (late > 0.2) done_ = std::max(done_, late);
}

}  // namespace eonplan
