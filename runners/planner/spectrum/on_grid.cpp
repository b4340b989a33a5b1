#include "runners/planner/spectrum/on_grid.hpp"

#include <algorithm>
#include <cmath>
#include <cstdint>

#include "models/problem/occupancy.hpp"
#include "runners/planner/spectrum/fibre_closing.hpp"
#include "runners/planner/spectrum/stacking.hpp"

namespace eonplan::spectrum {
namespace {

using joint::Aim;
using joint::JointSearch;

// What the counted loads need, which no column of slots gets below.
double least_fibre_km(const Problem& problem, const Routing& routing) {
  const Loads loads(problem, routing);
  double km = 0;
  for (int e = 0; e < problem.edges(); ++e) {
    const double usable =
        std::max(1, problem.reserved().usable_below(problem.scenario().slots_of(e).value_or(kUnlimited)));
    km += problem.length(e).km() * std::ceil(loads.total(e) / usable);
  }
  return km;
}

// Where fibres are as needed, the widest lightpath alone sets the least width, and more fibres make up for
// the band.
Assignment on_enough_fibres(const Problem& problem, const Assignment& start, const AssignOptions& options) {
  const Scenario& scenario = problem.scenario();
  int widest = 1, band = 1;
  for (int i = 0; i < problem.lightpaths(); ++i) {
    const Path& path = path_of(start.routing[demand_of(i)], i);
    for (const PathSegment& segment : path.segments) widest = std::max(widest, segment.slots);
    for (const int e : path.edges) {
      if (scenario.fibres_of(e) != kAsNeeded) return {.fits = false};
      band = std::max(band, problem.widest(e));
    }
  }
  const int least =
      std::max({problem.reserved().width_for(widest), options.good_width, kept_assignment(problem).width});
  if (start.fits && start.width <= least) return {.fits = false};
  JointSearch search(problem, {start.routing},
                     {.band = least, .reroute = false, .roominess = 2.0 * std::max(1, band / least)});
  aim_at(search, Aim::fibre_km);
  search.light_all(options.stop);
  return search.assignment(search.state());
}

}  // namespace

Assignment first_fit_on_grid(const Problem& problem, const Assignment& start, const Stop& late) {
  constexpr double kMostRoominess = 16;
  Assignment found = start;
  for (double roominess = 1; roominess <= kMostRoominess && !late.reached(); roominess *= 2) {
    JointSearch search(problem, found, {.reroute = false, .roominess = roominess});
    aim_at(search, Aim::fibre_km);
    search.light_all(late);
    found = search.assignment(search.state());
    if (found.fits || (!search.could_grow() && !late.reached())) return found;
  }
  return stack_dark_paths(problem, std::move(found));
}

Assignment improve_on_grid(const Problem& problem, const Assignment& start, const Candidates* alternatives,
                           const AssignOptions& options) {
  const Scenario& scenario = problem.scenario();
  Budget budget = budget_for(options);
  if (scenario.minimize == Objective::width) {
    if (Assignment flat = on_enough_fibres(problem, start, options); flat.fits) return flat;
  }
  JointSearch search(problem, start,
                     {.reroute = alternatives != nullptr,
                      .pairs = alternatives != nullptr ? *alternatives : Candidates(),
                      .threads = options.threads,
                      .seed = static_cast<std::uint64_t>(options.seed)});
  aim_at(search, Aim::counted_cost);
  const bool fits = light_every_path(search, options.scarcity, budget);
  Assignment best = search.assignment(search.state());
  if (!fits) return best;
  const auto keep = [&](const Assignment& found) {
    best = found;
    if (options.on_gain) options.on_gain(found);
    return false;
  };
  if (scenario.minimize == Objective::width) {
    lower_width(search, std::max({1, options.good_width, kept_assignment(problem).width}), options.scarcity,
                budget, keep);
  } else if (alternatives != nullptr) {
    economise(search, scenario.minimize == Objective::occupied ? Aim::occupied_cost : Aim::counted_cost,
              budget, keep);
  } else if (options.good_width != kUnlimited && scenario.has_fibres()) {
    const double least = least_fibre_km(problem, start.routing);
    Budget part = budget.share(share_before_closing(problem, best));
    economise(search, Aim::fibre_km, part, [&](const Assignment& found) {
      return keep(found) || Occupancy(problem, found).fibre_km <= least * (1 + 1e-9);
    });
    keep(close_fibres(problem, best, options));
  } else if (options.good_width != kUnlimited) {
    search.set_band(search.width());
    // This only breaks a tie, and a regenerated path takes many times as long to move.
    economise(search, Aim::occupied_cost, budget, keep, 0, problem.reach().regenerates() ? 1 : 2);
  }
  return best;
}

}  // namespace eonplan::spectrum
