#include "validator/existing.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "scenario/named_routes.hpp"
#include "scenario/support/text.hpp"
#include "validator/output_text.hpp"
#include "validator/rules/rules.hpp"

namespace eonplan {
namespace {

Plan plan_in_service(const Scenario& scenario, const Existing& existing) {
  Plan plan;
  for (const ExistingPaths& paths : existing.demands) {
    plan.demands.push_back(
        {.active = existing_path(scenario, paths, false), .backup = existing_path(scenario, paths, true)});
  }
  return plan;
}

// A link that is too full names no lightpath, so this names those on it: its active paths if they alone are
// too many, and otherwise its backups.
void name_those_on(const rules::Traffic& traffic, const Violation& full, std::vector<Violation>& named) {
  const int e = full.edge.value_or(0);
  std::vector<const rules::Route*> routes;
  std::int64_t active = 0;
  for (const rules::Route* route : traffic.routes) {
    for (const rules::Leg& leg : route->legs) {
      if (std::ranges::count(leg.edges(), e) == 0) continue;
      routes.push_back(route);
      if (!route->is_backup) active += leg.slots;
    }
  }
  const bool backups = active <= rules::capacity_of(traffic.scenario, e);
  for (const rules::Route* route : routes) {
    if (route->is_backup != backups) continue;
    Violation& one = named.emplace_back(full);
    one.message += ", with " + traffic.name(*route);
    one.demand = traffic.scenario.demands[route->demand].id;
    if (backups) one.backup_of = route->demand;
  }
}

}  // namespace

KeptFaults kept_faults(const Scenario& scenario) {
  if (!scenario.existing) return {};
  const Plan plan = plan_in_service(scenario, *scenario.existing);
  const rules::Traffic traffic(scenario, plan);
  Validation result;
  result.loads.resize(scenario.edges());
  rules::check_lit_services(scenario, *scenario.existing, result);
  rules::check_demands(traffic, result);
  rules::check_paths(traffic, result);
  rules::check_contracts(traffic, result);
  rules::check_slots(traffic, result);
  // With real slots, a link that is too full has shown as lightpaths that overlap or leave the band.
  if (!scenario.spectrum.assign) rules::check_loads(traffic, result);
  std::vector<Violation> all;
  for (const Violation& violation : result.violations) {
    if (violation.rule == "capacity") {
      name_those_on(traffic, violation, all);
    } else {
      all.push_back(violation);
    }
  }
  KeptFaults faults;
  for (Violation& violation : all) {
    const bool replaceable = violation.backup_of && scenario.existing->may_move_backups;
    (replaceable ? faults.replaceable : faults.blocking).push_back(std::move(violation));
  }
  return faults;
}

std::string KeptFaults::blocking_text() const {
  if (blocking.empty()) return "";
  std::string text = fmt::format("The lightpaths in service no longer obey the scenario: {}.\n",
                                 counted(blocking.size(), "violation"));
  text += violation_lines(blocking, "`eonplan check --json`");
  const auto by_backups =
      std::ranges::count_if(blocking, [](const Violation& one) { return one.backup_of.has_value(); });
  if (by_backups > 0) {
    text += fmt::format(
        "With `existing.may_move: backups`, new backups may mend {}.\n",
        by_backups == std::ssize(blocking) ? "all of them" : fmt::format("{} of them", by_backups));
  }
  if (std::ranges::count(blocking, "slots", &Violation::rule) > 0) {
    text +=
        "What is lit is never resized, so a higher rate or `growth` does not fit it. To grow a network in "
        "service, use `eonplan forecast` with `years: {from: 2027, to: 2028, growth: 1.25}` in place of "
        "`growth`: it adds lightpaths beside these. Or state the further traffic as new demands.\n";
  }
  if (std::ranges::count(blocking, "packing", &Violation::rule) > 0)
    text += "To move a service to another demand, give it a new id.\n";
  return text + "To plan a demand afresh, take it out of the existing lightpaths, or give it a new id.";
}

void fill_changes(const Scenario& scenario, Plan& plan) {
  if (!scenario.existing) return;
  Validation result;
  rules::check_kept(rules::Traffic(scenario, plan), result);
  plan.changes = std::move(result.changes);
}

}  // namespace eonplan
