// The prices that a scenario leaves to their defaults, and what its prices mean for its objective.
#include <fmt/core.h>

#include <algorithm>

#include "scenario/file/sections/sections.hpp"
#include "scenario/support/text.hpp"

namespace eonplan::sections {
namespace {

// SixGman's default prices make a 400G transceiver about so many slot-km of leased fibre.
constexpr double kTransceiverPrice = 1500, kTransceiverGbps = 400;

std::optional<yaml::Value> stated_cost(const yaml::Value& root, const char* key) {
  const auto costs = root.find("costs");
  return costs ? costs->find(key) : std::nullopt;
}

void take_default_transceiver_price(LoadedScenario& target) {
  Scenario& scenario = target.scenario;
  scenario.costs.transceiver = kTransceiverPrice;
  target.notes.push_back(
      fmt::format("a transceiver is priced at {}, about what one of 400G costs in slot-km of leased fibre; "
                  "set costs.transceiver to your own",
                  kTransceiverPrice));
  const Modulation& fastest = *std::ranges::max_element(scenario.modulations, {}, &Modulation::gbps);
  if (fastest.gbps >= kTransceiverGbps / 4) return;
  target.notes.push_back(fmt::format(
      "that price is too high for these modulations: a carrier holds at most {} Gb/s, so 400 Gb/s takes {} "
      "transceivers or more at each end of a segment; list the modes of real transceivers, as with "
      "`modulations: {{catalogue: openroadm}}`, or lower costs.transceiver",
      fastest.gbps, fastest.carriers_for({.gbps = kTransceiverGbps})));
}

void price_transceivers(const yaml::Value& root, LoadedScenario& target) {
  Scenario& scenario = target.scenario;
  std::vector<std::string> unpriced;
  for (const TransceiverKind& kind : scenario.equipment) {
    if (kind.price == kNoPrice) unpriced.push_back(kind.name);
  }
  const bool is_needed = scenario.equipment.empty() || !unpriced.empty();
  if (is_needed && !scenario.regenerator_sites.empty() && !stated_cost(root, "transceiver"))
    take_default_transceiver_price(target);
  for (TransceiverKind& kind : scenario.equipment) {
    if (kind.price == kNoPrice) kind.price = scenario.costs.transceiver;
  }
  // The planner would flock to a kind whose price was forgotten.
  if (unpriced.empty() || scenario.has_only_gnpy_kinds) return;
  target.notes.push_back(fmt::format("no price is stated for {}, so one costs {}, as costs.transceiver says",
                                     first_few(unpriced), scenario.costs.transceiver));
}

void note_default_rates(const yaml::Value& root, LoadedScenario& target) {
  const Scenario& scenario = target.scenario;
  if (scenario.costs.currency.empty()) return;
  const auto note = [&](const char* key, const char* what) {
    if (stated_cost(root, key)) return;
    target.notes.push_back(fmt::format("{} costs 1 {} by default; set costs.{} to your own, or to 0", what,
                                       scenario.costs.currency, key));
  };
  if (std::ranges::any_of(scenario.links, [](const Link& link) { return !link.slot_price; }))
    note("slot_km", "a slot on a km of link");
  note("path_km", "a km of path");
}

// Where the first price of a lit fibre stands.
yaml::Value fibre_price_in(const yaml::Value& root, const Scenario& scenario) {
  const Costs& costs = scenario.costs;
  for (const auto& [key, price] :
       {std::pair("fibre_km", costs.fibre_km), std::pair("fibre_end", costs.fibre_end),
        std::pair("amplifier", costs.amplifier)}) {
    if (price > 0) return root.get("costs").get(key);
  }
  const auto link =
      std::ranges::find_if(scenario.links, [](const Link& one) { return one.fibre_price > 0.0; });
  const auto listed = root.get("network").find("links");
  return (listed ? listed->items()[link - scenario.links.begin()] : root.get("network"))
      .named("link " + link->id + ": fibre_price");
}

void require_lit_fibres(const yaml::Value& root, LoadedScenario& target) {
  Scenario& scenario = target.scenario;
  if (!scenario.prices_fibres() || scenario.minimize == Objective::occupied) return;
  if (root.find("minimize") || !scenario.spectrum.assign) {
    fibre_price_in(root, scenario)
        .fail(std::string("goes with `minimize: occupied`, as only real slots tell which fibres are lit") +
              (scenario.spectrum.assign ? "" : "; drop `assign: false` from spectrum"));
  }
  scenario.minimize = Objective::occupied;
  target.notes.emplace_back("lit fibres have a price, so the plan has `minimize: occupied`");
}

}  // namespace

void settle_prices(const yaml::Value& root, LoadedScenario& target) {
  price_transceivers(root, target);
  note_default_rates(root, target);
  require_lit_fibres(root, target);
}

}  // namespace eonplan::sections
