#include "models/formulations/arc_graph.hpp"

#include <algorithm>
#include <cmath>
#include <numeric>
#include <queue>

#include "models/formulations/indices.hpp"

namespace eonplan {

std::string hop_id(const Scenario& scenario, const Hop& hop) {
  const Link& link = scenario.links[hop.link];
  const std::string &from = scenario.nodes[link.from].id, &to = scenario.nodes[link.to].id;
  if (link.id != from + "-" + to) return link.id + "_to_" + (hop.forward ? to : from);
  return hop.forward ? link.id : to + "-" + from;
}

ArcGraph::ArcGraph(const Problem& problem)
    : problem_(problem), leaving_(problem.nodes()), entering_(problem.nodes()), of_edge_(problem.edges()) {
  for (const int node : each(problem.nodes())) {
    for (const Arc& arc : problem.arcs(node)) arcs_.push_back({arc.edge, node, arc.to});
  }
  std::ranges::sort(arcs_, {}, [&](const Ends& arc) {
    return std::pair(arc.edge, arc.tail != problem.edge(arc.edge).from);
  });
  for (const int arc : each(size())) {
    leaving_[tail(arc)].push_back(arc);
    entering_[head(arc)].push_back(arc);
    of_edge_[edge(arc)].push_back(arc);
  }
}

int ArcGraph::crossing(int node, int link) const {
  const Arcs& ways = of_edge_[problem_.scenario().edge_leaving(node, link)];
  return tail(ways.front()) == node ? ways.front() : ways.back();
}

Hop ArcGraph::hop(int arc) const {
  return {link(arc), tail(arc) == problem_.scenario().links[link(arc)].from};
}

std::vector<std::string> ArcGraph::ids() const {
  std::vector<std::string> ids(size());
  for (const int arc : each(size())) ids[arc] = hop_id(problem_.scenario(), hop(arc));
  return ids;
}

ArcGraph::Arcs ArcGraph::along(int d, const Path& path) const {
  Arcs arcs;
  for (const int e : path.edges)
    arcs.push_back(
        crossing(arcs.empty() ? problem_.demand(d).from : head(arcs.back()), problem_.edge(e).link));
  return arcs;
}

std::optional<Path> ArcGraph::path_in(int i, const Arcs& flow, const TransmissionMode* within) const {
  const Demand& demand = problem_.demand(demand_of(i));
  std::vector<Hop> hops;
  for (const int arc : flow) hops.push_back(hop(arc));
  const std::optional<std::vector<int>> links = trace_path(problem_.scenario(), demand, hops);
  if (!links) return std::nullopt;
  std::optional<Path> path = problem_.reach().path(i, problem_.scenario().edges_along(demand.from, *links));
  if (!path || problem_.is_kept(i)) return path;
  if (within != nullptr) {
    if (const TransmissionMode* mode = problem_.reach().best_mode(demand_of(i), path->edges, within))
      path->segments = {mode->up_to(path->edges.size())};
  }
  const auto too_narrow = [&](int e) { return problem_.fibre_limit(e) < path->slots(); };
  return std::ranges::any_of(path->edges, too_narrow) ? std::nullopt : path;
}

// By arc: the lightest walk from the origin that ends with it, or to the origin that begins with it. A walk
// never turns straight back, which rules out many arcs that distances between nodes would let through.
std::vector<double> ArcGraph::walks(int origin, bool forward, const std::vector<double>& weights) const {
  using Entry = std::pair<double, int>;
  std::vector<double> least(size(), HUGE_VAL);
  std::priority_queue<Entry, std::vector<Entry>, std::greater<>> heap;
  const auto far_end = [&](int arc) { return forward ? head(arc) : tail(arc); };
  const auto go_on = [&](int node, int previous, double so_far) {
    for (const int arc : forward ? leaving_[node] : entering_[node]) {
      if (far_end(arc) != previous && so_far + weights[arc] < least[arc])
        heap.emplace(least[arc] = so_far + weights[arc], arc);
    }
  };
  go_on(origin, origin, 0);
  while (!heap.empty()) {
    const auto [so_far, arc] = heap.top();
    heap.pop();
    if (so_far == least[arc]) go_on(far_end(arc), forward ? tail(arc) : head(arc), so_far);
  }
  return least;
}

ArcGraph::Arcs ArcGraph::within(int d, const Arcs& arcs, const std::function<double(int)>& weight,
                                double limit) const {
  constexpr double kRounding = 1e-12;  // a path's own sum has its terms in another order
  const Demand& demand = problem_.demand(d);
  std::vector<double> weights(size(), HUGE_VAL);
  for (const int arc : arcs) {
    if (head(arc) != demand.from && tail(arc) != demand.to) weights[arc] = weight(arc);
  }
  const std::vector<double> before = walks(demand.from, true, weights),
                            after = walks(demand.to, false, weights);
  Arcs kept;
  for (const int arc : arcs) {
    if (before[arc] + after[arc] <= (limit + weight(arc)) * (1 + kRounding) && std::isfinite(before[arc]))
      kept.push_back(arc);
  }
  return kept;
}

double ArcGraph::beyond_any_path_km() const {
  std::vector<double> km;
  for (const Link& link : problem_.scenario().links) km.push_back(link.km);
  std::ranges::sort(km, std::greater());
  km.resize(std::min<std::size_t>(km.size(), problem_.nodes() - 1));
  return std::ceil(std::accumulate(km.begin(), km.end(), 1.0));
}

}  // namespace eonplan
