#include "models/formulations/mathprog.hpp"

#include <fmt/core.h>
#include <fmt/format.h>

#include <map>
#include <numeric>

#include "models/formulations/channel_formulation.hpp"
#include "models/formulations/compact_formulation.hpp"
#include "models/formulations/flow_formulation.hpp"
#include "models/formulations/path_formulation.hpp"

namespace eonplan {

// Statements of a data section, with one record a line.
class MathProgData {
 public:
  explicit MathProgData(const generator::Model& model) {
    for (const int set : each(model.names().sets())) labels_.push_back(model.names().labels(set));
  }

  // Quoted, or 007 would be the number 7.
  std::string label(generator::Set set, int member) const { return "'" + labels_[set.id][member] + "'"; }

  template <class... Values>
  void record(const Values&... values) {
    records_ += "\n ";
    ((records_ += fmt::format(" {}", values)), ...);
  }
  bool has_records() const { return !records_.empty(); }
  // Writes the records so far under this heading.
  void statement(const std::string& heading) {
    text_ += heading + " :=" + records_ + ";\n\n";
    records_.clear();
  }
  template <class Members>
  void set(const std::string& name, generator::Set of, const Members& members) {
    text_ += "set " + name + " :=";
    for (const int member : members) text_ += " " + label(of, member);
    text_ += ";\n";
  }
  void numbers(const std::string& name, const std::vector<int>& members) {
    text_ += fmt::format("set {} := {};\n", name, fmt::join(members, " "));
  }
  void param(const std::string& name, double value) {
    text_ += fmt::format("param {} := {};\n", name, value);
  }

  const std::string& text() const { return text_; }

 private:
  std::vector<std::vector<std::string>> labels_;
  std::string text_, records_;
};

namespace {

void write_links(const Formulation& formulation, MathProgData& out) {
  const Problem& problem = formulation.problem;
  for (const int e : each(problem.edges()))
    out.record(out.label(formulation.links, e), problem.length(e).km());
  out.statement("param: LINKS: km");
  for (const int e : each(problem.edges())) {
    if (problem.capacity(e) != kUnlimited) out.record(out.label(formulation.links, e), problem.capacity(e));
  }
  out.statement("param: LIMITED: limit");
  for (const int e : each(problem.edges())) {
    if (problem.fibres(e) != 1) out.record(out.label(formulation.links, e), problem.fibres(e));
  }
  if (out.has_records()) out.statement("param fibres");
  for (const int e : each(problem.edges())) {
    if (const std::optional<double> own = problem.scenario().links[problem.edge(e).link].slot_price)
      out.record(out.label(formulation.links, e), *own);
  }
  if (out.has_records()) out.statement("param slot_price");
}

void write_risks(const Formulation& formulation, MathProgData& out) {
  const Problem& problem = formulation.problem;
  out.set("RISKS", formulation.risks, each(problem.risks()));
  for (const int r : each(problem.risks())) {
    out.set("LINKS_OF[" + out.label(formulation.risks, r) + "]", formulation.links, problem.risk(r).edges);
  }
}

void write_demands(const Formulation& formulation, MathProgData& out) {
  const Problem& problem = formulation.problem;
  for (const int d : each(problem.demands())) {
    out.record(out.label(formulation.demands, d), fmt::format("'{}'", name_of(problem.protection(d))));
  }
  out.statement("param: DEMANDS: protection");
  for (const int d : each(problem.demands())) {
    for (const int r : problem.exempt(d))
      out.record(out.label(formulation.demands, d), out.label(formulation.risks, r));
  }
  out.statement("set EXEMPT");
}

void write_arcs(const Formulation& formulation, const ArcGraph& graph, generator::Set nodes,
                generator::Set arcs, MathProgData& out) {
  for (const int i : each(nodes.size)) {
    for (const int arc : graph.leaving(i)) {
      out.record(out.label(arcs, arc), out.label(formulation.links, graph.edge(arc)), out.label(nodes, i),
                 out.label(nodes, graph.head(arc)));
    }
  }
  out.statement("param: ARCS: link tail head");
}

void write_ends(const Formulation& formulation, generator::Set nodes, MathProgData& out) {
  for (const int d : each(formulation.demands.size)) {
    const Demand& demand = formulation.problem.demand(d);
    out.record(out.label(formulation.demands, d), out.label(nodes, demand.from), out.label(nodes, demand.to));
  }
  out.statement("param: source target");
}

void write_sites(const Formulation& formulation, MathProgData& out) {
  const Problem& problem = formulation.problem;
  std::vector<int> sites(problem.spare_resources() - problem.edges());
  std::iota(sites.begin(), sites.end(), problem.edges());
  out.set("SITES", formulation.links, sites);
  out.param("transceiver", problem.costs().price(sites.front()));
  if (problem.kinds() == 1) return;
  for (const int x : sites) out.record(out.label(formulation.links, x), problem.costs().price(x));
  out.statement("param site_price");
}

void write_compact_demands(const CompactFormulation& compact, MathProgData& out) {
  const Problem& problem = compact.problem;
  const auto each_demand = [&](const char* heading, const auto& record) {
    for (const int d : each(problem.demands())) record(d, out.label(compact.demands, d));
    out.statement(heading);
  };
  each_demand("set ENDS", [&](int d, const std::string& demand) {
    if (!problem.reach().counts_transceivers()) return;
    for (const int end : {problem.demand(d).from, problem.demand(d).to}) {
      for (const int kind : each(problem.kinds()))
        out.record(demand, out.label(compact.links, problem.transceivers_of(end, kind)));
    }
  });
  for (int x = problem.edges(); x < problem.resources(); ++x)
    out.record(out.label(compact.links, x), problem.resource(x).equipment);
  if (out.has_records()) out.statement("param kind");
  each_demand("param: OPTIONAL: unserved", [&](int d, const std::string& demand) {
    if (compact.u.has(d)) out.record(demand, problem.fixed_cost(d, {}));
  });
  each_demand("set ORDERED", [&](int d, const std::string& demand) {
    if (compact.data.routes[d].shorter_is_active) out.record(demand);
  });
}

void write_compact_flows(const CompactFormulation& compact, MathProgData& out) {
  std::map<int, const double*> noise;  // by modulation
  const auto modulation = [&](int m) { return out.label(compact.modulations, m); };
  const auto write_flow = [&](const char* set, const std::string& index, const CompactData::Flow& flow) {
    out.set(fmt::format("{}[{}]", set, index), compact.arcs, flow.arcs);
    out.record(index, flow.reach_km, flow.slots, flow.carriers, flow.kind, flow.noise() != nullptr ? 1 : 0);
    if (flow.noise() != nullptr) noise[flow.modulation] = flow.noise();
  };
  for (const int d : each(compact.demands.size)) {
    for (const CompactData::Choice& choice : compact.data.routes[d].choices) {
      write_flow("X",
                 fmt::format("{},{},{}", out.label(compact.demands, d), modulation(choice.active.modulation),
                             modulation(compact.q(d, choice))),
                 choice.active);
    }
  }
  out.statement("param: CHOICES: x_km x_slots x_carriers x_kind x_noisy");
  for (const int d : each(compact.demands.size)) {
    for (const CompactData::Flow& flow : compact.data.routes[d].backups)
      write_flow("Y", out.label(compact.demands, d) + "," + modulation(flow.modulation), flow);
  }
  out.statement("param: BACKUPS: y_km y_slots y_carriers y_kind y_noisy");
  for (const auto& [m, shares] : noise) {
    // Any part above 1 is out of reach.
    for (const int e : each(compact.problem.edges()))
      out.record(modulation(m), out.label(compact.links, e), std::min(shares[e], 2.0));
  }
  out.statement("param: SHARES: share");
}

}  // namespace

void CompactFormulation::write_data(MathProgData& out) const {
  out.set("NODES", nodes, each(problem.nodes()));
  write_arcs(*this, data.graph, nodes, arcs, out);
  for (const int arc : each(arcs.size))
    out.record(out.label(arcs, arc), out.label(cables, data.graph.link(arc)));
  out.statement("param cable");
  write_ends(*this, nodes, out);
  if (problem.reach().counts_transceivers()) write_sites(*this, out);
  write_compact_demands(*this, out);
  for (const int r : each(problem.risks())) {
    for (int number = 0; const Arcs& gate : data.gates[r]) {
      out.record(out.label(risks, r), ++number);
      out.set(fmt::format("GATE[{},{}]", out.label(risks, r), number), arcs, gate);
    }
  }
  out.statement("set GATES");
  write_compact_flows(*this, out);
  for (const int d : each(problem.demands())) {
    for (const CompactData::Failure& failure : data.routes[d].failures) {
      out.record(out.label(demands, d), out.label(risks, failure.risk));
      out.set(fmt::format("T[{},{}]", out.label(demands, d), out.label(risks, failure.risk)), arcs,
              failure.arcs);
    }
  }
  out.statement("set FAILURES");
}

void FlowFormulation::write_data(MathProgData& out) const {
  out.set("NODES", nodes, each(problem.nodes()));
  out.set("MODULATIONS", modulations, each(modulations.size));
  write_arcs(*this, data.graph, nodes, arcs, out);
  for (const int r : each(problem.risks())) out.record(out.label(risks, r), data.most_links[r]);
  out.statement("param U");
  write_ends(*this, nodes, out);
  for (const int d : data.all) {
    for (const FlowData::Profile& profile : data.profiles[d]) {
      out.record(out.label(demands, d), out.label(modulations, profile.modulation), profile.reach_km,
                 profile.slots);
    }
  }
  out.statement("param: PROFILES: reach slots");
  for (const int d : data.all) {
    for (const int e : problem.reach().closed(d)) out.record(out.label(demands, d), out.label(links, e));
  }
  if (out.has_records()) out.statement("set AVOIDED");
  for (const int e : each(problem.edges())) {
    if (problem.fibre_limit(e) != kUnlimited) out.record(out.label(links, e), problem.fibre_limit(e));
  }
  if (out.has_records()) out.statement("param widest");
}

void PathFormulation::write_data(MathProgData& out) const {
  for (const int d : each(problem.demands())) {
    for (const int k : pairs_of(d)) {
      const auto& [active, backup] = columns[d][k].pair;
      const std::string index = fmt::format("[{},{}]", out.label(demands, d), k + 1);
      out.set("ACTIVE" + index, links, active.edges);
      out.set("BACKUP" + index, links, backup.edges);
      out.record(out.label(demands, d), k + 1, active.slots(), backup.slots());
    }
  }
  out.statement("param: PAIRS: active_slots backup_slots");
  const auto each_pair = [&](const char* heading, const auto& record) {
    for (const int d : each(problem.demands())) {
      for (const int k : pairs_of(d))
        record(d, columns[d][k], fmt::format("{} {}", out.label(demands, d), k + 1));
    }
    if (out.has_records()) out.statement(heading);
  };
  each_pair("param unserved", [&](int d, const Column& column, const std::string& pair) {
    if (!column.pair.is_served()) out.record(pair, problem.fixed_cost(d, column.pair));
  });
  if (problem.resources() == problem.edges()) return;
  if (problem.reach().counts_transceivers()) write_sites(*this, out);
  for (int x = problem.spare_resources(); x < problem.resources(); ++x)
    out.record(out.label(links, x), problem.capacity(x));
  if (out.has_records()) out.statement("param: DIVERSE: room");
  for (const bool of_backup : {false, true}) {
    each_pair(of_backup ? "param: NEEDS: needs" : "param: HOLDS: holds",
              [&](int, const Column& column, const std::string& pair) {
                for (const auto [x, amount] : of_backup ? column.backup : column.held)
                  out.record(pair, out.label(links, x), amount);
              });
  }
}

void ChannelFormulation::write_data(MathProgData& out) const {
  PathFormulation::write_data(out);
  out.param("by_cells", problem.scenario().minimize == Objective::occupied ? 1 : 0);
  out.param("fibre_km", problem.scenario().costs.fibre_km);
  for (const int e : each(problem.edges())) {
    const double price = problem.costs().fibre_price(e);
    if (price != problem.scenario().costs.fibre_km * problem.length(e).km())
      out.record(out.label(links, e), price);
  }
  if (out.has_records()) out.statement("param fibre_price");
  for (const int e : each(problem.edges())) out.record(out.label(links, e), band(e), fibre_counts[e]);
  out.statement("param: band fibre_count");
  for (const int n : each(lights.size)) {
    const Light& light = all_lights[n];
    out.set(fmt::format("CROSSES[{}]", n + 1), links, edges_of(light));
    out.numbers(fmt::format("FIRSTS[{}]", n + 1), light.first_slots);
    out.record(n + 1, out.label(demands, demand_of(light.lightpath)), light.pair + 1, slots_of(light),
               is_shared(light) ? 1 : 0);
  }
  out.statement("param: LIGHTS: demand pair size shares");
  for (const int n : each(lights.size)) {
    for (const int e : edges_of(all_lights[n])) {
      for (const int f : each(fibre_counts[e])) {
        if (!may_take(all_lights[n], e, f)) out.record(n + 1, out.label(links, e), f);
      }
    }
  }
  out.statement("set BARRED");
}

std::string mathprog_data(const Formulation& formulation, int stamp) {
  MathProgData out(formulation.model);
  out.param("stamp_value", stamp);
  out.param("by_width", formulation.busiest ? 1 : 0);
  // What has its default is left out, so that a user's copy of an earlier .mod file still reads the data.
  const Costs& costs = formulation.problem.scenario().costs;
  if (costs.slot_km != Costs().slot_km) out.param("slot_km", costs.slot_km);
  if (costs.path_km != Costs().path_km) out.param("path_km", costs.path_km);
  write_links(formulation, out);
  write_risks(formulation, out);
  write_demands(formulation, out);
  formulation.write_data(out);
  return "data;\n\n" + out.text() + "end;\n";
}

}  // namespace eonplan
