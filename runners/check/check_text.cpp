#include <fmt/core.h>

#include <algorithm>
#include <utility>

#include "runners/check/check.hpp"
#include "runners/check/derived_srlgs.hpp"
#include "runners/check/prices.hpp"
#include "scenario/summary.hpp"
#include "scenario/support/listing.hpp"
#include "scenario/support/text.hpp"
#include "validator/output_text.hpp"

namespace eonplan {
namespace {

std::string spread_text(const Spread& spread, const char* unit) {
  const std::string upper = spread.least == spread.most ? "" : fmt::format(" to {:.6g}", spread.most);
  return fmt::format("{:.6g}{} {} each, {:.10g} {} in all", spread.least, upper, unit, spread.total, unit);
}

// A demand that states only its slots has no rate.
std::string traffic_text(const Scenario& scenario) {
  Spread rates{limits::kGbps, 0, 0};
  std::size_t without = 0;
  for (const Demand& demand : scenario.demands) {
    without += demand.gbps > 0 ? 0 : 1;
    if (demand.gbps > 0)
      rates = {std::min(rates.least, demand.gbps), std::max(rates.most, demand.gbps),
               rates.total + demand.gbps};
  }
  if (without == 0) return spread_text(rates, "Gb/s");
  return (rates.total > 0 ? spread_text(rates, "Gb/s") + "; " : "") + counted(without, "demand") +
         " with slots and no rate";
}

std::string fibres_text(const Scenario& scenario) {
  std::map<int, std::size_t> links;
  for (int e = 0; e < std::ssize(scenario.links); ++e) ++links[scenario.fibres_of(e)];
  std::vector<std::string> parts;
  parts.reserve(links.size());
  for (const auto& [fibres, count] : links) {
    parts.push_back((fibres == kAsNeeded ? "as needed" : std::to_string(fibres)) + " on " +
                    counted(count, "link"));
  }
  return first_few(parts);
}

std::string classes_line(const Scenario& scenario, const ScenarioSummary& summary) {
  std::vector<std::string> parts;
  parts.reserve(scenario.classes.size());
  for (std::size_t c = 0; c < scenario.classes.size(); ++c)
    parts.push_back(fmt::format("{} {}", summary.class_members[c], scenario.classes[c].id));
  return first_few(parts);
}

std::string what_was_read_text(const Problem& problem) {
  std::string text;
  const Scenario& scenario = problem.scenario();
  const ScenarioSummary summary = summarize(scenario);
  const auto row = [&text](const char* label, const std::string& value) {
    text += fmt::format("  {:<12} {}\n", label, value);
  };
  text += fmt::format("{}: {}, {}, {}, {}\n", scenario.name, counted(scenario.nodes.size(), "node"),
                      counted(scenario.links.size(), "link"), counted(scenario.srlgs.size(), "SRLG"),
                      counted(scenario.demands.size(), "demand"));
  row("links", spread_text(summary.km, "km"));
  row("components", fmt::format("{}, the largest of {}", summary.component_sizes.size(),
                                counted(summary.component_sizes.front(), "node")));
  row("traffic", traffic_text(scenario) + (scenario.direction == Direction::one_way ? "; one-way" : ""));
  if (!scenario.services.empty()) {
    row("services",
        fmt::format("{}, packed into {}; {}", scenario.services.size(), counted(summary.formed, "demand"),
                    spread_text(summary.service_gbps, "Gb/s")));
  }
  if (!scenario.classes.empty()) row("classes", classes_line(scenario, summary));
  row("protection", fmt::format("{} shared, {} dedicated, {} none", summary.shared, summary.dedicated,
                                summary.unprotected));
  row("risks",
      fmt::format("{}; nodes {}", problem.risks(), scenario.node_failures ? "fail too" : "do not fail"));
  std::vector<std::string> modulations;
  modulations.reserve(scenario.modulations.size());
  for (const Modulation& one : scenario.modulations) {
    const std::string km = one.reach_km == kNoReachLimit ? "" : fmt::format("{} km", one.reach_km);
    const std::string osnr = one.osnr_db ? fmt::format("{}{} dB", km.empty() ? "" : ", ", *one.osnr_db) : "";
    modulations.push_back(fmt::format("{} ({}{})", one.name, km, osnr));
  }
  row("modulations", first_few(modulations));
  const std::string capacity = scenario.spectrum.slots ? counted(*scenario.spectrum.slots, "slot") +
                                                             (scenario.has_fibres() ? " a fibre" : " a link")
                               : problem.has_capacity() ? "limited on some links"
                                                        : "no limit";
  row("spectrum", capacity + ", " + counted(scenario.spectrum.guard_slots, "guard slot"));
  if (const std::size_t sites = std::ranges::count(scenario.regenerator_sites, 1); sites > 0) {
    row("regenerators",
        fmt::format("at {} of the nodes", sites) +
            (scenario.has_bill() ? "" : fmt::format("; a transceiver costs {}", scenario.costs.transceiver)));
  }
  for (const char* label = "equipment"; const std::string& line : equipment_lines(scenario))
    row(std::exchange(label, ""), line);
  if (scenario.has_bill()) row("prices", prices_text(scenario));
  if (scenario.has_fibres()) row("fibres", fibres_text(scenario));
  if (const std::optional<Existing>& existing = scenario.existing) {
    const std::size_t kept = std::ranges::count_if(existing->demands, &ExistingPaths::in_service);
    row("existing", fmt::format("{} kept, {} new, {} released; {} may move", counted(kept, "demand"),
                                scenario.demands.size() - kept, existing->released.size(),
                                existing->may_move_backups ? "backups" : "nothing"));
  }
  return text;
}

std::string kept_faults_text(const KeptFaults& kept) {
  std::string text;
  if (!kept.blocking.empty()) text += fmt::format("\n{}\n", kept.blocking_text());
  if (!kept.replaceable.empty())
    text += "\nBackups in service that no longer obey the scenario, and will move:\n";
  return text + violation_lines(kept.replaceable);
}

std::string diagnosis_text(const ScenarioCheck& check) {
  const Problem& problem = check.problem;
  const Diagnosis& diagnosis = check.diagnosis;
  const auto exposed = check.exposed();
  std::string text;
  if (!exposed.empty()) text += "\nExposed to unavoidable risks, which are ignored:\n";
  text += capped_lines(exposed, [&](const auto& entry) {
    return fmt::format("  {}: {}\n", problem.risk(entry.first).name.text(),
                       first_few(demand_ids(problem, entry.second)));
  });
  if (!diagnosis.obstacles.empty())
    text += fmt::format("\n{}\n", trim(describe(problem, diagnosis.obstacles)));
  if (!diagnosis.undecided_groups.empty()) {
    text += fmt::format(
        "\nUndecided: neither diverse paths nor a proof were found for {}. `eonplan solve` searches "
        "further.\n",
        first_few(demand_ids(problem, diagnosis.undecided_groups)));
  }
  if (!diagnosis.undecided.empty()) {
    text += fmt::format(
        "\nUndecided: time ran out for {} with neither a pair nor a proof: {}. Raise --time-limit.\n",
        counted(diagnosis.undecided.size(), "demand"), first_few(demand_ids(problem, diagnosis.undecided)));
  }
  if (check.verdict() != ExitCode::done) return text;
  if (!diagnosis.all_routed()) return text + "\nWith `unserved: allow`, a plan leaves these demands out.\n";
  text += fmt::format("\nEvery demand can be {}.\n",
                      exposed.empty() ? "protected as it asks" : "protected from its other risks");
  if (problem.has_capacity())
    text += "Whether they all fit the spectrum together, `eonplan solve` decides.\n";
  return text;
}

}  // namespace

std::string check_text(const ScenarioCheck& check) {
  return what_was_read_text(check.problem) + derived_srlgs_text(check) + kept_faults_text(check.kept) +
         regenerators_text(check.problem.scenario(), check.needs) + diagnosis_text(check);
}

}  // namespace eonplan
