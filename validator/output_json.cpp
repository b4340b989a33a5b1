#include "validator/output_json.hpp"

#include "scenario/services/packing.hpp"
#include "validator/failure.hpp"
#include "validator/validator.hpp"

namespace eonplan {
namespace {

using output::indented, output::list_of, output::or_null, output::OutputJson, output::risk_object,
    output::validation_object, output::violation_object;

OutputJson exposure_object(const Exposure& exposure) {
  return {{"demand", exposure.demand}, {"risks", list_of(exposure.risks, risk_object)}};
}

OutputJson changes_object(const std::optional<Changes>& changes) {
  if (!changes) return {};
  return {{"added", changes->added}, {"released", changes->released}, {"moved", changes->moved}};
}

OutputJson bill_row_object(const BillRow& row) {
  return {{"item", row.item},
          {"place", or_null(row.place)},
          {"quantity", row.quantity},
          {"unit_price", row.unit_price},
          {"total", row.total},
          {"watts", or_null(row.watts)},
          {"installed", or_null(row.installed)},
          {"to_buy", or_null(row.to_buy)}};
}

// Its link's id under this key, its direction if it has one, and then the figures.
OutputJson edge_object(const Scenario& scenario, const char* key, int edge, const OutputJson& figures) {
  OutputJson object{{key, scenario.links[scenario.link_of(edge)].id}};
  if (scenario.direction == Direction::one_way) {
    object["from"] = scenario.nodes[scenario.tail_of(edge)].id;
    object["to"] = scenario.nodes[scenario.head_of(edge)].id;
  }
  object.update(figures);
  return object;
}

OutputJson switched_list(const rules::Traffic& traffic, const std::vector<int>& demands) {
  const auto link_id = [&](int e) { return traffic.scenario.links[e].id; };
  return list_of(demands, [&](int d) -> OutputJson {
    const rules::Route& backup = traffic.services[d].backup;
    return {{"demand", traffic.scenario.demands[d].id},
            {"links", list_of(backup.links, link_id)},
            {"slots", backup.slots}};
  });
}

OutputJson blocked_list(const Scenario& scenario, const std::vector<Blocked>& all) {
  return list_of(all, [&](const Blocked& blocked) -> OutputJson {
    return {{"demand", scenario.demands[blocked.demand].id}, {"at", risk_object(blocked.at)}};
  });
}

OutputJson failure_object(const rules::Traffic& traffic, const Validation& validation,
                          const Failure& failure) {
  const auto link_id = [&](int e) { return traffic.scenario.links[e].id; };
  const auto demand_id = [&](int d) { return traffic.scenario.demands[d].id; };
  const auto spare_object = [&](rules::EdgeSlots taken) {
    return edge_object(traffic.scenario, "link", taken.edge,
                       {{"slots", taken.slots}, {"spare_slots", validation.loads[taken.edge].spare_slots}});
  };
  return {{"risk", risk_object(failure.risk)},
          {"guarded", failure.guarded},
          {"links", list_of(failure.links, link_id)},
          {"switched", switched_list(traffic, failure.switched)},
          {"lost", list_of(failure.lost, demand_id)},
          {"blocked", blocked_list(traffic.scenario, failure.blocked)},
          {"ended", list_of(failure.ended, demand_id)},
          {"spare_taken", list_of(failure.spare_taken, spare_object)}};
}

}  // namespace

OutputJson output::violation_object(const Violation& violation) {
  return {{"rule", violation.rule},
          {"message", violation.message},
          {"demand", or_null(violation.demand)},
          {"other_demand", or_null(violation.other_demand)},
          {"link", or_null(violation.link)},
          {"risk", risk_object(violation.risk)}};
}

OutputJson output::maintenance_object(const rules::Traffic& traffic, const Maintenance& maintenance) {
  const auto demand_id = [&](int d) { return traffic.scenario.demands[d].id; };
  const auto named = [&](int r) { return risk_object(traffic.risks.name(r)); };
  const auto exposed_object = [&](const Exposed& one) -> OutputJson {
    return {{"demand", demand_id(one.demand)}, {"risks", list_of(one.risks, named)}};
  };
  return {{"down", list_of(maintenance.down, named)},
          {"switched", switched_list(traffic, maintenance.switched)},
          {"lost", list_of(maintenance.lost, demand_id)},
          {"blocked", blocked_list(traffic.scenario, maintenance.blocked)},
          {"exposed", list_of(maintenance.exposed, exposed_object)}};
}

OutputJson output::validation_object(const Scenario& scenario, const Validation& validation) {
  const auto load_object = [&](const LinkLoad& load) {
    return edge_object(scenario, "id", static_cast<int>(&load - validation.loads.data()),
                       {{"active_slots", load.active_slots},
                        {"spare_slots", load.spare_slots},
                        {"backup_slots", or_null(load.backup_slots)},
                        {"occupied_slots", or_null(load.occupied_slots)},
                        {"lit_fibres", load.lit_fibres},
                        {"worst_risk", risk_object(load.worst_risk)}});
  };
  const auto node_object = [&](const NodeLoad& node) -> OutputJson {
    return {{"id", scenario.nodes[&node - validation.nodes.data()].id},
            {"active_transceivers", node.active_transceivers},
            {"spare_transceivers", node.spare_transceivers},
            {"regenerations", node.regenerations}};
  };
  const std::optional<Bill>& bill = validation.bill;
  return {
      {"format", 1},
      {"valid", validation.valid()},
      {"violations", list_of(validation.violations, violation_object)},
      {"objective", validation.objective},
      {"cost", validation.cost},
      {"occupied_cost", or_null(validation.occupied_cost)},
      {"active_slot_km", validation.active_slot_km},
      {"spare_slot_km", validation.spare_slot_km},
      {"backup_slot_km", or_null(validation.backup_slot_km)},
      {"saved_slot_km", validation.saved_slot_km()},
      {"saved_fraction", validation.saved_fraction()},
      {"lit_saved_slot_km", or_null(validation.lit_saved_slot_km())},
      {"lit_saved_fraction", or_null(validation.lit_saved_fraction())},
      {"saved_cost", validation.saved_cost},
      {"lit_saved_cost", or_null(validation.lit_saved_cost)},
      {"width", or_null(validation.width)},
      {"fibre_km", validation.fibre_km},
      {"served_gbps", validation.served_gbps},
      {"unserved_gbps", validation.unserved_gbps},
      {"unserved_weight", validation.unserved_weight},
      {"unserved", list_of(validation.unserved, [&](int d) { return scenario.demands[d].id; })},
      {"services", scenario.services.size()},
      {"unserved_services", service_ids(scenario, validation.unserved_services)},
      {"changes", changes_object(validation.changes)},
      {"transceivers", validation.nodes.empty() ? OutputJson() : OutputJson(validation.transceivers)},
      {"least_margin_db", validation.tightest ? OutputJson(validation.tightest->margin_db) : OutputJson()},
      {"currency", or_null(validation.currency)},
      {"watts", bill ? or_null(bill->watts) : OutputJson()},
      {"spend", bill ? or_null(bill->spend) : OutputJson()},
      {"bill", bill ? list_of(bill->rows, bill_row_object) : OutputJson()},
      {"nodes", list_of(validation.nodes, node_object)},
      {"exposed", list_of(validation.exposed, exposure_object)},
      {"links", list_of(validation.loads, load_object)}};
}

std::string validation_json(const Scenario& scenario, const Validation& validation) {
  return indented(validation_object(scenario, validation));
}

std::string replays_json(const rules::Traffic& traffic, const Validation& validation,
                         const Replays& replays) {
  OutputJson object = validation_object(traffic.scenario, validation);
  if (replays.maintenance) object["maintenance"] = output::maintenance_object(traffic, *replays.maintenance);
  if (replays.failures.empty()) return indented(object);
  const auto convert = [&](const Failure& failure) { return failure_object(traffic, validation, failure); };
  object["failure"] = convert(replays.failures.back());
  object["failures"] = list_of(replays.failures, convert);
  return indented(object);
}

}  // namespace eonplan
