#include <cstdint>
#include <memory>
#include <optional>
#include <string>
#include <utility>

#include "models/candidates/candidates.hpp"
#include "models/problem/occupancy.hpp"
#include "runners/planner/methods/busiest_link.hpp"
#include "runners/planner/methods/make_fit.hpp"
#include "runners/planner/methods/methods.hpp"
#include "runners/planner/methods/model_start.hpp"
#include "runners/planner/methods/solver_call.hpp"
#include "runners/planner/run/no_plan.hpp"
#include "runners/planner/settings/formulation_options.hpp"
#include "runners/planner/slots/exhaustive.hpp"

namespace eonplan {
namespace {

class FormulationRun {
 public:
  explicit FormulationRun(Run& run)
      : run_(run),
        known_(run.known),
        problem_(run.problem.with_unserved_first()),
        kind_(*formulation_of(run.options.method)),
        budget_(kind_.has_channels     ? run.budget.share(1)
                : known_.needs_slots() ? run.budget.share(kShares.before_slots)
                                       : share_for_routes(run)) {}

  void solve() {
    kind_.require_fits(problem_);
    list_candidates();
    find_start();
    if (!all_plans_ || lacks_fibres()) bound_all_plans();
    known_.set_phase("model");
    const std::unique_ptr<Formulation> formulation = kind_.build(
        problem_,
        kind_.can_prune ? pairs_to_keep(problem_, pairs_, incumbent_ ? incumbent_->routing : Routing())
                        : pairs_,
        budget_.stop());
    if (formulation) {
      all_plans_ = all_plans_ && formulation->is_exact();
      if (!formulation->is_exact())
        known_.note(
            "the model holds only some of the fibres that are as needed, so the solver's bound is not used");
      run_solver(*formulation);
    } else {
      known_.stopped_by = StopReason::time;
    }
    if (known_.needs_slots() && !kind_.has_channels && incumbent_) find_slots(incumbent_->routing);
  }

 private:
  void list_candidates() {
    known_.set_phase("candidates");
    const bool own = kind_.has_candidates;
    CandidateList list = thesis_candidates(
        problem_, own ? run_.options.candidates : kCandidatesForStart,
        budget_.share(own ? kShares.candidates : kShares.start_candidates).stop(), run_.options.threads);
    if (own && list.stopped)
      known_.note("time ran short while listing candidates, so some demands have fewer");
    all_plans_ = !own || list.complete;
    pairs_ = std::move(list.pairs);
    for (int d = 0; d < problem_.demands(); ++d) {
      // A list that was cut short may have nothing, or only the pair that leaves the demand out.
      for (const Pair& pair : {run_.some_pairs[d], Pair()}) {
        const bool wanted = pair.is_served() || problem_.may_leave_out(d);
        if (wanted && std::ranges::count(pairs_[d], pair.is_served(), &Pair::is_served) == 0)
          pairs_[d].push_back(pair);
      }
    }
  }

  double weight_left(const Routing& routing, bool for_good) const {
    double weight = 0;
    for (int d = 0; d < problem_.demands(); ++d)
      weight += !routing[d].is_served() && problem_.is_left_out(d) == for_good ? problem_.weight(d) : 0;
    return weight;
  }

  // Keeps the best solution of the model, which its slots may keep from being a plan.
  void offer(Assignment found) {
    constexpr double kRounding = 1e-13;  // in a sum
    const Loads loads(run_.problem, found.routing);
    const Objective minimize = problem_.scenario().minimize;
    double objective = minimize == Objective::width ? loads.busiest() : loads.cost();
    if (kind_.has_channels) {
      if (!known_.offer(found)) return;
      if (minimize == Objective::width) objective = found.width;
      if (minimize == Objective::occupied) objective = Occupancy(run_.problem, found).cost;
    } else {
      known_.offer(found.routing);
      if (!loads.within_capacity()) return;
    }
    const double weight = weight_left(found.routing, false);
    if (weight > weight_ * (1 + kRounding) ||
        (weight >= weight_ * (1 - kRounding) && objective >= objective_))
      return;
    weight_ = weight;
    objective_ = objective;
    incumbent_ = std::move(found);
  }

  // The search's bounds on the cost are not passed on, so that the run shows what the model can prove.
  void find_start() {
    Start start = start_of(run_.options);
    if (start == Start::search && !can_search_start(problem_)) start = Start::greedy;
    known_.start = name_of(start);
    if (start == Start::none) return;
    offer(
        greedy_start(kind_, problem_, pairs_, run_.options.seed, budget_.share(kShares.greedy_start).stop()));
    if (start == Start::greedy) return;
    CountedPlanner counts(problem_, run_.some_pairs, run_.options, known_);
    Budget part = budget_.share(kShares.search_start, 1);
    search_start(run_, counts, part);
    offer({counts.best().routing});
  }

  // The counted models leave their price out, and the channel model may hold too few of them.
  bool lacks_fibres() const {
    const Scenario& scenario = problem_.scenario();
    return kind_.has_channels ? scenario.has_fibres() : scenario.prices_fibres();
  }

  // A list that lacks pairs bounds only its own plans, so the gap needs a bound from elsewhere.
  void bound_all_plans() {
    if (!Loads::fits_table(problem_)) return;
    constexpr int kRounds = 3;
    Budget part(budget_.share(kShares.bound_beside_solver).stop(), kRounds);
    const bool by_width = problem_.scenario().minimize == Objective::width;
    if (by_width && problem_.scenario().allow_unserved) return;
    Pricing pricing = problem_.costs().pricing();
    pricing.fibre_by_slot = problem_.prices_fibres();
    const Problem counted = problem_.priced(pricing);
    CountedPlanner counts(counted, run_.some_pairs, run_.options, known_);
    if (by_width) BusiestLink(run_, counts).bound(part);
    while (!by_width && part.take_round()) {
      counts.price(part.stop());
      if (counts.infeasible()) throw counts.too_small();
      known_.raise_bound(counts.bound(), counted.costs());
    }
  }

  // A solver's "infeasible" is no proof, so eonplan seeks its own, and throws NoPlanExists if it finds one.
  void check_infeasibility() {
    constexpr std::int64_t kStepsForSlots = 200'000'000;
    const std::string claim = known_.solver + " calls the model infeasible";
    if (Loads::fits_table(problem_)) {
      CountedPlanner counts(problem_, run_.some_pairs, run_.options, known_);
      find_feasible(run_, counts, budget_.share(kShares.feasibility));
      if (!kind_.has_channels) offer({counts.best().routing});
    }
    if (kind_.has_channels && none_fits(problem_, pairs_, kStepsForSlots, budget_.stop()))
      throw too_small(problem_, {}, 0);
    if (!incumbent_ && !known_.best())
      return known_.note(claim + ", which could not be confirmed within the limits");
    known_.note(claim + ", but the default method found a routing");
    known_.stopped_by = StopReason::fault;
  }

  // A bound counts only if it is no higher than `best`, which the solver's own solutions lower meanwhile.
  SolverAnswer call(Formulation& formulation, SolverCall what, const double& best) {
    const std::optional<Assignment> start = incumbent_;
    what.start = start ? &*start : nullptr;
    what.on_solution = [&](Assignment found) { offer(std::move(found)); };
    SolverAnswer answer = call_solver(formulation, run_.options, what);
    known_.solver = answer.solver;
    if (answer.failure || answer.claims_infeasible || answer.bound > best) {
      known_.withdraw_solver_bounds();
    } else if (answer.bound) {
      what.on_bound(*answer.bound);
    }
    if (answer.loss) known_.note(*answer.loss);
    return answer;
  }

  // A solver does not see a weight that is a tiny part of the heaviest. So once the heavy demands are known
  // to be served, it is asked again about the others.
  SolverAnswer minimize_weight(Formulation& formulation) {
    constexpr double kMuchLighter = 1e-3;
    const double for_good = weight_left(Routing(problem_.demands()), true);
    const auto raise = [&](double bound) {
      if (all_plans_) known_.raise_solver_weight_bound(for_good + bound);
    };
    const Stop stop = budget_.stop().after_share(kShares.solver_weight);
    SolverAnswer answer{.finished = true};
    for (double heaviest = kInfinity; answer.finished && for_good + weight_ > known_.unserved_bound();) {
      double open = 0;
      for (int d = 0; d < problem_.demands(); ++d) {
        if (formulation.unserved[d] && !problem_.is_left_out(d) && problem_.weight(d) <= weight_)
          open = std::max(open, problem_.weight(d));
      }
      if (open >= kMuchLighter * std::exchange(heaviest, open) || weight_ == 0) break;
      formulation.minimize_weight(weight_);
      answer = call(formulation, {.stop = stop, .step = problem_.costs().weight_step(), .on_bound = raise},
                    weight_);
    }
    return answer;
  }

  SolverAnswer minimize_objective(Formulation& formulation) {
    BestKnown::SolverScope scope{all_plans_, kind_.has_channels};
    if (problem_.scenario().allow_unserved) {
      formulation.minimize_within_weight(weight_);
      scope.most_weight = weight_left(Routing(problem_.demands()), true) + weight_;
    }
    const auto raise = [&](double bound) {
      // A model that lacks fibres does not even bound the plans that are made of its candidates.
      if (formulation.is_exact()) known_.raise_solver_bound(bound, run_.problem.costs(), scope);
    };
    const double step = formulation.busiest ? 1 : run_.problem.costs().objective_step();
    return call(formulation,
                {.stop = budget_.stop(), .gap = run_.options.gap, .step = step, .on_bound = raise},
                objective_);
  }

  // The weight comes first and by itself: in one sum with it, the cost would drown in the solver's tolerance.
  void run_solver(Formulation& formulation) {
    known_.set_phase("solver");
    SolverAnswer answer =
        problem_.scenario().allow_unserved ? minimize_weight(formulation) : SolverAnswer{.finished = true};
    const bool has_least_weight = answer.finished;
    if (!answer.failure && !answer.claims_infeasible && (incumbent_ || !problem_.scenario().allow_unserved))
      answer = minimize_objective(formulation);

    if (answer.failure) {
      known_.stopped_by = StopReason::fault;
      known_.note(*answer.failure);
    } else if (answer.claims_infeasible && all_plans_) {
      check_infeasibility();
    } else if (answer.claims_infeasible) {
      known_.stopped_by = StopReason::candidates;
      known_.note("no choice among the candidates keeps the links' capacity; raise --candidates");
    } else if (answer.finished && has_least_weight) {
      known_.stopped_by = all_plans_ ? StopReason::stalled : StopReason::candidates;
      if (all_plans_ && (kind_.has_channels || !known_.needs_slots()) && !known_.proven()) {
        known_.note(answer.solver + " finished its search; the gap that is left is its tolerance");
      }
    } else if (answer.bound >= objective_ * (1 - run_.options.gap - 1e-6) && has_least_weight) {
      known_.stopped_by = all_plans_ ? StopReason::gap : StopReason::candidates;
    } else {
      // A separate program is told to end a little before the deadline.
      const bool had_time =
          !budget_.stop().reached() && (run_.options.solver.empty() ||
                                        budget_.stop().seconds_to_deadline() > 0.2 * run_.options.time_limit);
      known_.stopped_by = run_.options.work_limit && had_time ? StopReason::work : StopReason::time;
    }
  }

  // The solver's routes stay, unless their slots do not fit or the width is the objective.
  void find_slots(const Routing& routing) {
    const Objective objective = problem_.scenario().minimize;
    const bool may_leave_out = problem_.scenario().allow_unserved;
    const Assignment found =
        fit_routes(run_, routing, pairs_, run_.after(may_leave_out ? kShares.fit : kShares.solver_reroute));
    if (!found.fits) {
      if (may_leave_out) serve_what_fits(run_, &routing);
    } else if (objective == Objective::width) {
      narrow(run_, {found.routing, pairs_}, 0, Budget(run_.budget.stop(), 1));
    } else if (objective == Objective::occupied) {
      known_.offer(slots::lower_cost(run_.problem, found, slots::Cost::occupied,
                                     run_.slot_options(run_.budget.stop())));
    }
  }

  Run& run_;
  BestKnown& known_;
  const Problem problem_;
  const FormulationKind& kind_;
  Budget budget_;
  Candidates pairs_;
  bool all_plans_ = true;
  std::optional<Assignment> incumbent_;
  // Of the incumbent, in the model. The weight is without the demands that are left out for good.
  double weight_ = kInfinity, objective_ = kInfinity;
};

}  // namespace

void solve_formulation(Run& run) { FormulationRun(run).solve(); }

}  // namespace eonplan
