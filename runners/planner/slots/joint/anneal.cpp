#include "runners/planner/slots/joint/anneal.hpp"

#include <algorithm>
#include <cmath>
#include <optional>
#include <utility>

#include "runners/planner/slots/common/cooling.hpp"
#include "runners/planner/slots/joint/joint_search.hpp"

namespace eonplan::slots {
namespace {

// Temperatures, in a mean lightpath on an edge of typical price, and the parts of them for the other aims.
constexpr double kFirstTemperature = 0.45;
constexpr double kLastTemperature = 0.03;
constexpr double kBriefTemperature = 0.1, kTemperatureForOverlapping = 0.02;
constexpr double kTemperatureForCounts = 0.3;
constexpr double kTemperatureForFibres = 0.5;

constexpr int kBriefSpeed = 2;  // a brief run cools this many times as fast as the first of the others
constexpr int kOverlappingPasses = 5;

constexpr double kSlotsForCounts = 0.1;
constexpr double kSlotsForFibres = 0.3;
constexpr double kFibreAsTieBreak = 0.05;  // in the price of its slots
constexpr double kGapShare = 0.1;
constexpr double kGapShareForFibres = 0.3;

// The curve of price_slots(): slope * (offset + the fibre's fill) ^ -power.
constexpr double kSlope = 1.2;
constexpr double kFillOffset = 0.05;
constexpr double kFillPower = 0.8;
constexpr double kLightpathsForSlope = 200;

// The weight of the slots that are held, beside an aim that they only help with.
double slot_weight(Aim aim) {
  return aim == Aim::occupied_cost ? 1 : aim == Aim::counted_cost ? kSlotsForCounts : kSlotsForFibres;
}

// Where fibres have no price they still break ties, and the search is nudged towards fewer.
double fibre_price(const JointSearch& search, Aim aim, int edge) {
  const Problem& problem = search.problem();
  if (problem.costs().fibre_price(edge) > 0 && aim == Aim::occupied_cost)
    return problem.costs().fibre_price(edge);
  if (problem.fibres(edge) == 1 || problem.prices_fibres()) return 0;
  double km = 0;
  for (int e = 0; e < problem.edges(); ++e) km += problem.length(e).km() / problem.edges();
  const double full =
      km > 0 ? search.usable_slots(edge) * problem.costs().typical_price() * problem.length(edge).km() / km
             : 0;
  return full * (aim == Aim::fibre_km ? 1 : kFibreAsTieBreak * slot_weight(aim));
}

// Lighting a fibre is a step that single moves seldom take back. So a slot also pays the slope of a concave
// curve under that step: the emptier its fibre, the more.
void price_slots(JointSearch& search, Aim aim, bool as_if_empty = false) {
  Goal& goal = search.goal;
  for (int e = 0; e < search.problem().edges(); ++e) {
    const double usable = std::max(1, search.usable_slots(e));
    // With few lightpaths one move can empty a fibre, and the curve would only stand in its way.
    const double steepness = kSlope * std::min(1.0, search.movable() / kLightpathsForSlope);
    for (int f = goal.first_fibre[e]; f < goal.first_fibre[e + 1]; ++f) {
      const double fill =
          std::max<double>(as_if_empty ? 0 : search.held_on_fibre(f), search.mean_slots()) / usable;
      const double slope = steepness * std::pow(kFillOffset + fill, -kFillPower);
      goal.slot[f] = slot_weight(aim) * search.problem().costs().price(e) + slope * goal.fibre[f] / usable;
    }
  }
}

// What the lit fibres cost for each slot that is held. A temperature that ignored it could move nothing.
double fibre_price_of_slot(const JointSearch& search) {
  double paid = 0, slots = 0;
  for (int e = 0; e < search.problem().edges(); ++e) {
    paid += search.problem().costs().fibre_price(e) * search.lit_fibres(e);
    slots += search.held_on_edge(e);
  }
  return paid / std::max(1.0, slots);
}

// Less is better: the aim, and what breaks its ties.
std::pair<double, double> measure(const JointSearch& search, Aim aim) {
  const Problem& problem = search.problem();
  Distance length;
  for (const PlacedPath& lightpath : search.state().lightpaths) length += lightpath.path.length;
  double occupied = problem.costs().path_price().of(length), fibre_km = 0;
  for (int e = 0; e < problem.edges(); ++e) {
    occupied += problem.costs().price(e) * search.held_on_edge(e) +
                problem.costs().fibre_price(e) * search.lit_fibres(e);
    if (problem.has_fibres()) fibre_km += problem.length(e).km() * search.lit_fibres(e);
  }
  if (aim == Aim::fibre_km) return {fibre_km, occupied};
  const double counted =
      search.goal.counted != nullptr ? Loads(*search.goal.counted, search.routing(search.state())).cost() : 0;
  return {aim == Aim::counted_cost ? counted : occupied + counted, fibre_km};
}

void aim_at(JointSearch& search, Aim aim) {
  Goal& goal = search.goal;
  const Problem& problem = search.problem();
  for (int e = 0; e < problem.edges(); ++e) {
    std::fill(goal.fibre.begin() + goal.first_fibre[e], goal.fibre.begin() + goal.first_fibre[e + 1],
              fibre_price(search, aim, e));
  }
  goal.path_price = {slot_weight(aim) * problem.costs().path_price().per_km};
  goal.gap_share = aim == Aim::fibre_km ? kGapShareForFibres : kGapShare;
  goal.counted = aim == Aim::counted_cost ? &problem : nullptr;
  price_slots(search, aim);
}

// What the counted loads need, which no choice of slots gets below.
double least_fibre_km(const Problem& problem, const Routing& routing) {
  const Loads loads(problem, routing);
  double km = 0;
  for (int e = 0; e < problem.edges(); ++e) km += problem.length(e).km() * loads.fibres_needed(e);
  return km;
}

}  // namespace

Assignment anneal(const Problem& problem, const Assignment& start, Aim aim, const Options& options,
                  bool briefly) {
  constexpr double kTellingEvery = 0.02;  // of a run
  JointSearch search(problem, start, options);
  if (!search.fits_memory() && options.on_too_large) options.on_too_large();
  if (!search.fits_memory() || search.movable() == 0) return start;
  std::optional<Problem> transceivers;
  aim_at(search, aim);
  if (aim == Aim::occupied_cost && problem.resources() > problem.edges())
    search.goal.counted = &transceivers.emplace(problem.priced({.spectrum = false}));
  const double unit = search.mean_slots() * (problem.costs().typical_price() + fibre_price_of_slot(search)) *
                      (aim == Aim::counted_cost ? kTemperatureForCounts
                       : aim == Aim::fibre_km   ? kTemperatureForFibres
                                                : 1);
  const double enough = aim == Aim::fibre_km ? least_fibre_km(problem, start.routing) * (1 + 1e-9) : 0;
  std::pair<double, double> least = measure(search, aim);
  State best = search.state();
  Budget budget = options.budget;
  search.goal.temperature = unit * kTemperatureForOverlapping;
  if (!briefly && aim != Aim::counted_cost) {
    price_slots(search, aim, true);
    search.rebuild(budget.stop());
    price_slots(search, aim);
  }
  for (int pass = 0; pass < kOverlappingPasses && aim != Aim::counted_cost; ++pass)
    search.overlap_backups(budget.stop());
  if (const std::pair<double, double> now = measure(search, aim); now < least) {
    least = now;
    best = search.state();
  }
  Cooling cooling(budget, search.movable(), problem.demands());
  bool wanted = least.first > enough;
  for (Patience patience(least.first, options.gap); wanted && cooling.next_run(patience.gaining());) {
    double told = 0;
    for (bool going = true, untold = false; going && wanted;) {
      search.goal.temperature =
          unit * cooling.between(briefly ? kBriefTemperature : kFirstTemperature, kLastTemperature);
      going = cooling.advance(search.epoch(budget.stop()) * (briefly ? kBriefSpeed : 1));
      price_slots(search, aim);
      if (const std::pair<double, double> now = measure(search, aim); now < least) {
        least = now;
        best = search.state();
        untold = true;
      }
      if (!untold || (going && cooling.done() < told + kTellingEvery)) continue;
      told = cooling.done();
      untold = false;
      wanted = !options.is_enough(search.assignment(best)) && least.first > enough;
    }
    wanted = wanted && !briefly && patience.after_run(least.first);
    search.restore(best);
  }
  return search.assignment(best);
}

}  // namespace eonplan::slots
