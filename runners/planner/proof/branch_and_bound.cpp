#include "runners/planner/proof/branch_and_bound.hpp"

#include <cmath>
#include <numeric>

#include "scenario/support/parallel.hpp"

namespace eonplan {
namespace {

// Past this much memory in open nodes, the search goes depth first.
constexpr std::size_t kMostBytes = std::size_t{1} << 30;

bool later(const OpenNode& a, const OpenNode& b) { return a.bound > b.bound; }

}  // namespace

BranchAndBound::BranchAndBound(const Problem& problem, ColumnPool pool, const Limits& limits,
                               const Duals& duals, double cutoff, int threads)
    : master_(problem, std::move(pool), limits),

      cutoff_(cutoff),
      closings_(problem.resources()) {
  for (int thread = 0; thread < threads; ++thread) branchers_.emplace_back(master_, pseudocosts_);
  OpenNode::Parent root{ColumnSet(master_.variables.size())};
  std::iota(root.domain.begin(), root.domain.end(), 0);
  for (int cell = 0; cell < master_.cells(); ++cell) {
    if (duals.spare(master_.cell_resource[cell], master_.cell_risk[cell]) > 0)
      root.start.cells.push_back(cell);
  }
  open_.push_back({std::make_shared<OpenNode::Parent>(std::move(root))});
}

double BranchAndBound::bound() const {
  double bound = open_.empty() ? HUGE_VAL : open_.front().bound;
  for (const OpenNode& dive : dives_) bound = std::min(bound, dive.bound);
  return bound;
}

std::vector<int> BranchAndBound::bottleneck() const {
  std::vector<int> resources;
  for (int x = 0; x < master_.problem.resources(); ++x) {
    if (closings_[x] > 0) resources.push_back(x);
  }
  std::ranges::stable_sort(resources, std::greater(), [&](int x) { return closings_[x]; });
  return resources;
}

void BranchAndBound::keep_open(OpenNode domain) {
  open_.push_back(std::move(domain));
  std::ranges::push_heap(open_, later);
}

std::vector<OpenNode> BranchAndBound::next_batch() {
  const auto size =
      static_cast<std::size_t>(std::clamp<std::int64_t>(nodes_ / 32, 2, 16) * std::ssize(branchers_));
  std::vector<OpenNode> batch;
  for (; !dives_.empty() && batch.size() < size; dives_.pop_back()) {
    if (dives_.back().bound <= cutoff_) batch.push_back(std::move(dives_.back()));
  }
  for (; !open_.empty() && batch.size() < size; open_.pop_back()) {
    std::ranges::pop_heap(open_, later);
    if (open_.back().bound <= cutoff_) batch.push_back(std::move(open_.back()));
  }
  return batch;
}

void BranchAndBound::take(Brancher::Result result, bool diving, std::optional<ScoredRouting>& best) {
  work_ += result.work / std::ssize(branchers_);
  ++nodes_;
  for (const Pseudocosts::Seen& seen : result.seen) pseudocosts_.add(seen);
  for (const int x : result.tight_resources) ++closings_[x];
  if (result.routing) {
    ScoredRouting found(master_.problem, master_.limits, std::move(*result.routing));
    if (found.overflow == 0 && found.cost <= cutoff_) {
      lower_cutoff(master_.problem.costs().cutoff(found.cost));
      best = std::move(found);
    }
  }
  std::ranges::stable_sort(result.parts, std::greater(), &OpenNode::estimate);
  for (OpenNode& part : result.parts) {
    const std::size_t bytes = 2 * (part.parent->domain.size() + 3 * part.parent->start.cells.size()) + 500;
    if (open_.size() * bytes > kMostBytes || (diving && &part == &result.parts.back())) {
      dives_.push_back(std::move(part));
    } else {
      keep_open(std::move(part));
    }
  }
}

std::optional<ScoredRouting> BranchAndBound::run(std::int64_t work, double enough, const Stop& stop) {
  std::optional<ScoredRouting> best;
  for (const std::int64_t end = work_ + work;
       !finished() && work_ < end && bound() < enough && !stop.reached();) {
    // The big M on exceeding a limit: high enough to prune a slightly infeasible node, and low enough for
    // Clp.
    const double penalty =
        std::clamp(10 * (cutoff_ - bound()), 1e2 * master_.price_unit, 1e5 * master_.price_unit);
    const std::vector<OpenNode> batch = next_batch();
    std::vector<Brancher::Result> results(batch.size());
    parallel_for(static_cast<int>(batch.size()), static_cast<int>(branchers_.size()), [&](int i, int thread) {
      results[i] = branchers_[thread].split(batch[i], cutoff_, penalty, stop);
    });
    for (std::size_t i = 0; i < batch.size(); ++i) take(std::move(results[i]), i <= batch.size() / 8, best);
  }
  return best;
}

}  // namespace eonplan
