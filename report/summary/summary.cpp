#include "report/summary/summary.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <map>

#include "report/summary/summary_lists.hpp"
#include "scenario/contracts.hpp"
#include "scenario/support/text.hpp"

namespace eonplan {
namespace {

std::string summary_row(const std::string& label, const std::string& value, const std::string& remark = "") {
  return fmt::format("  {:<16}{:>14}{}\n", label, value, remark.empty() ? "" : " " + remark);
}

std::string why_it_stopped(const std::string& stopped_by) {
  static const std::map<std::string, std::string> reasons = {
      {"gap", "stopped at the gap; a lower --gap searches on"},
      {"time", "stopped at the time limit"},
      {"work", "stopped at the work limit"},
      {"interrupt", "interrupted"},
      {"candidates", "stopped with nothing left to try among its candidates"},
      {"stalled", "stopped as it was no longer gaining"},
      {"fault", "stopped by a fault"}};
  const auto found = reasons.find(stopped_by);
  return found == reasons.end() ? "" : ", " + found->second;
}

std::string summary_heading(const Scenario& scenario, const Plan& plan) {
  const bool is_optimal = plan.status == "optimal";
  return fmt::format(
      "{}: {} plan{} for {}{} on {}\nMethod {}, {:.1f} s{}\n", scenario.name,
      is_optimal ? "an optimal" : "a feasible",
      is_optimal && !plan.bound_scope.empty() ? ", given its packing," : "",
      scenario.services.empty()
          ? ""
          : counted(scenario.services.size(), "service") +
                (scenario.demands.empty() || scenario.demands[0].carries.empty() ? " among " : " in "),
      counted(scenario.demands.size(), "demand"), counted(scenario.links.size(), "link"), plan.method,
      plan.seconds.value_or(0), why_it_stopped(plan.stopped_by));
}

// The currency, if there is one, and then the remark.
std::string money_row(const Validation& validation, const char* label, double amount,
                      const std::string& remark) {
  return summary_row(label, figure(amount),
                     validation.currency.empty() ? remark : validation.currency + " " + remark);
}

// Empty for a figure that needs slots, in a plan with none.
std::string figure_row(Objective objective, const Validation& validation) {
  if (objective == Objective::cost)
    return money_row(validation, "cost", validation.cost, "with spare as counted");
  if (objective == Objective::width)
    return validation.width ? summary_row("width", figure(*validation.width), "slots") : "";
  if (!validation.occupied_cost) return "";
  return money_row(validation, "occupied cost", *validation.occupied_cost, "with the slots as lit");
}

std::string bound_scope(const Scenario& scenario, const Validation& validation) {
  const std::string plans = scenario.services.empty() ? "for every plan" : "for every plan with this packing";
  if (validation.unserved.empty()) return scenario.existing ? plans + " that keeps what is lit" : plans;
  return plans + (scenario.existing ? " that keeps what is lit and serves as much" : " that serves as much");
}

std::string objective_rows(const Scenario& scenario, const Plan& plan, const Validation& validation) {
  std::string rows = figure_row(scenario.minimize, validation);
  const auto bound_row = [&](const char* label, double bound, const std::string& scope) {
    return scenario.minimize == Objective::width ? summary_row(label, figure(bound), scope)
                                                 : money_row(validation, label, bound, scope);
  };
  rows += plan.lower_bound ? bound_row("lower bound", *plan.lower_bound, bound_scope(scenario, validation))
                           : summary_row("lower bound", "unknown");
  if (plan.gap) rows += summary_row("gap", percent(*plan.gap));
  if (plan.candidate_bound) {
    rows += bound_row("candidate bound", *plan.candidate_bound, "for plans of these candidates only");
  }
  for (const Objective other : {Objective::cost, Objective::occupied, Objective::width}) {
    if (other != scenario.minimize) rows += figure_row(other, validation);
  }
  return rows;
}

std::string spectrum_rows(const Validation& validation) {
  std::string rows = summary_row("active", figure(validation.active_slot_km), "slot-km");
  rows += summary_row("spare", figure(validation.spare_slot_km), "slot-km, as counted in the cost");
  if (validation.unshared_slot_km == 0) return rows;
  if (validation.backup_slot_km) {
    rows +=
        summary_row("spare occupied", figure(*validation.backup_slot_km), "slot-km, in the slots assigned");
  }
  return rows;
}

std::string saving_row(const Validation& validation) {
  if (validation.unshared_slot_km == 0) return "";
  const std::optional<double> lit = validation.lit_saved_fraction();
  return summary_row(
      "sharing saves", figure(validation.lit_saved_cost.value_or(validation.saved_cost)),
      fmt::format("{} over dedicated backups: {}{} as counted", validation.unit_of_saving(),
                  lit ? percent(*lit) + " as lit, " : "", percent(validation.saved_fraction())));
}

std::string bill_rows(const Scenario& scenario, const Validation& validation) {
  if (!validation.bill) return "";
  const Bill& bill = *validation.bill;
  std::string rows;
  if (!validation.currency.empty()) rows += summary_row("bill", figure(bill.total), validation.currency);
  if (bill.spend) rows += money_row(validation, "to buy", *bill.spend, "beyond what is installed");
  if (!bill.watts) return rows;
  const bool all_state_it = std::ranges::all_of(
      scenario.equipment, [](const TransceiverKind& kind) { return kind.watts.has_value(); });
  return rows + summary_row("power", figure(*bill.watts),
                            all_state_it ? "W, of the transceivers" : "W, of the transceivers that state it");
}

// Where the two costs are the same, the other objective has nothing to gain.
std::string occupied_hint(const Scenario& scenario, const Validation& validation) {
  const double occupied = validation.occupied_cost.value_or(0);
  if (scenario.minimize != Objective::cost || occupied <= validation.cost * (1 + 1e-9)) return "";
  return "  `--set minimize=occupied` chooses routes and slots together, for the least cost as lit.\n";
}

std::string service_rows(const Scenario& scenario, const Plan& plan, const Validation& validation) {
  std::string rows;
  if (scenario.has_fibres() || scenario.prices_fibres())
    rows += summary_row("lit fibre", figure(validation.fibre_km), "km");
  if (!validation.nodes.empty()) {
    std::int64_t spare = 0;
    for (const NodeLoad& node : validation.nodes) spare += node.spare_transceivers;
    rows += summary_row("transceivers", figure(validation.transceivers),
                        fmt::format("with {} spare", figure(spare)));
  }
  if (const std::optional<TightestSegment>& tightest = validation.tightest) {
    rows +=
        summary_row("least margin", fmt::format("{:.2f}", tightest->margin_db), "dB, on " + tightest->name);
  }
  if (validation.packed_capacity_gbps > 0) {
    rows += summary_row("services", figure(validation.packed_gbps),
                        fmt::format("Gb/s, which fill {} of their carriers",
                                    percent(validation.packed_gbps / validation.packed_capacity_gbps)));
  }
  if (!scenario.allow_unserved) return rows;
  const double offered = validation.served_gbps + validation.unserved_gbps;
  if (offered > 0) {
    rows += summary_row(
        "served", figure(validation.served_gbps),
        fmt::format("Gb/s, {} of {}", percent(validation.served_gbps / offered), figure(offered)));
  }
  if (validation.unserved.empty()) return rows;
  return rows + summary_row("unserved weight", figure(validation.unserved_weight),
                            fmt::format("Gb/s times priority; no plan{} leaves less than {}",
                                        scenario.services.empty() ? "" : " with this packing",
                                        figure(plan.unserved_bound.value_or(0))));
}

std::string target_rows(const Scenario& scenario, const Plan& plan, const Validation& validation) {
  int targets = 0;
  for (int d = 0; d < std::ssize(scenario.demands); ++d) {
    if (target_of(scenario, scenario.demands[d]) && !std::ranges::binary_search(validation.unserved, d))
      ++targets;
  }
  if (targets == 0) return "";
  if (!plan.missed_targets) return summary_row("targets missed", "unknown", "see `eonplan availability`");
  const char* hint = *plan.missed_targets > 0 ? "; `--set availability.enforce=true` plans for them" : "";
  std::string rows =
      summary_row("targets missed", figure(*plan.missed_targets),
                  fmt::format("of {} with a min_availability{}", counted(targets, "demand"), hint));
  const auto made_dedicated = std::ranges::count_if(
      plan.demands, [](const PlannedDemand& demand) { return demand.asked_protection.has_value(); });
  if (made_dedicated == 0) return rows;
  return rows +
         summary_row("made dedicated", std::to_string(made_dedicated), "of them, as sharing was not enough");
}

}  // namespace

std::string plan_summary(const Scenario& scenario, const Plan& plan, const Validation& validation) {
  const std::string money = bill_rows(scenario, validation) + saving_row(validation);
  const std::string search = objective_rows(scenario, plan, validation) + spectrum_rows(validation);
  std::string text = summary_heading(scenario, plan) + '\n' +
                     (validation.currency.empty() ? search + money : money + '\n' + search) +
                     service_rows(scenario, plan, validation) + target_rows(scenario, plan, validation) +
                     occupied_hint(scenario, validation) + summary_lists(scenario, plan, validation);
  if (!plan.notes.empty()) text += '\n';
  for (const std::string& note : plan.notes) text += fmt::format("Note: {}\n", note);
  return text;
}

std::string figure(double number) {
  std::string text = fmt::format("{:.{}f}", number, number < 1000 ? 2 : 0);
  if (number < 1000) {
    text.erase(text.find_last_not_of('0') + 1);
    if (text.back() == '.') text.pop_back();
    return text;
  }
  for (auto at = std::ssize(text) - 3; at > 0; at -= 3) text.insert(at, ",");
  return text;
}

std::string percent(double fraction) {
  return fraction > 0 && fraction < 5e-5 ? "<0.01%" : fmt::format("{:.2f}%", 100 * fraction);
}

}  // namespace eonplan
