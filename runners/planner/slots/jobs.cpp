#include "runners/planner/slots/jobs.hpp"

#include <algorithm>
#include <cmath>
#include <functional>
#include <numeric>

#include "models/problem/loads.hpp"
#include "models/problem/occupancy.hpp"
#include "runners/planner/settings/shares.hpp"
#include "runners/planner/slots/compaction.hpp"
#include "runners/planner/slots/conflict/admission.hpp"
#include "runners/planner/slots/conflict/descent.hpp"
#include "runners/planner/slots/conflict/packer.hpp"
#include "runners/planner/slots/conflict/reroute_for_cost.hpp"
#include "runners/planner/slots/fibres/colouring.hpp"
#include "runners/planner/slots/fibres/fibre_closing.hpp"
#include "runners/planner/slots/joint/anneal.hpp"

namespace eonplan::slots {
namespace {

// The searches keep tables by slot. This is far beyond any fibre; above it, first fit has to do.
constexpr int kWidestSearched = 4'000'000;

bool can_search(const Assignment& start, const Options& options) {
  return start.width <= kWidestSearched && !options.budget.stop().reached();
}

// Each demand's first column is its pair in the routing. One that is left out gets others only on request.
ColumnPool pool_of(const Problem& problem, const Routing& routing, const Candidates* pairs = nullptr,
                   bool for_unserved = false) {
  ColumnPool pool(routing.size());
  for (int d = 0; d < problem.demands(); ++d) {
    pool[d].push_back(problem.column(d, routing[d]));
    if (pairs == nullptr || pairs->empty() || (!routing[d].is_served() && !for_unserved)) continue;
    for (const Pair& pair : (*pairs)[d]) {
      if (pair != routing[d] && pair.is_served()) pool[d].push_back(problem.column(d, pair));
    }
  }
  return pool;
}

// In segments placed without a gain. A small case has few moves to try, so it is given up sooner.
std::int64_t patience_for(const Layout& layout, const Options& options, bool briefly) {
  constexpr std::int64_t kLeast = 2'000;
  const std::int64_t size = layout.size();
  if (briefly) return kLeast + 30 * size;
  return options.reroutes() ? std::min<std::int64_t>(kLeast + 50 * size * size, 5'000'000)
                            : std::min<std::int64_t>(kLeast + 4 * size * size, 100'000);
}

// No assignment does better than the lightpaths that are kept, nor one of these routes than their counted
// loads.
Extent least_extent(const Problem& problem, const Routing& routing, const Options& options) {
  Extent least{0, kept_assignment(problem).width};
  if (options.reroutes()) return least;
  const Loads loads(problem, routing);
  for (int e = 0; e < problem.edges(); ++e) {
    const int fibres = problem.edge(e).most_fibres();
    const int width = problem.reserved().width_for((loads.total(e) + fibres - 1) / fibres);
    least = {std::max(least.overflow, width - problem.edge(e).slots), std::max(least.width, width)};
  }
  return least;
}

Assignment descend_to(const Problem& problem, const Assignment& start, int width, const Options& options,
                      bool briefly) {
  if (!can_search(start, options) || (start.fits && start.width <= width)) return start;
  const ColumnPool pool = pool_of(problem, start.routing, options.pairs);
  Layout layout(problem, pool, start.channels);
  Extent goal = least_extent(problem, start.routing, options);
  goal.width = std::max(goal.width, width);
  descend(layout, goal, patience_for(layout, options, briefly), options);
  return layout.assignment();
}

}  // namespace

Assignment first_fit(const Problem& problem, const Routing& routing, const Stop& late) {
  const ColumnPool pool = pool_of(problem, routing);
  Layout layout(problem, pool);
  Packer().pack(layout, late);
  return layout.assignment();
}

Assignment first_fit(const Problem& problem, const Routing& routing, const std::vector<double>& rank,
                     const Stop& late) {
  std::vector<int> order(problem.demands());
  std::iota(order.begin(), order.end(), 0);
  std::ranges::stable_sort(order, std::greater(),
                           [&](int d) { return std::pair(problem.is_kept(active_of(d)), rank[d]); });
  const ColumnPool pool = pool_of(problem, routing);
  Layout layout(problem, pool);
  Packer().pack_what_fits(layout, order, late);
  return layout.assignment();
}

Assignment place_anew(const Problem& problem, Assignment start, const std::vector<int>& lightpaths) {
  for (const int i : lightpaths) start.channels[i] = {};
  const ColumnPool pool = pool_of(problem, start.routing);
  Layout layout(problem, pool, start.channels);
  Packer().pack_around(layout, lightpaths);
  return layout.assignment();
}

Assignment make_fit(const Problem& problem, const Assignment& start, const Options& options, bool briefly) {
  return descend_to(problem, start, kUnlimited, options, briefly);
}

Assignment lower_width(const Problem& problem, const Assignment& start, int enough, const Options& options) {
  return descend_to(problem, start, enough, options, false);
}

Assignment serve_more(const Problem& problem, const Assignment& start, double enough,
                      const Options& options) {
  if (!can_search(start, options)) return start;
  const ColumnPool pool = pool_of(problem, start.routing, options.pairs, true);
  Layout layout(problem, pool, start.channels);
  admit_demands(layout, enough, patience_for(layout, options, false), options);
  return layout.assignment();
}

Assignment lower_cost(const Problem& problem, const Assignment& start, Cost cost, const Options& options,
                      bool briefly) {
  if (!can_search(start, options)) return start;
  if (cost == Cost::occupied) return anneal(problem, start, Aim::occupied_cost, options, briefly);
  // In a tight band only the conflict search can make room. The joint search then finds routes that no list
  // has.
  const ColumnPool pool = pool_of(problem, start.routing, options.pairs);
  Layout layout(problem, pool, start.channels);
  reroute_for_cost(layout, {0, options.width}, options);
  Assignment rerouted = layout.assignment();
  if (options.is_enough(rerouted) || briefly) return rerouted;
  return anneal(problem, rerouted, Aim::counted_cost, options, false);
}

Assignment close_fibres(const Problem& problem, const Assignment& start, const Options& options,
                        bool same_cost) {
  if (!problem.has_fibres() || !can_search(start, options)) return start;
  if (same_cost) return search_intervals(problem, start, options, true);
  Options first = options;
  first.budget = first.budget.part_of_time(share_before_intervals(problem, start));
  return search_intervals(problem, anneal(problem, start, Aim::fibre_km, first, false), options, false);
}

Assignment compact(const Problem& problem, const Assignment& start, const Stop& stop) {
  return moved_down(problem, coloured(problem, start), stop);
}

}  // namespace eonplan::slots
