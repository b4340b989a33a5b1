#include "models/formulations/mapping.hpp"

#include <string>

#include "models/formulations/channel_formulation.hpp"
#include "models/formulations/compact_formulation.hpp"
#include "models/formulations/flow_formulation.hpp"
#include "models/formulations/path_formulation.hpp"
#include "scenario/file/scenario_file.hpp"
#include "scenario/services/packing.hpp"
#include "scenario/support/hash.hpp"

namespace eonplan {
namespace {

MapColumn map_column(const generator::Model& model, generator::Variable variable) {
  return {model.column_name(variable.column), variable.column, model.objective()[variable.column]};
}

std::vector<MapFamily> map_families(const generator::Model& model) {
  const std::vector<generator::Family>& declared = model.names().families();
  std::vector<char> used(declared.size()), integer(declared.size(), 1);
  for (const int column : each(model.columns())) {
    const int family = generator::Names::family_of(model.column_key(column));
    used[family] = 1;
    if (!model.domain(column).integer) integer[family] = 0;
  }
  std::vector<MapFamily> families;
  for (std::size_t i = 0; i < declared.size(); ++i) {
    if (!used[i]) continue;
    families.push_back({declared[i].name, {}, integer[i] != 0});
    for (const generator::Set& set : declared[i].sets) families.back().sets.push_back(set.id);
  }
  return families;
}

std::vector<int> links_along(const Problem& problem, const Path& path) {
  std::vector<int> links(path.edges.size());
  std::ranges::transform(path.edges, links.begin(), [&](int e) { return problem.edge(e).link; });
  return links;
}

// Five digits, which the coarsest solution format still prints in full.
int stamp_of(const ModelMap& map) {
  Hash hash;
  hash.add(map.fingerprint).add(map.formulation);
  for (const MapDemand& demand : map.demands) {
    hash.add(demand.pairs.size());
    for (const MapFlow& flow : demand.flows) hash.add(flow.hops.size());
    for (const MapPair& pair : demand.pairs) {
      for (const int e : pair.active) hash.add(e);
      hash.add(-1);
      for (const int e : pair.backup) hash.add(e);
      hash.add(-1);
      for (const MapSegment& own : pair.active_segments) hash.add(own.end).add(own.modulation);
      for (const MapSegment& own : pair.backup_segments) hash.add(own.end).add(own.modulation);
    }
  }
  return static_cast<int>(10'000 + std::stoull(hash.hex(), nullptr, 16) % 90'000);
}

}  // namespace

void FlowFormulation::map_routes(ModelMap& map) const {
  for (const int arc : all_arcs()) {
    const Hop hop = data.graph.hop(arc);
    for (const int d : data.all) map.demands[d].active.push_back({map_column(model, x(d, arc)), hop});
    for (const int d : data.guarded) map.demands[d].backup.push_back({map_column(model, y(d, arc)), hop});
  }
}

void CompactFormulation::map_routes(ModelMap& map) const {
  map.needs_format(3);
  for (const int d : each(problem.demands())) {
    MapDemand& demand = map.demands[d];
    const auto add_flow = [&](const Flow& flow, const auto& variable) {
      MapFlow& mapped = demand.flows.emplace_back();
      for (const int arc : flow.arcs)
        mapped.hops.push_back({map_column(model, variable(arc)), data.graph.hop(arc)});
      if (!problem.reach().goes_by_length(d)) mapped.mode = {flow.modulation, flow.slots};
    };
    for (const Flow& flow : data.routes[d].backups)
      add_flow(flow, [&](int arc) { return y(d, flow.modulation, arc); });
    for (const Choice& choice : data.routes[d].choices) {
      demand.choices.push_back({map_column(model, c(d, p(choice), q(d, choice))),
                                static_cast<int>(demand.flows.size()), choice.backup});
      add_flow(choice.active, [&](int arc) { return x(d, p(choice), q(d, choice), arc); });
    }
    if (u.has(d)) demand.choices.push_back({map_column(model, u(d))});
  }
}

void PathFormulation::map_routes(ModelMap& map) const {
  for (const int d : each(problem.demands())) {
    for (const int k : pairs_of(d)) {
      const auto& [active, backup] = columns[d][k].pair;
      MapPair& pair = map.demands[d].pairs.emplace_back(
          MapPair{map_column(model, r(d, k)), links_along(problem, active), links_along(problem, backup)});
      if (active.edges.empty()) map.needs_format(2);
      if (problem.demand(d).second_home) map.needs_format(3);
      if (problem.reach().goes_by_length(d) && !map.has_channels()) continue;
      map.needs_format(2);
      for (const PathSegment& own : active.segments)
        pair.active_segments.push_back({own.end, own.modulation, own.slots});
      for (const PathSegment& own : backup.segments)
        pair.backup_segments.push_back({own.end, own.modulation, own.slots});
    }
  }
}

void ChannelFormulation::map_routes(ModelMap& map) const {
  PathFormulation::map_routes(map);
  for (const int n : each(lights.size)) {
    const Light& light = all_lights[n];
    const bool backup = is_backup(light.lightpath);
    MapPair& pair = map.demands[demand_of(light.lightpath)].pairs[light.pair];
    for (const int first : light.first_slots) {
      pair.first_slots.push_back({map_column(model, x(n, first)), backup, light.segment, first});
      for (auto hop = static_cast<int>(edges_of(light).data() - path_of(light).edges.data());
           const int e : edges_of(light)) {
        for (int f = 1; f < fibre_counts[e]; ++f)
          pair.fibres.push_back({map_column(model, on(n, e, f, first)), backup, hop, f});
        ++hop;
      }
    }
  }
  for (const int e : each(problem.edges())) {
    for (const int f : each(fibre_counts[e])) {
      if (lit.has(e, f)) map.other_costs.push_back(map_column(model, lit(e, f)));
    }
  }
}

ModelMap stamp_and_map(Formulation& formulation) {
  const Scenario& scenario = formulation.problem.scenario();
  generator::Model& model = formulation.model;
  ModelMap map{
      .scenario = scenario.name, .fingerprint = fingerprint(scenario), .formulation = formulation.name()};
  map.packing = packing_of(scenario);
  for (const int l : each(static_cast<int>(scenario.links.size()))) {
    const Link& link = scenario.links[l];
    const int forward = scenario.edge_leaving(link.from, l), back = scenario.edge_leaving(link.to, l);
    map.links.push_back({link.id, map_column(model, formulation.capacity(forward))});
    if (back == forward) continue;
    map.links.back().back_capacity = map_column(model, formulation.capacity(back));
    map.needs_format(3);
  }
  for (int x = formulation.problem.edges(); x < formulation.problem.spare_resources(); ++x)
    map.other_costs.push_back(map_column(model, formulation.capacity(x)));
  if (scenario.has_fibres()) map.needs_format(2);
  if (formulation.busiest) map.busiest = map_column(model, *formulation.busiest);
  for (const Demand& demand : scenario.demands) map.demands.push_back({demand.id});
  formulation.map_routes(map);

  map.stamp_value = stamp_of(map);
  const double value = map.stamp_value;
  map.stamp =
      map_column(model, model.variable("stamp", {value, value}, "fixed; ties a solution to this model"));
  map.columns = model.columns();
  for (const int set : each(model.names().sets())) map.sets.push_back(model.names().labels(set));
  map.families = map_families(model);
  return map;
}

}  // namespace eonplan
