#include <algorithm>
#include <functional>
#include <numeric>
#include <utility>
#include <vector>

#include "runners/planner/methods/make_fit.hpp"
#include "runners/planner/methods/methods.hpp"
#include "runners/planner/methods/partial_bounds.hpp"
#include "runners/planner/search/greedy.hpp"

namespace eonplan {
namespace {

constexpr std::size_t kMostLinksNamed = 5;

// The weight that one more fibre would save, to first order.
std::vector<int> edges_worth_a_fibre(const Problem& problem, const std::vector<double>& prices) {
  const auto gain = [&](int e) { return prices[e] * problem.widest(e); };
  std::vector<int> edges(problem.edges());
  std::iota(edges.begin(), edges.end(), 0);
  std::erase_if(edges, [&](int e) { return problem.capacity(e) == kUnlimited; });
  std::ranges::stable_sort(edges, std::greater(), gain);
  if (!edges.empty())
    std::erase_if(edges, [&, least = gain(edges[0]) / 100](int e) { return gain(e) <= least; });
  edges.resize(std::min(edges.size(), kMostLinksNamed));
  return edges;
}

// Where only the slots do not fit, or time was short, the bound has no prices. The edges that all demands
// would fill the most then stand in.
std::vector<double> fullness(const Problem& problem, const Routing& routing) {
  const Loads loads(problem, routing);
  std::vector<double> full(problem.edges());
  for (int e = 0; e < problem.edges(); ++e)
    full[e] = loads.total(e) / std::max(1.0, 1.0 * problem.capacity(e) * problem.widest(e));
  return full;
}

void serve_more(Run& run, Candidates pairs, std::vector<double> duals) {
  for (int d = 0; d < run.problem.demands(); ++d) {
    if (std::ranges::none_of(pairs[d], &Pair::is_served)) pairs[d].push_back(run.some_pairs[d]);
  }
  run.known.set_phase("serving");
  const slots::Options options = run.slot_options(run.after(kShares.serving), &pairs, std::move(duals));
  run.known.offer(
      slots::serve_more(run.problem, Assignment(*run.known.best()), run.known.unserved_bound(), options));
}

// As lit, an edge holds less than its counts allow, and short paths are the easier to fit. So the slots start
// from a counted plan that leaves a margin, and pays for its slots.
void serve_with_slots(Run& run, const Routing* start) {
  constexpr double kMargin = 0.17, kWorthOfWeight = 6, kGap = 0.015;
  const Problem& problem = run.problem;
  double weight = 0;
  for (int d = 0; d < problem.demands(); ++d) weight += problem.weight(d);
  const double cost = Loads(problem, run.some_pairs).cost() + problem.costs().typical_price();
  const Problem thrifty = problem.priced({.unserved = kWorthOfWeight * cost / weight});
  CountedPlanner counts(thrifty, run.some_pairs, run.options, run.known);
  counts.set_limits(with_margin(problem, kMargin));
  counts.run(kGap, run.budget.share(kShares.unserved_bound));
  const std::vector<double>& duals = counts.generation().duals().limit;
  Candidates pairs = counts.alternatives(run.after(kShares.unserved_bound));

  // First those that the counted plan serves, each by their weight for what they pay.
  const Routing& counted = start != nullptr ? *start : counts.best().routing;
  Routing routing = counted;
  std::vector<double> rank(problem.demands());
  for (int d = 0; d < problem.demands(); ++d) {
    const auto served = std::ranges::find_if(pairs[d], &Pair::is_served);
    if (!routing[d].is_served()) routing[d] = served != pairs[d].end() ? *served : run.some_pairs[d];
    double paid = 0;
    for (const auto [x, amount] : problem.column(d, routing[d]).held) paid += amount * duals[x];
    const double worth = thrifty.fixed_cost(d, {});
    rank[d] = worth / (worth + paid + 1e-30) + (counted[d].is_served() ? 1 : 0);
  }
  offer_what_fits(run, routing, std::move(rank));
  serve_more(run, std::move(pairs), duals);
}

// For the demands that the best plan serves: first from that plan, and then by the objective's own method.
void lower_objective(Run& run, const Candidates& pairs) {
  const Scenario& scenario = run.problem.scenario();
  if (scenario.spectrum.assign) {
    run.known.set_phase("rerouting");
    const Assignment start = *run.known.best();
    const slots::Options options = run.slot_options(share_for_routes(run).stop(), &pairs);
    const slots::Cost cost =
        scenario.minimize == Objective::occupied ? slots::Cost::occupied : slots::Cost::counted;
    run.known.offer(scenario.minimize == Objective::width
                        ? slots::lower_width(run.problem, start, 0, options)
                        : slots::lower_cost(run.problem, start, cost, options));
  }
  const Stop stop = share_for_routes(run).stop();
  if (run.known.within_gap() || stop.reached()) return;
  const Assignment start = *run.known.best();
  Run served(run, run.first.only_those_of(start.routing), stop);
  served.known.offer(start);
  minimize(served);
}

}  // namespace

void offer_what_fits(Run& run, const Routing& routing, std::vector<double> rank) {
  const Problem& problem = run.problem;
  for (int d = static_cast<int>(rank.size()); d < problem.demands(); ++d) {
    const auto& [active, backup] = routing[d];
    const std::size_t hops = active.edges.size() + backup.edges.size() / 2;
    rank.push_back(problem.weight(d) / static_cast<double>(1 + active.slots() * hops));
  }
  if (run.known.needs_slots()) {
    // First fit sees to the slots, and knows no other limit.
    Limits others = problem.capacities();
    std::fill_n(others.begin(), problem.edges(), kUnlimited);
    run.known.offer(slots::first_fit(
        problem, problem.limits_more_than_slots() ? trimmed_to_fit(problem, others, rank, routing) : routing,
        rank, run.known.late()));
  } else {
    run.known.offer(trimmed_to_fit(problem, problem.capacities(), rank, routing));
  }
}

bool serve_what_fits(Run& run, const Routing* start) {
  const Problem& problem = run.problem;
  BestKnown& known = run.known;
  if (known.serves_all() || known.offer(run.some_pairs)) return true;
  const Candidates only_detours(problem.demands());
  // A demand in service may be in need of a new backup.
  if (!known.best() && known.needs_slots())
    fit_routes(run, run.first.only_in_service(), only_detours, run.after(kShares.fit));
  if (!Loads::fits_table(problem)) {
    if (known.best() && known.needs_slots()) serve_more(run, only_detours, {});
    return known.serves_all();
  }

  const Problem by_weight = problem.priced({.spectrum = false, .transceivers = false, .unserved = 1.0});
  CountedPlanner most(by_weight, run.some_pairs, run.options, known);
  // Where slots must fit too, the bound is all that is wanted of it.
  const bool few = problem.demands() <= kMostDemandsToProve;
  raise_counted_bound(run, most, known.needs_slots() && !few ? 0.03 : 0,
                      run.budget.share(known.needs_slots() ? kShares.unserved_bound : kShares.serving));
  const Routing& counted = most.best().routing;
  known.offer(counted);
  const bool counts_fit = most.best().overflow == 0 && serves_all(problem, counted);
  if (counts_fit && !known.serves_all() && start == nullptr) {
    // Allowing demands to be left out must not do worse than refusing it.
    CountedPlanner counts(problem, counted, run.options, known);
    make_fit(run, counts, kShares.fit_of_all);
  } else if ((few || !known.best()) && most.best().overflow == 0 && known.needs_slots() &&
             !known.serves_most()) {
    fit_routes(run, counted, most.alternatives(run.after(kShares.unserved_bound)),
               run.after(kShares.unserved_bound));
  }
  if (known.best() && known.needs_slots() && !known.serves_most()) serve_with_slots(run, start);
  if (!known.best() || known.serves_all()) return known.serves_all();

  known.more_fibre = edges_worth_a_fibre(problem, most.generation().duals().limit);
  if (known.more_fibre.empty())
    known.more_fibre = edges_worth_a_fibre(problem, fullness(problem, counts_fit ? counted : run.some_pairs));
  bound_partial_plans(run, by_weight);
  if (!known.within_gap() && !run.budget.stop().reached())
    lower_objective(run, most.alternatives(run.after(kShares.served_bound)));
  return false;
}

}  // namespace eonplan
