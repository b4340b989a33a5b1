#include "scenario/import/settle/route_check.hpp"

#include <algorithm>
#include <limits>
#include <queue>
#include <set>

namespace eonplan::formats {
namespace {

constexpr double kAnyKm = std::numeric_limits<double>::infinity();

}  // namespace

RouteCheck::RouteCheck(const Scenario& scenario)
    : scenario_(scenario), links_at_(scenario.nodes.size()), risks_of_link_(scenario.links.size()) {
  for (int e = 0; e < std::ssize(scenario.links); ++e) {
    links_of_risk_.push_back({e});
    links_at_[scenario.links[e].from].push_back(e);
    links_at_[scenario.links[e].to].push_back(e);
  }
  for (const Srlg& srlg : scenario.srlgs) links_of_risk_.push_back(srlg.links);
  first_node_risk_ = static_cast<int>(links_of_risk_.size());
  if (scenario.node_failures) links_of_risk_.insert(links_of_risk_.end(), links_at_.begin(), links_at_.end());
  for (int r = 0; r < std::ssize(links_of_risk_); ++r) {
    for (const int e : links_of_risk_[r]) risks_of_link_[e].push_back(r);
  }
  for (const Modulation& one : scenario.modulations)
    reach_km_ = std::max(reach_km_, one.reach_km + kReachTolerance);
}

std::optional<RouteCheck::Path> RouteCheck::shortest(const std::vector<int>& avoided, double reach_km) {
  std::vector<bool> closed(scenario_.links.size());
  for (const int r : avoided) {
    for (const int e : links_of_risk_[r]) closed[e] = true;
    work_ += links_of_risk_[r].size();
  }
  work_ += closed.size() + links_at_.size();
  std::vector<double> km(links_at_.size(), kAnyKm);
  std::vector<int> came_by(links_at_.size(), -1);
  std::priority_queue<std::pair<double, int>, std::vector<std::pair<double, int>>, std::greater<>> queue;
  for (queue.emplace(km[from_] = 0, from_); !queue.empty() && queue.top().second != to_;) {
    const auto [so_far, node] = queue.top();
    queue.pop();
    if (so_far > km[node]) continue;
    for (const int e : links_at_[node]) {
      const int next = scenario_.links[e].other(node);
      const double further = so_far + scenario_.links[e].km;
      if (closed[e] || further >= km[next] || further > reach_km) continue;
      came_by[next] = e;
      queue.emplace(km[next] = further, next);
    }
  }
  if (came_by[to_] < 0) return std::nullopt;
  Path path;
  for (int node = to_; node != from_; node = scenario_.links[came_by[node]].other(node))
    path.push_back(came_by[node]);
  return path;
}

// Those that a backup must avoid.
std::vector<int> RouteCheck::risks_on(const Path& path) {
  std::set<int> all;
  for (const int e : path) all.insert(risks_of_link_[e].begin(), risks_of_link_[e].end());
  std::vector<int> risks;
  for (const int r : all) {
    if (r == first_node_risk_ + from_ || r == first_node_risk_ + to_) continue;
    if (const int s = r - static_cast<int>(scenario_.links.size()); s >= 0 && r < first_node_risk_) {
      if (scenario_.srlgs[s].covers(from_) || scenario_.srlgs[s].covers(to_)) continue;
    }
    if (!scenario_.ignore_unavoidable_risks || is_spent() || shortest({r}, kAnyKm)) risks.push_back(r);
  }
  return risks;
}

// If the shortest path has no backup, some risk of it is the first that the active path must avoid, and the
// backup avoids those before.
std::optional<RouteCheck::Path> RouteCheck::pair_avoiding(const std::vector<int>& by_active,
                                                          std::vector<int> by_backup) {
  if (++tries_ > kMostTries || is_spent()) return std::nullopt;
  std::optional<Path> active = shortest(by_active, reach_km_);
  if (!active) return std::nullopt;
  const std::vector<int> risks = risks_on(*active);
  if (const std::optional<Path> backup = shortest(risks, reach_km_)) {
    if (!risks.empty()) active->insert(active->end(), backup->begin(), backup->end());
    return active;
  }
  for (const int r : risks) {
    if (std::ranges::count(by_backup, r) > 0) continue;
    std::vector<int> more = by_active;
    more.push_back(r);
    if (std::optional<Path> both = pair_avoiding(more, by_backup)) return both;
    by_backup.push_back(r);
    if (tries_ > kMostTries || is_spent() || !shortest(by_backup, reach_km_)) break;
  }
  return std::nullopt;
}

std::optional<std::vector<int>> RouteCheck::find(int from, int to, Protection protection) {
  from_ = from;
  to_ = to;
  tries_ = 0;
  return protection == Protection::none ? shortest({}, reach_km_) : pair_avoiding({}, {});
}

}  // namespace eonplan::formats
