#include "runners/planner/run/make_plan.hpp"

#include <cmath>

#include "models/problem/loads.hpp"
#include "models/problem/noise.hpp"
#include "models/problem/occupancy.hpp"
#include "scenario/services/packing.hpp"
#include "validator/existing.hpp"

namespace eonplan {
namespace {

// ITU-T G.694.1: a centre lies at 193.1 THz + n * 6.25 GHz, and a width is m * 12.5 GHz.
constexpr double kGridAnchorGhz = 193'100;
constexpr double kGridCentreStepGhz = 6.25;
constexpr double kGridWidthStepGhz = 12.5;

std::optional<int> whole_steps(double ghz, double step) {
  const double steps = std::round(ghz / step);
  if (std::abs(ghz / step - steps) > 1e-6 || std::abs(steps) > std::numeric_limits<int>::max()) return {};
  return static_cast<int>(steps);
}

void give_slots(const Spectrum& spectrum, int first_slot, Segment& lightpath) {
  const double centre_ghz =
      spectrum.start_thz * 1000 + (first_slot + lightpath.slots / 2.0) * spectrum.slot_ghz;
  lightpath.first_slot = first_slot;
  lightpath.centre_thz = std::round(centre_ghz * 1e6) / 1e9;  // to the kHz, so that it prints short
  const std::optional<int> n = whole_steps(centre_ghz - kGridAnchorGhz, kGridCentreStepGhz);
  const std::optional<int> m = whole_steps(lightpath.slots * spectrum.slot_ghz, kGridWidthStepGhz);
  if (n && m && *m > 0) {
    lightpath.n = n;
    lightpath.m = m;
  }
}

Lightpath named_lightpath(const Problem& problem, const std::vector<Noise>& noises, const Demand& demand,
                          const Path& path) {
  const Scenario& scenario = problem.scenario();
  int node = demand.from;
  Lightpath lightpath{.km = path.length.km()};
  std::vector<std::string>& nodes = lightpath.nodes.emplace(1, scenario.nodes[node].id);
  nodes.reserve(path.edges.size() + 1);
  for (std::size_t s = 0; s < path.segments.size(); ++s) {
    if (s == 1) lightpath.regenerators.emplace();
    if (s > 0) lightpath.regenerators->push_back(nodes.back());
    Segment segment{.modulation = scenario.modulations[path.segments[s].modulation].name,
                    .slots = path.segments[s].slots};
    std::vector<int> links;
    segment.links.reserve(path.edges_of(s).size());
    for (const int e : path.edges_of(s)) {
      node = problem.edge(e).other(node);
      links.push_back(problem.edge(e).link);
      segment.links.push_back(problem.link_id(e));
      nodes.push_back(scenario.nodes[node].id);
    }
    if (const Noise& noise = noises[path.segments[s].modulation]; noise.limits_reach()) {
      segment.gsnr_db = noise.gsnr_db(links);
      segment.margin_db = noise.margin_db(links);
    }
    lightpath.segments.push_back(std::move(segment));
  }
  return lightpath;
}

bool states_fibres(const Scenario& scenario) { return scenario.has_fibres() || scenario.prices_fibres(); }

void give_channel(const Scenario& scenario, const Channel& channel, Lightpath& lightpath) {
  auto fibre = channel.fibres.begin();
  for (std::size_t s = 0; s < lightpath.segments.size(); ++s) {
    Segment& segment = lightpath.segments[s];
    give_slots(scenario.spectrum, channel.first_slots[s], segment);
    if (states_fibres(scenario)) segment.fibres.emplace(fibre, fibre + std::ssize(segment.links));
    fibre += std::ssize(segment.links);
  }
}

void state_lit_fibres(const Problem& problem, const std::vector<int>& lit, Plan& plan) {
  if (!states_fibres(problem.scenario())) return;
  double km = 0;
  for (int e = 0; e < problem.edges(); ++e) {
    plan.links[e].lit_fibres = lit[e];
    km += lit[e] * problem.length(e).km();
  }
  plan.fibre_km = km;
}

void state_unserved(const Problem& problem, const Routing& routing, Plan& plan) {
  if (!problem.scenario().allow_unserved) return;
  double gbps = 0, weight = 0;
  if (!problem.scenario().services.empty()) plan.unserved_services.emplace();
  for (int d = 0; d < problem.demands(); ++d) {
    if (routing[d].is_served()) continue;
    for (const std::string& id : plan.demands[d].carries) plan.unserved_services->push_back(id);
    gbps += problem.demand(d).gbps;
    weight += problem.demand(d).weight();
    plan.demands[d].reason = "no room was found for it beside the demands that are served";
  }
  plan.unserved_gbps = gbps;
  plan.unserved_weight = weight;
}

void state_transceivers(const Problem& problem, const Loads& loads, Plan& plan) {
  if (!problem.reach().counts_transceivers()) return;
  int total = 0;
  for (int v = 0; v < problem.nodes(); ++v) {
    int held = 0, spare = 0;
    for (int kind = 0; kind < problem.kinds(); ++kind) {
      held += loads.held(problem.transceivers_of(v, kind));
      spare += loads.spare(problem.transceivers_of(v, kind));
    }
    plan.nodes.push_back({problem.scenario().nodes[v].id, held, spare});
    total += held + spare;
  }
  plan.transceivers = total;
}

PlannedDemand named_demand(const Problem& problem, const std::vector<Noise>& noises, int d,
                           const Pair& pair) {
  const Scenario& scenario = problem.scenario();
  const Demand& demand = problem.demand(d);
  PlannedDemand planned{.id = demand.id,
                        .from = scenario.nodes[demand.from].id,
                        .to = scenario.nodes[demand.to].id,
                        .gbps = demand.gbps > 0 ? std::optional(demand.gbps) : std::nullopt,
                        .protection = demand.protection,
                        .carries = service_ids(scenario, demand.carries)};
  if (demand.second_home)
    planned.homes = {scenario.nodes[demand.to].id, scenario.nodes[*demand.second_home].id};
  if (!pair.is_served()) return planned;
  if (problem.protection(d) == Protection::dedicated && demand.protection == Protection::shared) {
    planned.protection = Protection::dedicated;
    planned.asked_protection = demand.protection;
  }
  planned.active = named_lightpath(problem, noises, demand, pair.active);
  if (pair.has_backup()) planned.backup = named_lightpath(problem, noises, demand, pair.backup);
  if (!problem.unavoidable(d).empty()) {
    std::vector<RiskName>& risks = planned.exposed_to.emplace();
    risks.reserve(problem.unavoidable(d).size());
    for (const int r : problem.unavoidable(d)) risks.push_back(problem.risk(r).name);
  }
  return planned;
}

}  // namespace

Plan make_plan(const Problem& problem, const Routing& routing) {
  const Scenario& scenario = problem.scenario();
  const Loads loads(problem, routing);
  Plan plan{.scenario = scenario.name,
            .minimize = scenario.minimize,
            .direction = scenario.direction,
            .cost = loads.cost()};
  if (!scenario.services.empty()) plan.bound_scope = "packing";
  if (scenario.minimize == Objective::cost) plan.objective = loads.cost();
  std::vector<Noise> noises;
  noises.reserve(scenario.modulations.size());
  for (int m = 0; m < std::ssize(scenario.modulations); ++m) noises.emplace_back(scenario, m);
  for (int d = 0; d < problem.demands(); ++d)
    plan.demands.push_back(named_demand(problem, noises, d, routing[d]));
  for (int e = 0; e < problem.edges(); ++e) {
    plan.links.push_back({problem.link_id(e), loads.held(e), loads.spare(e)});
    if (scenario.direction == Direction::duplex) continue;
    plan.links.back().from = scenario.nodes[problem.edge(e).from].id;
    plan.links.back().to = scenario.nodes[problem.edge(e).to].id;
  }
  std::vector<int> lit(problem.edges());
  for (int e = 0; e < problem.edges(); ++e) lit[e] = loads.fibres_needed(e);
  state_lit_fibres(problem, lit, plan);
  state_transceivers(problem, loads, plan);
  state_unserved(problem, routing, plan);
  if (!scenario.spectrum.assign) fill_changes(scenario, plan);
  return plan;
}

Plan make_plan(const Problem& problem, const Assignment& assignment) {
  const Scenario& scenario = problem.scenario();
  Plan plan = make_plan(problem, assignment.routing);
  plan.width = assignment.width;
  if (scenario.minimize == Objective::width) plan.objective = assignment.width;
  for (int d = 0; d < problem.demands(); ++d) {
    for (const int i : {active_of(d), backup_of(d)}) {
      std::optional<Lightpath>& lightpath = is_backup(i) ? plan.demands[d].backup : plan.demands[d].active;
      if (lightpath) give_channel(scenario, assignment.channels[i], *lightpath);
    }
  }
  const Occupancy occupancy(problem, assignment);
  if (scenario.minimize == Objective::occupied) plan.objective = occupancy.cost;
  for (int e = 0; e < problem.edges(); ++e) plan.links[e].backup_slots = occupancy.backup_slots[e];
  plan.occupied_cost = occupancy.cost;
  state_lit_fibres(problem, occupancy.lit_fibres, plan);
  fill_changes(scenario, plan);
  return plan;
}

}  // namespace eonplan
