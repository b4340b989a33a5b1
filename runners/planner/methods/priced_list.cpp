#include "runners/planner/methods/priced_list.hpp"

#include <cmath>

#include "models/problem/loads.hpp"
#include "runners/planner/methods/model_start.hpp"
#include "runners/planner/run/no_plan.hpp"

namespace eonplan {
namespace {

// The pairs up to this reduced cost or, if they are too many, up to about the highest that `most` allows.
Enumeration list_within(ColumnGeneration& generation, double room, std::size_t most, const Stop& stop) {
  if (std::optional<Enumeration> all = generation.list_all(room, most, stop)) return std::move(*all);
  constexpr int kBisections = 8;
  Enumeration best = generation.list(0, 1, 0, stop);
  double low = 0, high = room;
  for (int i = 0; i < kBisections; ++i) {
    const double middle = low > 0 ? std::sqrt(low * high) : high / 8;
    std::optional<Enumeration> enumeration = generation.list_all(middle, most, stop);
    (enumeration ? low : high) = middle;
    if (enumeration) best = std::move(*enumeration);
  }
  return best;
}

}  // namespace

PricedList priced_list(const Scenario& scenario, const SolveOptions& options, std::size_t most_pairs) {
  Run run(scenario, options);
  const Problem problem = run.problem.with_unserved_first();
  if (!Loads::fits_table(problem) || problem.demands() == 0) {
    throw InputError(
        "pairs cannot be priced for this scenario, as it has no demands or too many links and risks; use "
        "--candidates Z");
  }
  if (scenario.allow_unserved && scenario.minimize == Objective::width) {
    throw InputError(
        "pairs cannot be priced for `minimize: width` with `unserved: allow`; use --candidates Z or all");
  }
  run.known.offer(run.some_pairs);
  CountedPlanner counts(problem, run.some_pairs, options, run.known);
  const bool by_width = problem.scenario().minimize == Objective::width;
  PricedList list;
  list.lower_bound = search_start(run, counts, run.budget);
  list.start = counts.best().routing;
  const Loads loads(problem, list.start);
  if (!loads.within_capacity()) throw none_found(run);

  run.known.set_phase("listing");
  list.start_objective = by_width ? loads.busiest() : loads.cost();
  Enumeration enumeration;
  if (by_width) {
    std::optional<Enumeration> all = counts.generation().list_all(kInfinity, most_pairs, run.budget.stop());
    if (all) enumeration = std::move(*all);
    list.candidates = all ? candidates_of(enumeration.pool) : counts.alternatives(run.budget.stop());
    if (!all && list.lower_bound < list.start_objective) list.cut_bound = list.lower_bound;
  } else {
    list.lower_bound = counts.bound();
    const double room =
        loads.cost() + 1e-9 * (loads.cost() + problem.costs().typical_price()) - counts.generation().bound();
    enumeration = list_within(counts.generation(), room, most_pairs, run.budget.stop());
    list.candidates = candidates_of(enumeration.pool);
    if (enumeration.bound_of_rest < loads.cost()) list.cut_bound = enumeration.bound_of_rest;
  }
  for (int d = 0; d < problem.demands(); ++d) {
    if (std::ranges::find(list.candidates[d], list.start[d]) == list.candidates[d].end())
      list.candidates[d].push_back(list.start[d]);
  }
  return list;
}

}  // namespace eonplan
