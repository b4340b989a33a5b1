#include <algorithm>
#include <cmath>
#include <cstdint>
#include <functional>
#include <numeric>
#include <utility>
#include <vector>

#include "runners/planner/joint/economy.hpp"
#include "runners/planner/methods/counted_planner.hpp"
#include "runners/planner/methods/methods.hpp"
#include "runners/planner/methods/slot_stages.hpp"
#include "scenario/support/parallel.hpp"

namespace eonplan {
namespace {

constexpr std::size_t kMostEdgesNamed = 5;
constexpr int kMostDemandsToProve = 30;

bool serves_all_it_could(const Problem& problem, const Routing& routing) {
  for (int d = 0; d < problem.demands(); ++d) {
    if (!routing[d].is_served() && !problem.is_left_out(d)) return false;
  }
  return true;
}

bool serves_all_it_could(const Run& run) {
  return run.known.best() && serves_all_it_could(run.problem, run.known.best()->routing);
}

// The weight that one more fibre would save, to first order.
std::vector<int> edges_worth_a_fibre(const Problem& problem, const std::vector<double>& prices) {
  const auto gain = [&](int e) { return prices[e] * problem.widest(e); };
  std::vector<int> edges(problem.edges());
  std::iota(edges.begin(), edges.end(), 0);
  std::erase_if(edges, [&](int e) { return problem.capacity(e) == kUnlimited; });
  std::ranges::stable_sort(edges, std::greater(), gain);
  if (!edges.empty())
    std::erase_if(edges, [&, least = gain(edges[0]) / 100](int e) { return gain(e) <= least; });
  edges.resize(std::min(edges.size(), kMostEdgesNamed));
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

// Where the counts all fit, or the demands are few, the slots of the counted plan may well fit too.
void fit_counted_plan(Run& run, CountedPlanner& counts) {
  const Routing& routing = counts.best().routing;
  if (counts.best().overflow > 0) return;
  if (run.problem.demands() > kMostDemandsToProve && !serves_all_it_could(run.problem, routing)) return;
  const Stop stop = run.budget.share(kShares.unserved_bound).stop();
  Candidates alternatives = counts.alternatives(stop);
  for (int d = 0; d < run.problem.demands(); ++d) {
    if (!routing[d].is_served()) alternatives[d].assign(1, Pair());
  }
  reroute_for_slots(run, first_fit(run.problem, routing, run.known.late()), alternatives, kAnyWidth, stop);
}

// The counted plan that the slots start from. As lit, an edge holds less than its counts allow, and short
// paths are the easier to fit. So this plan leaves a margin, and pays for its slots.
void pack_slots(Run& run, const Routing* start) {
  constexpr double kMargin = 0.17, kWorthOfWeight = 6, kGap = 0.015;
  const Problem& problem = run.problem;
  double weight = 0;
  for (int d = 0; d < problem.demands(); ++d) weight += problem.weight(d);
  const double cost = Loads(problem, run.some_pairs).cost() + problem.costs().typical_price();
  const Problem thrifty = problem.priced({.unserved = kWorthOfWeight * cost / weight});
  CountedPlanner counts(thrifty, run.some_pairs, run.options, run.known);
  counts.set_limits(with_margin(problem, kMargin));
  for (Budget part = run.budget.share(kShares.unserved_bound);
       !counts.finished() && !counts.within(kGap) && part.take_round();)
    counts.step(kGap, part.stop());
  const std::vector<double> prices = counts.generation().duals().limit;

  // First those in service, then those that the counted plan serves, each by their weight for what they pay.
  const Routing& counted = start != nullptr ? *start : counts.best().routing;
  Routing routing = counted;
  Candidates alternatives = counts.alternatives(run.budget.share(kShares.unserved_bound).stop());
  std::vector<double> rank(problem.demands());
  for (int d = 0; d < problem.demands(); ++d) {
    if (std::ranges::none_of(alternatives[d], &Pair::is_served)) alternatives[d].push_back(run.some_pairs[d]);
    if (!routing[d].is_served())
      routing[d] = *std::ranges::max_element(alternatives[d], {}, &Pair::is_served);
    double paid = 0;
    for (const auto [x, amount] : problem.column(d, routing[d]).held) paid += amount * prices[x];
    const double worth = thrifty.fixed_cost(d, {});
    rank[d] =
        problem.is_kept(active_of(d)) ? 3 : worth / (worth + paid + 1e-30) + (counted[d].is_served() ? 1 : 0);
  }
  joint::JointSearch search(problem, {routing},
                            {.pairs = alternatives,
                             .threads = thread_count(run.options.threads),
                             .seed = static_cast<std::uint64_t>(run.options.seed)});
  run.known.set_phase("serving");
  aim_at(search, joint::Aim::counted_cost);
  // The clash search packs more tightly, where it applies.
  const bool plain = problem.has_plain_spectrum();
  Budget budget = run.budget.share(kShares.serving), part = budget.share(plain ? kShares.serving_start : 1);
  serve_most(search, rank, prices, part, [&](const Assignment& assignment) {
    run.known.offer(assignment);
    return run.known.serves_most();
  });
  if (plain && !run.known.serves_most())
    admit_more(run, Assignment(*run.known.best()), alternatives, prices, budget.stop());
}

// Each price for the unserved weight gives a bound. The best is near the price at which the relaxation leaves
// as much as the plan does.
void bound_objective(Run& run, Budget budget) {
  constexpr int kPrices = 6, kRounds = 2;
  const Problem& problem = run.problem;
  double served = 0;
  for (int d = 0; d < problem.demands(); ++d)
    served += run.known.best()->routing[d].is_served() ? problem.weight(d) : 0;
  if (served == 0 || run.known.objective() == 0) return;
  double price = 2 * run.known.objective() / served, factor = 2;
  for (int n = 0, last_way = 0; n < kPrices && !budget.spent() && !run.known.within_gap(); ++n) {
    const Problem priced =
        problem.priced({.fibre_by_slot = problem.scenario().costs.fibre_km > 0, .unserved = price});
    CountedPlanner counts(priced, run.some_pairs, run.options, run.known);
    for (int round = 0; round < kRounds && !budget.stop().reached(); ++round) counts.price(budget.stop());
    run.known.raise_bound(counts.bound(), priced.costs());
    const int way = counts.generation().relaxation().unserved_weight() > run.known.unserved_weight() ? 1 : -1;
    if (way == -std::exchange(last_way, way)) factor = std::sqrt(factor);
    price *= std::pow(factor, way);
  }
}

// Bisects for the highest limit on all edges within which every plan leaves more weight than the best one.
void bound_width(Run& run, const Problem& by_weight, Budget budget) {
  constexpr int kRounds = 3;
  CountedPlanner counts(by_weight, run.some_pairs, run.options, run.known);
  const auto too_low = [&] {
    return counts.infeasible() || counts.bound() > run.known.unserved_weight() * (1 + 1e-9);
  };
  for (int low = 0, high = run.known.best()->width; low < high && !budget.stop().reached();) {
    const int limit = std::midpoint(low, high);
    counts.set_limits(by_weight.limits_within(limit));
    for (int round = 0; round < kRounds && !too_low() && !budget.stop().reached(); ++round)
      counts.price(budget.stop());
    if (too_low()) {
      low = limit + 1;
      run.known.raise_width_bound(by_weight.reserved().width_for(low));
    } else {
      high = limit;
    }
  }
}

// With the weight put first, one proof settles both parts. Only a small case gets that far.
void prove_both(Run& run, Budget budget) {
  constexpr int kMostRounds = 40;
  if (run.problem.demands() > kMostDemandsToProve) return;
  const Problem priced = run.problem.with_unserved_first();
  CountedPlanner counts(priced, run.some_pairs, run.options, run.known);
  for (int round = 0;
       round < kMostRounds && !counts.finished() && !run.known.within_gap() && budget.take_round(); ++round) {
    counts.step(0, budget.stop());
    if (counts.infeasible()) return;
    run.known.raise_bound(counts.bound(), priced.costs());
    run.known.offer(counts.best().routing);
  }
}

void lower_objective(Run& run, const Candidates& alternatives) {
  const Scenario& scenario = run.problem.scenario();
  const Assignment start = *run.known.best();
  if (scenario.minimize == Objective::occupied)
    return lower_occupied_cost(run, start, &alternatives, run.budget);
  if (scenario.minimize == Objective::width) {
    reroute_for_slots(run, start, alternatives, 0, run.budget.stop());
    return;
  }
  if (scenario.spectrum.assign) {
    joint::JointSearch search(run.problem, start,
                              {.pairs = alternatives,
                               .threads = thread_count(run.options.threads),
                               .seed = static_cast<std::uint64_t>(run.options.seed)});
    run.known.set_phase("rerouting");
    search.light_all(run.budget.stop());
    return economise(search, joint::Aim::counted_cost, run.budget, [&](const Assignment& assignment) {
      run.known.offer(assignment);
      return run.known.within_gap();
    });
  }
  Problem served = run.problem;
  for (int d = 0; d < served.demands(); ++d) {
    if (!start.routing[d].is_served()) served.leave_out(d, false);
  }
  // Its bounds hold for this column of demands alone, so a solver must not publish them.
  SolveOptions options = run.options;
  options.solver.clear();
  CountedPlanner counts(served, start.routing, options, run.known);
  while (!counts.finished() && !counts.within(options.gap) && run.budget.take_round()) {
    counts.step(options.gap, run.budget.stop());
    run.known.offer(counts.best().routing);
  }
}

}  // namespace

bool serve_what_fits(Run& run, const Routing* start) {
  const Problem& problem = run.problem;
  run.known.offer(run.first.only_in_service());
  run.known.offer(run.some_pairs);
  if (serves_all_it_could(run) || !Loads::fits_table(problem)) return serves_all_it_could(run);

  const Problem by_weight = problem.priced({.spectrum = false, .transceivers = false, .unserved = 1.0});
  CountedPlanner most(by_weight, run.some_pairs, run.options, run.known);
  // Where slots must fit too, the bound is all that is wanted of it.
  const double gap = run.known.needs_slots() && problem.demands() > kMostDemandsToProve ? 0.03 : 0;
  for (Budget part = run.budget.share(run.known.needs_slots() ? kShares.unserved_bound : kShares.serving);
       !most.finished() && !most.within(gap) && part.take_round();) {
    most.step(gap, part.stop());
    if (most.infeasible()) throw most.too_small();
    run.known.raise_bound(most.bound(), by_weight.costs());
  }
  const std::vector<double> prices = most.generation().duals().limit;
  run.known.offer(most.best().routing);
  if (run.known.needs_slots() && !run.known.serves_most()) fit_counted_plan(run, most);
  if (run.known.needs_slots() && !run.known.serves_most()) pack_slots(run, start);
  if (!run.known.best() || serves_all_it_could(run)) return run.known.best().has_value();

  // Where the counts all fit, allowing demands to be left out must not do worse than refusing it.
  const bool counts_fit = most.best().overflow == 0 && serves_all_it_could(problem, most.best().routing);
  if (start == nullptr && counts_fit) {
    minimize_objective(run);
    if (serves_all_it_could(run)) return false;
  }

  run.known.more_fibre = edges_worth_a_fibre(problem, prices);
  if (run.known.more_fibre.empty())
    run.known.more_fibre =
        edges_worth_a_fibre(problem, fullness(problem, counts_fit ? most.best().routing : run.some_pairs));
  if (problem.scenario().minimize == Objective::width) {
    bound_width(run, by_weight, run.budget.share(kShares.served_bound));
  } else {
    prove_both(run, run.budget.share(kShares.served_bound));
    bound_objective(run, run.budget.share(kShares.served_bound));
  }
  if (!run.known.within_gap() && !run.budget.spent())
    lower_objective(run, most.alternatives(run.budget.share(kShares.served_bound).stop()));
  return false;
}

}  // namespace eonplan
