// Slots as assigned: within the band, clear of reserved ranges and of each other.
#include <fmt/core.h>

#include <algorithm>
#include <cmath>
#include <span>

#include "validator/rules/rules.hpp"

namespace eonplan::rules {
namespace {

// ITU-T G.694.1: a channel's centre is 193.1 THz + n * 6.25 GHz, and its width is m * 12.5 GHz.
constexpr double kAnchorThz = 193.1;
constexpr double kCentreStepThz = 0.00625;
constexpr double kWidthStepGhz = 12.5;
constexpr double kGridTolerance = 1e-4;  // in steps

struct Holding {
  std::int64_t first = 0, last = 0;
  const Route* route = nullptr;
  const Leg* leg = nullptr;
  int fibre = 0;  // once it is on a link
};
using Holdings = std::span<const Holding>;

std::string slots_text(std::int64_t first, std::int64_t last) {
  return first == last ? fmt::format("slot {}", first) : fmt::format("slots {}-{}", first, last);
}

void check_frequency(const Traffic& traffic, const Holding& held, Validation& result) {
  const Spectrum& spectrum = traffic.scenario.spectrum;
  const Segment& path = *held.leg->stated;
  const double centre =
      spectrum.start_thz + (static_cast<double>(held.first) + path.slots / 2.0) * spectrum.slot_ghz / 1000;
  const auto misstated = [&](const char* what, double actual, double stated) {
    add(result, traffic, *held.route, *held.leg, "frequency",
        fmt::format("has {} = {:.10g}, but the plan states {}", what, actual, stated));
  };
  if (path.centre_thz && !agrees(*path.centre_thz, centre, 3))
    misstated("centre_thz", centre, *path.centre_thz);
  const double n = (centre - kAnchorThz) / kCentreStepThz;
  if (path.n && std::abs(*path.n - n) > kGridTolerance) misstated("n", std::round(n * 1e4) / 1e4, *path.n);
  const double m = path.slots * spectrum.slot_ghz / kWidthStepGhz;
  if (path.m && std::abs(*path.m - m) > kGridTolerance) misstated("m", m, *path.m);
}

void check_band(const Traffic& traffic, const Holding& held, Validation& result) {
  const Scenario& scenario = traffic.scenario;
  const Route& route = *held.route;
  if (held.first < 0) {
    add(result, traffic, route, *held.leg, "band",
        fmt::format("starts at slot {}, but slots count from 0", held.first));
  }
  for (const int e : held.leg->links) {
    const std::optional<int> capacity = scenario.slots_of(e);
    if (!capacity || held.last < *capacity) continue;
    add(result, traffic, route, *held.leg, "band",
        fmt::format("holds {}, beyond the capacity of link {}, which has {} slots",
                    slots_text(held.first, held.last), scenario.links[e].id, *capacity),
        scenario.links[e].id);
  }
  const std::vector<SlotRange>& reserved = scenario.spectrum.reserved;
  const auto range = std::ranges::lower_bound(reserved, held.first, {}, &SlotRange::last);
  if (range != reserved.end() && range->first <= held.last) {
    add(result, traffic, route, *held.leg, "reserved",
        fmt::format("holds {}, which runs into the reserved {}", slots_text(held.first, held.last),
                    slots_text(range->first, range->last)));
  }
}

void add_overlap(const Traffic& traffic, int e, const Holding& lower, const Holding& upper,
                 std::optional<RiskName> risk, Validation& result) {
  const int link = traffic.scenario.link_of(e);
  const std::string why = risk ? fmt::format(", and both are needed when {} fails", risk->text()) : "";
  const std::string fibre =
      traffic.scenario.fibres_of(link) == 1 ? "" : fmt::format("fibre {} of ", upper.fibre);
  const Route& movable = upper.route->is_backup ? *upper.route : *lower.route;
  add(result, {.rule = "overlap",
               .message = fmt::format("{} and {} overlap in {} of {}link {}{}", traffic.name(*lower.route),
                                      traffic.name(*upper.route),
                                      slots_text(upper.first, std::min(lower.last, upper.last)), fibre,
                                      traffic.scenario.edge_name(e), why),
               .demand = traffic.scenario.demands[lower.route->demand].id,
               .other_demand = traffic.scenario.demands[upper.route->demand].id,
               .link = traffic.scenario.links[link].id,
               .risk = std::move(risk),
               .backup_of = movable.is_backup ? std::optional(movable.demand) : std::nullopt});
}

// Sweeps up the band. `switches` has, by risk, the last route seen whose demand that risk makes switch.
void check_overlaps(const Traffic& traffic, int e, Holdings holdings, std::vector<const Route*>& switches,
                    Validation& result) {
  std::vector<Holding> open;
  for (const Holding& upper : holdings) {
    if (is_full(result)) return;
    std::erase_if(open, [&](const Holding& lower) { return lower.last < upper.first; });
    if (!open.empty()) {
      for (const int r : traffic.services[upper.route->demand].risks) switches[r] = upper.route;
    }
    for (const Holding& lower : open) {
      if (!lower.route->is_shared || !upper.route->is_shared) {
        add_overlap(traffic, e, lower, upper, std::nullopt, result);
        continue;
      }
      const std::vector<int>& risks = traffic.services[lower.route->demand].risks;
      const auto common = std::ranges::find_if(risks, [&](int r) { return switches[r] == upper.route; });
      if (common != risks.end()) add_overlap(traffic, e, lower, upper, traffic.risks.name(*common), result);
    }
    open.push_back(upper);
  }
}

std::int64_t slots_held(Holdings holdings, bool only_shared) {
  std::int64_t count = 0;
  std::int64_t next_free = holdings.empty() ? 0 : holdings.front().first;
  for (const Holding& held : holdings) {
    if ((only_shared && !held.route->is_shared) || held.last < next_free) continue;
    count += held.last + 1 - std::max(held.first, next_free);
    next_free = held.last + 1;
  }
  return count;
}

// On a link of one fibre, the counted capacity says as much.
void check_fits_a_fibre(const Traffic& traffic, const Route& route, const Leg& leg, Validation& result) {
  for (const int e : leg.links) {
    const std::optional<int> slots = traffic.scenario.slots_of(e);
    if (traffic.scenario.fibres_of(e) == 1 || !slots || leg.slots <= *slots) continue;
    const std::string& id = traffic.scenario.links[e].id;
    add(result, traffic, route, leg, "band",
        fmt::format("needs {} slots, but a fibre of link {} has {}", leg.slots, id, *slots), id);
  }
}

// By rising first slot.
std::vector<Holding> assigned_slots(const Traffic& traffic, Validation& result) {
  const auto is_assigned = [](const Leg& leg) { return leg.stated->first_slot.has_value(); };
  const bool any = std::ranges::any_of(
      traffic.routes, [&](const Route* route) { return std::ranges::any_of(route->legs, is_assigned); });
  std::vector<Holding> holdings;
  for (const Route* route : traffic.routes) {
    for (const Leg& leg : route->legs) {
      const Segment& stated = *leg.stated;
      if (!stated.first_slot) check_fits_a_fibre(traffic, *route, leg, result);
      if (stated.first_slot) {
        if (leg.slots > 0)
          holdings.push_back({*stated.first_slot, *stated.first_slot + leg.slots - 1, route, &leg});
      } else if (any) {
        add(result, traffic, *route, leg, "assigned", "has no first_slot, though other paths have");
      } else if (stated.centre_thz || stated.n) {
        add(result, traffic, *route, leg, "assigned", "has a frequency, but no first_slot");
      }
    }
  }
  std::ranges::stable_sort(holdings, {}, &Holding::first);
  return holdings;
}

// `holdings` come by rising first slot. Returns the slots that shared backups occupy.
std::int64_t check_each_fibre(const Traffic& traffic, int e, std::vector<Holding>& holdings,
                              std::vector<const Route*>& switches, Validation& result) {
  if (!std::ranges::is_sorted(holdings, {}, &Holding::fibre)) {
    std::ranges::stable_sort(holdings, {}, &Holding::fibre);
  }
  std::int64_t by_backups = 0, by_any = 0;
  for (auto begin = holdings.begin(); begin != holdings.end();) {
    const auto end = std::ranges::upper_bound(holdings, begin->fibre, {}, &Holding::fibre);
    const Holdings fibre(begin, end);
    check_overlaps(traffic, e, fibre, switches, result);
    by_backups += slots_held(fibre, true);
    by_any += slots_held(fibre, false);
    ++result.loads[e].lit_fibres;
    begin = end;
  }
  result.loads[e].backup_slots = by_backups;
  result.loads[e].occupied_slots = by_any;
  return by_backups;
}

}  // namespace

void check_slots(const Traffic& traffic, Validation& result) {
  const std::vector<Holding> holdings = assigned_slots(traffic, result);
  // A plan that serves nothing has assigned all that there is.
  const bool serves_nothing = traffic.routes.empty() && traffic.scenario.allow_unserved;
  if (holdings.empty() && !(serves_nothing && traffic.scenario.spectrum.assign)) return;
  std::int64_t width = 0;
  std::vector<std::vector<Holding>> on_edge(traffic.scenario.edges());
  std::vector<std::size_t> counts(on_edge.size());
  for (const Holding& held : holdings) {
    for (const int e : held.leg->edges()) ++counts[e];
  }
  for (std::size_t e = 0; e < counts.size(); ++e) on_edge[e].reserve(counts[e]);
  for (Holding held : holdings) {
    check_band(traffic, held, result);
    check_frequency(traffic, held, result);
    width = std::max(width, held.last + 1);
    for (std::size_t i = 0; i < held.leg->links.size(); ++i) {
      std::vector<Holding>& there = on_edge[held.leg->edges()[i]];
      held.fibre = held.leg->fibres[i];
      // A path that repeats a link has been reported as not simple.
      if (there.empty() || there.back().route != held.route) there.push_back(held);
    }
  }
  double backup_slot_km = 0;
  std::vector<const Route*> switches(traffic.risks.size());
  for (int e = 0; e < std::ssize(on_edge); ++e) {
    const std::int64_t occupied = check_each_fibre(traffic, e, on_edge[e], switches, result);
    backup_slot_km += traffic.scenario.links[traffic.scenario.link_of(e)].km * static_cast<double>(occupied);
  }
  result.width = width;
  result.backup_slot_km = backup_slot_km;
}

}  // namespace eonplan::rules
