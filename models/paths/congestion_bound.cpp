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
  // Prices are kept for all the fibres of an edge together. One with fibres as needed is never the busiest.
  std::vector<double> per_fibre(problem.edges()), fixed(problem.edges());
  for (int e = 0; e < problem.edges(); ++e)
    per_fibre[e] = problem.fibres(e) > 0 ? 1.0 / problem.fibres(e) : 0;
  std::vector<std::vector<Sink>> sinks(problem.nodes());
  for (int d = 0; d < problem.demands(); ++d) {
    if (problem.is_left_out(d)) continue;
    const std::vector<TransmissionMode>& modes = problem.reach().modes(d);
    if (problem.protection(d) == Protection::none && !problem.reach().route(active_of(d)).empty()) {
      const KeptPath* kept = problem.reach().kept(active_of(d));
      if (kept != nullptr)
        each_hop(kept->path, kept->channel, [&](int e, int, int first, int end) { fixed[e] += end - first; });
      for (const int e : problem.reach().route(active_of(d)))
        fixed[e] += kept == nullptr ? modes.front().slots : 0;
      continue;
    }
    const Demand& demand = problem.demand(d);
    const int slots = modes.front().slots;
    const bool dedicated = problem.protection(d) == Protection::dedicated;
    if (!demand.second_home) {
      sinks[demand.from].push_back({d, demand.to, dedicated ? 2 * slots : slots});
    } else if (dedicated) {
      for (const int home : {demand.to, *demand.second_home}) sinks[demand.from].push_back({d, home, slots});
    }
    is_relaxation &= problem.protection(d) == Protection::none && modes.size() == 1 &&
                     problem.reach().closed(d).empty() && problem.admits_all(d) &&
                     problem.groups().of(d).empty();
  }

  PathTree tree(problem);
  double work = 0;
  const auto grow = [&](int source, const std::vector<double>& at, double extra = 0) {
    tree.grow<Lead::from_root>(source, [&](int e) { return at[e] * per_fibre[e] + extra; });
    work += problem.edges() + 4.0 * static_cast<double>(sinks[source].size());
  };
  const auto try_prices = [&](const std::vector<double>& at) {
    double paid = 0;
    for (int e = 0; e < problem.edges(); ++e) paid += fixed[e] * at[e] * per_fibre[e];
    for (int source = 0; source < problem.nodes(); ++source) {
      if (sinks[source].empty()) continue;
      if (stop.reached()) break;
      grow(source, at);
      for (const auto [d, node, slots] : sinks[source]) paid += slots * tree.labels()[node];
    }
    const double bound = paid / std::accumulate(at.begin(), at.end(), 0.0) * (1 - 1e-12);
    if (bound <= busiest) return;
    busiest = bound;
    for (int e = 0; e < problem.edges(); ++e) prices[e] = at[e] * per_fibre[e];
  };

  // Each source in turn routes its demands and raises the prices that it meets. The mean prices are steadier
  // than the last ones.
  std::vector<double> now = prices, mean = prices, load(problem.edges());
  try_prices(now);
  const auto sources =
      static_cast<double>(std::ranges::count_if(sinks, [](const auto& own) { return !own.empty(); }));
  for (int stage = 0; stage < kMostStages && work < effort && busiest > 0 && sources > 0 &&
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
          now[e] *= 1 + std::min(1.0, step * per_fibre[e] * (std::exchange(load[e], 0) + fixed[e] / sources));
        normalise(now);
        for (int e = 0; e < problem.edges(); ++e) mean[e] += now[e];
      }
    }
    try_prices(mean);
    for (double& price : mean) price *= 0.7;
  }
}

}  // namespace eonplan
