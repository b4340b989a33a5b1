#pragma once

#include <atomic>
#include <string>
#include <vector>

#include "eonplan/plan.hpp"
#include "eonplan/printout.hpp"
#include "eonplan/scenario.hpp"

namespace eonplan::api {

// As the options of `eonplan availability`.
struct AvailabilityOptions {
  int top = 5;                                // the most lines in each list of the printed text
  const std::atomic<bool>* cancel = nullptr;  // once it is raised, availability() throws no_plan_found
  std::vector<std::string> down = {};         // risks that are down for maintenance, named as for --down
};

struct DemandAvailability {
  std::string demand;  // its id
  double availability = 0;
  double downtime_minutes = 0;  // a year
};

struct Availability {
  std::vector<DemandAvailability> demands;  // in the scenario's order
  // A year, over the served demands. The mean is weighted by traffic.
  double mean_downtime_minutes = 0, worst_downtime_minutes = 0;
  double error_bound = 0;  // no availability is further than this from the truth
  Printout printout;
};

// Each demand's downtime when failures overlap. Throws invalid_plan for a plan that breaks any rule but
// that of an enforced target.
EONPLAN_API Availability availability(const Scenario& scenario, const Plan& plan,
                                      const AvailabilityOptions& options = {});

}  // namespace eonplan::api
