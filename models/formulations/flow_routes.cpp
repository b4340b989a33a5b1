// Between a routing and the flow formulation's values.
#include "models/formulations/flow_formulation.hpp"

namespace eonplan {
namespace {

std::vector<int> arcs_along(const Problem& problem, int d, const Path& path) {
  std::vector<int> arcs;
  int node = problem.demand(d).from;
  for (const int e : path.edges) {
    const Edge& link = problem.edge(e);
    arcs.push_back(link.from == node ? 2 * e : FlowData::reverse(2 * e));
    node = link.other(node);
  }
  return arcs;
}

}  // namespace

bool FlowFormulation::set_routes(const Routing& routing, const Loads&, std::vector<double>& values) const {
  const auto set = [&](generator::Variable variable, double value) { values[variable.column] = value; };
  for (const int d : data.all) {
    const Path& active = routing[d].active;
    if (!a.has(d, active.segments[0].modulation)) return false;
    set(a(d, active.segments[0].modulation), 1);
    set(m(d), active.slots());
    for (const int arc : arcs_along(problem, d, active)) {
      set(x(d, arc), 1);
      set(alpha(d, arc), active.slots());
    }
  }
  for (const int d : data.guarded) {
    const Path& backup = routing[d].backup;
    if (!routing[d].has_backup() || !b.has(d, backup.segments[0].modulation)) return false;
    set(b(d, backup.segments[0].modulation), 1);
    set(n(d), backup.slots());
    const std::vector<int> hits = problem.risks_on(d, routing[d].active.edges);
    for (const int r : hits) set(v(d, r), 1);
    for (const int arc : arcs_along(problem, d, backup)) {
      set(y(d, arc), 1);
      if (problem.protection(d) == Protection::dedicated) {
        set(beta(d, arc), backup.slots());
      } else {
        for (const int r : hits) set(theta(d, arc, r), backup.slots());
      }
    }
  }
  return true;
}

std::optional<Routing> FlowFormulation::routing_of(const std::vector<double>& values) const {
  const auto path_in = [&](const Variables& flow, int d) -> std::optional<Path> {
    std::vector<Hop> hops;
    for (const int arc : all_arcs()) {
      if (values[flow(d, arc).column] > 0.5) hops.push_back(FlowData::hop_of(arc));
    }
    std::optional<std::vector<int>> path = trace_path(problem.scenario(), problem.demand(d), hops);
    return path ? problem.reach().path(active_of(d), std::move(*path)) : std::nullopt;
  };
  Routing routing;
  for (const int d : data.all) {
    const std::optional<Path> active = path_in(x, d);
    const std::optional<Path> backup = problem.protection(d) == Protection::none ? Path{} : path_in(y, d);
    if (!active || !backup) return std::nullopt;
    routing.push_back({*active, *backup});
  }
  return routing;
}

}  // namespace eonplan
