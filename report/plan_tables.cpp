#include "report/plan_tables.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <span>

#include "scenario/existing/lit_services.hpp"
#include "scenario/named_routes.hpp"
#include "validator/bill/bill.hpp"
#include "validator/traffic.hpp"

namespace eonplan {
namespace {

std::string route_cell(const auto& items) { return fmt::to_string(fmt::join(items, " > ")); }

// `start` is how many links of the path come before the segment.
std::string nodes_cell(const Lightpath& path, const Segment& segment, std::size_t start) {
  if (!path.nodes || start + segment.links.size() >= path.nodes->size()) return "";
  return route_cell(std::span(*path.nodes).subspan(start, segment.links.size() + 1));
}

CsvCell in_hundredths(std::optional<double> db) {
  return db ? CsvCell(std::round(*db * 100) / 100) : CsvCell();
}

// As a table of demands states them.
std::string homes_cell(const Scenario& scenario, const Demand& item) {
  const std::string& first = scenario.nodes[item.to].id;
  return item.second_home ? existing::carries_cell({first, scenario.nodes[*item.second_home].id}) : first;
}

// Of two homes, a row names the one at which its path ends.
std::vector<CsvCell> demand_cells(const rules::Traffic& traffic, int d, const std::vector<int>& links,
                                  const char* role) {
  const Scenario& scenario = traffic.scenario;
  const PlannedDemand& demand = *traffic.services[d].stated;
  std::optional<std::string> to = demand.to;
  if (const Demand& asked = scenario.demands[d]; asked.second_home) {
    const std::optional<int> home = home_reached(scenario, asked, links);
    to = home ? scenario.nodes[*home].id : homes_cell(scenario, asked);
  }
  return {demand.id, demand.from, to, demand.gbps, demand.protection ? name_of(*demand.protection) : "",
          role};
}

void add_path_rows(const rules::Traffic& traffic, const char* role, const rules::Route& route,
                   TableRows& rows) {
  if (route.stated == nullptr) return;
  const bool whole = route.legs.size() == 1;
  std::size_t start = 0, number = 0;
  for (const rules::Leg& leg : route.legs) {
    const Segment& segment = *leg.stated;
    std::vector<CsvCell>& cells = rows.emplace_back(demand_cells(traffic, route.demand, route.links, role));
    cells.insert(
        cells.end(),
        {nodes_cell(*route.stated, segment, start), route_cell(segment.links), leg.km, segment.modulation,
         segment.slots, segment.first_slot, segment.centre_thz, segment.n, segment.m,
         segment.fibres ? route_cell(*segment.fibres) : "", whole ? CsvCell() : CsvCell(++number),
         leg.quality ? in_hundredths(leg.quality->gsnr_db) : CsvCell(), in_hundredths(leg.margin_db())});
    start += segment.links.size();
  }
}

// The columns from `first` on belong to keys that few scenarios use.
TableRows without_empty_columns(TableRows rows, std::size_t first) {
  for (std::vector<CsvCell>& row : rows) row.resize(rows.front().size());
  for (std::size_t column = rows.front().size(); column-- > first;) {
    const auto is_empty = [&](const std::vector<CsvCell>& row) { return row[column].field().empty(); };
    if (!std::all_of(rows.begin() + 1, rows.end(), is_empty)) continue;
    for (std::vector<CsvCell>& row : rows) row.erase(row.begin() + static_cast<int>(column));
  }
  return rows;
}

}  // namespace

TableRows summary_table(const Scenario& scenario, const Plan& plan, const Validation& validation) {
  TableRows rows{{"item", "value"},
                 {"scenario", scenario.name},
                 {"status", plan.status},
                 {"minimize", name_of(scenario.minimize)},
                 {"objective", validation.objective},
                 {"lower_bound", plan.lower_bound},
                 {"gap", plan.gap},
                 {"cost", validation.cost},
                 {"occupied_cost", validation.occupied_cost},
                 {"width", validation.width},
                 {"active_slot_km", validation.active_slot_km},
                 {"spare_slot_km", validation.spare_slot_km},
                 {"backup_slot_km", validation.backup_slot_km},
                 {"saved_slot_km", validation.saved_slot_km()},
                 {"lit_saved_slot_km", validation.lit_saved_slot_km()},
                 {"nodes", scenario.nodes.size()},
                 {"links", scenario.links.size()},
                 {"srlgs", scenario.srlgs.size()},
                 {"demands", scenario.demands.size()},
                 {"exposed_demands", validation.exposed.size()},
                 {"method", plan.method},
                 {"stopped_by", plan.stopped_by},
                 {"seconds", plan.seconds}};
  if (scenario.has_fibres() || scenario.prices_fibres()) rows.push_back({"fibre_km", validation.fibre_km});
  if (!validation.nodes.empty()) rows.push_back({"transceivers", validation.transceivers});
  if (!scenario.services.empty()) {
    rows.insert(rows.end(), {{"services", scenario.services.size()},
                             {"unserved_services", validation.unserved_services.size()},
                             {"bound_scope", plan.bound_scope}});
  }
  if (plan.missed_targets) rows.push_back({"missed_targets", plan.missed_targets});
  if (validation.tightest) rows.push_back({"least_margin_db", in_hundredths(validation.tightest->margin_db)});
  if (const std::optional<Bill>& bill = validation.bill) {
    rows.insert(rows.end(), {{"currency", validation.currency},
                             {"bill", bill->total},
                             {"spend", bill->spend},
                             {"watts", bill->watts},
                             {"saved_cost", validation.saved_cost},
                             {"lit_saved_cost", validation.lit_saved_cost}});
  }
  if (scenario.allow_unserved) {
    rows.insert(rows.end(), {{"served_gbps", validation.served_gbps},
                             {"unserved_gbps", validation.unserved_gbps},
                             {"unserved_weight", validation.unserved_weight},
                             {"unserved_bound", plan.unserved_bound}});
  }
  for (const std::string& link : plan.more_fibre) rows.push_back({"more_fibre", link});
  for (const std::string& note : plan.notes) rows.push_back({"note", note});
  return rows;
}

TableRows lightpaths_table(const Scenario& scenario, const Plan& plan) {
  TableRows rows{{"demand", "from", "to", "gbps", "protection", "role", "nodes", "links", "km", "modulation",
                  "slots", "first_slot", "centre_thz", "n", "m"}};
  const std::size_t usual = rows.front().size();
  rows.front().insert(rows.front().end(), {"fibres", "segment", "gsnr_db", "margin_db", "carries", "reason"});
  const rules::Traffic traffic(scenario, plan);
  for (int d = 0; d < std::ssize(traffic.services); ++d) {
    const rules::Service& service = traffic.services[d];
    if (service.stated == nullptr) continue;
    const std::size_t first = rows.size();
    add_path_rows(traffic, "active", service.active, rows);
    add_path_rows(traffic, "backup", service.backup, rows);
    if (service.active.stated == nullptr) {
      rows.push_back(demand_cells(traffic, d, {}, "unserved"));
      rows.back().resize(rows.front().size());
      rows.back().back() = service.stated->reason;
    }
    if (service.stated->carries.empty()) continue;
    rows[first].resize(rows.front().size());
    rows[first].end()[-2] = existing::carries_cell(service.stated->carries);
  }
  return without_empty_columns(std::move(rows), usual);
}

TableRows services_table(const Scenario& scenario, const Validation& validation) {
  std::vector<const char*> states(scenario.services.size(), scenario.existing ? "added" : "served");
  for (std::size_t d = 0; scenario.existing && d < scenario.demands.size(); ++d) {
    for (const int s : scenario.existing->demands[d].carries) states[s] = "kept";
  }
  for (const int s : validation.unserved_services) states[s] = "unserved";
  TableRows rows{{"service", "from", "to", "gbps", "class", "protection", "demand", "state"}};
  for (std::size_t s = 0; s < states.size(); ++s) {
    const Demand& service = scenario.services[s];
    const std::optional<int> d = validation.carried_by[s];
    rows.push_back({service.id, scenario.nodes[service.from].id, homes_cell(scenario, service),
                    service.gbps > 0 ? CsvCell(service.gbps) : CsvCell(), service.class_id,
                    name_of(service.protection), d ? scenario.demands[*d].id : "", states[s]});
  }
  return rows;
}

TableRows nodes_table(const Scenario& scenario, const Validation& validation) {
  TableRows rows{{"node", "active_transceivers", "spare_transceivers", "transceivers", "regenerations"}};
  for (std::size_t v = 0; v < validation.nodes.size(); ++v) {
    const NodeLoad& node = validation.nodes[v];
    rows.push_back({scenario.nodes[v].id, node.active_transceivers, node.spare_transceivers,
                    node.transceivers(), node.regenerations});
  }
  return rows;
}

TableRows bill_table(const Scenario& scenario, const Plan& plan, const Validation& validation) {
  const Bill bill = bill_of(scenario, plan, validation);
  TableRows rows{{"item", "place", "quantity", "unit_price", "total", "watts"}};
  if (bill.spend) rows.front().insert(rows.front().end(), {"installed", "to_buy", "spend"});
  for (const BillRow& row : bill.rows) {
    rows.push_back({row.item, row.place, row.quantity, row.unit_price, row.total, row.watts});
    if (bill.spend)
      rows.back().insert(rows.back().end(),
                         {row.installed, row.to_buy, row.to_buy.value_or(0) * row.unit_price});
  }
  return rows;
}

TableRows links_table(const Scenario& scenario, const Validation& validation) {
  TableRows rows{{"link", "from", "to", "km", "slots", "active_slots", "spare_slots", "total_slots",
                  "backup_slots", "worst_risk", "occupied_slots"}};
  if (scenario.has_fibres()) rows.front().insert(rows.front().end(), {"fibres", "lit_fibres"});
  for (int e = 0; e < scenario.edges(); ++e) {
    const int l = scenario.link_of(e);
    const Link& link = scenario.links[l];
    const LinkLoad& load = validation.loads[e];
    rows.push_back({link.id, scenario.nodes[scenario.tail_of(e)].id, scenario.nodes[scenario.head_of(e)].id,
                    link.km, scenario.slots_of(l), load.active_slots, load.spare_slots,
                    load.active_slots + load.spare_slots, load.backup_slots,
                    load.worst_risk ? load.worst_risk->text() : "", load.occupied_slots});
    if (rows.back().size() == rows.front().size()) continue;
    const int fibres = scenario.fibres_of(l);
    rows.back().insert(rows.back().end(),
                       {fibres == kAsNeeded ? CsvCell("as_needed") : CsvCell(fibres), load.lit_fibres});
  }
  return rows;
}

}  // namespace eonplan
