#include <fmt/format.h>

#include <cmath>
#include <numeric>

#include "scenario/support/text.hpp"
#include "validator/availability/availability.hpp"
#include "validator/output_text.hpp"

namespace eonplan::availability {
namespace {

using Cells = std::vector<std::string>;

// At least three digits, and no exponent.
int decimals_for(double value) {
  return value > 0 ? std::clamp(2 - static_cast<int>(std::floor(std::log10(value))), 0, 6) : 0;
}

std::string minutes_text(double share) {
  const double minutes = share * kMinutesAYear;
  return fmt::format("{:.{}f}", minutes, decimals_for(minutes));
}

// Rounded up, so that it stays a bound.
std::string bound_text(double share) {
  const double minutes = share * kMinutesAYear;
  const int decimals = std::max(0, decimals_for(minutes) - 1);
  const double scale = std::pow(10.0, decimals);
  return fmt::format("{:.{}f}", std::ceil(minutes * scale) / scale, decimals);
}

std::string uptime_text(double share_down) { return fmt::format("{:.6f}%", 100 * (1 - share_down)); }

std::size_t letters_in(const std::string& utf8) {
  return std::ranges::count_if(utf8, [](unsigned char byte) { return (byte & 0xC0) != 0x80; });
}

// `sides` has < or > for each column. The first row is the headings.
std::string table_text(const std::vector<Cells>& rows, std::string_view sides) {
  std::vector<std::size_t> widths(sides.size());
  for (const Cells& row : rows) {
    for (std::size_t c = 0; c < row.size(); ++c) widths[c] = std::max(widths[c], letters_in(row[c]));
  }
  std::string text;
  for (const Cells& row : rows) {
    std::string line;
    for (std::size_t c = 0; c < row.size(); ++c) {
      const std::string padding(widths[c] - letters_in(row[c]), ' ');
      line += "  " + (sides[c] == '<' ? row[c] + padding : padding + row[c]);
    }
    text += printable_line(line.substr(0, line.find_last_not_of(' ') + 1));
  }
  return text;
}

// As the keys that the demand would need.
std::string remedy_text(const rules::Traffic& traffic, int d, const DemandDowntime& demand) {
  if (!demand.served) return "it is not served";
  const Dedicated* best = demand.best();
  if (best == nullptr) return "no backup was found";
  if (!demand.has_remedy()) return "nothing was found; the best pair gives " + uptime_text(best->down);
  const rules::Service& service = traffic.services[d];
  std::vector<std::string> keys;
  if (service.protection != Protection::dedicated) keys.emplace_back("protection: dedicated");
  const auto pin = [&](const char* key, const std::vector<int>& links) {
    std::vector<std::string_view> ids;
    ids.reserve(links.size());
    for (const int e : links) ids.emplace_back(traffic.scenario.links[e].id);
    keys.push_back(fmt::format("{}: [{}]", key, fmt::join(ids, ", ")));
  };
  if (!best->active.empty()) pin("active", best->active);
  if (best->links != service.backup.links) pin("backup", best->links);
  return fmt::format("{} gives {}", fmt::join(keys, ", "), uptime_text(best->down));
}

class DowntimePrinter {
 public:
  DowntimePrinter(const rules::Traffic& traffic, const Downtime& downtime, int rows)
      : traffic_(traffic), downtime_(downtime), rows_(rows), order_(downtime.demands.size()) {
    std::iota(order_.begin(), order_.end(), 0);
    std::ranges::stable_sort(order_, std::greater(), [&](int d) { return downtime.demands[d].down(); });
  }

  std::string text() const {
    return (downtime_.maintenance ? maintenance_text(traffic_, *downtime_.maintenance) + "\n" : "") +
           totals() + worst_demands() + worst_pairs() + targets() + defaults();
  }

 private:
  std::vector<int> worst_first(const auto& wanted) const {
    std::vector<int> demands = order_;
    std::erase_if(demands, [&](int d) { return !wanted(downtime_.demands[d]); });
    return demands;
  }

  std::string totals() const {
    double error = 0;
    for (const DemandDowntime& demand : downtime_.demands) error = std::max(error, demand.error);
    std::string text = fmt::format("Downtime in minutes a year{}, with {} that can fail:\n",
                                   downtime_.maintenance ? ", were that to last" : "",
                                   counted(downtime_.failing_risks, "risk"));
    text += fmt::format("  mean   {}, weighted by traffic ({} available); contention causes {}\n",
                        minutes_text(downtime_.mean), uptime_text(downtime_.mean),
                        minutes_text(downtime_.mean_contention));
    text += fmt::format("  worst  {}\n", minutes_text(downtime_.worst));
    text += error > 0
                ? fmt::format("  error  at most {} for any demand, from three or more failures at once\n",
                              bound_text(error))
                : "  error  none: the figures hold for any number of failures at once\n";
    const auto unserved = std::ranges::count(downtime_.demands, false, &DemandDowntime::served);
    return unserved == 0
               ? text
               : text + fmt::format("  These leave out {}.\n", counted(unserved, "unserved demand"));
  }

  std::string worst_demands() const {
    std::vector<Cells> rows = {
        {"worst demands", "Gb/s", "protection", "available", "minutes", "contention", "error"}};
    for (const int d : worst_first([](const DemandDowntime& one) { return one.served; })) {
      if (rows.size() > rows_) break;
      const Demand& demand = traffic_.scenario.demands[d];
      const DemandDowntime& one = downtime_.demands[d];
      rows.push_back({demand.id, fmt::format("{:.10g}", one.gbps), name_of(traffic_.services[d].protection),
                      uptime_text(one.down()), minutes_text(one.down()), minutes_text(one.contention),
                      bound_text(one.error)});
    }
    return "\n" + table_text(rows, "<><>>>>");
  }

  std::string worst_pairs() const {
    if (downtime_.worst_pairs.empty()) return "\nNo pair of failures loses traffic.\n";
    std::vector<Cells> rows = {{"worst pairs: first", "then", "Gb/s lost", "minutes"}};
    for (const RiskPair& pair : downtime_.worst_pairs) {
      if (rows.size() > rows_) break;
      rows.push_back({traffic_.risks.name(pair.first).text(), traffic_.risks.name(pair.second).text(),
                      fmt::format("{:.10g}", pair.lost_gbps), minutes_text(pair.share)});
    }
    return "\n" + table_text(rows, "<<>>");
  }

  std::string targets() const {
    const std::size_t stated =
        worst_first([](const DemandDowntime& one) { return one.min_availability.has_value(); }).size();
    if (stated == 0) return "";
    const std::vector<int> missing = worst_first([](const DemandDowntime& one) { return one.may_miss(); });
    if (missing.empty()) return fmt::format("\nmin_availability is met: {0} of {0}.\n", stated);
    std::vector<Cells> rows = {{"demand", "target", "available", "what would meet it"}};
    std::size_t unsure = 0, helped = 0;
    for (const int d : missing) {
      const DemandDowntime& one = downtime_.demands[d];
      if (!one.surely_misses()) ++unsure;
      if (one.has_remedy()) ++helped;
      if (rows.size() > rows_) continue;
      rows.push_back(
          {traffic_.scenario.demands[d].id, fmt::format("{:.12g}%", 100 * one.min_availability.value_or(0)),
           uptime_text(one.down()) + (one.surely_misses() ? "" : " ?"), remedy_text(traffic_, d, one)});
    }
    std::string text = fmt::format("\nmin_availability is missed by {} of {}", missing.size() - unsure,
                                   counted(stated, "demand"));
    if (unsure > 0) text += fmt::format(", and {} more (?) within the error of it", unsure);
    text += fmt::format("; a change was found for {}:\n", helped) + table_text(rows, "<><<");
    if (missing.size() > rows_)
      text += fmt::format("  and {} more; --top or --json lists them\n", missing.size() - rows_);
    if (helped == 0) return text;
    return text + "`eonplan solve` with `--set availability.enforce=true` plans for the targets.\n";
  }

  std::string defaults() const {
    if (downtime_.defaults.empty()) return "";
    std::vector<Cells> rows;
    rows.reserve(downtime_.defaults.size());
    for (const UsedDefault& used : downtime_.defaults) rows.push_back({used.key, used.text});
    return "\nDefaults were used; state your own under `availability`:\n" + table_text(rows, "<<");
  }

  const rules::Traffic& traffic_;
  const Downtime& downtime_;
  std::size_t rows_;
  std::vector<int> order_;  // the demands, the worst first
};

}  // namespace

std::string downtime_text(const rules::Traffic& traffic, const Downtime& downtime, int rows) {
  return DowntimePrinter(traffic, downtime, rows).text();
}

}  // namespace eonplan::availability
