#include "runners/check/prices.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "scenario/support/text.hpp"
#include "validator/output_json.hpp"

namespace eonplan {
namespace {

std::vector<std::string> mode_names(const Scenario& scenario, const TransceiverKind& kind) {
  std::vector<std::string> names;
  names.reserve(kind.modes.size());
  for (const int m : kind.modes) names.push_back(scenario.modulations[m].name);
  return names;
}

std::string in_currency(const Costs& costs, double price) {
  return fmt::format("{}{}{}", price, costs.currency.empty() ? "" : " ", costs.currency);
}

bool has_own_price(const Link& link) { return link.slot_price || link.fibre_price; }

}  // namespace

std::vector<std::string> equipment_lines(const Scenario& scenario) {
  std::vector<std::string> lines;
  for (const TransceiverKind& kind : scenario.equipment) {
    std::string& line = lines.emplace_back(kind.name + ": costs " + in_currency(scenario.costs, kind.price));
    if (kind.watts) line += fmt::format(", draws {} W", *kind.watts);
    if (const auto& range = kind.tunes_thz)
      line += fmt::format(", tunes {} to {} THz", range->first, range->second);
    line += "; " + first_few(mode_names(scenario, kind), 4);
  }
  return lines;
}

std::string prices_text(const Scenario& scenario) {
  const Costs& costs = scenario.costs;
  std::vector<std::string> parts;
  for (const auto& [price, what] :
       {std::pair(scenario.equipment.empty() ? costs.transceiver : 0, "a transceiver"),
        std::pair(costs.slot_km, "a slot-km"), std::pair(costs.path_km, "a km of path"),
        std::pair(costs.fibre_km, "a km of lit fibre"), std::pair(costs.fibre_end, "a fibre end"),
        std::pair(costs.amplifier, "an amplifier")}) {
    if (price > 0) parts.push_back(in_currency(costs, price) + " " + what);
  }
  if (const std::size_t own = std::ranges::count_if(scenario.links, has_own_price); own > 0)
    parts.push_back("their own on " + counted(own, "link"));
  return parts.empty() ? "none for links" : fmt::to_string(fmt::join(parts, ", "));
}

nlohmann::ordered_json equipment_json(const Scenario& scenario) {
  return output::list_of(scenario.equipment, [&](const TransceiverKind& kind) -> output::OutputJson {
    return {{"name", kind.name},
            {"price", kind.price},
            {"watts", output::or_null(kind.watts)},
            {"modes", mode_names(scenario, kind)},
            {"tunes_thz", output::or_null(kind.tunes_thz)}};
  });
}

nlohmann::ordered_json prices_json(const Scenario& scenario) {
  const Costs& costs = scenario.costs;
  output::OutputJson links = output::OutputJson::array();
  for (const Link& link : scenario.links) {
    if (!has_own_price(link)) continue;
    links.push_back({{"id", link.id},
                     {"slot_price", output::or_null(link.slot_price)},
                     {"fibre_price", output::or_null(link.fibre_price)}});
  }
  return {{"currency", output::or_null(costs.currency)},
          {"slot_km", costs.slot_km},
          {"path_km", costs.path_km},
          {"fibre_km", costs.fibre_km},
          {"fibre_end", costs.fibre_end},
          {"amplifier", costs.amplifier},
          {"transceiver", costs.transceiver},
          {"links", links}};
}

}  // namespace eonplan
