// Between a routing and the flow formulation's values.
#include "models/formulations/flow_formulation.hpp"

namespace eonplan {

bool FlowFormulation::set_routes(const Routing& routing, const Loads&, std::vector<double>& values) const {
  const auto set = [&](generator::Variable variable, double value) { values[variable.column] = value; };
  for (const int d : data.all) {
    const Path& active = routing[d].active;
    if (!a.has(d, active.segments[0].modulation)) return false;
    set(a(d, active.segments[0].modulation), 1);
    set(m(d), active.slots());
    for (const int arc : data.graph.along(d, active)) {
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
    for (const int arc : data.graph.along(d, backup)) {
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
  const auto path_in = [&](const Variables& flow, int i) {
    std::vector<int> taken;
    for (const int arc : all_arcs()) {
      if (values[flow(demand_of(i), arc).column] > 0.5) taken.push_back(arc);
    }
    return data.graph.path_in(i, taken);
  };
  Routing routing;
  for (const int d : data.all) {
    const std::optional<Path> active = path_in(x, active_of(d));
    const std::optional<Path> backup =
        problem.protection(d) == Protection::none ? Path{} : path_in(y, backup_of(d));
    if (!active || !backup) return std::nullopt;
    routing.push_back({*active, *backup});
  }
  return routing;
}

}  // namespace eonplan
