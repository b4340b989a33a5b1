// Each segment by itself: in reach, with slots enough, and on fibres that its links have.
#include <fmt/core.h>

#include <algorithm>
#include <cmath>

#include "scenario/support/text.hpp"
#include "validator/rules/rules.hpp"

namespace eonplan::rules {
namespace {

double units_needed(const Demand& demand, const Modulation& modulation) {
  return std::max(1.0, std::ceil(demand.gbps / modulation.gbps - kRateTolerance));
}

double ghz_within_guard(const Spectrum& spectrum, int slots) {
  return std::max(0, slots - spectrum.guard_slots) * spectrum.slot_ghz;
}

void check_reach(const Traffic& traffic, const Route& route, const Leg& leg, const Modulation& modulation,
                 Validation& result) {
  if (leg.km > modulation.reach_km + kReachTolerance) {
    add(result, traffic, route, leg, "reach",
        fmt::format("is {:.12g} km long, but the reach of {} is {} km", leg.km, leg.stated->modulation,
                    modulation.reach_km));
  }
  for (const Penalty& penalty : traffic.gsnr.penalties(modulation, leg.links)) {
    if (!penalty.is_beyond_limit()) continue;
    add(result, traffic, route, leg, "reach",
        fmt::format("has a {0} of {1:.10g} {2}, but {3} takes {4} {2} at most", penalty.name,
                    std::ceil(penalty.amount * 100 * (1 - kPenaltyTolerance)) / 100, penalty.unit,
                    leg.stated->modulation, penalty.limit));
  }
}

void check_noise(const Traffic& traffic, const Route& route, const Leg& leg, Validation& result) {
  if (!leg.quality) return;
  const auto [gsnr, assured, needed] = *leg.quality;
  const double margin = leg.margin_db().value_or(0);
  if (!leg.quality->suffices()) {
    add(result, traffic, route, leg, "noise",
        fmt::format("has a GSNR of {:.2f} dB, but {} needs {:.2f} dB with the margins{}", gsnr,
                    leg.stated->modulation, needed + gsnr - assured,
                    leg.modulation->has_penalty_tables() ? " and penalties" : ""));
  }
  const auto check_stated = [&](const char* key, std::optional<double> stated, double actual) {
    if (!stated || agrees(*stated, actual, 1)) return;
    add(result, traffic, route, leg, "stated",
        fmt::format("has {} = {:.3f}, but the plan states {}", key, actual, *stated));
  };
  check_stated("gsnr_db", leg.stated->gsnr_db, gsnr);
  check_stated("margin_db", leg.stated->margin_db, margin);
  if (!result.tightest || margin < result.tightest->margin_db)
    result.tightest = {traffic.name(route, leg), gsnr, margin};
}

// Slots that follow from the rate always hold their carriers, so only stated ones can fail this.
void check_carriers_fit(const Traffic& traffic, const Route& route, const Leg& leg,
                        const Modulation& modulation, Validation& result) {
  const Spectrum& spectrum = traffic.scenario.spectrum;
  const Demand& demand = traffic.scenario.demands[route.demand];
  const int slots = leg.stated->slots;
  if (holds_carriers(spectrum, slots, demand, modulation)) return;
  add(result, traffic, route, leg, "slots",
      fmt::format("is too narrow: it has {:.12g} GHz{}, where {} needs {:.12g} GHz for {} of {} GBd",
                  ghz_within_guard(spectrum, slots), spectrum.guard_slots > 0 ? " without the guard" : "",
                  leg.stated->modulation, units_needed(demand, modulation) * modulation.baud_gbd,
                  counted(static_cast<std::size_t>(units_needed(demand, modulation)), "carrier"),
                  modulation.baud_gbd));
}

void check_slots_enough(const Traffic& traffic, const Route& route, const Leg& leg,
                        const Modulation& modulation, Validation& result) {
  const Demand& demand = traffic.scenario.demands[route.demand];
  const int guard = traffic.scenario.spectrum.guard_slots, slots = leg.stated->slots;
  if (demand.slots) {
    if (slots >= *demand.slots) return check_carriers_fit(traffic, route, leg, modulation, result);
    return add(result, traffic, route, leg, "slots",
               fmt::format("has too few slots: {}, where the demand states {}", slots, *demand.slots));
  }
  const double needed = units_needed(demand, modulation) * modulation.slots + guard;
  if (slots >= needed) return;
  add(result, traffic, route, leg, "slots",
      fmt::format("has too few slots: {}, where {} Gb/s in {} needs {}{}", slots, demand.gbps,
                  leg.stated->modulation, needed, guard > 0 ? " with the guard" : ""));
}

void check_fibres(const Traffic& traffic, const Route& route, const Leg& leg, Validation& result) {
  const Segment& stated = *leg.stated;
  if (stated.fibres && stated.fibres->size() != stated.links.size()) {
    add(result, traffic, route, leg, "fibres",
        fmt::format("has {}, but names {}", counted(stated.links.size(), "link"),
                    counted(stated.fibres->size(), "fibre")));
  }
  for (std::size_t i = 0; i < leg.links.size(); ++i) {
    const int given = traffic.scenario.fibres_of(leg.links[i]), fibre = leg.fibres[i];
    const int most = given == kAsNeeded ? limits::kFibres : given;
    if (fibre >= 0 && fibre < most) continue;
    const std::string& link = traffic.scenario.links[leg.links[i]].id;
    add(result, traffic, route, leg, "fibres",
        fmt::format("takes fibre {} of link {}, which has {}{}, counted from 0", fibre, link,
                    given == kAsNeeded ? "at most " : "", counted(most, "fibre")),
        link);
  }
}

}  // namespace

bool holds_carriers(const Spectrum& spectrum, int slots, const Demand& demand, const Modulation& modulation) {
  return units_needed(demand, modulation) * modulation.baud_gbd <=
         ghz_within_guard(spectrum, slots) + kWidthTolerance;
}

void check_segments(const Traffic& traffic, const Route& route, Validation& result) {
  for (const Leg& leg : route.legs) {
    if (const Modulation* modulation = leg.modulation) {
      check_reach(traffic, route, leg, *modulation, result);
      check_noise(traffic, route, leg, result);
      check_slots_enough(traffic, route, leg, *modulation, result);
    } else {
      add(result, traffic, route, leg, "unknown-modulation",
          fmt::format("uses the modulation {}, which the scenario lacks", leg.stated->modulation));
    }
    check_fibres(traffic, route, leg, result);
  }
}

}  // namespace eonplan::rules
