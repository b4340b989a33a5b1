#include "runners/planner/proof/branch_and_price.hpp"

#include <algorithm>
#include <cmath>
#include <utility>

#include "scenario/support/parallel.hpp"

namespace eonplan {
namespace {

constexpr std::size_t kMostTreeBytes = std::size_t{1} << 29;
constexpr double kMostTried = 16;
constexpr double kCoarse =
    0.1;  // a node is solved again before it branches if its bound lacks this part of the gap
constexpr int kPassesAtNode = 6;
constexpr int kMostSolves = 8;  // of one node, each twice as long as the last

}  // namespace

BranchAndPrice::BranchAndPrice(const Problem& problem, const ColumnGeneration& root, int threads)
    : problem_(problem), root_(root), threads_(threads), chooser_(problem) {
  keep_open({{},
             std::make_shared<Relaxation::State>(root.relaxation().state()),
             root.bound(),
             root.bound() + root.possible_rise(),
             1},
            kInfinity);
}

double BranchAndPrice::bound() const {
  return std::min(stuck_, open_.empty() ? kInfinity : open_.front().bound);
}

bool BranchAndPrice::can_gain() const {
  return !open_.empty() && open_.front().bound < stuck_ && bytes_ < kMostTreeBytes;
}

void BranchAndPrice::keep_open(Node node, double cutoff) {
  if (node.bound > cutoff || node.bound == kInfinity) return;
  bytes_ += node.state->bytes();
  open_.push_back(std::move(node));
  std::ranges::push_heap(open_, later);
}

void BranchAndPrice::plan_trials(const std::vector<Node>& parents, double cutoff,
                                 std::vector<Trial>& trials) {
  for (std::size_t p = 0; p < parents.size(); ++p) {
    const Node& parent = parents[p];
    // Strong branching: the first branches decide the most, and teach the pseudocosts.
    const auto tried =
        static_cast<std::size_t>(std::clamp(kMostTried / std::pow(1 + branchings_, 0.6), 1.0, kMostTried));
    const std::vector<RuleChooser::Candidate> candidates = chooser_.best(*parent.state, parent.rules, tried);
    const bool coarse =
        parent.value - parent.bound > kCoarse * (std::min(cutoff, 1.1 * parent.bound) - parent.bound);
    if (parent.solves < kMostSolves && (candidates.empty() || (coarse && parent.solves < 2))) {
      trials.push_back({p, std::nullopt, parent});
      continue;
    }
    if (candidates.empty()) stuck_ = std::min(stuck_, parent.bound);
    for (const RuleChooser::Candidate& candidate : candidates) {
      for (const RuleChooser::Side& side : candidate) {
        trials.push_back({p, side, {parent.rules, parent.state, parent.bound}});
        trials.back().node.rules.push_back(side.rule);
      }
    }
    ++branchings_;
  }
}

void BranchAndPrice::solve(Trial& trial, const Stop& stop) const {
  Node& node = trial.node;
  ColumnGeneration generation(root_, node.rules);
  const ColumnGeneration::Start start =
      generation.start_from(*node.state, kPassesAtNode << node.solves++, stop);
  if (start == ColumnGeneration::Start::impossible) node.bound = kInfinity;
  if (start == ColumnGeneration::Start::unknown) {
    // Nothing is fractional in an empty state, so the node ends up stuck at its parent's bound.
    node.state = std::make_shared<Relaxation::State>(Relaxation::State{.duals = node.state->duals});
    node.value = node.bound;
    node.solves = kMostSolves;
  }
  if (start == ColumnGeneration::Start::made) {
    generation.round(stop);
    node.state = std::make_shared<Relaxation::State>(generation.relaxation().state());
    node.value = generation.bound() + generation.possible_rise();
    node.bound = generation.excess_bound() > 0 ? kInfinity : std::max(node.bound, generation.bound());
    trial.rounded.emplace(problem_, root_.limits(), generation.relaxation().rounded());
  }
  trial.work = generation.work() + 200'000;
}

// The trials of one parent: one further solve, or two for each candidate.
void BranchAndPrice::keep_best(const Node& parent, std::span<Trial> trials, double cutoff) {
  const double room = std::min(cutoff, 2 * parent.bound) - parent.bound;
  // The bound lags and the value leads, so both count.
  const auto gain = [&](const Trial& trial) {
    const double by_value =
        trial.node.bound == kInfinity ? room : std::clamp(trial.node.value - parent.value, 0.0, room);
    return (2 * std::min(room, trial.node.bound - parent.bound) + by_value) / 3;
  };
  std::size_t best = 0;
  for (std::size_t i = 0; i + 1 < trials.size(); i += 2) {
    for (const Trial& trial : trials.subspan(i, 2)) {
      if (trial.side) chooser_.learn(*trial.side, gain(trial));
    }
    if (branch_score(gain(trials[i]), gain(trials[i + 1])) >
        branch_score(gain(trials[best]), gain(trials[best + 1])))
      best = i;
  }
  // Each candidate's lower side bounds the parent too.
  double proven = parent.bound;
  for (std::size_t i = 0; i + 1 < trials.size(); i += 2)
    proven = std::max(proven, std::min(trials[i].node.bound, trials[i + 1].node.bound));
  for (Trial& trial : trials.subspan(best, std::min<std::size_t>(2, trials.size()))) {
    trial.node.bound = std::max(trial.node.bound, proven);
    keep_open(std::move(trial.node), cutoff);
  }
}

std::optional<ScoredRouting> BranchAndPrice::step(double cutoff, const Stop& stop) {
  std::vector<Node> parents;
  for (const int most = std::clamp(branchings_ / 8, 1, 4 * threads_);
       !open_.empty() && std::ssize(parents) < most; open_.pop_back()) {
    std::ranges::pop_heap(open_, later);
    bytes_ -= open_.back().state->bytes();
    if (open_.back().bound <= cutoff) parents.push_back(std::move(open_.back()));
  }
  std::vector<Trial> trials;
  plan_trials(parents, cutoff, trials);
  parallel_for(static_cast<int>(trials.size()), threads_, [&](int i, int /*thread*/) {
    if (!stop.reached()) solve(trials[i], stop);
  });
  std::optional<ScoredRouting> best;
  for (Trial& trial : trials) {
    work_ += trial.work / threads_;
    if (trial.rounded && (!best || *trial.rounded < *best)) best = std::move(trial.rounded);
  }
  for (auto first = trials.begin(); first != trials.end();) {
    const auto end = std::ranges::upper_bound(trials, first->parent, {}, &Trial::parent);
    // A trial that the stop cut short would mislead the choice.
    if (stop.reached()) {
      keep_open(parents[first->parent], cutoff);
    } else {
      keep_best(parents[first->parent], {first, end}, cutoff);
    }
    first = end;
  }
  return best;
}

}  // namespace eonplan
