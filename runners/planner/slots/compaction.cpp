#include "runners/planner/slots/compaction.hpp"

#include <algorithm>
#include <numeric>
#include <vector>

#include "models/problem/holdings.hpp"
#include "runners/planner/slots/common/bits.hpp"

namespace eonplan::slots {
namespace {

// Segments that are joined by shared slots. Each of its holdings has a `fibre` that counts through all edges.
struct Cluster {
  std::vector<Holding> holdings;
  int lowest = kUnlimited;
  int room_below = kUnlimited;  // within the tuning ranges
  bool kept = false;
};

// Returns the number of fibres too.
std::pair<std::vector<Cluster>, int> clusters_of(const Problem& problem, const Assignment& assignment) {
  std::vector<int> first_segment{0};
  for (const Channel& channel : assignment.channels)
    first_segment.push_back(first_segment.back() + static_cast<int>(channel.first_slots.size()));
  std::vector<int> parent(first_segment.back());
  std::iota(parent.begin(), parent.end(), 0);
  const auto root_of = [&](const Holding& holding) {
    int s = first_segment[holding.lightpath] + holding.segment;
    while (parent[s] != s) s = parent[s] = parent[parent[s]];
    return s;
  };
  const std::vector<std::vector<Holding>> holdings = holdings_by_edge(problem, assignment);
  for (const std::vector<Holding>& own : holdings) {
    for (const Interval& interval : intervals_of(own)) {
      for (const Holding& holding : interval.holdings)
        parent[root_of(holding)] = root_of(interval.holdings[0]);
    }
  }
  std::vector<Cluster> clusters(parent.size());
  int fibres = 0;
  for (const std::vector<Holding>& own : holdings) {
    for (Holding holding : own) {
      Cluster& cluster = clusters[root_of(holding)];
      holding.fibre += fibres;
      cluster.holdings.push_back(holding);
      cluster.lowest = std::min(cluster.lowest, holding.first);
      const Path& path = path_of(assignment.routing[demand_of(holding.lightpath)], holding.lightpath);
      cluster.room_below =
          std::min(cluster.room_below, holding.first - path.segments[holding.segment].range.first);
      cluster.kept = cluster.kept || problem.is_kept(holding.lightpath);
    }
    fibres += own.empty() ? 0 : own.back().fibre + 1;
  }
  return {std::move(clusters), fibres};
}

// Each holding pushes the cluster up to where it has room, until all agree. They do where it lies now.
int longest_drop(const Problem& problem, const Cluster& cluster, const std::vector<Bits>& taken) {
  for (int drop = cluster.room_below;;) {
    const int before = drop;
    for (const auto& [fibre, first, end, lightpath, segment, hop] : cluster.holdings)
      drop = first - problem.reserved().next_start(taken[fibre].gap(first - drop, end - first), end - first);
    if (drop == before) return drop;
  }
}

}  // namespace

Assignment moved_down(const Problem& problem, Assignment assignment, const Stop& stop) {
  constexpr double kMostSlots = 2e9;
  constexpr int kPasses = 2;
  auto [clusters, fibres] = clusters_of(problem, assignment);
  if (static_cast<double>(fibres) * assignment.width > kMostSlots) return assignment;
  std::vector<Bits> taken(fibres);
  for (const Cluster& cluster : clusters) {
    for (const Holding& holding : cluster.holdings) taken[holding.fibre].insert(holding.first, holding.end);
  }
  std::erase_if(clusters, [](const Cluster& cluster) { return cluster.holdings.empty() || cluster.kept; });
  for (int pass = 0; pass < kPasses; ++pass) {
    std::ranges::stable_sort(clusters, {}, &Cluster::lowest);
    for (Cluster& cluster : clusters) {
      if (stop.reached()) break;
      for (const Holding& holding : cluster.holdings) taken[holding.fibre].erase(holding.first, holding.end);
      const int drop = longest_drop(problem, cluster, taken);
      cluster.lowest -= drop;
      cluster.room_below -= drop;
      for (Holding& holding : cluster.holdings) {
        assignment.channels[holding.lightpath].first_slots[holding.segment] = holding.first -= drop;
        taken[holding.fibre].insert(holding.first, holding.end -= drop);
      }
    }
  }
  assignment.width = width_of(assignment);
  return assignment;
}

}  // namespace eonplan::slots
