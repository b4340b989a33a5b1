#pragma once

#include <optional>
#include <string>
#include <vector>

#include "scenario/rates.hpp"
#include "scenario/support/stop.hpp"
#include "validator/failure.hpp"
#include "validator/switching.hpp"

// How much of the time each demand of a valid plan is down; docs/availability.md has the model.
namespace eonplan::availability {

// The best dedicated backup found for an active path.
struct Dedicated {
  std::vector<int> links;   // empty if there is none
  double down = 1;          // the demand's share of the time down with it
  std::vector<int> active;  // empty for the plan's own
};

struct DemandDowntime {
  bool served = true;
  double gbps = 0;  // its weight in the mean
  // Shares of the time.
  double cut = 0;         // no path of it is whole; exact
  double contention = 0;  // its backup is whole but taken; from single and double failures
  double error = 0;       // the truth is no further than this from down()
  double too_much = 0;    // nor further below it than this
  std::optional<double> min_availability;
  std::optional<Dedicated> dedicated;  // only where the target is or may be missed
  std::optional<Dedicated> rerouted;   // only where that is not enough, and another active path does better

  double down() const { return cut + contention; }
  double minutes() const { return down() * kMinutesAYear; }
  bool allows(double share_down) const { return 1 - share_down >= min_availability.value_or(0); }
  bool may_miss() const { return !allows(std::min(1.0, down() + error)); }
  bool surely_misses() const { return !allows(down() - too_much); }
  // The better of the two above; null if neither has a backup.
  const Dedicated* best() const {
    if (rerouted) return &*rerouted;
    return dedicated && !dedicated->links.empty() ? &*dedicated : nullptr;
  }
  bool has_remedy() const { return best() != nullptr && allows(best()->down); }
};

// Two risks, in the order of failing that loses more.
struct RiskPair {
  int first = 0, second = 0;
  double lost_gbps = 0;
  double share = 0;  // of the time in which just these two are down
};

struct Downtime {
  std::vector<DemandDowntime> demands;  // as in the scenario
  double mean = 0, worst = 0;           // over the served demands; the mean is weighted by traffic
  double mean_contention = 0;           // a part of the mean
  double error_bound = 0;               // holds for every demand, and so for the mean
  int failing_risks = 0;
  std::vector<RiskPair> worst_pairs;  // the most traffic first
  std::vector<UsedDefault> defaults;
  std::optional<Maintenance> maintenance;  // the figures then hold while it lasts, and no demand has a target

  // The served demands whose min_availability is not assured. Under `enforce`, a valid plan has none.
  std::vector<int> missed() const;
};

// Nothing if the stop came first. The risks that are `down` stay so throughout, for maintenance.
std::optional<Downtime> assess_until(const rules::Traffic& traffic, const rules::Switching& at_rest,
                                     const Stop& stop, const std::vector<int>& down = {});
Downtime assess(const rules::Traffic& traffic, const rules::Switching& switching,
                const std::vector<int>& down = {});

// The same for a plan that is valid but for its targets. Only its paths and protections are read.
std::optional<Downtime> assess_plan(const Scenario& scenario, const Plan& plan, const Stop& stop);
// Sets `missed_targets`, if any demand has a target.
void fill_missed_targets(const Scenario& scenario, Plan& plan, const Stop& stop);

// Each list has at most `rows` lines.
std::string downtime_text(const rules::Traffic& traffic, const Downtime& downtime, int rows);
std::string downtime_json(const rules::Traffic& traffic, const Downtime& downtime);

}  // namespace eonplan::availability
