// Slots as counted: each link's active and spare, found by replaying every failure, and the cost.
#include <fmt/core.h>

#include <algorithm>

#include "scenario/support/text.hpp"
#include "scenario/support/text_normal_form.hpp"
#include "validator/rules/rules.hpp"

namespace eonplan::rules {
namespace {

using StatedLinks = std::vector<const PlannedLink*>;  // by edge; null where the plan states nothing

void add_for_edge(Validation& result, const Scenario& scenario, int e, const char* rule,
                  const std::string& what) {
  add(result, {.rule = rule,
               .message = fmt::format("link {} {}", scenario.edge_name(e), what),
               .link = scenario.links[scenario.link_of(e)].id});
}

// Under `one_way`, an entry says which direction of its link it is of.
std::optional<int> edge_stated(const Scenario& scenario, int link, const PlannedLink& stated) {
  for (const int node : {scenario.links[link].from, scenario.links[link].to}) {
    const int e = scenario.edge_leaving(node, link);
    if (scenario.direction == Direction::duplex ||
        (same_name(stated.from.value_or(""), scenario.nodes[node].id) &&
         same_name(stated.to.value_or(""), scenario.nodes[scenario.head_of(e)].id)))
      return e;
  }
  return std::nullopt;
}

StatedLinks match_links(const Traffic& traffic, Validation& result) {
  StatedLinks stated(traffic.scenario.edges());
  for (const PlannedLink& link : traffic.plan.links) {
    const std::optional<int> known = traffic.find_link(link.id);
    const std::optional<int> e = known ? edge_stated(traffic.scenario, *known, link) : std::nullopt;
    if (!known) {
      add(result, {.rule = "unknown-link",
                   .message = fmt::format("the plan states a load for link {}, {}", link.id,
                                          why_unknown(traffic, link.id)),
                   .link = link.id});
    } else if (!e) {
      add(result,
          {.rule = "direction",
           .message = fmt::format("the plan states a load for link {}, but not for one of its directions; a "
                                  "one-way plan gives `direction`, and each load a `from` and a `to`",
                                  link.id),
           .link = link.id});
    } else if (stated[*e] != nullptr) {
      add_for_edge(result, traffic.scenario, *e, "stated", "is listed twice in the plan");
    } else {
      stated[*e] = &link;
    }
  }
  for (const std::string& id : traffic.plan.more_fibre) {
    if (traffic.find_link(id)) continue;
    add(result,
        {.rule = "unknown-link",
         .message = fmt::format("the plan advises more fibre on link {}, {}", id, why_unknown(traffic, id)),
         .link = id});
  }
  return stated;
}

void add_short_spare(const Traffic& traffic, int risk, const std::vector<int>& switching, EdgeSlots need,
                     int stated, Validation& result) {
  if (is_full(result)) return;
  std::vector<std::string> ids;
  for (const int d : switching) {
    const auto crosses = [&](const Leg& leg) { return std::ranges::count(leg.edges(), need.edge) > 0; };
    if (std::ranges::any_of(traffic.services[d].backup.legs, crosses))
      ids.push_back(traffic.scenario.demands[d].id);
  }
  const std::string& link = traffic.scenario.links[traffic.scenario.link_of(need.edge)].id;
  const RiskName name = traffic.risks.name(risk);
  add(result, {.rule = "spare",
               .message = fmt::format(
                   "link {} has too few spare slots: {}, where the failure of {} needs {} for demand{} {}",
                   traffic.scenario.edge_name(need.edge), stated, name.text(), need.slots,
                   ids.size() > 1 ? "s" : "", first_few(ids)),
               .demand = ids.front(),
               .link = link,
               .risk = name});
}

void count_spare(const Traffic& traffic, const StatedLinks& stated, Validation& result) {
  const std::vector<std::vector<int>> switching = sharers_by_risk(traffic);
  for (int r = 0; r < traffic.risks.size(); ++r) {
    for (const EdgeSlots need : traffic.spare_taken_by(switching[r])) {
      LinkLoad& load = result.loads[need.edge];
      if (need.slots > load.spare_slots) {
        load.spare_slots = need.slots;
        load.worst_risk = traffic.risks.name(r);
      }
      if (stated[need.edge] == nullptr) continue;
      if (const auto spare = stated[need.edge]->spare_slots; spare && *spare < need.slots) {
        add_short_spare(traffic, r, switching[r], need, *spare, result);
      }
    }
  }
}

void check_stated_load(const Scenario& scenario, int e, const PlannedLink& stated, Validation& result) {
  const LinkLoad& load = result.loads[e];
  if (stated.active_slots && *stated.active_slots != load.active_slots) {
    add_for_edge(result, scenario, e, *stated.active_slots < load.active_slots ? "active" : "stated",
                 fmt::format("carries {} active slots, but the plan states {}", load.active_slots,
                             *stated.active_slots));
  }
  // Too little spare has been reported with the failures that need more.
  const std::int64_t spare = stated.spare_slots ? *stated.spare_slots : load.spare_slots;
  if (spare > load.spare_slots || (spare < 0 && load.spare_slots == 0)) {
    add_for_edge(result, scenario, e, "stated",
                 fmt::format("needs {} spare slots, but the plan states {}", load.spare_slots, spare));
  }
  if (stated.backup_slots && load.backup_slots && *stated.backup_slots != *load.backup_slots) {
    add_for_edge(result, scenario, e, "stated",
                 fmt::format("has shared backups in {} slots, but the plan states {}", *load.backup_slots,
                             *stated.backup_slots));
  }
  if (stated.lit_fibres && *stated.lit_fibres != load.lit_fibres) {
    add_for_edge(result, scenario, e, "stated",
                 fmt::format("has {}, but the plan states {}", counted(load.lit_fibres, "lit fibre"),
                             *stated.lit_fibres));
  }
}

std::int64_t fibres_to_hold(const LinkLoad& load, std::optional<int> slots) {
  const std::int64_t total = load.active_slots + load.spare_slots;
  return slots ? (total + *slots - 1) / *slots : std::min<std::int64_t>(total, 1);
}

void check_capacity(const Scenario& scenario, int e, Validation& result) {
  const LinkLoad& load = result.loads[e];
  const std::optional<std::int64_t> capacity = capacity_of(scenario, e);
  if (!capacity || load.active_slots + load.spare_slots <= *capacity) return;
  add(result,
      {.rule = "capacity",
       .message = fmt::format("link {} has a capacity of {} slots, but needs {} active and {} spare{}",
                              scenario.edge_name(e), *capacity, load.active_slots, load.spare_slots,
                              load.worst_risk ? " (when " + load.worst_risk->text() + " fails)" : ""),
       .link = scenario.links[scenario.link_of(e)].id,
       .risk = load.worst_risk,
       .edge = e});
}

}  // namespace

void check_loads(const Traffic& traffic, Validation& result) {
  double path_km = 0;
  for (const Route* route : traffic.routes) {
    path_km += route->km;
    const auto counter = route->is_shared ? &LinkLoad::unshared_slots : &LinkLoad::active_slots;
    for (const Leg& leg : route->legs) {
      for (const int e : leg.edges()) result.loads[e].*counter += leg.slots;
    }
  }
  const StatedLinks stated = match_links(traffic, result);
  count_spare(traffic, stated, result);
  double occupied_slot_km = 0;
  for (int e = 0; e < std::ssize(stated); ++e) {
    const int l = traffic.scenario.link_of(e);
    const Link& link = traffic.scenario.links[l];
    LinkLoad& load = result.loads[e];
    if (!result.width) load.lit_fibres = fibres_to_hold(load, traffic.scenario.slots_of(l));
    result.fibre_km += link.km * static_cast<double>(load.lit_fibres);
    if (stated[e] != nullptr) check_stated_load(traffic.scenario, e, *stated[e], result);
    check_capacity(traffic.scenario, e, result);
    result.active_slot_km += link.km * static_cast<double>(load.active_slots);
    result.spare_slot_km += link.km * static_cast<double>(load.spare_slots);
    result.unshared_slot_km += link.km * static_cast<double>(load.unshared_slots);
    occupied_slot_km += link.km * static_cast<double>(load.occupied_slots.value_or(0));
  }
  const Costs& costs = traffic.scenario.costs;
  result.cost = costs.slot_km * (result.active_slot_km + result.spare_slot_km) + costs.path_km * path_km;
  if (result.width) {
    result.occupied_cost =
        costs.slot_km * occupied_slot_km + costs.path_km * path_km + costs.fibre_km * result.fibre_km;
    result.lit_saved_cost = costs.slot_km * result.lit_saved_slot_km().value_or(0);
  }
  result.saved_cost = costs.slot_km * result.saved_slot_km();
}

}  // namespace eonplan::rules
