#include "report/summary/summary_lists.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <map>
#include <numeric>

#include "report/summary/summary.hpp"
#include "scenario/services/packing.hpp"
#include "scenario/support/text.hpp"
#include "validator/bill/bill.hpp"
#include "validator/traffic.hpp"

namespace eonplan {
namespace {

constexpr std::size_t kBusiestLinksShown = 5;
constexpr std::size_t kExposuresShown = 3;
constexpr std::size_t kNamesShown = 5;

std::string busiest_links(const Scenario& scenario, const std::vector<LinkLoad>& loads) {
  const auto total = [&](int e) { return loads[e].active_slots + loads[e].spare_slots; };
  std::vector<int> links(loads.size());
  std::iota(links.begin(), links.end(), 0);
  std::erase_if(links, [&](int e) { return total(e) == 0; });
  if (links.empty()) return "";
  std::ranges::stable_sort(links, std::greater(), total);
  links.resize(std::min(links.size(), kBusiestLinksShown));
  std::size_t columns = 0;
  for (const int e : links) columns = std::max(columns, scenario.edge_name(e).size());
  std::string text = "\nBusiest links, in slots\n";
  for (const int e : links) {
    const std::optional<std::int64_t> slots = rules::capacity_of(scenario, e);
    text +=
        fmt::format("  {:<{}}  {:>{}}{}  ({} active + {} spare)\n", scenario.edge_name(e), columns, total(e),
                    std::to_string(total(links.front())).size(), slots ? fmt::format(" of {}", *slots) : "",
                    loads[e].active_slots, loads[e].spare_slots);
  }
  return text;
}

std::string exposed_demands(const std::vector<Exposure>& exposed) {
  if (exposed.empty()) return "";
  std::string text = fmt::format("\nExposed to unavoidable risks: {}\n", counted(exposed.size(), "demand"));
  for (std::size_t i = 0; i < std::min(exposed.size(), kExposuresShown); ++i) {
    std::vector<std::string> names;
    for (const RiskName& risk : exposed[i].risks) names.push_back(risk.text());
    text += fmt::format("  {}: {}\n", exposed[i].demand, first_few(names, kExposuresShown));
  }
  if (exposed.size() > kExposuresShown) {
    text += fmt::format("  and {} more; the plan lists them under exposed_to\n",
                        exposed.size() - kExposuresShown);
  }
  return text;
}

std::string lit_fibres(const Scenario& scenario, const std::vector<LinkLoad>& loads) {
  if (!scenario.has_fibres()) return "";
  std::map<std::int64_t, std::vector<std::string>, std::greater<>> by_count;
  for (int e = 0; e < scenario.edges(); ++e) by_count[loads[e].lit_fibres].push_back(scenario.edge_name(e));
  std::string text = "\nFibres lit\n";
  for (const auto& [count, links] : by_count) {
    text +=
        fmt::format("  {} on {}: {}\n", count, counted(links.size(), "link"), first_few(links, kNamesShown));
  }
  return text;
}

std::string bill_by_item(const Validation& validation) {
  if (!validation.bill || validation.bill->rows.empty()) return "";
  const std::vector<BillRow> rows = rows_by_item(*validation.bill);
  std::size_t columns = std::string_view("Bill").size();
  for (const BillRow& row : rows) columns = std::max(columns, row.item.size());
  const auto line = [&](const std::string& item, const std::string& quantity, const std::string& total,
                        const std::string& installed, const std::string& to_buy) {
    return fmt::format("{:<{}}{:>12}{:>16}", item, columns + 2, quantity, total) +
           (validation.bill->spend ? fmt::format("{:>12}{:>12}\n", installed, to_buy) : "\n");
  };
  std::string text =
      "\n" + line("Bill", "quantity", validation.currency.empty() ? "cost" : validation.currency, "installed",
                  "to buy");
  for (const BillRow& row : rows) {
    text += line("  " + row.item, figure(row.quantity), figure(row.total), figure(row.installed.value_or(0)),
                 figure(row.to_buy.value_or(0)));
  }
  return text;
}

std::string transceiver_bills(const Scenario& scenario, const std::vector<NodeLoad>& loads) {
  std::vector<int> nodes(loads.size());
  std::iota(nodes.begin(), nodes.end(), 0);
  std::erase_if(nodes, [&](int v) { return loads[v].transceivers() == 0; });
  if (nodes.empty()) return "";
  std::ranges::stable_sort(nodes, std::greater(), [&](int v) { return loads[v].transceivers(); });
  const std::size_t all = nodes.size();
  nodes.resize(std::min(all, kNamesShown));
  std::size_t columns = 0;
  for (const int v : nodes) columns = std::max(columns, scenario.nodes[v].id.size());
  std::string text = "\nTransceivers, by node\n";
  for (const int v : nodes) {
    const NodeLoad& load = loads[v];
    text += fmt::format("  {:<{}}  {:>{}}  ({} active + {} spare{})\n", scenario.nodes[v].id, columns,
                        load.transceivers(), std::to_string(loads[nodes.front()].transceivers()).size(),
                        load.active_transceivers, load.spare_transceivers,
                        load.regenerations > 0 ? "; regenerates " + counted(load.regenerations, "path") : "");
  }
  return all == nodes.size()
             ? text
             : text + fmt::format("  and {} more; the plan lists them under nodes\n", all - nodes.size());
}

std::string unserved_demands(const Scenario& scenario, const Plan& plan, const Validation& validation) {
  if (validation.unserved.empty()) return "";
  std::map<std::string, std::vector<std::string>> by_reason;
  for (const int d : validation.unserved)
    by_reason[plan.demands.at(d).reason].push_back(scenario.demands[d].id);
  std::vector<std::pair<std::string, std::vector<std::string>>> groups(by_reason.begin(), by_reason.end());
  std::ranges::stable_sort(groups, std::greater(), [](const auto& group) { return group.second.size(); });
  std::string text = fmt::format("\nUnserved: {}, {} Gb/s\n", counted(validation.unserved.size(), "demand"),
                                 figure(validation.unserved_gbps));
  for (std::size_t i = 0; i < std::min(groups.size(), kNamesShown); ++i) {
    text += fmt::format("  {}: {}\n", groups[i].first, first_few(groups[i].second, kNamesShown));
  }
  if (groups.size() > kNamesShown) text += "  and others; the plan gives each its reason\n";
  if (const std::vector<int>& services = validation.unserved_services; !services.empty()) {
    text += fmt::format("  with {}: {}\n", counted(services.size(), "service"),
                        first_few(service_ids(scenario, services), kNamesShown));
  }
  if (plan.more_fibre.empty()) return text;
  return text +
         fmt::format("  Another fibre would help most on {}\n", first_few(plan.more_fibre, kNamesShown));
}

std::string services_on_lit_carriers(const Scenario& scenario, const Existing& existing) {
  std::size_t added = 0;
  for (std::size_t d = 0; d < scenario.demands.size(); ++d) {
    if (const std::size_t kept = existing.demands[d].carries.size(); kept > 0)
      added += scenario.demands[d].carries.size() - kept;
  }
  return added == 0 ? ""
                    : fmt::format("  {} on carriers that were lit already\n", counted(added, "new service"));
}

std::vector<std::string> given_a_backup(const Scenario& scenario, const Plan& plan) {
  std::vector<std::string> ids;
  for (std::size_t d = 0; scenario.existing && d < std::min(scenario.demands.size(), plan.demands.size());
       ++d) {
    const ExistingPaths& was = scenario.existing->demands[d];
    if (was.in_service() && was.backup.empty() && !was.stray_backup && plan.demands[d].backup)
      ids.push_back(scenario.demands[d].id);
  }
  return ids;
}

std::string changed_demands(const Scenario& scenario, const Plan& plan,
                            const std::optional<Changes>& changes) {
  if (!changes) return "";
  const auto line = [](const char* change, const std::vector<std::string>& ids) {
    return ids.empty() ? "" : fmt::format("  {} {}: {}\n", ids.size(), change, first_few(ids, kNamesShown));
  };
  const std::string lines = line("added", changes->added) + line("released", changes->released) +
                            line("moved", changes->moved) +
                            line("given a backup", given_a_backup(scenario, plan)) +
                            (scenario.existing ? services_on_lit_carriers(scenario, *scenario.existing) : "");
  return "\nChanges to the network in service" + (lines.empty() ? ": none\n" : "\n" + lines);
}

}  // namespace

std::string summary_lists(const Scenario& scenario, const Plan& plan, const Validation& validation) {
  return bill_by_item(validation) + busiest_links(scenario, validation.loads) +
         lit_fibres(scenario, validation.loads) + transceiver_bills(scenario, validation.nodes) +
         unserved_demands(scenario, plan, validation) + changed_demands(scenario, plan, validation.changes) +
         exposed_demands(validation.exposed);
}

}  // namespace eonplan
