#include "eonplan/availability.hpp"

#include "api/access.hpp"
#include "scenario/support/limits.hpp"
#include "scenario/support/text.hpp"
#include "validator/availability/availability.hpp"

namespace eonplan::api {
namespace {

Availability public_availability(const rules::Traffic& traffic,
                                 const eonplan::availability::Downtime& downtime, int top) {
  using eonplan::availability::kMinutesAYear;
  Availability result{.mean_downtime_minutes = downtime.mean * kMinutesAYear,
                      .worst_downtime_minutes = downtime.worst * kMinutesAYear,
                      .error_bound = downtime.error_bound,
                      .printout = {downtime_text(traffic, downtime, top), downtime_json(traffic, downtime)}};
  for (std::size_t d = 0; d < downtime.demands.size(); ++d) {
    const auto& one = downtime.demands[d];
    result.demands.push_back({traffic.scenario.demands[d].id, 1 - one.down(), one.minutes()});
  }
  return result;
}

}  // namespace

Availability availability(const Scenario& scenario, const Plan& plan, const AvailabilityOptions& options) {
  return with_validation(scenario, plan, [&](const auto& inner, const auto& stated, const auto& validation) {
    about_option("top", [&] { integer_between(std::to_string(options.top), 1, limits::kDemands); });
    if (!validation.valid_but_for_targets()) {
      throw eonplan::Error(ExitCode::invalid_plan,
                           "the plan is invalid, so its downtime would mean nothing: " +
                               validation.violations.front().message);
    }
    const rules::Traffic traffic(inner, stated);
    const auto downtime =
        eonplan::availability::assess_until(traffic, rules::Switching(traffic, validation),
                                            Stop(options.cancel), find_risks(traffic, options.down));
    if (!downtime) throw NoPlanFound("interrupted before the downtime was known");
    return public_availability(traffic, *downtime, options.top);
  });
}

}  // namespace eonplan::api
