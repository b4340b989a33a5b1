#include <cmath>
#include <nlohmann/json.hpp>
#include <unordered_map>

#include "report/map_lines.hpp"
#include "report/page.hpp"
#include "report/report.hpp"
#include "scenario/bill_items.hpp"
#include "scenario/named_routes.hpp"
#include "scenario/services/packing.hpp"
#include "scenario/support/version.hpp"
#include "validator/availability/availability.hpp"
#include "validator/failure.hpp"
#include "validator/validator.hpp"

namespace eonplan::report {
namespace {

using nlohmann::json;

template <class T>
json maybe(const std::optional<T>& value) {
  return value ? json(*value) : json();
}

json each(const auto& items, const auto& convert) {
  json list = json::array();
  for (const auto& item : items) list.push_back(convert(item));
  return list;
}

json node_data(const Node& node) {
  return {{"id", node.id},          {"name", node.name},  {"lat", maybe(node.lat)},
          {"lon", maybe(node.lon)}, {"x", maybe(node.x)}, {"y", maybe(node.y)}};
}

// To about a metre.
json position_data(Position at) { return {std::round(at.lon * 1e5) / 1e5, std::round(at.lat * 1e5) / 1e5}; }
json line_data(const Polyline& line) { return each(line, position_data); }

json places_data(const Scenario& scenario, const MapLines& lines) {
  json list = json::array();
  for (std::size_t i = 0; i < scenario.srlgs.size(); ++i) {
    const std::optional<Derivation>& where = scenario.srlgs[i].derived;
    if (!where) continue;
    const bool is_corridor = where->kind == Derivation::Kind::corridor;
    list.push_back({{"failure", scenario.links.size() + i},
                    {"kind", where->kind_name()},
                    {"at", position_data(where->at)},
                    {"km", is_corridor ? where->km : scenario.disasters.value_or(Disasters()).radius_km},
                    {"stretches", each(lines.stretches[i], line_data)}});
  }
  return list;
}

json segment_data(const rules::Leg& leg) {
  return {{"links", leg.links},
          {"edges", leg.edges()},
          {"fibres", leg.fibres},
          {"km", leg.km},
          {"modulation", leg.stated->modulation},
          {"slots", leg.stated->slots},
          {"to", leg.to < 0 ? json() : json(leg.to)},
          {"gsnr", leg.quality ? json(leg.quality->gsnr_db) : json()},
          {"margin", maybe(leg.margin_db())},
          {"firstSlot", maybe(leg.stated->first_slot)},
          {"centreThz", maybe(leg.stated->centre_thz)}};
}

json path_data(const Scenario& scenario, const rules::Route& route) {
  if (route.stated == nullptr) return nullptr;
  json path{{"links", route.links}, {"km", route.km}, {"segments", each(route.legs, segment_data)}};
  const Demand& demand = scenario.demands[route.demand];
  if (demand.second_home) path["home"] = maybe(home_reached(scenario, demand, route.links));
  return path;
}

json transceivers_data(const NodeLoad& node) {
  return {{"active", node.active_transceivers},
          {"spare", node.spare_transceivers},
          {"regenerations", node.regenerations}};
}

json bill_data(const rules::Traffic& traffic, const Validation& validation) {
  if (!validation.bill) return nullptr;
  std::unordered_map<std::string, std::size_t> nodes;
  for (const Node& node : traffic.scenario.nodes) nodes.emplace(node.id, nodes.size());
  const auto row_data = [&](const BillRow& row) -> json {
    const bool on_link = items::is_on_link(row.item);
    return {{"item", row.item},
            {"link", row.place && on_link ? maybe(traffic.find_link(*row.place)) : json()},
            {"node", row.place && !on_link ? json(nodes.at(*row.place)) : json()},
            {"quantity", row.quantity},
            {"unitPrice", row.unit_price},
            {"total", row.total},
            {"watts", maybe(row.watts)},
            {"installed", maybe(row.installed)},
            {"toBuy", maybe(row.to_buy)}};
  };
  return {{"currency", validation.currency},
          {"total", validation.bill->total},
          {"watts", maybe(validation.bill->watts)},
          {"spend", maybe(validation.bill->spend)},
          {"saved", validation.lit_saved_cost.value_or(validation.saved_cost)},
          {"rows", each(validation.bill->rows, row_data)}};
}

json failure_data(const Failure& failure) {
  return {{"kind", name_of(failure.risk.kind)},
          {"id", failure.risk.id},
          {"guarded", failure.guarded},
          {"links", failure.links},
          {"switched", failure.switched},
          {"lost", failure.lost},
          {"blocked", each(failure.blocked, [](const Blocked& blocked) { return blocked.demand; })},
          {"ended", failure.ended},
          {"spareTaken", each(failure.spare_taken, [](rules::EdgeSlots taken) {
             return json{taken.edge, taken.slots};
           })}};
}

json trace_data(const TracePoint& point) {
  return {{"seconds", point.seconds},
          {"objective", maybe(point.objective)},
          {"bound", maybe(point.lower_bound)},
          {"candidateBound", maybe(point.candidate_bound)},
          {"unservedWeight", maybe(point.unserved_weight)}};
}

json totals_data(const Scenario& scenario, const Plan& plan, const Validation& validation) {
  return {{"minimize", name_of(plan.minimize.value_or(scenario.minimize))},
          {"status", plan.status},
          {"objective", validation.objective},
          {"cost", validation.cost},
          {"occupiedCost", maybe(validation.occupied_cost)},
          {"bound", maybe(plan.lower_bound)},
          {"boundScope", plan.bound_scope},
          {"width", maybe(validation.width)},
          {"fibreKm", scenario.has_fibres() || scenario.prices_fibres() ? json(validation.fibre_km) : json()},
          {"activeSlotKm", validation.active_slot_km},
          {"spareSlotKm", validation.spare_slot_km},
          {"occupiedSlotKm", maybe(validation.backup_slot_km)},
          {"litSavedFraction", maybe(validation.lit_saved_fraction())},
          {"savedFraction", validation.saved_fraction()}};
}

json links_data(const Scenario& scenario) {
  json list = json::array();
  for (int e = 0; e < std::ssize(scenario.links); ++e) {
    const Link& link = scenario.links[e];
    list.push_back({{"id", link.id},
                    {"from", link.from},
                    {"to", link.to},
                    {"km", link.km},
                    {"slots", maybe(scenario.slots_of(e))},
                    {"fibres", scenario.fibres_of(e) == kAsNeeded ? json() : json(scenario.fibres_of(e))},
                    {"capacity", maybe(rules::capacity_of(scenario, scenario.edge_leaving(link.from, e)))}});
  }
  return list;
}

json edges_data(const rules::Traffic& traffic, const Validation& validation) {
  std::unordered_map<std::string, int> failure_named;
  for (int r = 0; r < traffic.risks.size(); ++r) failure_named.emplace(traffic.risks.name(r).text(), r);
  json list = json::array();
  for (int e = 0; e < std::ssize(validation.loads); ++e) {
    const LinkLoad& load = validation.loads[e];
    list.push_back(
        {{"link", traffic.scenario.link_of(e)},
         {"from", traffic.scenario.tail_of(e)},
         {"to", traffic.scenario.head_of(e)},
         {"litFibres", load.lit_fibres},
         {"active", load.active_slots},
         {"spare", load.spare_slots},
         {"occupied", maybe(load.backup_slots)},
         {"unshared", load.unshared_slots},
         {"worstFailure", load.worst_risk ? json(failure_named.at(load.worst_risk->text())) : json()}});
  }
  return list;
}

json demands_data(const rules::Traffic& traffic, const rules::Switching& switching) {
  const auto claim_data = [](rules::Claim claim) { return json{claim.reserve, claim.amount}; };
  json list = json::array();
  for (int d = 0; d < std::ssize(traffic.services); ++d) {
    const Demand& demand = traffic.scenario.demands[d];
    const PlannedDemand* stated = traffic.services[d].stated;
    list.push_back({{"id", demand.id},
                    {"from", demand.from},
                    {"to", demand.to},
                    {"gbps", demand.gbps},
                    {"protection", name_of(traffic.services[d].protection)},
                    {"active", path_data(traffic.scenario, traffic.services[d].active)},
                    {"backup", path_data(traffic.scenario, traffic.services[d].backup)},
                    {"priority", demand.priority},
                    {"carries", service_ids(traffic.scenario, demand.carries)},
                    {"reason", stated != nullptr ? stated->reason : ""},
                    {"claims", each(switching.claims[d], claim_data)},
                    {"exposedTo", traffic.risks.ignored_for(d)}});
    // Few demands have these.
    json& own = list.back();
    if (demand.second_home) own["secondHome"] = *demand.second_home;
    if (!demand.diverse.empty()) own["diverse"] = demand.diverse;
    if (!demand.via.empty())
      own["via"] = each(demand.via, [&](Element stop) { return traffic.risks.index_of(stop); });
    if (traffic.services[d].protection != demand.protection)
      own["askedProtection"] = name_of(demand.protection);
  }
  return list;
}

json downtime_data(const availability::Downtime& downtime) {
  using availability::kMinutesAYear;
  const auto demand_data = [](const availability::DemandDowntime& demand) -> json {
    if (!demand.served) return nullptr;
    return {{"minutes", demand.minutes()},
            {"contention", demand.contention * kMinutesAYear},
            {"error", demand.error * kMinutesAYear},
            {"availability", 1 - demand.down()},
            {"target", maybe(demand.min_availability)},
            {"mayMiss", demand.may_miss()}};
  };
  const auto pair_data = [](const availability::RiskPair& pair) -> json {
    return {{"failure", pair.first}, {"second", pair.second}, {"lostGbps", pair.lost_gbps}};
  };
  return {
      {"mean", downtime.mean * kMinutesAYear},
      {"demands", each(downtime.demands, demand_data)},
      {"pairs", each(downtime.worst_pairs, pair_data)},
      {"defaults", each(downtime.defaults, [](const availability::UsedDefault& used) { return used.text; })}};
}

json unserved_data(const rules::Traffic& traffic, const Validation& validation) {
  if (!traffic.scenario.allow_unserved) return nullptr;
  std::vector<int> links;
  for (const std::string& id : traffic.plan.more_fibre) {
    if (const std::optional<int> e = traffic.find_link(id)) links.push_back(*e);
  }
  return {{"demands", validation.unserved},
          {"servedGbps", validation.served_gbps},
          {"gbps", validation.unserved_gbps},
          {"weight", validation.unserved_weight},
          {"bound", maybe(traffic.plan.unserved_bound)},
          {"moreFibre", links}};
}

json changes_data(const rules::Traffic& traffic, const std::optional<Changes>& changes) {
  if (!changes) return nullptr;
  const auto index = [&](const std::string& id) { return maybe(traffic.find_demand(id)); };
  return {{"added", each(changes->added, index)},
          {"moved", each(changes->moved, index)},
          {"released", changes->released}};
}

json violation_data(const rules::Traffic& traffic, const Violation& violation) {
  std::vector<int> demands;
  for (const std::string& id : {violation.demand, violation.other_demand}) {
    if (const std::optional<int> d = traffic.find_demand(id)) demands.push_back(*d);
  }
  return {{"rule", violation.rule},
          {"message", violation.message},
          {"demands", demands},
          {"link", maybe(traffic.find_link(violation.link))}};
}

}  // namespace

PageData page_data(const Scenario& scenario, const Plan& plan, const Validation& validation,
                   const Stop& stop) {
  const rules::Traffic traffic(scenario, plan);
  const rules::Switching switching(traffic, validation);
  const std::optional<availability::Downtime> downtime =
      validation.valid_but_for_targets() ? availability::assess_until(traffic, switching, stop)
                                         : std::nullopt;
  const bool lacks_downtime = validation.valid_but_for_targets() && !downtime;
  json data = {{"version", version()},
               {"name", scenario.name},
               {"method", plan.method},
               {"seconds", maybe(plan.seconds)},
               {"notes", plan.notes}};
  if (lacks_downtime) data["notes"].push_back(kDowntimeLeftOut);
  data["totals"] = totals_data(scenario, plan, validation);
  data["reserved"] = each(scenario.spectrum.reserved, [](SlotRange range) {
    return json{range.first, range.last};
  });
  data["nodes"] = each(scenario.nodes, node_data);
  data["transceivers"] = each(validation.nodes, transceivers_data);
  data["bill"] = bill_data(traffic, validation);
  data["oneWay"] = scenario.direction == Direction::one_way;
  data["links"] = links_data(scenario);
  data["edges"] = edges_data(traffic, validation);
  const MapLines lines(scenario);
  data["routes"] = each(lines.routes, line_data);
  data["places"] = places_data(scenario, lines);
  data["demands"] = demands_data(traffic, switching);
  data["unserved"] = unserved_data(traffic, validation);
  data["changes"] = changes_data(traffic, validation.changes);
  data["reserves"] = each(switching.reserves, [](const rules::Reserve& reserve) {
    return json{{"size", reserve.size}, {"place", reserve.place}};
  });
  data["downtime"] = downtime ? downtime_data(*downtime) : json();
  data["failures"] = each(replay_each_failure(traffic, switching), failure_data);
  data["violations"] = each(validation.violations,
                            [&](const Violation& violation) { return violation_data(traffic, violation); });
  data["trace"] = each(plan.trace, trace_data);
  return {data.dump(-1, ' ', false, json::error_handler_t::replace), lacks_downtime};
}

}  // namespace eonplan::report
