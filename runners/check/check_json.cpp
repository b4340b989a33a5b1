#include "runners/check/check.hpp"
#include "runners/check/derived_srlgs.hpp"
#include "runners/check/prices.hpp"
#include "scenario/services/packing.hpp"
#include "scenario/summary.hpp"
#include "validator/output_json.hpp"

namespace eonplan {
namespace {

nlohmann::ordered_json what_was_read_json(const Problem& problem) {
  const Scenario& scenario = problem.scenario();
  const ScenarioSummary summary = summarize(scenario);
  const auto spread = [](const Spread& one) {
    return nlohmann::ordered_json{{"least", one.least}, {"most", one.most}, {"total", one.total}};
  };
  return {{"format", 1},
          {"scenario", scenario.name},
          {"nodes", scenario.nodes.size()},
          {"links", scenario.links.size()},
          {"srlgs", scenario.srlgs.size()},
          {"risks", problem.risks()},
          {"demands", scenario.demands.size()},
          {"km", spread(summary.km)},
          {"gbps", spread(summary.gbps)},
          {"protection",
           {{"shared", summary.shared}, {"dedicated", summary.dedicated}, {"none", summary.unprotected}}},
          {"components", summary.component_sizes.size()},
          {"isolated_nodes", summary.isolated_nodes}};
}

nlohmann::ordered_json diagnosis_json(const ScenarioCheck& check) {
  const Problem& problem = check.problem;
  const Diagnosis& diagnosis = check.diagnosis;
  const ExitCode verdict = check.verdict();
  using Json = nlohmann::ordered_json;
  const auto risk_json = [](const RiskName& risk) {
    return Json{{"kind", name_of(risk.kind)}, {"id", risk.id}};
  };
  Json obstacles = Json::array(), exposed = Json::array();
  for (const Obstacle& obstacle : diagnosis.obstacles) {
    Json risks = Json::array();
    for (const RiskName& risk : obstacle.risks) risks.push_back(risk_json(risk));
    obstacles.push_back({{"kind", obstacle.kind},
                         {"cause", obstacle.cause},
                         {"remedy", obstacle.remedy},
                         {"risks", risks},
                         {"demands", demand_ids(problem, obstacle.demands)}});
  }
  for (const auto& [risk, demands] : check.exposed()) {
    exposed.push_back(
        {{"risk", risk_json(problem.risk(risk).name)}, {"demands", demand_ids(problem, demands)}});
  }
  Json result = what_was_read_json(problem);
  result["status"] = verdict == ExitCode::done        ? "ok"
                     : verdict == ExitCode::not_found ? "undecided"
                                                      : "infeasible";
  result["obstacles"] = obstacles;
  result["undecided"] = demand_ids(problem, diagnosis.undecided);
  for (const std::string& id : demand_ids(problem, diagnosis.undecided_groups))
    result["undecided"].push_back(id);
  result["exposed"] = exposed;
  return result;
}

nlohmann::ordered_json needs_json(const Problem& problem, const RegeneratorNeeds& needs) {
  const auto site_json = [&](RegeneratorNeeds::Site site) {
    return nlohmann::ordered_json{{"node", problem.scenario().nodes[site.node].id},
                                  {"demands", site.demands}};
  };
  return {{"needed_by", demand_ids(problem, needs.needing)},
          {"too_few_sites_for", demand_ids(problem, needs.short_of_sites)},
          {"helpful_sites", output::list_of(needs.helpful, site_json)},
          {"complete", needs.complete}};
}

}  // namespace

std::string check_json(const ScenarioCheck& check, const std::vector<std::string>& notes) {
  nlohmann::ordered_json result = diagnosis_json(check);
  if (check.problem.scenario().existing) {
    result["existing"] = {{"blocking", output::list_of(check.kept.blocking, output::violation_object)},
                          {"replaceable", output::list_of(check.kept.replaceable, output::violation_object)}};
  }
  result["equipment"] = equipment_json(check.problem.scenario());
  result["costs"] = prices_json(check.problem.scenario());
  if (const Scenario& scenario = check.problem.scenario(); !scenario.services.empty()) {
    result["services"] = scenario.services.size();
    result["packing"] = output::list_of(packing_of(scenario), [](const FormedDemand& one) {
      return nlohmann::ordered_json{{"id", one.id}, {"gbps", one.gbps}, {"carries", one.carries}};
    });
  }
  result["regenerators"] = needs_json(check.problem, check.needs);
  result["derived_srlgs"] = derived_srlgs_json(check);
  result["notes"] = notes;
  return output::indented(result);
}

}  // namespace eonplan
