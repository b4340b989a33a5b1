#include "runners/check/derived_srlgs.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <set>

#include "scenario/geography/geodesy.hpp"
#include "scenario/support/listing.hpp"
#include "scenario/support/text.hpp"

namespace eonplan {
namespace {

struct DerivedSrlg {
  const Srlg* srlg;
  const Derivation* where;
  std::vector<std::string> links, unprotectable;
};

std::vector<DerivedSrlg> derived_srlgs(const ScenarioCheck& check) {
  const Scenario& scenario = check.problem.scenario();
  std::map<std::string, std::set<int>> demands;
  const auto blame = [&](const RiskName& risk, const std::vector<int>& some) {
    if (risk.kind == RiskKind::srlg) demands[risk.id].insert(some.begin(), some.end());
  };
  for (const auto& [risk, exposed] : check.exposed()) blame(check.problem.risk(risk).name, exposed);
  for (const Obstacle& obstacle : check.diagnosis.obstacles) {
    for (const RiskName& risk : obstacle.risks) blame(risk, obstacle.demands);
  }
  std::vector<DerivedSrlg> all;
  for (const Srlg& srlg : scenario.srlgs) {
    if (!srlg.derived) continue;
    const std::set<int>& own = demands[srlg.id];
    all.push_back({&srlg, &*srlg.derived, {}, demand_ids(check.problem, {own.begin(), own.end()})});
    for (const int e : srlg.links) all.back().links.push_back(scenario.links[e].id);
  }
  return all;
}

std::string derived_line(const DerivedSrlg& one) {
  const bool is_corridor = one.where->kind == Derivation::Kind::corridor;
  std::string line = fmt::format("  {}: {}{}: {}\n", one.srlg->id,
                                 is_corridor ? fmt::format("{:.1f} km near ", one.where->km) : "around ",
                                 geography::position_text(one.where->at), first_few(one.links, 6));
  if (one.unprotectable.empty()) return line;
  return line + fmt::format("    leaves {} unprotectable: {}\n", counted(one.unprotectable.size(), "demand"),
                            first_few(one.unprotectable, 6));
}

}  // namespace

std::string derived_srlgs_text(const ScenarioCheck& check) {
  const Scenario& scenario = check.problem.scenario();
  if (!scenario.corridors && !scenario.disasters) return "";
  std::vector<DerivedSrlg> all = derived_srlgs(check);
  // Those that matter must not fall off the end of the list.
  std::stable_partition(all.begin(), all.end(),
                        [](const DerivedSrlg& one) { return !one.unprotectable.empty(); });
  return fmt::format("\nFrom the map: {}\n", counted(all.size(), "SRLG")) + capped_lines(all, derived_line);
}

nlohmann::ordered_json derived_srlgs_json(const ScenarioCheck& check) {
  auto list = nlohmann::ordered_json::array();
  for (const auto& [srlg, where, links, unprotectable] : derived_srlgs(check)) {
    nlohmann::ordered_json item{{"id", srlg->id},
                                {"kind", where->kind_name()},
                                {"links", links},
                                {"lat", where->at.lat},
                                {"lon", where->at.lon}};
    if (where->kind == Derivation::Kind::corridor) {
      item["km"] = where->km;
    } else {
      item["covers"] = nlohmann::ordered_json::array();
      for (const int v : where->covered_nodes) item["covers"].push_back(check.problem.scenario().nodes[v].id);
    }
    item["unprotectable"] = unprotectable;
    list.push_back(std::move(item));
  }
  return list;
}

}  // namespace eonplan
