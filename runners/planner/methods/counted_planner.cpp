#include "runners/planner/methods/counted_planner.hpp"

#include <cmath>

#include "models/formulations/kinds.hpp"
#include "runners/planner/methods/solver_call.hpp"
#include "runners/planner/run/no_plan.hpp"
#include "runners/planner/search/greedy.hpp"
#include "runners/planner/settings/shares.hpp"
#include "scenario/support/parallel.hpp"

namespace eonplan {
namespace {

constexpr int kRoundsBeforeSearch = 2;  // unless the bound has little left to gain, or time is short
// In a wide gap, the simplex method takes seconds for each node of a long list, and branch and price does
// better.
constexpr std::size_t kMostProofPairs = 25'000, kMostPairsInWideGap = 3000;
constexpr double kWideGap = 0.02;

}  // namespace

CountedPlanner::CountedPlanner(const Problem& problem, const Routing& start, const SolveOptions& options,
                               BestKnown& known)
    : problem_(problem),
      options_(options),
      known_(known),
      threads_(thread_count(options.threads)),

      generation_(problem, start, threads_),
      best_(problem, problem.capacities(), start),
      search_(problem, generation_, threads_, options.seed) {}

void CountedPlanner::set_limits(const Limits& limits) {
  generation_.set_limits(limits);
  best_ = ScoredRouting(problem_, limits, best_.routing);
  bound_ = 0;
  search_.forget_pool(true);
  pricing_work_ = proof_work_ = 0;
  proof_.reset();
  priced_tree_.reset();
  listed_ = false;
}

double CountedPlanner::cutoff() const {
  return best_.overflow == 0 ? problem_.costs().cutoff(best_.cost) : kInfinity;
}

double CountedPlanner::bound() const {
  const double bound = std::max(bound_, generation_.bound());
  return bound > cutoff() ? best_.cost : problem_.costs().round_up(bound);
}

NoPlanExists CountedPlanner::too_small() const {
  const bool by_tree = generation_.excess_bound() <= 0 && proof_;
  return eonplan::too_small(problem_, by_tree ? proof_->bottleneck() : generation_.bottleneck(),
                            generation_.excess_bound());
}

void CountedPlanner::offer(ScoredRouting counted) {
  if (counted.overflow > 0 && problem_.costs().pricing().unserved) {
    // Those are left out first that pay the most for their weight at the duals.
    std::vector<double> rank(problem_.demands());
    for (int d = 0; d < problem_.demands(); ++d)
      rank[d] =
          problem_.weight(d) > 0
              ? -generation_.duals().price_of(problem_.column(d, counted.routing[d])) / problem_.weight(d)
              : 1;
    counted = {problem_, generation_.limits(),
               trimmed_to_fit(problem_, generation_.limits(), rank, std::move(counted.routing))};
  }
  if (counted < best_) best_ = std::move(counted);
}

void CountedPlanner::price(const Stop& stop) {
  known_.set_phase("bound");
  const std::int64_t before = generation_.work();
  const Stop::Clock::time_point started = Stop::Clock::now();
  generation_.round(stop);
  pricing_seconds_ = seconds_since(started);
  pricing_work_ += generation_.work() - before;
  search_.forget_pool(false);
  offer({problem_, generation_.limits(), generation_.relaxation().rounded()});
}

void CountedPlanner::search(const Stop& stop) {
  known_.set_phase("search");
  for (Routing& routing : search_.advance(best_, stop))
    offer({problem_, generation_.limits(), std::move(routing)});
}

// Lists the pairs whose reduced cost is below the gap unless they are too many.
bool CountedPlanner::prepare_proof(const Stop& stop) {
  if (enumeration_ || (proof_ && !proof_->finished())) return true;
  const double room = cutoff() - generation_.bound();
  const bool last_resort =
      (priced_tree_ && !priced_tree_->can_gain()) || !options_.solver.empty() || best_.overflow > 0;
  const bool narrow = room < kWideGap * generation_.bound() || last_resort;
  if (listed_ && !(room < 0.8 * room_tried_) && (listed_widely_ || !narrow)) return false;
  listed_ = true;
  listed_widely_ = narrow;
  room_tried_ = room;
  enumeration_ = generation_.list_all(
      room * (1 + 1e-6) + 1e-9 * (generation_.bound() + problem_.costs().typical_price()),
      narrow ? kMostProofPairs : kMostPairsInWideGap, stop);
  if (enumeration_) priced_tree_.reset();
  return enumeration_.has_value();
}

void CountedPlanner::prove(double gap, const Stop& stop) {
  known_.set_phase("proof");
  if (enumeration_) {
    Enumeration enumeration = *std::exchange(enumeration_, std::nullopt);
    bound_of_rest_ = enumeration.bound_of_rest;
    const bool as_written =
        problem_.scenario().minimize != Objective::width && !problem_.costs().pricing().unserved &&
        !problem_.costs().pricing().fibre_by_slot && generation_.limits() == problem_.capacities();
    if (!options_.solver.empty() && as_written && !std::exchange(solver_tried_, true))
      return prove_elsewhere(std::move(enumeration), gap, stop);
    const double most = std::min(bound_of_rest_, problem_.costs().upper_bound(enumeration.pool));
    proof_ = std::make_unique<BranchAndBound>(problem_, std::move(enumeration.pool), generation_.limits(),
                                              generation_.duals(), most, threads_);
  }
  proof_->lower_cutoff(cutoff());
  const std::int64_t before = proof_->work();
  const double enough = gap > 0 && best_.overflow == 0 ? best_.cost * (1 - gap) : kInfinity;
  if (auto found = proof_->run(std::clamp<std::int64_t>(proof_work_ / 4, 5e7, 1e9), enough, stop))
    offer(std::move(*found));
  proof_work_ += proof_->work() - before;
  bound_ = std::max(
      bound_, std::min({proof_->bound(), bound_of_rest_, best_.overflow == 0 ? best_.cost : kInfinity}));
}

// A first step solves many relaxations, each about as hard as the root's.
bool CountedPlanner::may_branch(double work) {
  constexpr double kRootsInFirstStep = 4;
  if (priced_tree_) return priced_tree_->can_gain();
  return best_.overflow == 0 && kRootsInFirstStep * static_cast<double>(pricing_work_) <= work;
}

void CountedPlanner::branch(double gap, const Stop& stop) {
  known_.set_phase("proof");
  if (!priced_tree_) priced_tree_ = std::make_unique<BranchAndPrice>(problem_, generation_, threads_);
  const std::int64_t before = priced_tree_->work(),
                     work = std::clamp<std::int64_t>(proof_work_ / 4, 5e7, 3e8);
  do {
    if (auto found = priced_tree_->step(cutoff(), stop)) offer(std::move(*found));
    bound_ = std::max(bound_, std::min(priced_tree_->bound(), best_.cost));
  } while (priced_tree_->work() - before < work && priced_tree_->can_gain() && !within(gap) &&
           !stop.reached());
  proof_work_ += priced_tree_->work() - before;
}

// The user's solver gets the listed pairs, and the best plan to start from. Its bound is only its word, so it
// goes to `known` and not into bound(). Whatever it leaves open, or calls infeasible, our own tree takes up.
void CountedPlanner::prove_elsewhere(Enumeration enumeration, double gap, const Stop& stop) {
  listed_ = false;
  for (int d = 0; d < problem_.demands(); ++d) problem_.index_in(enumeration.pool, d, best_.routing[d]);
  const std::unique_ptr<Formulation> formulation =
      formulation_named("path").build(problem_, candidates_of(enumeration.pool), stop);
  if (!formulation) return;
  const Assignment start{best_.routing};
  const SolverAnswer answer =
      call_solver(*formulation, options_,
                  {.stop = stop,
                   .gap = gap,
                   .step = problem_.costs().objective_step(),
                   .start = &start,
                   .on_solution = [&](Assignment found) {
                     offer({problem_, generation_.limits(), std::move(found.routing)});
                   }});
  known_.solver = answer.solver;
  if (answer.loss) known_.note(*answer.loss);
  if (answer.failure) known_.note(*answer.failure);
  if (answer.bound) known_.raise_solver_bound(std::min(*answer.bound, bound_of_rest_), problem_.costs(), {});
}

// Pricing goes on while what it may still gain is a fair part of the gap.
bool CountedPlanner::bound_can_gain(const Stop& stop) const {
  const double possible_rise = generation_.possible_rise();
  if (possible_rise == kInfinity) return true;
  if (bound_ > generation_.bound() + possible_rise && priced_tree_) return false;
  // A round that the stop cuts short gains little, and each takes longer than the last.
  if (search_.under_way() || stop.seconds_left() < 2.5 * pricing_seconds_) return false;
  const double gap = best_.overflow == 0 ? best_.cost - generation_.bound() : 0.01 * generation_.bound();
  const bool over = generation_.relaxation().excess() > 0.05;
  const auto pricing = static_cast<double>(pricing_work_),
             others = static_cast<double>(search_.work() + proof_work_);
  if (possible_rise > gap * kShares.large_possible_rise)
    return generation_.rounds() < kRoundsBeforeSearch ||
           pricing <= kShares.pricing_with_possible_rise * others + 1e8;
  return (over || possible_rise > gap * kShares.small_possible_rise) && pricing <= others;
}

void CountedPlanner::step(double gap, const Stop& stop) {
  if (bound_can_gain(stop)) return price(stop);
  // The user's solver may take all the time that is left, so the search runs longer before it.
  const bool searched = search_.runs() >= (options_.solver.empty() ? 2 : 5);
  // The more demands, the less likely a proof, and the smaller its share of the work.
  const double share =
      std::min(kShares.most_for_proof, std::pow(kShares.demands_for_even_proof / problem_.demands(), 2));
  const double allowed = share * static_cast<double>(search_.work());
  if (searched && static_cast<double>(proof_work_) <= allowed) {
    if (prepare_proof(stop)) return prove(gap, stop);
    if (may_branch(allowed)) return branch(gap, stop);
  }
  search(stop);
}

void CountedPlanner::run(double gap, Budget budget, const std::function<bool()>& is_enough) {
  while (!infeasible() && !(is_enough && is_enough()) && !within(gap) && budget.take_round())
    step(gap, budget.stop());
}

void raise_counted_bound(Run& run, CountedPlanner& counts, double gap, const Budget& budget,
                         const std::function<bool()>& is_enough) {
  counts.run(gap, budget, [&] {
    run.known.raise_bound(counts.bound() + counts.unpriced, counts.problem().costs());
    return (is_enough && is_enough()) || run.known.within_gap();
  });
  if (counts.infeasible()) throw counts.too_small();
}

}  // namespace eonplan
