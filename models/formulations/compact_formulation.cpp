#include "models/formulations/compact_formulation.hpp"

#include <cmath>
#include <map>

namespace eonplan {

using generator::Expression;
using generator::kBinary;
using generator::Relation;
using generator::sum;

namespace {

std::vector<std::string> modulations_or_none(const Scenario& scenario) {
  std::vector<std::string> names;
  for (const Modulation& modulation : scenario.modulations) names.push_back(modulation.name);
  names.emplace_back("none");
  return names;
}

bool is_in_centimetres(double km) { return km == std::round(km * 1e5) / 1e5; }

std::vector<std::string> level_ids(const std::vector<int>& levels) {
  std::vector<std::string> ids(levels.size());
  std::ranges::transform(levels, ids.begin(), [](int slots) { return std::to_string(slots); });
  return ids;
}

}  // namespace

CompactFormulation::CompactFormulation(const Problem& problem, const Candidates& known, const Stop& stop)
    : Formulation(problem, stop),
      data(problem, known, stop),
      nodes(set_of(problem.scenario().nodes, &Node::id)),
      arcs(model.set(data.graph.ids())),
      cables(set_of(problem.scenario().links, &Link::id)),
      modulations(model.set(modulations_or_none(problem.scenario()))),
      levels(model.set(level_ids(data.levels))) {
  number_gates();
  declare_variables();
  one_choice();
  active_paths_are_flows();
  backups_are_flows();
  backups_do_not_branch();
  paths_are_in_reach();
  active_paths_mark_their_risks();
  backups_avoid_marked_risks();
  failures_switch_the_backups();
  spare_carries_each_failure();
  spare_holds_each_backup();
  capacity_holds_active_and_spare();
  shorter_paths_are_active();
  minimize(problem.costs().path_price().per_km *
           sum(each(problem.lightpaths()), [&](int i) { return km_of(i); }));
}

void CompactFormulation::one_choice() {
  const auto rows = model.constraints("one_choice", {demands}, "a demand has one pair of modulations");
  for (const int d : each(problem.demands())) {
    const Expression served =
        sum(data.routes[d].choices, [&](const Choice& choice) { return c(d, p(choice), q(d, choice)); });
    model.add(rows, {d}, served + (u.has(d) ? u(d) : Expression()) == 1);
  }
}

void CompactFormulation::active_paths_are_flows() {
  const auto rows = model.constraints("x_flow", {demands, modulations, modulations, nodes},
                                      "the active path joins the ends");
  for (const int d : each(problem.demands())) {
    for (const Choice& choice : data.routes[d].choices) {
      conserve(d, choice.active.arcs, active(d, choice), c(d, p(choice), q(d, choice)),
               [&](int node, const Relation& row) {
                 model.add(rows, {d, p(choice), q(d, choice), node}, row);
               });
    }
  }
}

void CompactFormulation::backups_are_flows() {
  const auto rows = model.constraints("y_flow", {demands, modulations, nodes}, "and so does the backup");
  for (const int d : each(problem.demands())) {
    for (const Flow& flow : data.routes[d].backups) {
      conserve(d, flow.arcs, backup(d, flow), has_backup(d, flow), [&](int node, const Relation& row) {
        model.add(rows, {d, flow.modulation, node}, row);
      });
    }
  }
}

// A cycle that met the backup would give each failure a choice of ways, which no lightpath has.
void CompactFormulation::backups_do_not_branch() {
  const auto rows = model.constraints("y_simple", {demands, modulations, nodes},
                                      "a shared backup enters a node at most once");
  for (const int d : each(problem.demands())) {
    if (problem.protection(d) != Protection::shared) continue;
    for (const Flow& flow : data.routes[d].backups) {
      for (const int node : each(problem.nodes())) {
        const Expression entries = sum(data.graph.entering(node), backup(d, flow));
        if (entries.terms().size() > 1 && node != problem.demand(d).to)
          model.add(rows, {d, flow.modulation, node}, entries <= has_backup(d, flow));
      }
    }
  }
}

// With so small a right-hand side, CBC 2.10's preprocessing often cuts off the optimum. It is needed only
// where a path can be longer than the reach by less than that.
double CompactFormulation::tolerance(double reach_km) const {
  const bool is_needless = is_in_centimetres(reach_km) &&
                           std::ranges::all_of(problem.scenario().links, is_in_centimetres, &Link::km);
  return is_needless ? 0 : kReachTolerance;
}

void CompactFormulation::paths_are_in_reach() {
  const std::vector<generator::Set> by_choice = {demands, modulations, modulations},
                                    by_backup = {demands, modulations};
  const auto x_reach = model.constraints("x_reach", by_choice, "the active path is within its reach");
  const auto y_reach = model.constraints("y_reach", by_backup, "and so is the backup");
  const auto x_noise = model.constraints("x_noise", by_choice, "the active path is within its noise budget");
  const auto y_noise = model.constraints("y_noise", by_backup, "and so is the backup");
  const auto limit = [&](generator::Constraints reach, generator::Constraints noise, generator::Index index,
                         const Flow& flow, const OnArc& on, const Expression& chosen) {
    knapsacks.add(model, reach, index, km_of(flow, on) <= flow.reach_km * chosen + tolerance(flow.reach_km));
    if (flow.noise() == nullptr) return;
    const auto share = [&](int arc) { return flow.noise()[data.graph.edge(arc)] * on(arc); };
    knapsacks.add(model, noise, index, sum(flow.arcs, share) <= chosen);
  };
  for (const int d : each(problem.demands())) {
    for (const Choice& choice : data.routes[d].choices) {
      limit(x_reach, x_noise, {d, p(choice), q(d, choice)}, choice.active, active(d, choice),
            c(d, p(choice), q(d, choice)));
    }
    for (const Flow& flow : data.routes[d].backups)
      limit(y_reach, y_noise, {d, flow.modulation}, flow, backup(d, flow), has_backup(d, flow));
  }
}

void CompactFormulation::active_paths_mark_their_risks() {
  const auto rows = model.constraints("touch", {demands, modulations, modulations, gates},
                                      "v is 1 on the active path's risks");
  for (const int d : each(problem.demands())) {
    for (const Choice& choice : data.routes[d].choices) {
      for (const CompactData::Failure& failure : data.routes[d].failures) {
        const std::vector<Arcs>& own = data.gates[failure.risk];
        for (int gate = first_gate_[failure.risk]; const Arcs& ways : own) {
          const Expression passes = sum(ways, active(d, choice)), touched = touches(d, choice, failure.risk);
          if (!passes.terms().empty())
            model.add(rows, {d, p(choice), q(d, choice), gate},
                      own.size() == 1 ? passes == touched : passes <= touched);
          ++gate;
        }
      }
    }
  }
}

void CompactFormulation::backups_avoid_marked_risks() {
  const auto rows =
      model.constraints("disjoint", {demands, modulations, gates}, "the backup avoids those risks");
  for (const int d : each(problem.demands())) {
    for (const Flow& flow : data.routes[d].backups) {
      for (const CompactData::Failure& failure : data.routes[d].failures) {
        const Expression touched =
            with_backup(d, flow, [&](const Choice& choice) { return touches(d, choice, failure.risk); });
        for (int gate = first_gate_[failure.risk]; const Arcs& ways : data.gates[failure.risk]) {
          const Expression passes = sum(ways, backup(d, flow));
          if (!touched.terms().empty() && !passes.terms().empty())
            model.add(rows, {d, flow.modulation, gate}, touched + passes <= has_backup(d, flow));
          ++gate;
        }
      }
    }
  }
}

// One row for both arcs of a link is exact too, and hardly weaker. These are most of the model's rows.
void CompactFormulation::failures_switch_the_backups() {
  const auto flows =
      model.constraints("t_flow", {demands, risks, nodes}, "what a failure switches gets from end to end");
  const auto along = model.constraints("t_on_y", {demands, risks, cables}, "and keeps to the backup");
  for (const int d : each(problem.demands())) {
    if (problem.protection(d) != Protection::shared) continue;
    const CompactData::Routes& routes = data.routes[d];
    for (const CompactData::Failure& failure : routes.failures) {
      const int r = failure.risk;
      const Expression slots = sum(routes.choices, [&](const Choice& choice) {
        return routes.backups[choice.backup.value_or(0)].slots * touches(d, choice, r);
      });
      conserve(
          d, failure.arcs, [&](int arc) { return t(d, r, arc); }, slots,
          [&](int node, const Relation& row) {
            model.add(flows, {d, r, node}, row);
          });
      std::map<int, Expression> excess;  // by link
      for (const int arc : failure.arcs) {
        excess[data.graph.link(arc)] += t(d, r, arc) - sum(routes.backups, [&](const Flow& flow) {
                                          return flow.slots * backup(d, flow)(arc);
                                        });
      }
      for (auto& [link, more] : excess) model.add(along, {d, r, link}, std::move(more) <= 0);
    }
  }
}

// At the demand's ends a shared backup retunes the active path's transceivers of its kind, and needs only any
// more.
void CompactFormulation::spare_carries_each_failure() {
  const auto rows = model.constraints("failure", {links, risks}, "the spare carries what a failure switches");
  std::map<std::pair<int, int>, Expression> switched;  // by resource and risk
  for (const int d : each(problem.demands())) {
    if (problem.protection(d) != Protection::shared) continue;
    const CompactData::Routes& routes = data.routes[d];
    for (const CompactData::Failure& failure : routes.failures) {
      const int r = failure.risk;
      for (const int arc : failure.arcs) switched[{data.graph.edge(arc), r}] += t(d, r, arc);
      for (const Choice& choice : routes.choices) {
        const Flow& flow = routes.backups[choice.backup.value_or(0)];
        const int more = flow.carriers - (flow.kind == choice.active.kind ? choice.active.carriers : 0);
        if (more <= 0 || !problem.reach().counts_transceivers() || !v.has(d, p(choice), q(d, choice), r))
          continue;
        for (const int end : {problem.demand(d).from, problem.demand(d).to})
          switched[{problem.transceivers_of(end, flow.kind), r}].add(more, touches(d, choice, r));
      }
    }
  }
  for (auto& [index, need] : switched)
    model.add(rows, {index.first, index.second}, std::move(need) <= spare(index.first));
}

// Some risk switches every shared backup, so whole numbers keep these rows anyway. The relaxation does not:
// it spreads the active path over many risks, each of which switches a part.
void CompactFormulation::spare_holds_each_backup() {
  const auto reaches = model.constraints("level", {demands, links, levels}, "the spare holds any one backup");
  const auto order = model.constraints("level_order", {links, levels}, "it has the levels below too");
  const auto steps = model.constraints("level_sum", {links}, "and so the slots of the highest");
  for (const int e : each(problem.edges())) {
    Expression slots;
    std::optional<int> below;
    for (const int level : each(levels.size)) {
      if (!z.has(e, level)) continue;
      if (below) model.add(order, {e, level}, z(e, level) <= z(e, *below));
      slots.add(data.levels[level] - (below ? data.levels[*below] : 0), z(e, level));
      below = level;
    }
    if (below) model.add(steps, {e}, slots <= spare(e));
  }
  for (const int d : each(problem.demands())) {
    if (problem.protection(d) != Protection::shared) continue;
    for (const std::pair<int, int>& own : levels_of(d)) {
      const auto if_as_wide = [&](const Flow& flow) {
        return flow.slots >= data.levels[own.second] ? sum(data.graph.of_edge(own.first), backup(d, flow))
                                                     : Expression();
      };
      model.add(reaches, {d, own.first, own.second},
                sum(data.routes[d].backups, if_as_wide) <= z(own.first, own.second));
    }
  }
}

void CompactFormulation::capacity_holds_active_and_spare() {
  const auto rows = model.constraints("capacity", {links}, "a link holds its active slots and its spare");
  std::vector<Expression> held(problem.resources());
  const auto hold = [&](int d, const Flow& flow, const OnArc& on, const Expression& chosen) {
    for (const int arc : flow.arcs) held[data.graph.edge(arc)].add(flow.slots, on(arc));
    if (!problem.reach().counts_transceivers()) return;
    for (const int end : {problem.demand(d).from, problem.demand(d).to})
      held[problem.transceivers_of(end, flow.kind)].add(flow.carriers, chosen);
  };
  for (const int d : each(problem.demands())) {
    for (const Choice& choice : data.routes[d].choices)
      hold(d, choice.active, active(d, choice), c(d, p(choice), q(d, choice)));
    if (problem.protection(d) != Protection::dedicated) continue;
    for (const Flow& flow : data.routes[d].backups) hold(d, flow, backup(d, flow), has_backup(d, flow));
  }
  for (const int e : each(problem.resources())) model.add(rows, {e}, held[e] + spare(e) <= capacity(e));
}

void CompactFormulation::shorter_paths_are_active() {
  const auto rows =
      model.constraints("shorter", {demands}, "of two dedicated paths, the shorter is the active one");
  for (const int d : each(problem.demands())) {
    if (data.routes[d].shorter_is_active)
      knapsacks.add(model, rows, {d}, km_of(active_of(d)) <= km_of(backup_of(d)) + tolerance(0));
  }
}

// The row of the demand's `to` follows from the others.
void CompactFormulation::conserve(int d, const Arcs& over, const OnArc& flow, const Expression& size,
                                  const AddRow& add) const {
  std::map<int, Expression> out_less_in = {{problem.demand(d).from, -1 * size}};
  for (const int arc : over) {
    out_less_in[data.graph.tail(arc)] += flow(arc);
    out_less_in[data.graph.head(arc)] -= flow(arc);
  }
  out_less_in.erase(problem.demand(d).to);
  for (auto& [node, balance] : out_less_in) add(node, std::move(balance) == 0);
}

CompactFormulation::OnArc CompactFormulation::active(int d, const Choice& choice) const {
  return [this, d, own = p(choice), other = q(d, choice)](int arc) {
    return x.has(d, own, other, arc) ? x(d, own, other, arc) : Expression();
  };
}

CompactFormulation::OnArc CompactFormulation::backup(int d, const Flow& flow) const {
  return [this, d, own = flow.modulation](int arc) {
    return y.has(d, own, arc) ? y(d, own, arc) : Expression();
  };
}

Expression CompactFormulation::with_backup(int d, const Flow& flow,
                                           const std::function<Expression(const Choice&)>& term) const {
  return sum(data.routes[d].choices, [&](const Choice& choice) {
    return q(d, choice) == flow.modulation ? term(choice) : Expression();
  });
}

Expression CompactFormulation::has_backup(int d, const Flow& flow) const {
  return with_backup(d, flow, [&](const Choice& choice) { return c(d, p(choice), flow.modulation); });
}

Expression CompactFormulation::touches(int d, const Choice& choice, int r) const {
  return v.has(d, p(choice), q(d, choice), r) ? v(d, p(choice), q(d, choice), r) : Expression();
}

Expression CompactFormulation::km_of(const Flow& flow, const OnArc& on) const {
  return sum(flow.arcs, [&](int arc) { return data.graph.km(arc) * on(arc); });
}

Expression CompactFormulation::km_of(int lightpath) const {
  const int d = demand_of(lightpath);
  if (is_backup(lightpath))
    return sum(data.routes[d].backups, [&](const Flow& flow) { return km_of(flow, backup(d, flow)); });
  return sum(data.routes[d].choices,
             [&](const Choice& choice) { return km_of(choice.active, active(d, choice)); });
}

std::set<std::pair<int, int>> CompactFormulation::levels_of(int d) const {
  std::set<std::pair<int, int>> own;
  for (const Flow& flow : data.routes[d].backups) {
    const auto level = static_cast<int>(std::ranges::find(data.levels, flow.slots) - data.levels.begin());
    for (const int arc : flow.arcs) own.emplace(data.graph.edge(arc), level);
  }
  return own;
}

// A name has room for only four indices, so one stands for both a risk and its gate.
void CompactFormulation::number_gates() {
  std::vector<std::string> ids;
  const std::vector<std::string> risk_labels = model.names().labels(risks.id);
  for (const int r : each(problem.risks())) {
    first_gate_.push_back(static_cast<int>(ids.size()));
    for (std::size_t g = 1; g <= data.gates[r].size(); ++g)
      ids.push_back(risk_labels[r] + (data.gates[r].size() > 1 ? "_" + std::to_string(g) : ""));
  }
  gates = model.set(ids);
}

void CompactFormulation::declare_variables() {
  spare = model.variables("spare", {links}, "slots that a link keeps for shared backups");
  z = model.variables("z", {links, levels}, "the spare is at least this many slots");
  c = model.variables("c", {demands, modulations, modulations},
                      "the modulations of the active path and the backup");
  u = model.variables("u", {demands}, "the demand is left unserved");
  x = model.variables("x", {demands, modulations, modulations, arcs}, "the active path takes the arc");
  y = model.variables("y", {demands, modulations, arcs}, "the backup takes the arc");
  v = model.variables("v", {demands, modulations, modulations, risks}, "the active path touches the risk");
  t = model.variables("t", {demands, risks, arcs}, "the slots that the risk switches onto the arc");
  for (const int e : each(problem.resources())) model.add(spare, {e}, generator::kInteger);
  for (const int d : each(problem.demands())) declare_routes(d);
}

void CompactFormulation::declare_routes(int d) {
  const CompactData::Routes& routes = data.routes[d];
  if (problem.may_leave_out(d)) unserved[d] = model.add(u, {d}, kBinary);
  for (const Choice& choice : routes.choices) {
    model.add(c, {d, p(choice), q(d, choice)}, kBinary);
    for (const int arc : choice.active.arcs) model.add(x, {d, p(choice), q(d, choice), arc}, kBinary);
    const auto can_pass = [&](const Arcs& gate) { return !sum(gate, active(d, choice)).terms().empty(); };
    for (const CompactData::Failure& failure : routes.failures) {
      if (std::ranges::any_of(data.gates[failure.risk], can_pass))
        model.add(v, {d, p(choice), q(d, choice), failure.risk}, {0, 1});
    }
  }
  for (const Flow& flow : routes.backups) {
    for (const int arc : flow.arcs) model.add(y, {d, flow.modulation, arc}, kBinary);
  }
  if (problem.protection(d) != Protection::shared) return;
  for (const CompactData::Failure& failure : routes.failures) {
    for (const int arc : failure.arcs) model.add(t, {d, failure.risk, arc}, generator::kNonNegative);
  }
  for (const auto& [e, level] : levels_of(d)) {
    if (!z.has(e, level)) model.add(z, {e, level}, kBinary);
  }
}

}  // namespace eonplan
