#include "models/formulations/formulation.hpp"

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

std::vector<std::string> resource_ids(const Problem& problem) {
  std::vector<std::string> ids;
  for (const int x : each(problem.resources())) {
    const Resource& resource = problem.resource(x);
    ids.push_back(resource.kind == Resource::Kind::slots
                      ? problem.link_id(resource.index)
                      : "trx_" + problem.scenario().nodes[resource.index].id);
  }
  return ids;
}

}  // namespace

Formulation::Formulation(const Problem& problem, const Stop& stop)
    : problem(problem),
      demands(set_of(problem.scenario().demands, &Demand::id)),
      links(model.set(resource_ids(problem))),
      risks(model.set(risk_ids(problem))),
      capacity(model.variables("C", {links}, "slots that a link needs")) {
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
void Formulation::minimize(const generator::Expression& path_cost, const generator::Expression& unserved) {
  if (problem.scenario().minimize != Objective::width) {
    model.minimize(generator::sum(each(problem.resources()),
                                  [&](int e) { return problem.costs().price(e) * capacity(e); }) +
                   path_cost + unserved);
  } else {
    const generator::Variable most =
        model.variable("busiest", generator::kInteger, "slots of the busiest link");
    const auto rows = model.constraints("busiest_link", {links}, "no link needs more than the busiest");
    for (const int e : each(problem.resources())) {
      if (problem.fibres(e) > 0) model.add(rows, {e}, capacity(e) <= problem.fibres(e) * most);
    }
    model.minimize(most + unserved);
    busiest = most;
  }
  model.watch(nullptr);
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
