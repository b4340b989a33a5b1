#include "models/problem/graph.hpp"

#include "scenario/support/limits.hpp"

namespace eonplan {

int Edge::most_fibres() const { return fibres == kAsNeeded ? limits::kFibres : fibres; }

Graph::Graph(const Scenario& scenario) : arcs_(scenario.nodes.size()), arcs_into_(arcs_) {
  for (int e = 0; e < scenario.edges(); ++e) {
    const int link = scenario.link_of(e), from = scenario.tail_of(e), to = scenario.head_of(e);
    edges_.push_back({from, to, Distance(scenario.links[link].km),
                      scenario.slots_of(link).value_or(kUnlimited), scenario.fibres_of(link), link,
                      scenario.edge_leaving(to, link)});
    const auto join = [&](int tail, int head) {
      arcs_[tail].push_back({e, head});
      arcs_into_[head].push_back({e, tail});
    };
    join(from, to);
    if (edges_.back().opposite == e) join(to, from);
  }
}

Distance Graph::length_of(std::span<const int> edges) const {
  Distance length;
  for (const int e : edges) length += edges_[e].length;
  return length;
}

std::vector<int> Graph::edges_of(const Scenario& scenario, Element element) const {
  std::vector<int> edges;
  const auto add = [&](int link) {
    for (int way = 0; way < scenario.directions(); ++way) edges.push_back(scenario.directions() * link + way);
  };
  if (element.kind == RiskKind::link) {
    add(element.index);
  } else if (element.kind == RiskKind::srlg) {
    for (const int link : scenario.srlgs[element.index].links) add(link);
  } else {
    for (const Arc& arc : arcs_[element.index]) add(edges_[arc.edge].link);
  }
  return edges;
}

}  // namespace eonplan
