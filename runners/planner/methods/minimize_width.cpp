#include <algorithm>
#include <cmath>

#include "runners/planner/methods/busiest_link.hpp"
#include "runners/planner/methods/make_fit.hpp"
#include "runners/planner/methods/methods.hpp"
#include "runners/planner/proof/width_formula.hpp"

namespace eonplan {
namespace {

constexpr int kConflictsInRound = 4000;

int width_within_gap(const Run& run) {
  return static_cast<int>(run.known.lower_bound() / (1 - std::min(run.options.gap, 0.5)));
}

// Asks first about the width whose refutation would close the gap. While the answers take more than these
// rounds, it bisects towards the bound, as narrower bands are the easier to refute. True if more rounds could
// help.
bool decide_widths(Run& run, WidthFormula& formula, int rounds, Budget& budget) {
  run.known.set_phase("proof");
  const std::vector<int>& widths = formula.widths();
  const auto first_from = [&](double width) {
    return static_cast<int>(std::ranges::lower_bound(widths, width - 1e-9) - widths.begin());
  };
  bool undecided = false;
  for (int too_hard = kUnlimited; !run.known.within_gap() && !budget.spent();) {
    const int low = first_from(run.known.lower_bound()), best = run.known.best()->width;
    run.known.raise_width_bound(low < std::ssize(widths) ? std::min(widths[low], best) : best);
    const int high = std::min(too_hard, first_from(best * (1 - run.options.gap)));
    if (low >= high) break;
    const int k = too_hard == kUnlimited ? high - 1 : (low + high - 1) / 2;
    WidthFormula::Verdict verdict;
    for (int n = 0; n < rounds && !verdict.impossible && !verdict.plan && budget.take_round(); ++n)
      verdict = formula.decide(k, kConflictsInRound, budget.stop());
    if (verdict.impossible) {
      run.known.raise_width_bound(widths[k] + 1);
    } else if (!verdict.plan || !run.known.offer(*verdict.plan)) {
      // The formula knows no limit but that on slots, so its plan may be refused.
      too_hard = k;
      undecided |= !verdict.plan;
    }
  }
  return undecided;
}

// The search has given up. The proof, whose turns grow, now alternates with fresh searches.
void use_what_is_left(Run& run, const BalancedRoutes& routes) {
  constexpr int kSearchesInVain = 6, kMostRounds = 1 << 20;
  Budget budget(run.after(kShares.width_proof), run.options.work_limit);
  if (run.known.within_gap() || budget.spent()) return;
  WidthFormula formula(run.problem, run.known.best()->width - 1);
  bool can_prove = formula.is_small() && formula.build(budget.stop());
  for (int rounds = 1, in_vain = 0; (can_prove || in_vain < kSearchesInVain) && !budget.spent();
       rounds = std::min(2 * rounds, kMostRounds)) {
    can_prove = can_prove && decide_widths(run, formula, rounds, budget);
    if (run.known.within_gap() || !budget.take_round()) return;
    if (in_vain == kSearchesInVain) continue;
    const int before = run.known.best()->width;
    narrow(run, routes, width_within_gap(run), budget.share(1));
    in_vain = run.known.best()->width < before ? 0 : in_vain + 1;
  }
}

}  // namespace

void minimize_width(Run& run) {
  CountedPlanner counts(run.problem, run.some_pairs, run.options, run.known);
  if (!make_fit(run, counts) || run.known.proven()) return;
  const BalancedRoutes& routes = balanced_routes(run, run.budget);
  narrow(run, routes, width_within_gap(run), run.budget.share(kShares.narrowing, 1));
  if (!run.budget.out_of_rounds() &&
      run.budget.stop().seconds_left() > kShares.least_for_width_proof * run.options.time_limit)
    use_what_is_left(run, routes);

  // None of the width is given back for cost.
  slots::Options options = run.slot_options(run.after(kShares.before_tie_breaks), &routes.pairs);
  options.width = run.known.best()->width;
  run.known.offer(
      slots::lower_cost(run.problem, Assignment(*run.known.best()), slots::Cost::counted, options, true));
}

}  // namespace eonplan
