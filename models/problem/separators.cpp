#include "models/problem/separators.hpp"

#include <algorithm>
#include <utility>

namespace eonplan {

Separators::Separators(const Problem& problem)
    : problem_(problem),
      connectivity_(problem.scenario()),
      places_(problem.nodes()),
      groups_(problem.demands()) {
  grow_forest();
  try_groups();
}

// Hopcroft and Tarjan's low points, without recursion.
void Separators::grow_forest() {
  std::vector<int> by_order, low(problem_.nodes());
  std::vector<std::size_t> next_arc(problem_.nodes());
  const auto enter = [&](int v, int parent, int edge, int root) {
    low[v] = static_cast<int>(by_order.size());
    places_[v] = {low[v], parent, edge, root, v, v, v};
    by_order.push_back(v);
  };
  for (int root = 0; root < problem_.nodes(); ++root) {
    if (places_[root].order >= 0) continue;
    enter(root, -1, -1, root);
    for (int v = root; v >= 0;) {
      if (next_arc[v] == problem_.arcs(v).size()) {
        const int child = std::exchange(v, places_[v].parent);
        if (v >= 0) low[v] = std::min(low[v], low[child]);
        continue;
      }
      const Arc arc = problem_.arcs(v)[next_arc[v]++];
      if (places_[arc.to].order < 0) {
        enter(arc.to, v, arc.edge, root);
        v = arc.to;
      } else if (problem_.edge(arc.edge).opposite != places_[v].edge) {
        low[v] = std::min(low[v], places_[arc.to].order);
      }
    }
  }
  for (const int v : by_order) {
    Place& own = places_[v];
    if (own.parent < 0) continue;
    const Place& parent = places_[own.parent];
    if (low[v] > parent.order) {
      own.bridges_top = parent.bridges_top;
    } else {
      own.below_bridge = parent.below_bridge;
    }
    if (low[v] < parent.order) own.below_cut = parent.below_cut;
  }
}

std::vector<int> Separators::links_of(int risk) const {
  std::vector<int> links;
  for (const int e : problem_.risk(risk).edges) {
    if (e <= problem_.edge(e).opposite) links.push_back(problem_.edge(e).link);
  }
  return links;
}

void Separators::try_groups() {
  for (int r = 0; r < problem_.risks(); ++r) {
    if (problem_.risk(r).name.kind != RiskKind::srlg || connectivity_.most_new_parts(links_of(r)) == 0)
      continue;
    const std::vector<int> part = parts_without(r);
    const Srlg& srlg = problem_.scenario().srlgs[r - problem_.scenario().links.size()];
    for (int d = 0; d < problem_.demands(); ++d) {
      const Demand& demand = problem_.demand(d);
      if (is_cut_off(part, demand) && connected(d) && !covers_an_end(srlg, demand)) groups_[d].push_back(r);
    }
  }
}

// Of two different subtrees, the one that was entered later does not hold the other's node.
template <class Visit>
void Separators::each_bridge(int from, int to, const Visit& visit) const {
  int u = places_[from].below_bridge, v = places_[to].below_bridge;
  for (; u != v; u = places_[places_[u].parent].below_bridge) {
    if (places_[u].order < places_[v].order) std::swap(u, v);
    if (!visit(problem_.own_risk(places_[u].edge))) return;
  }
}

template <class Visit>
void Separators::each_cut_node(int from, int to, const Visit& visit) const {
  if (!problem_.scenario().node_failures) return;
  const auto top = [&](int node) -> const Place& { return places_[places_[node].below_cut]; };
  for (int u = from, v = to; &top(u) != &top(v);) {
    if (top(u).order < top(v).order) std::swap(u, v);
    u = top(u).parent;
    if (u == v || !visit(risk_of(u))) return;
  }
}

bool Separators::connected(int d) const {
  const Demand& demand = problem_.demand(d);
  const int root = places_[demand.from].root;
  return root == places_[demand.to].root && root == places_[demand.second_home.value_or(demand.to)].root;
}

// The links and nodes alone.
std::vector<int> Separators::between(int from, int to) const {
  std::vector<int> risks;
  const auto add = [&](int risk) {
    risks.push_back(risk);
    return true;
  };
  each_bridge(from, to, add);
  each_cut_node(from, to, add);
  // A chain's many edges mostly come in order, or the other way round.
  if (!risks.empty() && risks.front() > risks.back()) std::ranges::reverse(risks);
  if (!std::ranges::is_sorted(risks)) std::ranges::sort(risks);
  return risks;
}

std::vector<int> Separators::all(int d) const {
  const Demand& demand = problem_.demand(d);
  std::vector<int> risks = between(demand.from, demand.to);
  if (const std::optional<int> second = demand.second_home) {
    // One home may lie behind the other.
    const std::vector<int> others = between(demand.from, *second);
    const bool first_is_in_the_way = std::ranges::binary_search(others, risk_of(demand.to));
    std::erase_if(risks, [&](int r) {
      return !std::ranges::binary_search(others, r) &&
             !(problem_.scenario().node_failures && r == risk_of(*second));
    });
    if (problem_.scenario().node_failures && first_is_in_the_way)
      risks.insert(std::ranges::upper_bound(risks, risk_of(demand.to)), risk_of(demand.to));
  }
  std::ranges::inplace_merge(risks, risks.insert(risks.end(), groups_[d].begin(), groups_[d].end()));
  return risks;
}

std::optional<int> Separators::any(int d) const {
  const Demand& demand = problem_.demand(d);
  if (demand.second_home) {
    const std::vector<int> risks = all(d);
    return risks.empty() ? std::nullopt : std::optional(risks.front());
  }
  std::optional<int> found;
  const auto keep = [&](int risk) {
    found = risk;
    return false;
  };
  each_bridge(demand.from, demand.to, keep);
  if (!found && !groups_[d].empty()) found = groups_[d].front();
  if (!found) each_cut_node(demand.from, demand.to, keep);
  return found;
}

bool Separators::joined_by_bridges_alone(int d) const {
  const Demand& demand = problem_.demand(d);
  return !demand.second_home && places_[demand.from].bridges_top == places_[demand.to].bridges_top;
}

}  // namespace eonplan
