// What the plan states about itself as a whole. Whether its bound is true cannot be told from a plan.
#include <fmt/core.h>

#include <algorithm>
#include <cmath>

#include "validator/rules/rules.hpp"

namespace eonplan::rules {
namespace {

constexpr double kGapTolerance = 1e-4;    // a gap may be cut to four decimals
constexpr double kBoundTolerance = 1e-7;  // relative; about what solvers work to

// Without assigned slots, the busiest link stands in for the width, and the cost for the occupied cost.
double objective_of(const Scenario& scenario, Objective minimize, const Validation& result) {
  if (minimize == Objective::cost) return result.cost;
  if (minimize == Objective::occupied) return result.occupied_cost.value_or(result.cost);
  std::int64_t busiest = 0;
  for (int e = 0; e < std::ssize(result.loads); ++e) {
    const LinkLoad& load = result.loads[e];
    const int given = scenario.fibres_of(scenario.link_of(e));
    const auto fibres = std::max<std::int64_t>({1, given, given == kAsNeeded ? load.lit_fibres : 0});
    busiest = std::max(busiest, (load.active_slots + load.spare_slots + fibres - 1) / fibres);
  }
  return static_cast<double>(result.width.value_or(busiest));
}

void check_width(const Plan& plan, Validation& result) {
  if (result.width) {
    check_figure("width", plan.width, static_cast<double>(*result.width), result);
  } else if (const int stated = plan.width.value_or(0); stated != 0) {
    add(result,
        {"width", fmt::format("the plan states a width of {}, but no path has a first_slot", stated)});
  }
}

void check_occupied_cost(const Plan& plan, Validation& result) {
  if (result.occupied_cost) {
    check_figure("occupied_cost", plan.occupied_cost, *result.occupied_cost, result);
  } else if (plan.occupied_cost) {
    add(result,
        {"occupied_cost", fmt::format("the plan states an occupied_cost of {}, but no path has a first_slot",
                                      *plan.occupied_cost)});
  }
}

void check_bound(const Plan& plan, double bound, Validation& result) {
  // A rounded bound is held against the objective as rounded with it.
  const bool rounded = plan.objective && agrees(*plan.objective, result.objective);
  const double objective = rounded ? plan.objective.value_or(0) : result.objective;
  const double tolerance = kBoundTolerance * std::max(objective, 1.0);
  if (bound > std::max(objective, result.objective) + tolerance) {
    add(result, {"bound", fmt::format("the lower_bound {} is above the plan's own objective of {:.14g}",
                                      bound, result.objective)});
    return;
  }
  const double gap = objective > 0 ? (objective - bound) / objective : 0;
  if (plan.gap && std::abs(*plan.gap - gap) > kGapTolerance) {
    add(result, {"gap", fmt::format("the gap is {:.6g}, but the plan states {}", gap, *plan.gap)});
  }
  if (plan.status == "optimal" && bound < std::min(objective, result.objective) - tolerance) {
    add(result, {"status", fmt::format("the status is optimal, but the lower_bound {} is below the objective "
                                       "of {:.14g}",
                                       bound, result.objective)});
  }
}

void check_unserved_bound(const Plan& plan, Validation& result) {
  if (!plan.unserved_bound && !plan.lower_bound) return;
  const double bound = plan.unserved_bound.value_or(0), weight = result.unserved_weight;
  if (agrees(bound, weight, 2) || std::abs(bound - weight) <= kBoundTolerance * weight) return;
  if (bound > weight) {
    add(result,
        {"bound", fmt::format("the unserved_bound {} is above the plan's own unserved weight of {:.14g}",
                              bound, weight)});
  } else if (plan.status == "optimal" && weight > 0) {
    add(result,
        {"status",
         fmt::format(
             "the status is optimal, but the unserved_bound {} is below the unserved weight of {:.14g}",
             bound, weight)});
  }
}

void check_gap_alone(const Plan& plan, double gap, Validation& result) {
  if (gap < -kGapTolerance) add(result, {"gap", fmt::format("the gap of {} is negative", gap)});
  if (plan.status == "optimal" && gap > kBoundTolerance) {
    add(result, {"status", fmt::format("the status is optimal, but the gap is {}", gap)});
  }
}

}  // namespace

void check_totals(const Traffic& traffic, Validation& result) {
  const Plan& plan = traffic.plan;
  result.objective =
      objective_of(traffic.scenario, plan.minimize.value_or(traffic.scenario.minimize), result);
  if (plan.minimize == Objective::occupied && !result.width && !traffic.routes.empty()) {
    add(result, {"assigned", "the plan minimizes the occupied cost, but no path has a first_slot"});
  }
  if (plan.direction == Direction::one_way && traffic.scenario.direction == Direction::duplex)
    add(result, {"direction", "the plan is for one-way traffic, but the scenario's is duplex"});
  check_figure("objective", plan.objective, result.objective, result);
  check_figure("cost", plan.cost, result.cost, result);
  check_occupied_cost(plan, result);
  check_figure("fibre_km", plan.fibre_km, result.fibre_km, result);
  check_width(plan, result);
  check_unserved_bound(plan, result);
  if (plan.lower_bound) {
    check_bound(plan, *plan.lower_bound, result);
  } else if (plan.gap) {
    check_gap_alone(plan, *plan.gap, result);
  }
  if (!plan.status.empty() && plan.status != "optimal" && plan.status != "feasible") {
    add(result, {"status", fmt::format("the status is {}, but must be optimal or feasible", plan.status)});
  }
}

}  // namespace eonplan::rules
