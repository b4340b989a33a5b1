#include "runners/planner/joint/economy.hpp"

#include <algorithm>
#include <cmath>
#include <optional>
#include <utility>

#include "runners/planner/joint/cooling.hpp"

namespace eonplan::joint {
namespace {

// Temperatures, in a mean lightpath on an edge of typical price, and the parts of them for the other aims.
constexpr double kFirstHeat = 0.45;
constexpr double kLastHeat = 0.03;
constexpr double kHeatForCounts = 0.3;
constexpr double kHeatForFibres = 0.5;

constexpr double kCellsForCounts = 0.1;
constexpr double kCellsForFibres = 0.3;
constexpr double kFibreAsTieBreak = 0.05;  // in the price of its cells
constexpr double kGapShare = 0.1;
constexpr double kGapShareForFibres = 0.3;

// The curve of price_cells(): slope * (offset + the fibre's fill) ^ -power.
constexpr double kSlope = 1.2;
constexpr double kFillOffset = 0.05;
constexpr double kFillPower = 0.8;
constexpr double kLightpathsForSlope = 200;

// The weight of the cells that are held, beside an aim that they only help with.
double cell_weight(Aim aim) {
  return aim == Aim::occupied_cost ? 1 : aim == Aim::counted_cost ? kCellsForCounts : kCellsForFibres;
}

// Where fibres have no price they still break ties, and the search is nudged towards fewer.
double light_price(const JointSearch& search, Aim aim, int edge) {
  const Problem& problem = search.problem();
  if (problem.costs().fibre_price(edge) > 0 && aim == Aim::occupied_cost)
    return problem.costs().fibre_price(edge);
  if (problem.fibres(edge) == 1 || problem.scenario().costs.fibre_km > 0) return 0;
  double km = 0;
  for (int e = 0; e < problem.edges(); ++e) km += problem.length(e).km() / problem.edges();
  const double full =
      km > 0 ? search.usable_cells(edge) * problem.costs().typical_price() * problem.length(edge).km() / km
             : 0;
  return full * (aim == Aim::fibre_km ? 1 : kFibreAsTieBreak * cell_weight(aim));
}

// Lighting a fibre is a step that single moves seldom take back. So a cell also pays the slope of a concave
// curve under that step: the emptier its fibre, the more.
void price_cells(JointSearch& search, Aim aim) {
  Goal& goal = search.goal;
  for (int e = 0; e < search.problem().edges(); ++e) {
    const double usable = std::max(1, search.usable_cells(e));
    // With few lightpaths one move can empty a fibre, and the curve would only stand in its way.
    const double steepness = kSlope * std::min(1.0, search.movable() / kLightpathsForSlope);
    for (int f = goal.first_fibre[e]; f < goal.first_fibre[e + 1]; ++f) {
      const double fill = std::max<double>(search.held_on_fibre(f), search.mean_slots()) / usable;
      const double slope = steepness * std::pow(kFillOffset + fill, -kFillPower);
      goal.cell_price[f] =
          cell_weight(aim) * search.problem().costs().price(e) + slope * goal.light_price[f] / usable;
    }
  }
}

// What the lit fibres cost for each cell that is held. A temperature that ignored it could move nothing.
double fibre_price_of_cell(const JointSearch& search) {
  double paid = 0, cells = 0;
  for (int e = 0; e < search.problem().edges(); ++e) {
    paid += search.problem().costs().fibre_price(e) * search.lit_fibres(e);
    cells += search.held_on_edge(e);
  }
  return paid / std::max(1.0, cells);
}

// Less is better: the aim, and what breaks its ties.
std::pair<double, double> measure(const JointSearch& search, Aim aim) {
  const Problem& problem = search.problem();
  Distance length;
  for (const Lightpath& lightpath : search.state().lightpaths) length += lightpath.path.length;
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

}  // namespace

void aim_at(JointSearch& search, Aim aim) {
  Goal& goal = search.goal;
  const Problem& problem = search.problem();
  for (int e = 0; e < problem.edges(); ++e) {
    std::fill(goal.light_price.begin() + goal.first_fibre[e],
              goal.light_price.begin() + goal.first_fibre[e + 1], light_price(search, aim, e));
  }
  goal.path_price = {cell_weight(aim) * problem.costs().path_price().per_km};
  goal.gap_share = aim == Aim::fibre_km ? kGapShareForFibres : kGapShare;
  goal.counted = aim == Aim::counted_cost ? &problem : nullptr;
  price_cells(search, aim);
}

void economise(JointSearch& search, Aim aim, Budget& budget, const Sink& sink, double gap, int most_runs) {
  constexpr double kTellingEvery = 0.02;  // of a run
  const Problem& problem = search.problem();
  std::optional<Problem> transceivers;
  aim_at(search, aim);
  if (aim == Aim::occupied_cost && problem.reach().counts_transceivers()) {
    search.goal.counted = &transceivers.emplace(problem.priced({.spectrum = false}));
  }
  const double unit = search.mean_slots() * (problem.costs().typical_price() + fibre_price_of_cell(search)) *
                      (aim == Aim::counted_cost ? kHeatForCounts
                       : aim == Aim::fibre_km   ? kHeatForFibres
                                                : 1);
  std::pair<double, double> least = measure(search, aim);
  State best = search.state();
  bool wanted = !sink(search.assignment(best)) && search.movable() > 0;
  Cooling cooling(budget, search.movable(), search.problem().demands());
  for (Patience patience(least.first, gap);
       wanted && most_runs-- > 0 && cooling.next_run(patience.gaining());) {
    double told = 0;
    for (bool going = true, untold = false; going && wanted;) {
      search.goal.temperature = unit * cooling.between(kFirstHeat, kLastHeat);
      going = cooling.advance(search.epoch(budget.stop()));
      price_cells(search, aim);
      if (const std::pair<double, double> now = measure(search, aim); now < least) {
        least = now;
        best = search.state();
        untold = true;
      }
      if (!untold || (going && cooling.done() < told + kTellingEvery)) continue;
      told = cooling.done();
      untold = false;
      wanted = !sink(search.assignment(best));
    }

    wanted = wanted && patience.after_run(least.first);
    search.restore(best);
  }
  search.goal.counted = nullptr;
}

}  // namespace eonplan::joint
