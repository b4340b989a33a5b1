// Between a routing and the compact formulation's values.
#include "models/formulations/compact_formulation.hpp"

namespace eonplan {

bool CompactFormulation::set_pair(int d, const Path& active, const Path& backup,
                                  std::vector<double>& values) const {
  const int own = active.segments[0].modulation;
  const int other = backup.edges.empty() ? modulations.size - 1 : backup.segments[0].modulation;
  bool has_all = true;
  const auto set = [&](double value, const generator::Variables& family, auto... index) {
    if (family.has(d, index...)) {
      values[family(d, index...).column] = value;
    } else {
      has_all = false;
    }
  };
  set(1, c, own, other);
  for (const int arc : data.graph.along(d, active)) set(1, x, own, other, arc);
  const Arcs detour = data.graph.along(d, backup);
  for (const int arc : detour) set(1, y, other, arc);
  if (detour.empty()) return has_all;
  for (const int r : problem.risks_on(d, active.edges)) {
    if (data.gates[r].empty()) continue;
    set(1, v, own, other, r);
    if (problem.protection(d) != Protection::shared) continue;
    for (const int arc : detour) set(backup.slots(), t, r, arc);
  }
  return has_all;
}

bool CompactFormulation::set_routes(const Routing& routing, const Loads& loads,
                                    std::vector<double>& values) const {
  for (const int d : each(problem.demands())) {
    const Pair& pair = routing[d];
    if (pair.is_served()) {
      const bool swap = data.routes[d].shorter_is_active && pair.backup.length < pair.active.length;
      if (!set_pair(d, swap ? pair.backup : pair.active, swap ? pair.active : pair.backup, values))
        return false;
    } else {
      if (!u.has(d)) return false;
      values[u(d).column] = 1;
    }
  }
  for (const int e : each(problem.resources())) {
    values[spare(e).column] = loads.spare(e);
    for (const int level : each(levels.size)) {
      if (z.has(e, level) && data.levels[level] <= loads.spare(e)) values[z(e, level).column] = 1;
    }
  }
  return true;
}

std::optional<Routing> CompactFormulation::routing_of(const std::vector<double>& values) const {
  const auto is_set = [&](const Expression& column) { return values[column.terms()[0].column] > 0.5; };
  const auto path_in = [&](int i, const Flow& flow, const OnArc& on) {
    Arcs taken = flow.arcs;
    std::erase_if(taken, [&](int arc) { return !is_set(on(arc)); });
    return data.graph.path_in(i, taken, flow.mode);
  };
  Routing routing(problem.demands());
  for (const int d : each(problem.demands())) {
    if (u.has(d) && is_set(u(d))) continue;
    const CompactData::Routes& routes = data.routes[d];
    const auto chosen = std::ranges::find_if(
        routes.choices, [&](const Choice& choice) { return is_set(c(d, p(choice), q(d, choice))); });
    if (chosen == routes.choices.end()) return std::nullopt;
    const std::optional<Path> first = path_in(active_of(d), chosen->active, active(d, *chosen));
    std::optional<Path> second = Path();
    if (const std::optional<int> b = chosen->backup)
      second = path_in(backup_of(d), routes.backups[*b], backup(d, routes.backups[*b]));
    if (!first || !second) return std::nullopt;
    routing[d] = {*first, *second};
  }
  return routing;
}

}  // namespace eonplan
