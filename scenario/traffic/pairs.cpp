#include "scenario/traffic/pairs.hpp"

#include <algorithm>
#include <cmath>
#include <queue>
#include <set>

#include "scenario/traffic/distribution.hpp"

namespace eonplan::traffic {
namespace {

using LinksByNode = std::vector<std::vector<const Link*>>;

LinksByNode links_by_node(const Scenario& scenario) {
  LinksByNode links(scenario.nodes.size());
  for (const Link& link : scenario.links) {
    for (const int end : {link.from, link.to}) links[end].push_back(&link);
  }
  return links;
}

// Infinite for a node that no path reaches.
std::vector<double> shortest_km_from(int source, const LinksByNode& links) {
  using Label = std::pair<double, int>;
  std::vector<double> km(links.size(), HUGE_VAL);
  std::priority_queue<Label, std::vector<Label>, std::greater<>> open;
  for (open.emplace(km[source] = 0, source); !open.empty();) {
    const auto [reached, node] = open.top();
    open.pop();
    if (reached > km[node]) continue;
    for (const Link* link : links[node]) {
      const int next = link->other(node);
      if (reached + link->km < km[next]) open.emplace(km[next] = reached + link->km, next);
    }
  }
  return km;
}

}  // namespace

long long pair_count(const Scenario& scenario, long long nodes) {
  return nodes * (nodes - 1) / 2 * scenario.directions();
}

std::vector<NodePair> gravity_pairs(const Scenario& scenario, const std::vector<double>& node_weights,
                                    double distance_exponent) {
  constexpr double kLeastKm = 1;  // links may have no length
  const LinksByNode links = links_by_node(scenario);
  const int nodes = static_cast<int>(scenario.nodes.size());
  std::vector<NodePair> pairs;
  for (int from = 0; from < nodes; ++from) {
    if (node_weights[from] == 0) continue;
    const std::vector<double> km =
        distance_exponent > 0 ? shortest_km_from(from, links) : std::vector<double>();
    for (int to = scenario.direction == Direction::one_way ? 0 : from + 1; to < nodes; ++to) {
      double weight = node_weights[from] * node_weights[to];
      if (!km.empty()) weight /= std::pow(std::max(km[to], kLeastKm), distance_exponent);
      if (to != from && weight > 0) pairs.push_back({from, to, weight});
    }
  }
  return pairs;
}

std::vector<double> degree_weights(const Scenario& scenario) {
  std::vector<double> weights;
  for (const auto& links : links_by_node(scenario)) weights.push_back(static_cast<double>(links.size()));
  return weights;
}

std::vector<double> exponential_weights(const Scenario& scenario, Random random) {
  std::vector<double> weights(scenario.nodes.size());
  for (double& weight : weights) weight = to_digits(-std::log(1 - random.unit()), 6);
  return weights;
}

std::vector<NodePair> uniform_draw(const Scenario& scenario, int count, bool repeats, Random random) {
  const long long nodes = std::ssize(scenario.nodes);
  std::vector<NodePair> pairs;
  std::set<std::pair<int, int>> seen;
  while (std::ssize(pairs) < count) {
    int from = random.below(nodes);
    int to = random.below(nodes);
    if (scenario.direction == Direction::duplex && from > to) std::swap(from, to);
    if (from != to && (repeats || seen.emplace(from, to).second)) pairs.push_back({from, to});
    if (std::ssize(seen) == pair_count(scenario, nodes)) seen.clear();
  }
  return pairs;
}

std::vector<NodePair> weighted_draw(const std::vector<NodePair>& pairs, int count, Random random) {
  std::vector<double> weights(pairs.size());
  std::ranges::transform(pairs, weights.begin(), &NodePair::weight);
  const WeightedChoice choice(weights);
  std::vector<NodePair> drawn(count);
  for (NodePair& one : drawn) {
    const NodePair& chosen = pairs[choice.draw(random)];
    one = {chosen.from, chosen.to};
  }
  return drawn;
}

}  // namespace eonplan::traffic
