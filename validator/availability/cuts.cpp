#include "validator/availability/cuts.hpp"

#include <cmath>
#include <limits>
#include <queue>

#include "scenario/named_routes.hpp"

namespace eonplan::availability {
namespace {

// Adds up over risks: all are up a share exp(-hazard) of the time.
double hazard_of(const Rate& rate) { return std::log1p(rate.odds()); }
double share_down(double hazard) { return -std::expm1(-hazard); }

// What each link of a path adds to the demand's downtime. A risk of the active path counts in full, and
// any other only while the active path is down. A risk on several links is counted for each.
std::vector<double> route_weights(const rules::Traffic& traffic, const std::vector<Rate>& rates,
                                  const std::vector<int>& active, double active_down, int demand) {
  std::vector<double> weights(traffic.scenario.links.size());
  for (int r = 0; r < traffic.risks.size(); ++r) {
    if (traffic.risks.is_end_of(r, demand)) continue;
    const double weight = hazard_of(rates[r]) * (std::ranges::binary_search(active, r) ? 1 : active_down);
    for (const int e : traffic.risks.links(r)) weights[e] += weight;
  }
  return weights;
}

// Dijkstra's. Empty if the usable links do not join the ends.
std::vector<int> lightest_route(const rules::Traffic& traffic, const Demand& demand,
                                const std::vector<char>& usable, const std::vector<double>& weights) {
  const Scenario& scenario = traffic.scenario;
  std::vector<double> distance(scenario.nodes.size(), std::numeric_limits<double>::infinity());
  std::vector<int> reached_by(scenario.nodes.size(), -1);
  using Entry = std::pair<double, int>;
  std::priority_queue<Entry, std::vector<Entry>, std::greater<>> open;
  open.emplace(distance[demand.to] = 0, demand.to);
  while (!open.empty() && open.top().second != demand.from) {
    const auto [so_far, node] = open.top();
    open.pop();
    if (so_far > distance[node]) continue;
    for (const int e : traffic.risks.links(traffic.risks.index_of({RiskKind::node, node}))) {
      const int next = scenario.links[e].other(node);
      if (usable[e] == 0 || so_far + weights[e] >= distance[next]) continue;
      reached_by[next] = e;
      open.emplace(distance[next] = so_far + weights[e], next);
    }
  }
  std::vector<int> links;
  for (int node = demand.from; reached_by[node] >= 0; node = scenario.links[links.back()].other(node)) {
    links.push_back(reached_by[node]);
  }
  return links;
}

std::vector<char> links_without(const rules::Traffic& traffic, const std::vector<int>& risks) {
  std::vector<char> usable(traffic.scenario.links.size(), 1);
  for (const int r : risks) {
    for (const int e : traffic.risks.links(r)) usable[e] = 0;
  }
  return usable;
}

// What an active path for the demand may not touch, with the others as they are.
std::vector<int> barred_for_active(const rules::Traffic& traffic, int d) {
  const std::vector<Demand>& demands = traffic.scenario.demands;
  const std::vector<std::string>& groups = demands[d].diverse;
  std::vector<int> barred;
  for (const Element element : demands[d].avoid) barred.push_back(traffic.risks.index_of(element));
  for (int other = 0; other < std::ssize(demands) && !groups.empty(); ++other) {
    if (other == d || std::ranges::find_first_of(groups, demands[other].diverse) == groups.end()) continue;
    const rules::Service& member = traffic.services[other];
    barred.insert(barred.end(), member.risks.begin(), member.risks.end());
    std::ranges::copy(traffic.risks.counting_for(d, member.active.links), std::back_inserter(barred));
  }
  return barred;
}

// What a backup for the demand may not touch, beside this active path.
std::vector<int> barred_for_backup(const rules::Traffic& traffic, int d, const std::vector<int>& active) {
  const Demand& demand = traffic.scenario.demands[d];
  std::vector<int> barred = traffic.risks.counting_for(d, active);
  // Unavoidable risks have been taken out only for demands that ask for a backup.
  if (demand.protection == Protection::none && traffic.scenario.ignore_unavoidable_risks) {
    const std::vector<double> no_weights(traffic.scenario.links.size());
    std::erase_if(barred, [&](int r) {
      return lightest_route(traffic, demand, links_without(traffic, {r}), no_weights).empty();
    });
  }
  for (const Element element : demand.avoid) barred.push_back(traffic.risks.index_of(element));
  return barred;
}

// Regenerating at every site on the way reaches the farthest.
bool is_in_reach(const rules::Traffic& traffic, const Demand& demand, std::vector<int> links) {
  const Scenario& scenario = traffic.scenario;
  const Link& first = scenario.links[links.front()];
  if (first.from != demand.from && first.to != demand.from) std::ranges::reverse(links);
  double km = 0;
  std::vector<int> segment;
  int node = demand.from;
  for (const int e : links) {
    km += scenario.links[e].km;
    segment.push_back(e);
    node = scenario.links[e].other(node);
    if (e != links.back() && !scenario.may_regenerate_at(node)) continue;
    const auto reaches = [&](const Modulation& one) { return traffic.gsnr.is_in_reach(one, segment); };
    if (std::ranges::none_of(scenario.modulations, reaches)) return false;
    segment.clear();
  }
  return !demand.max_km || km <= *demand.max_km + kReachTolerance;
}

// `backup` is one that is known to do, or empty.
Dedicated best_beside(const rules::Traffic& traffic, const std::vector<Rate>& rates, int d,
                      const std::vector<int>& active_links, const std::vector<int>& backup) {
  const Scenario& scenario = traffic.scenario;
  const Demand& demand = scenario.demands[d];
  const std::vector<int> active = traffic.risks.touching(active_links);
  Dedicated best{backup, share_cut(rates, active, traffic.risks.touching(backup))};
  const std::vector<char> usable = links_without(traffic, barred_for_backup(traffic, d, active_links));
  const bool first_is_taken = home_reached(scenario, demand, active_links) == demand.to;
  const Demand ends{.from = demand.from,
                    .to = first_is_taken ? demand.second_home.value_or(demand.to) : demand.to};
  // The shortest too, in case the least cut is out of reach.
  std::vector<double> km;
  km.reserve(scenario.links.size());
  for (const Link& link : scenario.links) km.push_back(link.km);
  for (const std::vector<double>& weights :
       {route_weights(traffic, rates, active, share_cut(rates, active, {}), d), km}) {
    std::vector<int> links = lightest_route(traffic, ends, usable, weights);
    if (links.empty() || !is_in_reach(traffic, demand, links)) continue;
    const double down = share_cut(rates, active, traffic.risks.touching(links));
    if (down < best.down) best = {std::move(links), down};
  }
  return best;
}

}  // namespace

double share_cut(const std::vector<Rate>& rates, const std::vector<int>& active,
                 const std::vector<int>& backup) {
  double common = 0, active_only = 0, backup_only = 0;
  for (const int r : active) {
    (backup.empty() || std::ranges::binary_search(backup, r) ? common : active_only) += hazard_of(rates[r]);
  }
  for (const int r : backup) {
    if (!std::ranges::binary_search(active, r)) backup_only += hazard_of(rates[r]);
  }
  return share_down(common) + std::exp(-common) * share_down(active_only) * share_down(backup_only);
}

Dedicated best_dedicated(const rules::Traffic& traffic, const std::vector<Rate>& rates, int demand) {
  const rules::Service& service = traffic.services[demand];
  return best_beside(traffic, rates, demand, service.active.links, service.backup.links);
}

std::optional<Dedicated> best_rerouted(const rules::Traffic& traffic, const std::vector<Rate>& rates,
                                       int demand, const Dedicated& own) {
  const Scenario& scenario = traffic.scenario;
  const Demand& asked = scenario.demands[demand];
  if (scenario.existing && scenario.existing->demands[demand].in_service()) return std::nullopt;
  const std::vector<char> usable = links_without(traffic, barred_for_active(traffic, demand));
  const std::vector<double> weights = route_weights(traffic, rates, {}, 1, demand);
  std::vector<std::vector<int>> actives{own.links};
  for (const int home : homes_of(asked))
    actives.push_back(lightest_route(traffic, {.from = asked.from, .to = home}, usable, weights));
  const auto keeps_rules = [&](const std::vector<int>& links) {
    const auto is_passed = [&](Element stop) {
      return std::ranges::any_of(links, [&](int e) { return touches(scenario, e, stop); });
    };
    return std::ranges::all_of(links, [&](int e) { return usable[e] != 0; }) &&
           std::ranges::all_of(asked.via, is_passed) && is_in_reach(traffic, asked, links);
  };
  std::optional<Dedicated> best;
  for (std::vector<int>& active : actives) {
    if (active.empty() || !keeps_rules(active)) continue;
    Dedicated pair = best_beside(traffic, rates, demand, active, {});
    // The same two routes with their roles swapped differ by rounding alone.
    if (pair.links.empty() || pair.down >= (best ? best->down : own.down) * (1 - 1e-9)) continue;
    pair.active = std::move(active);
    best = std::move(pair);
  }
  return best;
}

}  // namespace eonplan::availability
