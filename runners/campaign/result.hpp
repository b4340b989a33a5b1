#pragma once

#include <optional>
#include <string>
#include <vector>

#include "scenario/results/plan.hpp"

namespace eonplan::campaign {

enum class Status {
  optimal,
  feasible,
  written,     // a model file, in place of a plan
  infeasible,  // proven
  not_found,   // within the limits
  timeout,     // killed for overrunning its time limit
  failed,      // a crash or a fault
};
const std::vector<std::string>& status_names();
const std::string& name_of(Status status);

// How a run ended.
struct Result {
  Status status = Status::failed;
  std::string reason;  // why there is no plan
  std::optional<double> objective, lower_bound, candidate_bound, gap, cost, width, seconds, peak_mb;
  std::optional<bool> valid;  // with a plan
  std::string stopped_by, started_from, solver;
  int threads = 0;
  std::string version, hardware;
  std::vector<TracePoint> trace;
  std::optional<double> occupied_cost, mean_downtime_minutes, worst_downtime_minutes;
  std::optional<double> fibre_km, served_gbps, unserved_gbps, unserved_weight, unserved_bound;
  std::optional<double> transceivers, least_margin_db, watts, spend;
  std::optional<double> fill_percent, unserved_services;
  bool predates_plan_figures = false;  // saved by a release that lacked some of those

  bool has_plan() const { return status == Status::optimal || status == Status::feasible; }
  // Another try could do better.
  bool has_failed() const { return status >= Status::not_found || stopped_by == "fault"; }
};

// A figure of a run that can be averaged and plotted.
struct Measure {
  std::string name;
  std::string words;  // for a legend
  std::string missing;
  std::optional<double> Result::*in_result;
  std::optional<double> TracePoint::*in_trace;  // null if it is not traced
  bool is_plan_figure = false;                  // worked out from the plan, once the run has ended
};
const std::vector<Measure>& measures();
const Measure& measure_named(const std::string& name);

}  // namespace eonplan::campaign
