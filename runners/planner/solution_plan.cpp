#include "runners/planner/solution_plan.hpp"

#include <fmt/core.h>

#include "runners/planner/run/make_plan.hpp"
#include "runners/planner/slots/jobs.hpp"
#include "scenario/support/error.hpp"
#include "validator/bill/bill.hpp"
#include "validator/rules/rules.hpp"

namespace eonplan {
namespace {

Assignment decoded_assignment(const Problem& problem, const std::vector<DecodedRoutes>& routes) {
  Assignment assignment;
  for (int d = 0; d < problem.demands(); ++d) {
    const KeptPath active = problem.reach().as_lit(d, routes[d].active),
                   backup = problem.reach().as_lit(d, routes[d].backup);
    assignment.routing.push_back({active.path, backup.path});
    assignment.channels.insert(assignment.channels.end(), {active.channel, backup.channel});
  }
  assignment.width = width_of(assignment);
  return assignment;
}

Assignment slots_for_fixed_routes(const Problem& problem, const Routing& routing) {
  constexpr double kSeconds = 5;
  slots::Options options{Budget(Stop().within(kSeconds))};
  Assignment assignment = slots::lower_width(problem, slots::first_fit(problem, routing), 0, options);
  if (assignment.fits) {
    options.width = assignment.width;
    assignment = slots::close_fibres(problem, assignment, options);
    return problem.has_fibres()
               ? assignment
               : slots::lower_cost(problem, assignment, slots::Cost::occupied, options, true);
  }

  throw NoPlanFound(
      "no plan was written: the routes fit their links as counted, but no slots that fit were found for "
      "them. `eonplan solve` may change routes to make them fit");
}

std::string claims_note(const Solution& solution) {
  std::string note = fmt::format("routes from a {} solution file, which claims (not checked): status {}",
                                 solution.format, name_of(solution.status));
  if (solution.bound) note += fmt::format(", bound {:.12g} for its model", *solution.bound);
  return note;
}

}  // namespace

Plan solution_plan(const Scenario& scenario, const ModelMap& map, const Solution& solution,
                   const CheckedSolution& checked) {
  const Problem problem(scenario);
  const Assignment decoded = decoded_assignment(problem, checked.routes);
  Plan plan = map.has_channels() ? make_plan(problem, decoded)
              : scenario.spectrum.assign
                  ? make_plan(problem, slots_for_fixed_routes(problem, decoded.routing))
                  : make_plan(problem, decoded.routing);
  plan.method = map.formulation;
  plan.status = "feasible";
  plan.solver = solution.format;
  plan.notes.push_back(claims_note(solution));
  if (checked.passed_over) plan.notes.push_back(*checked.passed_over);
  const Validation validation = validate(scenario, plan);

  const auto missed = std::ranges::find(validation.violations, rules::kTargetRule, &Violation::rule);
  if (missed != validation.violations.end()) {
    throw NoPlanFound(
        "no plan was written: " + missed->message +
        ". A model knows only the downtime from cuts; `eonplan solve` also makes backups share less");
  }
  if (!validation.valid())
    throw Fault("the plan made from the solution is not valid: " + validation.violations.front().message);
  fill_bill(validation, plan);
  return plan;
}

}  // namespace eonplan
