#include "runners/planner/methods/solver_call.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <optional>
#include <utility>
#include <vector>

#include "generator/check.hpp"
#include "runners/solvers/mip.hpp"
#include "scenario/support/parallel.hpp"

namespace eonplan {
namespace {

// By how much a solver's bound may be too high. CBC's tolerances on the objective are absolute. Other
// programs also have relative ones (GLPK's is 1e-7), and print fewer digits.
constexpr double kAbsoluteTolerance = 1e-4, kLinkedTolerance = 1e-11, kProgramTolerance = 1e-7;
constexpr int kNodesInRound = 100;
constexpr int kMostSolvesWithCovers = 30;

// A power of two, which rounds nothing. Where the costs of plans lie far enough apart, the objective stays as
// it is, since solvers prune by a common divisor only while the coefficients are small.
double objective_scale(const Formulation& formulation, double step) {
  constexpr int kWantedExponent = 20;  // of the largest coefficient
  const double largest = std::ranges::max(formulation.model.objective());
  if (step >= 100 * kAbsoluteTolerance || largest <= 0) return 1;
  return std::ldexp(1.0, kWantedExponent - std::ilogb(largest));
}

bool has_met_gap(const generator::Model& model, const MipResult& result, double gap) {
  if (result.outcome != MipOutcome::stopped) return result.outcome == MipOutcome::optimal;
  return !result.values.empty() &&
         result.bound >= generator::objective_value(model, result.values) * (1 - gap - 1e-6);
}

// Each solve is of a relaxation of the next, so the highest bound holds.
MipResult solve_within_knapsacks(Formulation& formulation, const MipOptions& mip) {
  std::optional<double> bound;
  for (int solves = 1;; ++solves) {
    MipResult result = solve_mip(formulation.model, mip);
    if (!result.values.empty()) mip.on_solution(result.values);
    const bool again = has_met_gap(formulation.model, result, mip.gap) && solves < kMostSolvesWithCovers &&
                       !mip.stop.reached() && formulation.knapsacks.cut_off(formulation.model, result.values);
    result.bound = bound = std::max(bound, result.bound);
    if (!again) return result;
  }
}

}  // namespace

SolverAnswer call_solver(Formulation& formulation, const SolveOptions& options, const SolverCall& call) {
  const double scale = objective_scale(formulation, call.step);
  formulation.model.scale_objective(scale);
  formulation.knapsacks.round_down(formulation.model);
  const double relative = options.solver.empty() ? kLinkedTolerance : kProgramTolerance;
  const auto trusted = [&](double bound) {
    return (bound - kAbsoluteTolerance - relative * std::abs(bound)) / scale;
  };

  MipOptions mip{.solver = options.solver,
                 .stop = call.stop,
                 .gap = call.gap,
                 .threads = thread_count(options.threads),
                 .seed = options.seed,
                 .keep_in = options.keep_in};
  if (options.work_limit) mip.node_limit = std::min(*options.work_limit, 1'000'000) * kNodesInRound;
  if (call.start != nullptr) mip.start = formulation.values_of(call.start->routing, call.start->channels);
  mip.on_solution = [&](const std::vector<double>& values) {
    std::optional<Routing> routing = formulation.routing_of(values);
    if (!routing) return;
    Assignment found{std::move(*routing), formulation.channels_of(values)};
    found.width = width_of(found);
    call.on_solution(std::move(found));
  };
  if (call.on_bound) mip.on_bound = [&](double bound) { call.on_bound(trusted(bound)); };
  const MipResult result = solve_within_knapsacks(formulation, mip);

  SolverAnswer answer{.solver = result.solver,
                      .claims_infeasible = result.outcome == MipOutcome::infeasible,
                      .finished = result.outcome == MipOutcome::optimal};
  if (result.outcome == MipOutcome::failed) {
    answer.failure = fmt::format("{} failed: {}", result.solver, result.message);
  } else if (result.bound && !answer.claims_infeasible) {
    answer.bound = trusted(*result.bound);
  }
  if (!result.loss.empty()) answer.loss = result.solver + " " + result.loss;
  return answer;
}

}  // namespace eonplan
