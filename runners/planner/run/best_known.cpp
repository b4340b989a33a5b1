#include "runners/planner/run/best_known.hpp"

#include <fmt/core.h>

#include <cmath>
#include <utility>

#include "models/problem/loads.hpp"
#include "models/problem/occupancy.hpp"
#include "runners/planner/run/make_plan.hpp"
#include "runners/planner/settings/finishing.hpp"
#include "runners/planner/slots/jobs.hpp"
#include "scenario/results/band_note.hpp"
#include "scenario/support/error.hpp"
#include "validator/bill/bill.hpp"
#include "validator/validator.hpp"

namespace eonplan {

namespace {

constexpr double kSameObjective = 1e-9;  // relative; what `optimal` allows for
constexpr double kSameSum = 1e-13;       // relative; the rounding in a sum

// Sums of other terms may differ by rounding alone, which must not decide.
bool is_better(const std::array<double, 5>& a, const std::array<double, 5>& b) {
  for (std::size_t n = 0; n < a.size(); ++n) {
    if (a[n] < b[n] * (1 - kSameSum)) return true;
    if (b[n] < a[n] * (1 - kSameSum)) return false;
  }
  return false;
}

// A plan needs its slots, so they get a moment even when the time is over.
double seconds_for_first_fit(const Scenario& scenario, const SolveOptions& options) {
  return std::max(0.3, seconds_for_planning(scenario, options.time_limit) + 0.1);
}

}  // namespace

BestKnown::BestKnown(const Problem& problem, const SolveOptions& options, Stop::Clock::time_point started)
    : problem_(problem),
      options_(options),
      late_(Stop().within(seconds_for_first_fit(problem.scenario(), options) - seconds_since(started))),
      by_width_(problem.scenario().minimize == Objective::width),
      needs_slots_(problem.scenario().minimize != Objective::cost ||
                   (problem.scenario().spectrum.assign && problem.has_capacity())),
      started_(started) {}

bool BestKnown::offer(const Routing& routing) {
  if (needs_slots_) return offer(slots::first_fit(problem_, routing, late_));
  const Loads loads(problem_, routing);
  if (loads.within_capacity()) {
    const Rank rank{weight_left(routing), loads.cost(), HUGE_VAL};
    if (!best_ || is_better(rank, rank_)) accept({routing, {}, 0, true}, rank);
    return true;
  }
  int overflow = 0;
  for (int e = 0; e < problem_.edges(); ++e) {
    const int fibres = problem_.edge(e).most_fibres();
    overflow = std::max(overflow, (loads.total(e) + fibres - 1) / fibres - problem_.edge(e).slots);
  }
  note_miss({routing}, overflow);
  return false;
}

void BestKnown::note_miss(const Assignment& assignment, int overflow) {
  if (overflow > 0 && (!nearest_miss_ || overflow <= nearest_miss_->overflow))
    nearest_miss_ = {assignment, overflow};
}

bool BestKnown::offer(const Assignment& assignment) {
  if (!assignment.fits) {
    note_miss(assignment, overflow_of(problem_, assignment));
    return false;
  }
  if (problem_.limits_more_than_slots() && !Loads(problem_, assignment.routing).within_capacity())
    return false;
  const Rank rank = rank_of(assignment);
  if (!best_ || is_better(rank, rank_)) accept(assignment, rank);
  return true;
}

void BestKnown::settle_for(const Assignment& assignment) {
  if (!assignment.fits || take_if_no_worse(assignment)) return;
  const Rank rank = rank_of(assignment);
  const double allowed = std::max(options_.gap, kSameObjective) * rank[1];

  if (rank[0] <= rank_[0] && rank[1] - rank_[1] <= allowed) accept(assignment, rank);
}

bool BestKnown::take_if_no_worse(const Assignment& assignment) {
  const Rank rank = rank_of(assignment);
  const auto first_terms = [&](const Rank& all) {
    return Rank{all[0], all[1], problem_.has_fibres() ? all[2] : 0};
  };
  if (is_better(first_terms(rank_), first_terms(rank)) ||
      !Loads(problem_, assignment.routing).within_capacity())
    return false;
  accept(assignment, rank);
  return true;
}

double BestKnown::weight_left(const Routing& routing) const {
  double weight = 0;
  for (int d = 0; d < problem_.demands(); ++d)
    weight += routing[d].is_served() ? 0 : problem_.demand(d).weight();
  return weight;
}

BestKnown::Rank BestKnown::rank_of(const Assignment& assignment) const {
  const Scenario& scenario = problem_.scenario();
  const double weight = weight_left(assignment.routing), width = assignment.width;
  if (!scenario.spectrum.assign) return {weight, Loads(problem_, assignment.routing).cost(), HUGE_VAL};
  const Occupancy occupancy(problem_, assignment);
  const double fibre_km = problem_.has_fibres() ? occupancy.fibre_km : 0;
  if (scenario.minimize == Objective::occupied) return {weight, occupancy.cost, fibre_km, width};
  const double cost = Loads(problem_, assignment.routing).cost();
  if (by_width_) return {weight, width, fibre_km, cost, occupancy.cost};
  return {weight, cost, fibre_km, width, occupancy.cost};
}

void BestKnown::accept(const Assignment& assignment, Rank rank) {
  best_ = assignment;
  rank_ = rank;
  ++plans_taken_;
  // A routing's slots would there be found without heed of what is kept here.
  if (also_offer_to != nullptr && (!assignment.channels.empty() || !problem_.scenario().spectrum.assign))
    also_offer_to->offer(assignment);
  bool changed = std::exchange(now_.point.objective, rank[1]) != rank[1];
  if (problem_.scenario().allow_unserved)
    changed |= std::exchange(now_.point.unserved_weight, rank[0]) != rank[0];
  publish(changed);
}

BestKnown::Proven BestKnown::proven_for(double weight, bool with_solver) const {
  Proven proven;
  for (int d = 0; d < problem_.demands(); ++d)
    proven.unserved += problem_.is_left_out(d) ? problem_.weight(d) : 0;
  const bool leaves_no_more = weight <= proven.unserved * (1 + kSameSum);
  for (const Bound& bound : bounds_) {
    if (bound.by_solver && !with_solver) continue;
    if (weight > bound.scope.most_weight.value_or(weight) * (1 + kSameSum)) continue;
    const double price = bound.unserved_price.value_or(0);
    if (price > 0 && bound.scope.all_plans) {
      const double least = (bound.value - bound.dearest_service) / price;
      proven.unserved = std::max(proven.unserved, CostModel::round_up(least, problem_.costs().weight_step()));
    }
    if (!bound.unserved_price && !leaves_no_more) continue;
    // A proof holds to a part of the whole sum, which the unserved weight may make far larger than the
    // objective.
    double value = std::max(0.0, bound.value - price * weight * (1 + kSameObjective));
    if (by_width_) {
      value = whole_slots(value);
      if (!bound.scope.in_band) value = problem_.reserved().width_for(static_cast<int>(value));
    } else {
      value = problem_.costs().round_up(value);
    }
    std::optional<double>& best = bound.scope.all_plans ? proven.objective : proven.candidates;
    best = std::max(best.value_or(value), value);
  }
  if (!leaves_no_more && !proven.objective) proven.objective = 0;
  return proven;
}

void BestKnown::publish(bool changed) {
  // Until there is a plan, the bound must hold whatever that plan will leave out.
  const double weight = best_                                ? rank_[0]
                        : problem_.scenario().allow_unserved ? weight_left(Routing(problem_.demands()))
                                                             : 0;
  const Proven own = proven_for(weight, false);
  Proven all = proven_for(weight, true);
  const bool refuted =
      best_ && ((all.objective > own.objective && all.objective > rank_[1] * (1 + kSameObjective)) ||
                (all.unserved > own.unserved && all.unserved > weight * (1 + kSameObjective)));
  if (refuted) {
    note(fmt::format("a plan of {:.12g} refutes the solver's bound, which is withdrawn", rank_[1]));
    return withdraw_solver_bounds();
  }
  own_bound_ = own.objective;
  unserved_bound_ = all.unserved;
  changed |= std::exchange(now_.point.lower_bound, all.objective) != all.objective;
  changed |= std::exchange(now_.point.candidate_bound, all.candidates) != all.candidates;
  if (changed) announce();
}

void BestKnown::add(const Bound& bound) {
  const auto kind = [](const Bound& one) {
    return std::tuple(one.unserved_price, one.dearest_service, one.by_solver, one.scope.all_plans,
                      one.scope.in_band, one.scope.most_weight);
  };
  const auto same = std::ranges::find(bounds_, kind(bound), kind);
  if (same == bounds_.end()) {
    bounds_.push_back(bound);
  } else if (same->value < bound.value) {
    *same = bound;
  } else {
    return;
  }
  publish(false);
}

void BestKnown::raise_bound(double counted, const CostModel& costs) {
  add({counted, costs.pricing().unserved, costs.dearest_service()});
}

void BestKnown::raise_bound_for_any_weight(double bound) { add({bound, 0.0, 0, false, {.in_band = true}}); }

void BestKnown::raise_width_bound(int width) {
  add({1.0 * width, std::nullopt, 0, false, {.in_band = true}});
}

void BestKnown::take_as_only_plan() { add({rank_[1], std::nullopt, 0, false, {.in_band = true}}); }

void BestKnown::raise_solver_bound(double counted, const CostModel& costs, SolverScope scope) {
  add({counted, scope.most_weight ? 0.0 : costs.pricing().unserved, costs.dearest_service(), true, scope});
}

void BestKnown::raise_solver_weight_bound(double weight) { add({weight, 1.0, 0, true}); }

void BestKnown::withdraw_solver_bounds() {
  std::erase_if(bounds_, [](const Bound& bound) { return bound.by_solver; });
  for (auto& [point, own_bound] : trace_)
    point = {point.seconds, point.objective, own_bound, std::nullopt, point.unserved_weight};
  publish(true);
}

void BestKnown::forget_plans() {
  best_.reset();
  now_.point.objective = now_.point.unserved_weight = std::nullopt;
  for (Traced& traced : trace_) traced.point.objective = traced.point.unserved_weight = std::nullopt;
}

void BestKnown::set_phase(const std::string& phase) {
  if (std::exchange(now_.phase, phase) == phase) return;
  now_.point.seconds = seconds();
  if (options_.on_progress) options_.on_progress(now_);
}

double BestKnown::seconds() const { return seconds_since(started_); }

void BestKnown::announce() {
  now_.point.seconds = seconds();
  // Changes in quick succession make one point, so that a long run's trace stays short.
  const std::size_t size = trace_.size();
  if (size > 2 && now_.point.seconds < 1.01 * trace_[size - 2].point.seconds &&
      trace_[size - 2].point.objective)
    trace_.pop_back();
  trace_.push_back({now_.point, own_bound_});
  if (options_.on_progress) options_.on_progress(now_);
}

bool BestKnown::serves_all() const { return best_ && eonplan::serves_all(problem_, best_->routing); }

bool BestKnown::serves_most() const { return best_ && unserved_bound_ >= rank_[0] * (1 - kSameObjective); }

bool BestKnown::proven() const {
  return serves_most() && now_.point.lower_bound >= objective() * (1 - kSameObjective);
}

bool BestKnown::within_gap() const {
  const std::optional<double>& bound = now_.point.lower_bound;
  return proven() || (serves_most() && bound && objective() - *bound <= options_.gap * objective());
}

std::string BestKnown::whose_bound() const {
  if (now_.point.lower_bound > own_bound_) return fmt::format("the lower bound is that of {}", solver);
  return fmt::format("the lower bound is eonplan's own; {} gave {}", solver,
                     now_.point.candidate_bound ? "only the bound for the candidates" : "none higher");
}

Plan BestKnown::plan(Validation* passed) const {
  const Scenario& scenario = problem_.scenario();
  Plan plan = scenario.spectrum.assign ? make_plan(problem_, *best_) : make_plan(problem_, best_->routing);
  const double objective = *plan.objective, bound = now_.point.lower_bound.value_or(0);
  if (bound > objective * (1 + 1e-7) || unserved_bound_ > rank_[0] * (1 + 1e-7)) {
    throw Fault(
        fmt::format("the bound {} lies above a plan of {}; please report this scenario", bound, objective));
  }
  plan.scenario = scenario.name;
  plan.method = name_of(options_.method);
  plan.status = proven() ? "optimal" : "feasible";
  plan.lower_bound = bound >= objective * (1 - kSameObjective) ? objective : bound;
  plan.gap = objective > 0 ? (objective - *plan.lower_bound) / objective : 0;
  if (now_.point.candidate_bound) plan.candidate_bound = std::min(objective, *now_.point.candidate_bound);
  plan.solver = solver;
  plan.start = start;
  plan.stopped_by = name_of(stopped_by.value_or(StopReason::stalled));
  plan.notes = notes;
  if (!solver.empty() && options_.method != Method::automatic) plan.notes.push_back(whose_bound());
  if (scenario.allow_unserved) plan.unserved_bound = serves_most() ? rank_[0] : unserved_bound_;
  for (int d = 0; d < std::ssize(reasons); ++d) {
    if (!reasons[d].empty()) plan.demands[d].reason = reasons[d];
  }
  for (const int e : more_fibre) {
    if (rank_[0] > 0 && std::ranges::count(plan.more_fibre, problem_.link_id(e)) == 0)
      plan.more_fibre.push_back(problem_.link_id(e));
  }
  note_if_beyond_c_band(scenario, plan);
  // Times would make a repeated run's file differ.
  if (!options_.work_limit) {
    plan.seconds = seconds();
    for (const Traced& traced : trace_) plan.trace.push_back(traced.point);
    plan.trace.push_back(
        {seconds(), objective, plan.lower_bound, plan.candidate_bound, now_.point.unserved_weight});
  }
  Validation validation = validate(scenario, plan);
  if (!validation.valid()) {
    throw Fault("the plan failed validation and was not written; please report this scenario\n" +
                validation_text(validation));
  }
  fill_bill(validation, plan);
  if (passed != nullptr) *passed = std::move(validation);
  return plan;
}

}  // namespace eonplan
