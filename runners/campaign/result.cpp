#include "runners/campaign/result.hpp"

#include <algorithm>

namespace eonplan::campaign {

const std::vector<std::string>& status_names() {
  static const std::vector<std::string> names = {"optimal",   "feasible", "written", "infeasible",
                                                 "not_found", "timeout",  "failed"};
  return names;
}

const std::string& name_of(Status status) { return status_names()[static_cast<int>(status)]; }

const std::vector<Measure>& measures() {
  static const std::vector<Measure> all = {
      {"objective", "objective", "no plan", &Result::objective, &TracePoint::objective},
      {"lower_bound", "bound", "no bound", &Result::lower_bound, &TracePoint::lower_bound},
      {"candidate_bound", "candidate bound", "no bound", &Result::candidate_bound,
       &TracePoint::candidate_bound},
      {"gap", "gap (%)", "no plan", &Result::gap, nullptr},
      {"cost", "cost", "no plan", &Result::cost, nullptr},
      {"width", "width (slots)", "no plan", &Result::width, nullptr},
      {"seconds", "time (s)", "no value", &Result::seconds, nullptr},
      {"peak_mb", "peak memory (MB)", "no value", &Result::peak_mb, nullptr},
      {"occupied_cost", "occupied cost", "no value", &Result::occupied_cost, nullptr, true},
      {"mean_downtime_minutes", "mean downtime (min/year)", "no value", &Result::mean_downtime_minutes,
       nullptr, true},
      {"worst_downtime_minutes", "worst downtime (min/year)", "no value", &Result::worst_downtime_minutes,
       nullptr, true},
      {"fibre_km", "lit fibre (km)", "no value", &Result::fibre_km, nullptr, true},
      {"served_gbps", "served (Gb/s)", "no plan", &Result::served_gbps, nullptr, true},
      {"unserved_gbps", "unserved (Gb/s)", "no plan", &Result::unserved_gbps, nullptr, true},
      {"unserved_weight", "unserved weight", "no plan", &Result::unserved_weight, nullptr, true},
      {"unserved_bound", "least unserved weight", "no bound", &Result::unserved_bound, nullptr, true},
      {"transceivers", "transceivers", "no value", &Result::transceivers, nullptr, true},
      {"least_margin_db", "least margin (dB)", "no value", &Result::least_margin_db, nullptr, true},
      {"watts", "power (W)", "no value", &Result::watts, nullptr, true},
      {"spend", "to buy", "no value", &Result::spend, nullptr, true},
      {"fill_percent", "carriers filled (%)", "no value", &Result::fill_percent, nullptr, true},
      {"unserved_services", "unserved services", "no value", &Result::unserved_services, nullptr, true},
  };
  return all;
}

const Measure& measure_named(const std::string& name) {
  return *std::ranges::find(measures(), name, &Measure::name);
}

}  // namespace eonplan::campaign
