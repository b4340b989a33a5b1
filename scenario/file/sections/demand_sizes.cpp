// Demands grow and are split once they are read, wherever they came from.
#include <fmt/core.h>

#include <algorithm>
#include <cmath>
#include <unordered_set>

#include "scenario/file/sections/sections.hpp"
#include "scenario/support/text.hpp"
#include "scenario/support/text_normal_form.hpp"

namespace eonplan::sections {
namespace {

// So that 100 * 1.1 is written as 110.
double to_twelve_digits(double value) { return traffic::to_digits(value, 12); }

void grow(const yaml::Value& growth, Scenario& scenario) {
  const double factor = growth.number(limits::kLeastFactor, limits::kFactor);
  for (Demand& demand : scenario.demands) {
    if (demand.slots || factor == 1) continue;
    demand.gbps = to_twelve_digits(demand.gbps * factor);
    if (demand.gbps >= limits::kLeastGbps && demand.gbps <= limits::kGbps) continue;
    growth.fail(fmt::format("this gives demand {} {} Gb/s; a rate must be from {} to {}", demand.id,
                            demand.gbps, limits::kLeastGbps, limits::kGbps));
  }
}

// Full parts come first, so that those in service stay as they are when the demand grows.
void split(const yaml::Value& limit, DemandOrigins& origins, Scenario& scenario) {
  const double most = keys::gbps().read(limit, keys::Names(scenario));
  std::unordered_set<std::string> ids;
  for (const Demand& demand : scenario.demands) ids.insert(normal_form(demand.id));
  std::vector<Demand> parts;
  std::vector<int> places;
  origins.whole_ids.clear();
  for (std::size_t d = 0; d < scenario.demands.size(); ++d) {
    const Demand& whole = scenario.demands[d];
    // The parts of a member would each be one, and have to keep apart from each other.
    const bool stays_whole = whole.slots || !whole.diverse.empty();
    const double count = stays_whole ? 1 : std::max(1.0, std::ceil(whole.gbps / most - kRateTolerance));
    if (static_cast<double>(parts.size()) + count > limits::kDemands) {
      limit.fail(fmt::format("this makes more than the limit of {} demands; raise it", limits::kDemands));
    }
    for (int i = 1; i <= count; ++i) {
      Demand& part = parts.emplace_back(whole);
      if (!origins.items.empty()) places.push_back(origins.items[d]);
      origins.whole_ids.push_back(whole.id);
      if (count == 1) continue;
      part.id += fmt::format("/{}", i);
      part.gbps =
          i < count ? most : std::max(limits::kLeastGbps, to_twelve_digits(whole.gbps - most * (i - 1)));
      if (ids.insert(normal_form(part.id)).second) continue;
      limit.fail(fmt::format("a part of demand {} would be called {}, as another demand is; rename that one",
                             whole.id, part.id));
    }
  }
  scenario.demands = std::move(parts);
  origins.items = std::move(places);
}

double most_slots(const Scenario& scenario, const Demand& demand) {
  if (demand.slots) return *demand.slots;
  double most = 0;
  for (const Modulation& modulation : scenario.modulations) {
    most = std::max(most, modulation.carriers_for(demand) * modulation.slots);
  }
  return most + scenario.spectrum.guard_slots;
}

}  // namespace

void resize_demands(const yaml::Value& root, DemandOrigins& origins, Scenario& scenario) {
  for (const Demand& demand : scenario.demands) origins.whole_ids.push_back(demand.id);
  if (const auto growth = root.find("growth")) grow(*growth, scenario);
  if (const auto limit = root.find("split_gbps")) split(*limit, origins, scenario);
}

void require_countable_slots(const DemandOrigins& origins, const Scenario& scenario) {
  double total = 0;
  for (std::size_t d = 0; d < scenario.demands.size(); ++d) {
    const Demand& demand = scenario.demands[d];
    const double slots = most_slots(scenario, demand);
    total += slots;
    if (slots <= limits::kSlots) continue;
    origins.of(d)
        .named(origins.noun + " " + demand.id)
        .fail(fmt::format("{} Gb/s may need {} slots, over the limit of {}; is the rate in Gb/s?",
                          demand.gbps, slots, limits::kSlots));
  }
  if (total > limits::kTotalSlots) {
    origins.source.fail(
        fmt::format("the demands together may need {} slots, over the limit of {}; are the rates in Gb/s?",
                    total, limits::kTotalSlots));
  }
}

void require_room_for_carriers(const DemandOrigins& origins, const Scenario& scenario) {
  for (std::size_t d = 0; d < scenario.demands.size(); ++d) {
    const Demand& demand = scenario.demands[d];
    const auto fits = [&](const Modulation& one) { return scenario.fits_stated_slots(demand, one); };
    if (std::ranges::any_of(scenario.modulations, fits)) continue;
    const auto ghz = [&](const Modulation& one) { return one.carriers_for(demand) * one.baud_gbd; };
    const Modulation& narrowest = *std::ranges::min_element(scenario.modulations, {}, ghz);
    const int guard = scenario.spectrum.guard_slots;
    const double slot_ghz = scenario.spectrum.slot_ghz;
    const yaml::Value item = origins.of(d).named(origins.noun + " " + demand.id);
    item.find("slots").value_or(item).fail(
        fmt::format("{} GHz{} is too narrow for every modulation; the narrowest, {}, needs {:.12g} GHz. Set "
                    "`slots` to at "
                    "least {}, or state only `gbps`",
                    to_twelve_digits(std::max(0, demand.slots.value_or(0) - guard) * slot_ghz),
                    guard > 0 ? " without the guard" : "", narrowest.name, ghz(narrowest),
                    std::ceil((ghz(narrowest) - kWidthTolerance) / slot_ghz) + guard));
  }
}

}  // namespace eonplan::sections
