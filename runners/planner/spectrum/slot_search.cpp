#include "runners/planner/spectrum/slot_search.hpp"

#include <cmath>

#include "models/problem/loads.hpp"
#include "runners/planner/settings/shares.hpp"
#include "runners/planner/spectrum/admission.hpp"
#include "runners/planner/spectrum/cheapen.hpp"
#include "runners/planner/spectrum/descent.hpp"
#include "runners/planner/spectrum/gather.hpp"
#include "runners/planner/spectrum/on_grid.hpp"
#include "runners/planner/spectrum/packer.hpp"

namespace eonplan {
namespace {

using spectrum::Extent;
using spectrum::Layout;

// The search keeps a table by slot. This is far beyond any fibre; above it, first fit has to do.
constexpr int kWidestSearched = 4'000'000;
// Lightpaths placed without a gain before a search gives up.
constexpr std::int64_t kLeastPatience = 2'000;
constexpr std::int64_t kNarrowPatience = 100'000;
constexpr std::int64_t kReroutePatience = 5'000'000;

// Each demand's first column is its pair in the routing.
ColumnPool pool_from(const Problem& problem, const Routing& routing, const Candidates& alternatives = {}) {
  ColumnPool pool(routing.size());
  for (int d = 0; d < problem.demands(); ++d) pool[d].push_back(problem.column(d, routing[d]));
  for (int d = 0; d < std::ssize(alternatives); ++d) {
    for (const Pair& pair : alternatives[d]) {
      if (pair != routing[d] && pair.is_served() && routing[d].is_served())
        pool[d].push_back(problem.column(d, pair));
    }
  }
  return pool;
}

Layout layout_from(const Problem& problem, const ColumnPool& pool, const Assignment& start) {
  Layout layout(problem, pool);
  for (const int i : layout.lightpaths()) layout.move(i, start.channels[i].first_slots[0]);
  return layout;
}

// No assignment of these routes does better than their counted loads.
Extent least_extent(const Problem& problem, const Routing& routing) {
  const Loads loads(problem, routing);
  Extent least;
  for (int e = 0; e < problem.edges(); ++e) {
    const int width = problem.reserved().width_for(loads.total(e));
    least.width = std::max(least.width, width);
    least.overflow = std::max(least.overflow, width - problem.scenario().slots_of(e).value_or(width));
  }
  return least;
}

// A small case has few moves to try, so it is given up sooner.
std::int64_t patience_for(const Layout& layout, std::int64_t per_square, std::int64_t most) {
  const std::int64_t size = std::ssize(layout.lightpaths());
  return std::min(kLeastPatience + per_square * size * size, most);
}

AssignOptions with_time_share(AssignOptions options, double share) {
  options.stop = options.stop.after_share(share);
  return options;
}

}  // namespace

Budget budget_for(const AssignOptions& options) {
  std::optional<int> rounds;
  if (options.work_limit)
    rounds =
        static_cast<int>(std::min<std::int64_t>(*options.work_limit / kPlacementsInRound + 1, kUnlimited));
  return {options.stop, rounds};
}

Assignment first_fit(const Problem& problem, const Routing& routing, const Stop& late) {
  if (!problem.has_plain_spectrum()) return spectrum::first_fit_on_grid(problem, {routing}, late);
  const ColumnPool pool = pool_from(problem, routing);
  Layout layout(problem, pool);
  spectrum::Packer().pack(layout, order_by_size(layout), late);
  return layout.assignment();
}

Assignment narrow(const Problem& problem, const Assignment& start, const AssignOptions& options) {
  if (start.width > kWidestSearched || options.stop.reached()) return start;
  if (!problem.has_plain_spectrum()) return spectrum::improve_on_grid(problem, start, nullptr, options);
  const ColumnPool pool = pool_from(problem, start.routing);
  Layout layout = layout_from(problem, pool, start);
  Extent goal = least_extent(problem, start.routing);
  goal.width = std::max(goal.width, options.good_width);
  descend(layout, goal, patience_for(layout, 4, kNarrowPatience),
          with_time_share(options, kShares.before_gathering));
  gather_backups(layout, options);
  return layout.assignment();
}

Assignment reroute(const Problem& problem, const Assignment& start, const Candidates& alternatives,
                   const AssignOptions& options) {
  if (start.width > kWidestSearched || options.stop.reached()) return start;
  if (!problem.has_plain_spectrum()) return spectrum::improve_on_grid(problem, start, &alternatives, options);
  const ColumnPool pool = pool_from(problem, start.routing, alternatives);
  Layout layout = layout_from(problem, pool, start);

  const bool by_width = problem.scenario().minimize == Objective::width;
  AssignOptions part = with_time_share(options, by_width ? kShares.width_descent : kShares.descent);
  if (options.work_limit) part.work_limit = static_cast<std::int64_t>(kShares.descent * *options.work_limit);
  const Extent goal{0, options.good_width};
  const std::int64_t work = descend(layout, goal, patience_for(layout, 50, kReroutePatience), part, true);

  part = with_time_share(options, kShares.before_gathering);
  if (options.work_limit) part.work_limit = *options.work_limit - work;
  // Where the width is the objective, none of it is given back for cost.

  cheapen(layout, by_width ? layout.extent() : std::max(layout.extent(), goal), part);
  gather_backups(layout, options);
  return layout.assignment();
}

Assignment admit(const Problem& problem, const Assignment& start, const Candidates& alternatives,
                 double least_weight, const AssignOptions& options) {
  ColumnPool pool = pool_from(problem, start.routing, alternatives);
  for (int d = 0; d < problem.demands(); ++d) {
    // A demand with one column could not come back once it has gone.
    if (pool[d].size() == 1 && start.routing[d].is_served()) pool[d].push_back(pool[d][0]);
    for (const Pair& pair : alternatives[d]) {
      if (!start.routing[d].is_served() && pair.is_served()) pool[d].push_back(problem.column(d, pair));
    }
  }

  Layout layout = layout_from(problem, pool, start);
  spectrum::admit_demands(layout, least_weight, patience_for(layout, 50, kReroutePatience), options);
  return layout.assignment();
}

int whole_slots(double bound) {
  return static_cast<int>(std::clamp(std::ceil(bound * (1 - 1e-9) - 1e-6), 0.0, 1e9));
}

}  // namespace eonplan
