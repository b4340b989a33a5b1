#pragma once

#include <string>

#include "validator/traffic.hpp"
#include "validator/validator.hpp"

namespace eonplan::rules {

// Each adds its violations and its figures to the result; later ones read the figures of earlier ones.
void check_packing(const Traffic& traffic, Validation& result);
void check_demands(const Traffic& traffic, Validation& result);
void check_served(const Traffic& traffic, Validation& result);
void check_kept(const Traffic& traffic, Validation& result);
void check_paths(const Traffic& traffic, Validation& result);
void check_contracts(const Traffic& traffic, Validation& result);
void check_slots(const Traffic& traffic, Validation& result);
void check_loads(const Traffic& traffic, Validation& result);
void check_transceivers(const Traffic& traffic, Validation& result);
void add_up_costs(const Traffic& traffic, Validation& result);
void check_totals(const Traffic& traffic, Validation& result);
void check_bill(const Traffic& traffic, Validation& result);
void check_targets(const Traffic& traffic, Validation& result);
inline constexpr const char* kTargetRule = "availability";
// From the loads of links and nodes.
Bill work_out_bill(const Traffic& traffic, const Validation& result);
// The least number, for a load of so many slots.
std::int64_t fibres_to_hold(std::int64_t load, std::optional<int> slots_a_fibre);
// The services in service, on the demands that they must stay on.
void check_lit_services(const Scenario& scenario, const Existing& existing, Validation& result);
// Every segment of a path, each by itself.
void check_segments(const Traffic& traffic, const Route& route, Validation& result);
// Whether so many slots, less the guard slots, are as wide as the baud rates of the demand's carriers.
bool holds_carriers(const Spectrum& spectrum, int slots, const Demand& demand, const Modulation& modulation);

// A hopeless plan can break a rule for each pair of lightpaths, so the list has an end.
bool is_full(const Validation& result);
void add(Validation& result, Violation violation);
// The message becomes the route's name, then `what`.
void add(Validation& result, const Traffic& traffic, const Route& route, const char* rule,
         const std::string& what, const std::string& link = "");
void add(Validation& result, const Traffic& traffic, const Route& route, const Leg& leg, const char* rule,
         const std::string& what, const std::string& link = "");
void add_for_demand(Validation& result, const Demand& demand, const char* rule, const std::string& what);
// For a figure of the whole plan, whose name is also the rule's.
void check_figure(const char* name, std::optional<double> stated, double actual, Validation& result,
                  int fewest_decimals = 0);

// By risk, the demands that it switches to a shared backup.
std::vector<std::vector<int>> sharers_by_risk(const Traffic& traffic);

// The end of a message about a name that gives no one link.
const char* why_unknown(const Traffic& traffic, const std::string& link);

// Whether `stated` is `actual`, exact or rounded to `fewest_decimals` or more.
bool agrees(double stated, double actual, int fewest_decimals = 0);

}  // namespace eonplan::rules
