#include "models/paths/congestion_bound.hpp"

#include <algorithm>
#include <numeric>
#include <utility>
#include <vector>

#include "models/paths/path_tree.hpp"

namespace eonplan {
namespace {

constexpr int kPassesInStage = 8;
constexpr int kMostStages = 120, kStagesIfWeak = 4;
constexpr double kForEachHop = 0.002;  // of the mean price, so that paths over cheap edges stay short
// A demand's path is noted in one of this many passes, and the latest few that differ are kept.
constexpr int kPassesForSample = 4;
constexpr std::size_t kPathsKept = 8;

struct Sink {
  int demand = 0, node = 0, slots = 0;
};

// Scales the prices to sum to 1.
void normalise(std::vector<double>& prices) {
  constexpr double kLeast = 1e-7;  // so that an edge that falls out of use can come back
  const double sum = std::accumulate(prices.begin(), prices.end(), 0.0);
  for (double& price : prices) price = std::max(price / sum, kLeast / static_cast<double>(prices.size()));
}

void remember(std::vector<std::vector<int>>& paths, std::vector<int> path) {
  std::erase(paths, path);
  if (paths.size() == kPathsKept) paths.pop_back();
  paths.insert(paths.begin(), std::move(path));
}

}  // namespace

CongestionBound::CongestionBound(const Problem& problem, double effort, const Stop& stop)
    : prices(problem.edges(), 1.0 / problem.edges()), paths(problem.demands()) {
  if (problem.has_fibres()) {
    is_relaxation = false;
    return;
  }
  std::vector<std::vector<Sink>> sinks(problem.nodes());
  for (int d = 0; d < problem.demands(); ++d) {
    if (problem.is_left_out(d)) continue;
    const std::vector<TransmissionMode>& modes = problem.reach().modes(d);
    const int copies = problem.protection(d) == Protection::dedicated ? 2 : 1;
    sinks[problem.demand(d).from].push_back({d, problem.demand(d).to, copies * modes.front().slots});
    is_relaxation &= problem.protection(d) == Protection::none && modes.size() == 1 &&
                     problem.reach().closed(d).empty() && problem.reach().goes_by_length(d);
  }

  PathTree tree(problem);
  double work = 0;
  const auto grow = [&](int source, const std::vector<double>& at, double extra = 0) {
    tree.grow(source, [&](int e) { return at[e] + extra; });
    work += problem.edges() + 4.0 * static_cast<double>(sinks[source].size());
  };
  const auto try_prices = [&](const std::vector<double>& at) {
    double paid = 0;
    for (int source = 0; source < problem.nodes(); ++source) {
      if (sinks[source].empty()) continue;
      if (stop.reached()) break;
      grow(source, at);
      for (const auto [d, node, slots] : sinks[source]) paid += slots * tree.labels()[node];
    }
    const double bound = paid / std::accumulate(at.begin(), at.end(), 0.0) * (1 - 1e-12);
    if (bound <= busiest) return;
    busiest = bound;
    prices = at;
  };

  // Each source in turn routes its demands and raises the prices that it meets. The mean prices are steadier
  // than the last ones.
  std::vector<double> now = prices, mean = prices, load(problem.edges());
  try_prices(now);
  for (int stage = 0; stage < kMostStages && work < effort && busiest > 0 &&
                      (is_relaxation || stage < kStagesIfWeak) && !stop.reached();
       ++stage) {
    const double step = 2 / (1 + stage / 6.0) / busiest;
    for (int pass = 0; pass < kPassesInStage; ++pass) {
      for (int source = 0; source < problem.nodes() && !stop.reached(); ++source) {
        if (sinks[source].empty()) continue;
        grow(source, now, kForEachHop / problem.edges());
        for (const Sink& sink : sinks[source]) {
          tree.each_edge_from(sink.node, [&](int e) { load[e] += sink.slots; });
          if (is_relaxation && (sink.demand + pass) % kPassesForSample == 0)
            remember(paths[sink.demand], tree.edges_from(sink.node));
        }
        for (int e = 0; e < problem.edges(); ++e)
          now[e] *= 1 + std::min(1.0, step * std::exchange(load[e], 0));
        normalise(now);
        for (int e = 0; e < problem.edges(); ++e) mean[e] += now[e];
      }
    }
    try_prices(mean);
    for (double& price : mean) price *= 0.7;
  }
}

}  // namespace eonplan
