// The demands are the scenario's, and those served are protected as their class asks.
#include <fmt/format.h>

#include <algorithm>
#include <iterator>
#include <set>

#include "scenario/named_routes.hpp"
#include "scenario/support/text_normal_form.hpp"
#include "validator/rules/rules.hpp"

namespace eonplan::rules {
namespace {

void check_list(const Traffic& traffic, Validation& result) {
  const std::vector<PlannedDemand>& planned = traffic.plan.demands;
  for (std::size_t i = traffic.services.size(); i < planned.size(); ++i) {
    add(result, {.rule = "demands",
                 .message = fmt::format("demand {} is number {} in the plan, but the scenario has only {}",
                                        planned[i].id.value_or("without id"), i + 1, traffic.services.size()),
                 .demand = planned[i].id.value_or("")});
  }
  const PlannedDemand* previous = nullptr;
  for (std::size_t d = 0; d < traffic.services.size(); ++d) {
    const PlannedDemand* stated = traffic.services[d].stated;
    if (stated == nullptr) continue;
    if (previous != nullptr && stated < previous) {
      add_for_demand(result, traffic.scenario.demands[d], "demands", "is out of the scenario's order");
    }
    previous = stated;
  }
}

void check_identity(const Scenario& scenario, const Demand& demand, const PlannedDemand& stated,
                    Validation& result) {
  if (stated.id && !same_name(*stated.id, demand.id)) {
    add_for_demand(result, demand, "stated", fmt::format("is called {} in the plan", *stated.id));
  }
  const std::string& from = scenario.nodes[demand.from].id;
  std::vector<std::string> homes;
  for (const int home : homes_of(demand)) homes.push_back(scenario.nodes[home].id);
  if (!stated.homes.empty() && !std::ranges::is_permutation(homes, stated.homes, same_name)) {
    add_for_demand(result, demand, "stated",
                   fmt::format("goes to {}, but the plan states the homes {}", fmt::join(homes, " and "),
                               fmt::join(stated.homes, " and ")));
  }
  const std::string& to = same_name(stated.to.value_or(""), homes.back()) ? homes.back() : homes.front();
  const bool forwards = same_name(stated.from.value_or(from), from) && same_name(stated.to.value_or(to), to);
  const bool backwards = same_name(stated.from.value_or(""), to) && same_name(stated.to.value_or(""), from);
  if (!forwards && !(backwards && scenario.direction == Direction::duplex)) {
    add_for_demand(result, demand, "stated",
                   fmt::format("joins {} and {}, but the plan states {} and {}", from, to,
                               stated.from.value_or(from), stated.to.value_or(to)));
  }
  if (stated.gbps && demand.gbps > 0 && !agrees(*stated.gbps, demand.gbps, 2)) {
    add_for_demand(result, demand, "stated",
                   fmt::format("asks for {} Gb/s, but the plan states {}", demand.gbps, *stated.gbps));
  }
}

void check_disjoint(const Traffic& traffic, int d, Validation& result) {
  const Service& service = traffic.services[d];
  const std::string& id = traffic.scenario.demands[d].id;
  std::vector<int> common;
  std::ranges::set_intersection(service.risks, traffic.risks.touching(service.backup.links),
                                std::back_inserter(common));
  for (const int r : common) {
    const RiskName risk = traffic.risks.name(r);
    const auto link = std::ranges::find_first_of(service.backup.links, traffic.risks.links(r));
    const std::string& link_id = traffic.scenario.links[*link].id;
    const std::string where = risk.kind == RiskKind::link ? "" : " (the backup on link " + link_id + ")";
    add(result, {.rule = "disjoint",
                 .message = fmt::format("the active and backup paths of demand {} both fail with {}{}", id,
                                        risk.text(), where),
                 .demand = id,
                 .link = link_id,
                 .risk = risk,
                 .backup_of = d});
  }
}

void check_protection(const Traffic& traffic, int d, Validation& result) {
  const Service& service = traffic.services[d];
  const Demand& demand = traffic.scenario.demands[d];
  // A second home is reached only by a backup, whatever the risks.
  const bool all_ignored =
      !demand.second_home && service.risks.empty() && !traffic.risks.ignored_for(d).empty();
  const bool needs_backup = demand.protection != Protection::none && !all_ignored;
  const bool has_backup = service.backup.stated != nullptr;
  if (needs_backup && has_backup) {
    check_disjoint(traffic, d, result);
  } else if (needs_backup != has_backup) {
    const std::string what =
        needs_backup  ? fmt::format("no backup path, but its protection is {}", name_of(demand.protection))
        : all_ignored ? "a backup path, but every risk on its active path is unavoidable"
                      : "a backup path, but its protection is none";
    add(result, {.rule = "backup",
                 .message = fmt::format("demand {} has {}", demand.id, what),
                 .demand = demand.id,
                 .backup_of = d});
  }
  const Protection stated = service.stated->protection.value_or(demand.protection);
  if (stated != service.protection && (needs_backup || stated != Protection::none)) {
    add_for_demand(result, demand, "stated",
                   fmt::format("has protection {}, but the plan states {}", name_of(demand.protection),
                               name_of(stated)));
  } else if (const Protection asked = service.stated->asked_protection.value_or(demand.protection);
             asked != demand.protection) {
    add_for_demand(result, demand, "stated",
                   fmt::format("asks for protection {}, but the plan states {}", name_of(demand.protection),
                               name_of(asked)));
  }
}

void check_exposure(const Traffic& traffic, const Exposure& exposure, std::vector<RiskName> stated,
                    Validation& result) {
  for (RiskName& risk : stated) {
    const std::optional<int> link = risk.kind == RiskKind::link ? traffic.find_link(risk.id) : std::nullopt;
    if (link) risk.id = traffic.scenario.links[*link].id;
  }
  const auto each_missing = [&](const auto& risks, const auto& from, const char* is, const char* plan_says) {
    std::set<std::pair<RiskKind, std::string>> known;
    for (const RiskName& risk : from) known.emplace(risk.kind, normal_form(risk.id));
    for (const RiskName& risk : risks) {
      if (known.contains({risk.kind, normal_form(risk.id)})) continue;
      add(result, {.rule = "exposure",
                   .message = fmt::format("demand {} {} exposed to {}, but the plan {}", exposure.demand, is,
                                          risk.text(), plan_says),
                   .demand = exposure.demand,
                   .risk = risk});
    }
  };
  each_missing(exposure.risks, stated, "is", "does not say so");
  each_missing(stated, exposure.risks, "may not be left", "lists it");
}

}  // namespace

void check_demands(const Traffic& traffic, Validation& result) {
  check_list(traffic, result);
  for (int d = 0; d < std::ssize(traffic.services); ++d) {
    const Service& service = traffic.services[d];
    const Demand& demand = traffic.scenario.demands[d];
    if (service.stated == nullptr) continue;
    check_identity(traffic.scenario, demand, *service.stated, result);
    if (service.active.stated == nullptr) continue;
    check_protection(traffic, d, result);
    Exposure exposure{demand.id};
    exposure.risks.reserve(traffic.risks.ignored_for(d).size());
    for (const int r : traffic.risks.ignored_for(d)) exposure.risks.push_back(traffic.risks.name(r));
    const auto& stated = service.stated->exposed_to;
    if (stated && *stated != exposure.risks) check_exposure(traffic, exposure, *stated, result);
    if (!exposure.risks.empty()) result.exposed.push_back(std::move(exposure));
  }
}

}  // namespace eonplan::rules
