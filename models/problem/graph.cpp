#include "models/problem/graph.hpp"

#include "scenario/support/limits.hpp"

namespace eonplan {

int Edge::most_fibres() const { return fibres == kAsNeeded ? limits::kFibres : fibres; }

Graph::Graph(const Scenario& scenario) : arcs_(scenario.nodes.size()) {
  for (int l = 0; l < std::ssize(scenario.links); ++l) {
    const Link& link = scenario.links[l];
    const int e = edges();
    edges_.push_back({link.from, link.to, Distance(link.km), scenario.slots_of(l).value_or(kUnlimited),
                      scenario.fibres_of(l), l});
    edge_of_.push_back(e);
    arcs_[link.from].push_back({e, link.to});
    arcs_[link.to].push_back({e, link.from});
  }
}

Distance Graph::length_of(std::span<const int> edges) const {
  Distance length;
  for (const int e : edges) length += edges_[e].length;
  return length;
}

std::vector<int> Graph::edges_of(const Scenario& scenario, Element element) const {
  if (element.kind == RiskKind::link) return {edge_of_[element.index]};
  if (element.kind == RiskKind::srlg) return edges_along(scenario.srlgs[element.index].links);
  std::vector<int> edges;
  for (const Arc& arc : arcs_[element.index]) edges.push_back(arc.edge);
  return edges;
}

std::vector<int> Graph::edges_along(std::span<const int> links) const {
  std::vector<int> edges;
  for (const int link : links) edges.push_back(edge_of_[link]);
  return edges;
}

}  // namespace eonplan
