#include "models/formulations/formulation.hpp"

#include "models/formulations/arc_graph.hpp"
#include "scenario/contracts.hpp"

namespace eonplan {
namespace {

std::vector<std::string> risk_ids(const Problem& problem) {
  std::vector<std::string> ids;
  for (const int r : each(problem.risks())) {
    const RiskName& name = problem.risk(r).name;
    ids.push_back(name.kind == RiskKind::node ? "node_" + name.id : name.id);
  }
  return ids;
}

// Under one-way traffic an edge has the name of its arc.
std::string edge_label(const Problem& problem, int e) {
  const Edge& edge = problem.edge(e);
  if (edge.opposite == e) return problem.link_id(e);
  return hop_id(problem.scenario(), {edge.link, edge.from == problem.scenario().links[edge.link].from});
}

std::vector<std::string> resource_ids(const Problem& problem) {
  const std::vector<std::string> risks = risk_ids(problem);
  std::vector<std::string> ids;
  for (const int x : each(problem.resources())) {
    const Resource& resource = problem.resource(x);
    if (resource.kind == Resource::Kind::slots) {
      ids.push_back(edge_label(problem, resource.index));
      continue;
    }
    if (resource.kind == Resource::Kind::diversity) {
      ids.push_back("diverse_" + problem.groups().all()[resource.group].id + "_" + risks[resource.index]);
      continue;
    }
    const Scenario& scenario = problem.scenario();
    ids.push_back("trx_" + scenario.nodes[resource.index].id +
                  (problem.kinds() > 1 ? "_" + scenario.kind_name(resource.equipment) : ""));
  }
  return ids;
}

}  // namespace

void require_no_contracts(const Scenario& scenario, const char* formulation) {
  const auto require = [&](bool used, const char* what) {
    if (used)
      throw InputError(fmt::format("the {} formulation cannot state {}; use the method auto, path or channel",
                                   formulation, what));
  };
  for (const Demand& demand : scenario.demands) {
    require(!demand.diverse.empty(), "a demand's `diverse`");
    require(demand.second_home.has_value(), "a demand with two homes");
    require(!demand.via.empty(), "a demand's `via`");
    require(scenario.availability.enforce && target_of(scenario, demand), "`availability.enforce`");
  }
}

Formulation::Formulation(const Problem& problem, const Stop& stop)
    : problem(problem),
      demands(set_of(problem.scenario().demands, &Demand::id)),
      links(model.set(resource_ids(problem))),
      risks(model.set(risk_ids(problem))),
      capacity(model.variables("C", {links}, "slots that a link needs")),
      unserved(problem.demands()) {
  obey(stop);
  for (const int e : each(problem.resources())) {
    const bool unlimited = problem.capacity(e) == kUnlimited;
    model.add(capacity, {e},
              {.upper = unlimited ? generator::kInfinity : problem.capacity(e), .integer = true});
  }
}

void Formulation::obey(const Stop& stop) {
  model.watch([stop] {
    if (stop.reached()) throw BuildStopped();
  });
}

// 3.23 and 3.36
void Formulation::minimize(const generator::Expression& path_cost) {
  generator::Expression left_out;
  for (const int d : each(problem.demands())) {
    if (const std::optional<generator::Variable> out = unserved[d])
      left_out.add(problem.fixed_cost(d, {}), *out);
  }
  if (problem.scenario().minimize != Objective::width) {
    model.minimize(generator::sum(each(problem.resources()),
                                  [&](int e) { return problem.costs().price(e) * capacity(e); }) +
                   path_cost + left_out);
  } else {
    const generator::Variable most =
        model.variable("busiest", generator::kInteger, "slots of the busiest link");
    const auto rows = model.constraints("busiest_link", {links}, "no link needs more than the busiest");
    for (const int e : each(problem.resources())) {
      if (problem.fibres(e) > 0) model.add(rows, {e}, capacity(e) <= problem.fibres(e) * most);
    }
    model.minimize(most + left_out);
    busiest = most;
  }
  model.watch(nullptr);
}

// A demand that weighs more must be served, so that the lighter ones are not lost beside it.
generator::Expression Formulation::weight_within(double most) {
  std::vector<double> costs = model.objective();
  generator::Expression weight;
  for (const int d : each(problem.demands())) {
    const std::optional<generator::Variable> out = unserved[d];
    if (!out) continue;
    costs[out->column] = 0;
    if (problem.is_left_out(d)) continue;
    if (problem.weight(d) > most) {
      model.fix_at_zero(*out);
    } else {
      weight.add(problem.weight(d), *out);
    }
  }
  if (!service_)
    service_ = generator::sum(each(model.columns()),
                              [&](int column) { return costs[column] * generator::Variable{column}; });
  return weight;
}

void Formulation::minimize_weight(double most) { model.minimize(weight_within(most)); }

void Formulation::minimize_within_weight(double most) {
  constexpr double kRounding = 1e-12;  // in a sum
  const generator::Expression weight = weight_within(most);
  if (!weight.terms().empty()) {
    knapsacks.add(model, model.constraints("weight", {}, "no more is left out"), {},
                  weight <= most * (1 + kRounding));
  }
  model.minimize(service_.value_or(0));
}

std::vector<double> Formulation::values_of(const Routing& routing,
                                           const std::vector<Channel>& channels) const {
  const Loads loads(problem, routing);
  std::vector<double> values(model.columns());
  for (const int column : each(model.columns())) values[column] = std::max(0.0, model.domain(column).lower);
  if (!loads.within_capacity() || !set_routes(routing, loads, values)) return {};
  for (const int e : each(problem.resources())) values[capacity(e).column] = loads.total(e);
  if (busiest) values[busiest->column] = loads.busiest();
  return set_channels(routing, channels, values) ? values : std::vector<double>();
}

}  // namespace eonplan
