#include "models/formulations/flow_data.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "models/candidates/exact_lengths.hpp"
#include "models/formulations/formulation.hpp"
#include "models/problem/model_size.hpp"

namespace eonplan {
namespace {

// A reach far beyond any path is cut down: a solver's integer tolerance times it would be real kilometres.
std::vector<FlowData::Profile> profiles_of(const Problem& problem, int d, double longest_km,
                                           by_length::ExactLengths& lengths) {
  const by_length::Length shortest = lengths.distances(problem.demand(d).to)[problem.demand(d).from];
  std::vector<FlowData::Profile> profiles;
  for (const TransmissionMode& mode : problem.reach().modes(d)) {
    if (lengths.limit(mode.reach) < shortest && &mode != &problem.reach().modes(d).back()) continue;
    const double reach_km = mode.stated_km;
    profiles.push_back({mode.modulation, std::min(reach_km, longest_km), mode.slots});
    if (reach_km >= longest_km) break;
  }
  return profiles;
}

}  // namespace

FlowData::FlowData(const Problem& problem)
    : graph(problem), arcs_of(problem.risks()), risks_of(problem.demands()) {
  for (int arc = 0; arc < graph.size(); ++arc) {
    for (const int r : problem.risks_of(graph.edge(arc))) arcs_of[r].push_back(arc);
  }
  for (int r = 0; r < problem.risks(); ++r) {
    const int on_a_path = problem.risk(r).name.kind == RiskKind::node ? 2 : problem.nodes() - 1;
    most_links.push_back(std::min(static_cast<int>(arcs_of[r].size()) / 2, on_a_path));
  }
  by_length::ExactLengths lengths(problem);
  const double longest_km = graph.beyond_any_path_km();
  for (int d = 0; d < problem.demands(); ++d) {
    all.push_back(d);
    profiles.push_back(profiles_of(problem, d, longest_km, lengths));
    if (problem.protection(d) == Protection::none) continue;
    guarded.push_back(d);
    (problem.protection(d) == Protection::shared ? shared : dedicated).push_back(d);
    for (int r = 0; r < problem.risks(); ++r) {
      if (problem.counts(d, r) && !arcs_of[r].empty()) risks_of[d].push_back(r);
    }
  }
}

void require_flow_can_state(const Scenario& scenario) {
  require_no_contracts(scenario, "flow");
  const auto is_pinned = [](const Demand& demand) {
    return !demand.active.empty() || !demand.backup.empty();
  };
  const std::pair<bool, const char*> uses[] = {
      {scenario.existing.has_value(), "`existing`"},
      {std::ranges::any_of(scenario.demands, is_pinned), "a demand's `active` or `backup`"},
      {scenario.allow_unserved, "`unserved: allow`"},
      {scenario.costs.fibre_km > 0, "`costs.fibre_km`"},
      {scenario.prices_fibres(), "a price on lit fibres"},
      {!scenario.regenerator_sites.empty(), "`regenerators`"},
      {scenario.has_noise(), "a modulation's `osnr_db`"},
      {scenario.costs.transceiver > 0, "`costs.transceiver`"},
      {!scenario.equipment.empty(), "`equipment`"},
  };
  const bool is_compact = scenario.regenerator_sites.empty() &&
                          std::ranges::none_of(scenario.modulations, &Modulation::has_penalty_tables);
  for (const auto& [used, what] : uses) {
    if (used)
      throw InputError(fmt::format("the flow formulation cannot state {}; use the method {}", what,
                                   is_compact ? "auto, compact, path or channel" : "auto, path or channel"));
  }
}

double require_flow_model_fits(const Problem& problem) {
  require_flow_can_state(problem.scenario());
  const double ways = 2.0 / problem.scenario().directions();  // arcs to an edge
  const double arcs = ways * problem.edges(), risks = problem.risks();
  double risk_arcs = 0;
  for (int r = 0; r < problem.risks(); ++r)
    risk_arcs += ways * static_cast<double>(problem.risk(r).edges.size());
  double nonzeros = problem.edges() * risks;
  for (int d = 0; d < problem.demands(); ++d) {
    const double one_path = arcs * (10 + risks) + 3 * (risk_arcs + risks);
    nonzeros += one_path;
    if (problem.protection(d) == Protection::dedicated) nonzeros += one_path;
    if (problem.protection(d) == Protection::shared) nonzeros += arcs * (5 * risk_arcs + 4 * risks + 3);
  }
  require_within_size("flow", nonzeros);
  return nonzeros;
}

}  // namespace eonplan
