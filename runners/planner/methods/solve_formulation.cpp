#include <cstdint>
#include <memory>
#include <optional>
#include <string>
#include <utility>

#include "models/candidates/candidates.hpp"
#include "models/formulations/formulation.hpp"
#include "runners/planner/methods/busiest_link.hpp"
#include "runners/planner/methods/channel_start.hpp"
#include "runners/planner/methods/make_fit.hpp"
#include "runners/planner/methods/methods.hpp"
#include "runners/planner/methods/solver_call.hpp"
#include "runners/planner/run/no_plan.hpp"
#include "runners/planner/search/greedy.hpp"
#include "runners/planner/slots/exhaustive.hpp"

namespace eonplan {
namespace {

constexpr int kCandidatesForStart = 10;  // for the flow model, which has none of its own

class FormulationRun {
 public:
  explicit FormulationRun(Run& run)
      : run_(run),
        known_(run.known),
        problem_(run.problem.with_unserved_first()),
        method_(run.options.method),
        budget_(method_ == Method::channel ? run.budget.share(1)
                : known_.needs_slots()     ? run.budget.share(kShares.before_slots)
                                           : share_for_routes(run)) {}

  void solve() {
    list_candidates();
    known_.start = run_.options.start ? "greedy" : "none";
    if (run_.options.start) start_greedily();
    if (!all_plans_ || lacks_fibres()) bound_all_plans();
    known_.set_phase("model");
    const std::unique_ptr<Formulation> formulation =
        method_ == Method::flow   ? flow_formulation(problem_, budget_.stop())
        : method_ == Method::path ? path_formulation(problem_, pairs_, budget_.stop())
                                  : channel_formulation(problem_, pairs_, budget_.stop());
    if (formulation) {
      all_plans_ = all_plans_ && formulation->is_exact();
      if (!formulation->is_exact())
        known_.note(
            "the model holds only some of the fibres that are as needed, so the solver's bound is not used");
      run_solver(*formulation);
    } else {
      known_.stopped_by = StopReason::time;
    }
    if (known_.needs_slots() && method_ != Method::channel && incumbent_) find_slots(incumbent_->routing);
  }

 private:
  void list_candidates() {
    known_.set_phase("candidates");
    const bool own = method_ != Method::flow;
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

  // Keeps the best solution of the model, which its slots may keep from being a plan.
  void offer(Assignment found) {
    const Loads loads(problem_, found.routing);
    double objective = 0;
    if (method_ == Method::channel) {
      if (!known_.offer(found)) return;
      objective = known_.objective();
    } else {
      known_.offer(found.routing);
      if (!loads.within_capacity()) return;
      objective = loads.cost();
      if (problem_.scenario().minimize == Objective::width) objective = loads.busiest();
    }
    for (int d = 0; d < problem_.demands() &&
                    (method_ == Method::channel || problem_.scenario().minimize == Objective::width);
         ++d) {
      objective += found.routing[d].is_served() ? 0 : problem_.fixed_cost(d, {});
    }
    if (objective >= objective_) return;
    objective_ = objective;
    incumbent_ = std::move(found);
  }

  void start_greedily() {
    const Stop stop = budget_.share(kShares.greedy_start).stop();
    offer(method_ == Method::channel ? channel_start(problem_, pairs_, run_.options.seed, stop)
                                     : Assignment{greedy_routing(problem_, pairs_, stop)});
  }

  // The path model leaves their price out, and the channel model may hold too few of them.
  bool lacks_fibres() const {
    const Scenario& scenario = problem_.scenario();
    return method_ == Method::channel ? scenario.has_fibres() : scenario.costs.fibre_km > 0;
  }

  // A list that lacks pairs bounds only its own plans, so the gap needs a bound from elsewhere.
  void bound_all_plans() {
    if (!Loads::fits_table(problem_)) return;
    constexpr int kRounds = 3;
    Budget part(budget_.share(kShares.bound_beside_solver).stop(), kRounds);
    const bool by_width = problem_.scenario().minimize == Objective::width;
    if (by_width && problem_.scenario().allow_unserved) return;
    Pricing pricing = problem_.costs().pricing();
    pricing.fibre_by_slot = problem_.scenario().costs.fibre_km > 0;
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
      if (method_ != Method::channel) offer({counts.best().routing});
    }
    if (method_ == Method::channel && none_fits(problem_, pairs_, kStepsForSlots, budget_.stop()))
      throw too_small(problem_, {}, 0);
    if (!incumbent_ && !known_.best())
      return known_.note(claim + ", which could not be confirmed within the limits");
    known_.note(claim + ", but the default method found a routing");
    known_.stopped_by = StopReason::fault;
  }

  void run_solver(Formulation& formulation) {
    known_.set_phase("solver");
    const auto raise = [&](double bound) {
      // A model that lacks fibres does not even bound the plans that are made of its candidates.
      if (formulation.is_exact())
        known_.raise_solver_bound(bound, problem_.costs(), {all_plans_, formulation.has_channels()});
    };
    const std::optional<Assignment> start = incumbent_;
    const SolverAnswer answer =
        call_solver(formulation, run_.options,
                    {.stop = budget_.stop(),
                     .gap = problem_.scenario().allow_unserved ? 0 : run_.options.gap,
                     .start = start ? &*start : nullptr,
                     .on_solution = [&](Assignment found) { offer(std::move(found)); },
                     .on_bound = raise});
    known_.solver = answer.solver;
    if (answer.bound && *answer.bound <= objective_) {
      raise(*answer.bound);
    } else {
      known_.withdraw_solver_bounds();
    }
    if (answer.loss) known_.note(*answer.loss);

    if (answer.failure) {
      known_.stopped_by = StopReason::fault;
      known_.note(*answer.failure);
    } else if (answer.claims_infeasible && all_plans_) {
      check_infeasibility();
    } else if (answer.claims_infeasible) {
      known_.stopped_by = StopReason::candidates;
      known_.note("no choice among the candidates keeps the links' capacity; raise --candidates");
    } else if (answer.finished) {
      known_.stopped_by = all_plans_ ? StopReason::stalled : StopReason::candidates;
      if (all_plans_ && (formulation.has_channels() || !known_.needs_slots()) && !known_.proven()) {
        known_.note(answer.solver + " finished its search; the gap that is left is its tolerance");
      }
    } else if (answer.bound >= objective_ * (1 - run_.options.gap - 1e-6) &&
               !problem_.scenario().allow_unserved) {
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
  const Method method_;
  Budget budget_;
  Candidates pairs_;
  bool all_plans_ = true;
  std::optional<Assignment> incumbent_;
  double objective_ = kInfinity;  // of the incumbent, in the model
};

}  // namespace

void solve_formulation(Run& run) { FormulationRun(run).solve(); }

}  // namespace eonplan
