#include "models/formulations/flow_formulation.hpp"

namespace eonplan {

using generator::Expression;
using generator::kBinary;
using generator::kNonNegative;
using generator::sum;
using generator::Variables;
using Profile = FlowData::Profile;

FlowFormulation::FlowFormulation(const Problem& problem, const Stop& stop)
    : FlowFormulation(problem, stop, require_flow_model_fits(problem)) {}

FlowFormulation::FlowFormulation(const Problem& problem, const Stop& stop, double nonzeros)
    : Formulation(problem, stop),
      data(problem),
      nodes(set_of(problem.scenario().nodes, &Node::id)),
      arcs(model.set(data.graph.ids())),
      modulations(set_of(problem.scenario().modulations, &Modulation::name)) {
  model.reserve(static_cast<std::size_t>(nonzeros));
  declare_variables();
  flow_is_conserved("active", x, data.all, "3.8");
  flow_is_conserved("backup", y, data.guarded, "3.9");
  active_path_marks_its_risks();
  backup_avoids_marked_risks();
  one_modulation("active", a, data.all, "3.12");
  one_modulation("backup", b, data.guarded, "3.13");
  path_is_in_reach("active", x, a, data.all, "3.14");
  path_is_in_reach("backup", y, b, data.guarded, "3.15");
  modulation_sets_slots("active", m, a, data.all, "3.16");
  modulation_sets_slots("backup", n, b, data.guarded, "3.17");
  path_holds_its_slots("alpha", alpha, x, m, data.all);
  path_holds_its_slots("beta", beta, y, n, data.dedicated);
  if (problem.has_fibres()) {
    path_fits_a_fibre("active", x, m, data.all);
    path_fits_a_fibre("backup", y, n, data.guarded);
  }
  failure_switches_the_backup();
  only_the_backup_is_switched();
  only_a_hit_switches_the_backup();
  capacity_carries_each_failure();
  minimize(sum(data.all, [&](int d) { return length_of(x, d, problem.costs().path_price()); }) +
           sum(data.guarded, [&](int d) { return length_of(y, d, problem.costs().path_price()); }));
}

void FlowFormulation::flow_is_conserved(const std::string& role, const Variables& flow, const Demands& which,
                                        const std::string& number) {
  const auto rows =
      model.constraints(role + "_flow", {demands, nodes}, number + " the path joins the demand's ends");
  for (const int d : which) {
    for (const int i : each(problem.nodes())) {
      const int supply = i == problem.demand(d).from ? 1 : i == problem.demand(d).to ? -1 : 0;
      const auto out_less_in = [&](int arc) { return flow(d, arc) - flow(d, data.graph.reverse(arc)); };
      model.add(rows, {d, i}, sum(data.graph.leaving(i), out_less_in) == supply);
    }
  }
}

// Multiplied by U, so that no coefficient is a rounded fraction.
void FlowFormulation::active_path_marks_its_risks() {
  const auto at_least =
      model.constraints("v_min", {demands, risks}, "3.10 v is 1 on the active path's risks");
  const auto at_most = model.constraints("v_max", {demands, risks}, "3.10 and 0 on the others");
  for (const int d : data.guarded) {
    for (const int r : data.risks_of[d]) {
      model.add(at_least, {d, r}, arcs_in_risk(x, d, r) <= data.most_links[r] * v(d, r));
      model.add(at_most, {d, r}, v(d, r) <= arcs_in_risk(x, d, r));
    }
  }
}

void FlowFormulation::backup_avoids_marked_risks() {
  const auto rows = model.constraints("disjoint", {demands, risks}, "3.11 the backup avoids those risks");
  for (const int d : data.guarded) {
    for (const int r : data.risks_of[d]) {
      model.add(rows, {d, r}, arcs_in_risk(y, d, r) <= data.most_links[r] * (1 - v(d, r)));
    }
  }
}

void FlowFormulation::one_modulation(const std::string& role, const Variables& choice, const Demands& which,
                                     const std::string& number) {
  const auto rows = model.constraints(role + "_modulation", {demands}, number + " one modulation");
  for (const int d : which) {
    model.add(rows, {d},
              sum(data.profiles[d], [&](const Profile& p) { return choice(d, p.modulation); }) == 1);
  }
}

void FlowFormulation::path_is_in_reach(const std::string& role, const Variables& flow,
                                       const Variables& choice, const Demands& which,
                                       const std::string& number) {
  const auto rows = model.constraints(role + "_reach", {demands}, number + " the path is within its reach");
  for (const int d : which) {
    const auto reach = [&](const Profile& p) { return p.reach_km * choice(d, p.modulation); };
    knapsacks.add(model, rows, {d}, length_of(flow, d) <= sum(data.profiles[d], reach) + kReachTolerance);
  }
}

void FlowFormulation::modulation_sets_slots(const std::string& role, const Variables& slots,
                                            const Variables& choice, const Demands& which,
                                            const std::string& number) {
  const auto rows = model.constraints(role + "_slots", {demands}, number + " the modulation sets the slots");
  for (const int d : which) {
    const auto needed = [&](const Profile& p) { return p.slots * choice(d, p.modulation); };
    model.add(rows, {d}, slots(d) == sum(data.profiles[d], needed));
  }
}

void FlowFormulation::path_holds_its_slots(const std::string& name, const Variables& held,
                                           const Variables& flow, const Variables& slots,
                                           const Demands& which) {
  const auto at_least =
      model.constraints(name + "_min", {demands, arcs}, "3.18 a path holds its slots on its arcs");
  const auto at_most = model.constraints(name + "_max", {demands, arcs}, "3.18 and none on the others");
  for (const int d : which) {
    const double most = data.most_slots(d);
    for (const int arc : all_arcs()) {
      model.add(at_least, {d, arc}, slots(d) - most * (1 - flow(d, arc)) <= held(d, arc));
      model.add(at_most, {d, arc}, held(d, arc) <= most * flow(d, arc));
    }
  }
}

void FlowFormulation::path_fits_a_fibre(const std::string& role, const Variables& flow,
                                        const Variables& slots, const Demands& which) {
  const auto rows = model.constraints(role + "_fibre", {demands, arcs}, "a path lies within one fibre");
  for (const int d : which) {
    const double most = data.most_slots(d);
    for (const int arc : all_arcs()) {
      const int limit = problem.fibre_limit(data.graph.edge(arc));
      if (most > limit) model.add(rows, {d, arc}, slots(d) - most * (1 - flow(d, arc)) <= limit);
    }
  }
}

// Only for the arcs of the risk: for the others the printed row says nothing.
void FlowFormulation::failure_switches_the_backup() {
  const auto rows = model.constraints("switch", {demands, arcs, risks, arcs},
                                      "3.19 a failure on the active path puts the backup to use");
  for (const int d : data.shared) {
    const double most = data.most_slots(d);
    for (const int arc : all_arcs()) {
      for (const int r : data.risks_of[d]) {
        for (const int hit : data.arcs_of[r]) {
          model.add(rows, {d, arc, r, hit}, n(d) + most * (x(d, hit) + y(d, arc) - 2) <= theta(d, arc, r));
        }
      }
    }
  }
}

void FlowFormulation::only_the_backup_is_switched() {
  const auto rows = model.constraints("theta_y", {demands, arcs, risks}, "3.19 only on the backup's arcs");
  for (const int d : data.shared) {
    for (const int arc : all_arcs()) {
      for (const int r : data.risks_of[d]) {
        model.add(rows, {d, arc, r}, theta(d, arc, r) <= data.most_slots(d) * y(d, arc));
      }
    }
  }
}

void FlowFormulation::only_a_hit_switches_the_backup() {
  const auto rows =
      model.constraints("theta_x", {demands, arcs, risks}, "3.20 only for the active path's risks");
  for (const int d : data.shared) {
    for (const int r : data.risks_of[d]) {
      const Expression most = data.most_slots(d) * arcs_in_risk(x, d, r);
      for (const int arc : all_arcs()) model.add(rows, {d, arc, r}, theta(d, arc, r) <= most);
    }
  }
}

void FlowFormulation::capacity_carries_each_failure() {
  const auto rows =
      model.constraints("capacity", {links, risks}, "3.22 a link carries what each failure needs");
  for (const int e : each(problem.edges())) {
    const auto on_edge = [&](const Variables& slots, int d, auto... risk) {
      return sum(data.graph.of_edge(e), [&](int arc) { return slots(d, arc, risk...); });
    };
    const Expression active = sum(data.all, [&](int d) { return on_edge(alpha, d); }) +
                              sum(data.dedicated, [&](int d) { return on_edge(beta, d); });
    for (const int r : each(problem.risks())) {
      const auto switched = [&](int d) { return v.has(d, r) ? on_edge(theta, d, r) : Expression(); };
      model.add(rows, {e, r}, active + sum(data.shared, switched) <= capacity(e));
    }
  }
}

Expression FlowFormulation::length_of(const Variables& flow, int d, KmPrice price) const {
  return sum(all_arcs(),
             [&](int arc) { return price.of(problem.length(data.graph.edge(arc))) * flow(d, arc); });
}

Expression FlowFormulation::arcs_in_risk(const Variables& flow, int d, int r) const {
  return sum(data.arcs_of[r], [&](int arc) { return flow(d, arc); });
}

void FlowFormulation::declare_variables() {
  x = by_arc("x", data.all, kBinary, "3.4 the active path takes the arc");
  y = by_arc("y", data.guarded, kBinary, "3.5 the backup takes the arc");
  v = model.variables("v", {demands, risks}, "3.6 the active path touches the risk");
  for (const int d : data.guarded) {
    for (const int r : data.risks_of[d]) model.add(v, {d, r}, kBinary);
  }
  a = by_modulation("a", data.all, "the active path's modulation");
  b = by_modulation("b", data.guarded, "the backup's modulation");
  m = by_demand("m", data.all, "the active path's slots");
  n = by_demand("n", data.guarded, "the backup's slots");
  alpha = by_arc("alpha", data.all, kNonNegative, "the active path's slots on the arc");
  beta = by_arc("beta", data.dedicated, kNonNegative, "a dedicated backup's slots on the arc");
  theta = model.variables("theta", {demands, arcs, risks}, "3.7 a shared backup's slots when the risk fails");
  for (const int d : data.shared) {
    for (const int arc : all_arcs()) {
      for (const int r : data.risks_of[d]) model.add(theta, {d, arc, r}, kNonNegative);
    }
  }
}

Variables FlowFormulation::by_arc(const char* name, const Demands& which, generator::Domain domain,
                                  const char* meaning) {
  Variables family = model.variables(name, {demands, arcs}, meaning);
  for (const int d : which) {
    for (const int arc : all_arcs()) {
      const bool open = problem.reach().allows(active_of(d), data.graph.edge(arc));
      model.add(family, {d, arc}, open ? domain : generator::Domain{0, 0, domain.integer});
    }
  }
  return family;
}

Variables FlowFormulation::by_modulation(const char* name, const Demands& which, const char* meaning) {
  Variables family = model.variables(name, {demands, modulations}, meaning);
  for (const int d : which) {
    for (const Profile& profile : data.profiles[d]) model.add(family, {d, profile.modulation}, kBinary);
  }
  return family;
}

Variables FlowFormulation::by_demand(const char* name, const Demands& which, const char* meaning) {
  Variables family = model.variables(name, {demands}, meaning);
  for (const int d : which) model.add(family, {d}, kNonNegative);
  return family;
}

}  // namespace eonplan
