#include "validator/output_text.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "scenario/support/listing.hpp"
#include "scenario/support/text.hpp"
#include "validator/failure.hpp"
#include "validator/validator.hpp"

namespace eonplan {
namespace {

std::string rounded_figure(double value) {
  std::string text = fmt::format("{:.3f}", value);
  text.erase(text.find_last_not_of('0') + 1);
  if (text.back() == '.') text.pop_back();
  return text;
}

std::string savings_text(const Validation& validation) {
  const double counted = validation.saved_fraction();
  const std::string text =
      fmt::format("{} {}, {:.1f}% of the cost with dedicated backups",
                  rounded_figure(validation.lit_saved_cost.value_or(validation.saved_cost)),
                  validation.unit_of_saving(), 100 * validation.lit_saved_fraction().value_or(counted));
  if (!validation.backup_slot_km) return text + ", as counted\n";
  return text + fmt::format(", as lit; {:.1f}% as counted\n", 100 * counted);
}

std::string money_text(const Validation& validation, double amount) {
  return printable_line(rounded_figure(amount) +
                        (validation.currency.empty() ? "" : " " + validation.currency));
}

std::string figures_text(const Validation& validation) {
  std::string text = "cost           " + money_text(validation, validation.cost);
  if (validation.occupied_cost) text += "occupied cost  " + money_text(validation, *validation.occupied_cost);
  if (const std::optional<Bill>& bill = validation.bill) {
    if (bill->spend) text += "to buy         " + money_text(validation, *bill->spend);
    if (bill->watts) text += fmt::format("power          {} W\n", rounded_figure(*bill->watts));
  }
  text += fmt::format("active         {} slot-km\n", rounded_figure(validation.active_slot_km));
  text += fmt::format("spare          {} slot-km", rounded_figure(validation.spare_slot_km));
  if (validation.backup_slot_km) {
    text += fmt::format(" as counted; shared backups occupy {}", rounded_figure(*validation.backup_slot_km));
  }
  text += "\nsharing saves  " + savings_text(validation);
  if (!validation.width)
    return text + "width          none: no path has a first_slot, so slot positions were not checked\n";
  return text + fmt::format("width          {} slots\n", *validation.width);
}

std::string service_text(const Validation& validation) {
  std::string text;
  if (std::ranges::any_of(validation.loads, [](const LinkLoad& load) { return load.lit_fibres > 1; })) {
    text += fmt::format("lit fibre      {} km\n", rounded_figure(validation.fibre_km));
  }
  if (!validation.nodes.empty()) text += fmt::format("transceivers   {}\n", validation.transceivers);
  if (const std::optional<TightestSegment>& tightest = validation.tightest) {
    text +=
        printable_line(fmt::format("least margin   {:.2f} dB, on {}", tightest->margin_db, tightest->name));
  }
  if (const std::size_t all = validation.carried_by.size(); all > 0)
    text += fmt::format("services       {} of {} served\n", all - validation.unserved_services.size(), all);
  if (!validation.unserved.empty()) {
    text += fmt::format("unserved       {}, of {} Gb/s and a weight of {}\n",
                        counted(validation.unserved.size(), "demand"),
                        rounded_figure(validation.unserved_gbps), rounded_figure(validation.unserved_weight));
  }
  if (const std::optional<Changes>& changes = validation.changes) {
    text += fmt::format("changes        {} added, {} released, {} moved\n", changes->added.size(),
                        changes->released.size(), changes->moved.size());
  }
  return text;
}

std::string exposure_text(const std::vector<Exposure>& exposed) {
  if (exposed.empty()) return "";
  return fmt::format("exposed        {}, to unavoidable risks\n", counted(exposed.size(), "demand")) +
         capped_lines(exposed, [](const Exposure& exposure) {
           std::vector<std::string> risks;
           risks.reserve(exposure.risks.size());
           for (const RiskName& risk : exposure.risks) risks.push_back(risk.text());
           return printable_line(fmt::format("  {}: {}", exposure.demand, first_few(risks)));
         });
}

std::string link_ids_text(const Scenario& scenario, const std::vector<int>& links) {
  std::vector<std::string> ids;
  ids.reserve(links.size());
  for (const int e : links) ids.emplace_back(scenario.links[e].id);
  return first_few(ids, kMostListed);
}

std::string risks_text(const rules::Traffic& traffic, const std::vector<int>& risks) {
  std::vector<std::string> names;
  names.reserve(risks.size());
  for (const int r : risks) names.push_back(traffic.risks.name(r).text());
  return first_few(names);
}

std::string switched_text(const rules::Traffic& traffic, const std::vector<int>& switched) {
  std::string text = fmt::format("switched to backup: {}\n", counted(switched.size(), "demand"));
  return text + capped_lines(switched, [&](int d) {
           const rules::Route& backup = traffic.services[d].backup;
           return printable_line(fmt::format(
               "  {}: {}{} over {}", traffic.scenario.demands[d].id, counted(backup.slots, "slot"),
               backup.is_shared ? "" : ", dedicated,", link_ids_text(traffic.scenario, backup.links)));
         });
}

std::string down_text(const Scenario& scenario, const char* heading, const std::vector<int>& demands,
                      const std::vector<Blocked>& blocked) {
  std::string text = fmt::format("{}: {}\n", heading, counted(demands.size(), "demand"));
  return text + capped_lines(demands, [&](int d) {
           const auto found = std::ranges::find(blocked, d, &Blocked::demand);
           return printable_line(
               "  " + scenario.demands[d].id +
               (found == blocked.end() ? "" : ": its backup is taken at " + found->at.text()));
         });
}

std::string spare_text(const Scenario& scenario, const Validation& validation, const Failure& failure) {
  std::string text = fmt::format("spare taken on {}\n", counted(failure.spare_taken.size(), "link"));
  return text + capped_lines(failure.spare_taken, [&](const auto& taken) {
           const auto [e, slots] = taken;
           const std::int64_t spare = validation.loads[e].spare_slots;
           // Assigned backups occupy more than the counted spare, so more than that may be lit.
           const std::string part =
               slots > spare ? "more than was counted" : fmt::format("{}%", 100 * slots / spare);
           return printable_line(
               fmt::format("  {}: {} of {} slots ({})", scenario.edge_name(e), slots, spare, part));
         });
}

std::string failure_text(const rules::Traffic& traffic, const Validation& validation, const Failure& failure,
                         bool is_first) {
  const Scenario& scenario = traffic.scenario;
  const bool is_link = failure.risk.kind == RiskKind::link;
  std::string text = printable_line(
      fmt::format("If {} {}{}", failure.risk.text(), is_first ? "fails" : "then fails too",
                  is_link ? ":" : ", it cuts " + link_ids_text(scenario, failure.links) + ":"));
  if (!failure.guarded) text += "(The scenario does not ask for protection against node failures.)\n";
  text +=
      switched_text(traffic, failure.switched) + down_text(scenario, "lost", failure.lost, failure.blocked);
  if (!failure.ended.empty()) text += down_text(scenario, "ending at the node", failure.ended, {});
  return text + spare_text(scenario, validation, failure);
}

}  // namespace

std::string printable_line(std::string text) {
  std::ranges::replace_if(
      text, [](unsigned char c) { return c < ' ' || c == 0x7f; }, '?');
  return text + "\n";
}

std::string violation_lines(const std::vector<Violation>& violations, std::string_view where) {
  const auto line = [](const Violation& one) {
    return printable_line(fmt::format("  [{}] {}", one.rule, one.message));
  };
  return capped_lines(violations, line, where);
}

std::string validation_text(const Validation& validation) {
  std::string text = validation.valid() ? "The plan is valid.\n"
                                        : fmt::format("The plan is invalid: {}.\n",
                                                      counted(validation.violations.size(), "violation"));
  return text + violation_lines(validation.violations) + figures_text(validation) + service_text(validation) +
         exposure_text(validation.exposed);
}

std::string failures_text(const rules::Traffic& traffic, const Validation& validation,
                          const std::vector<Failure>& failures) {
  std::string text;
  for (const Failure& failure : failures) {
    text += (text.empty() ? "" : "\n") + failure_text(traffic, validation, failure, text.empty());
  }
  return text;
}

std::string maintenance_text(const rules::Traffic& traffic, const Maintenance& maintenance) {
  const auto exposed_line = [&](const Exposed& one) {
    return printable_line(
        fmt::format("  {}: {}", traffic.scenario.demands[one.demand].id, risks_text(traffic, one.risks)));
  };
  return printable_line(fmt::format("While {} {} down:", risks_text(traffic, maintenance.down),
                                    maintenance.down.size() == 1 ? "is" : "are")) +
         switched_text(traffic, maintenance.switched) +
         down_text(traffic.scenario, "lost", maintenance.lost, maintenance.blocked) +
         fmt::format("one cut from an outage: {}\n", counted(maintenance.exposed.size(), "demand")) +
         capped_lines(maintenance.exposed, exposed_line);
}

std::string replays_text(const rules::Traffic& traffic, const Validation& validation,
                         const Replays& replays) {
  std::string text = validation_text(validation);
  if (replays.maintenance) text += "\n" + maintenance_text(traffic, *replays.maintenance);
  if (!replays.failures.empty()) text += "\n" + failures_text(traffic, validation, replays.failures);
  return text;
}

}  // namespace eonplan
