#include "validator/availability/availability.hpp"

#include <utility>

#include "scenario/contracts.hpp"
#include "validator/availability/contention.hpp"
#include "validator/availability/cuts.hpp"
#include "validator/rules/rules.hpp"

namespace eonplan::availability {
namespace {

// A demand that states only its slots counts for what its active path's modulation carries in them.
std::vector<double> traffic_by_demand(const rules::Traffic& traffic) {
  std::vector<double> gbps;
  for (const Demand& demand : traffic.scenario.demands) {
    const std::vector<rules::Leg>& legs = traffic.services[gbps.size()].active.legs;
    gbps.push_back(demand.gbps);
    if (demand.gbps > 0 || legs.empty() || legs.front().modulation == nullptr) continue;
    const rules::Leg& leg = legs.front();
    gbps.back() = leg.modulation->gbps * static_cast<double>(leg.slots) / leg.modulation->slots;
  }
  return gbps;
}

DemandDowntime downtime_of(const rules::Traffic& traffic, const rules::Switching& switching,
                           const std::vector<Rate>& rates, const Contention& contention,
                           const std::optional<Maintenance>& maintenance, int d) {
  DemandDowntime result{.served = traffic.services[d].active.stated != nullptr,
                        .cut = 1,
                        .min_availability = target_of(traffic.scenario, traffic.scenario.demands[d])};
  // A target is for the whole year.
  if (maintenance) result.min_availability.reset();
  if (!result.served || (maintenance && std::ranges::binary_search(maintenance->lost, d))) return result;
  result.cut = share_cut(rates, switching.on_active[d], switching.on_backup[d]);
  result.contention = contention.blocked[d];
  result.too_much = contention.too_much[d];
  result.error = std::max(result.too_much, contention.too_little[d]);
  if (!result.may_miss()) return result;
  const Dedicated& own = result.dedicated.emplace(best_dedicated(traffic, rates, d));
  if (!result.has_remedy()) result.rerouted = best_rerouted(traffic, rates, d, own);
  return result;
}

// What is left to fail and to switch. A demand that maintenance has switched has its backup as its one path,
// and keeps what that holds.
rules::Switching during(const Maintenance& maintenance, rules::Switching left) {
  for (const int d : maintenance.switched) {
    for (const rules::Claim claim : left.claims[d]) left.reserves[claim.reserve].size -= claim.amount;
    left.on_active[d] = std::exchange(left.on_backup[d], {});
  }
  for (const int d : maintenance.lost) left.on_active[d] = left.on_backup[d] = {};
  for (std::vector<int>& demands : left.hit) demands.clear();
  for (int d = 0; d < std::ssize(left.claims); ++d) {
    for (const int r : left.on_active[d]) left.hit[r].push_back(d);
    if (std::ranges::all_of(maintenance.down, [&](int r) { return left.backup_survives(d, r); })) continue;
    left.on_backup[d].clear();
    left.claims[d].clear();
  }
  return left;
}

void add_totals(Downtime& downtime) {
  double gbps = 0;
  for (const DemandDowntime& demand : downtime.demands) {
    if (!demand.served) continue;
    gbps += demand.gbps;
    downtime.mean += demand.gbps * demand.down();
    downtime.mean_contention += demand.gbps * demand.contention;
    downtime.worst = std::max(downtime.worst, demand.down());
    downtime.error_bound = std::max(downtime.error_bound, demand.error);
  }
  if (gbps == 0) return;
  downtime.mean /= gbps;
  downtime.mean_contention /= gbps;
}

}  // namespace

std::vector<int> Downtime::missed() const {
  std::vector<int> found;
  for (int d = 0; d < std::ssize(demands); ++d) {
    if (demands[d].served && demands[d].may_miss()) found.push_back(d);
  }
  return found;
}

std::optional<Downtime> assess_until(const rules::Traffic& traffic, const rules::Switching& at_rest,
                                     const Stop& stop, const std::vector<int>& down) {
  Rates rates = rates_of(traffic.scenario);
  std::optional<Maintenance> maintenance;
  std::optional<rules::Switching> left;
  if (!down.empty()) left = during(maintenance.emplace(replay_maintenance(traffic, at_rest, down)), at_rest);
  for (const int r : down) rates.by_risk[r].cuts_per_year = 0;
  const rules::Switching& switching = left ? *left : at_rest;
  const std::vector<double> gbps = traffic_by_demand(traffic);
  std::optional<Contention> contention = enumerate_failures(switching, gbps, rates.by_risk, stop);
  if (!contention) return std::nullopt;
  const auto can_fail = [](const Rate& rate) { return rate.odds() > 0; };
  Downtime downtime{.error_bound = contention->three_or_more,
                    .failing_risks = static_cast<int>(std::ranges::count_if(rates.by_risk, can_fail)),
                    .worst_pairs = std::move(contention->worst_pairs),
                    .defaults = std::move(rates.defaults),
                    .maintenance = std::move(maintenance)};
  for (int d = 0; d < std::ssize(traffic.services); ++d) {
    if (stop.reached()) return std::nullopt;
    downtime.demands.push_back(
        downtime_of(traffic, switching, rates.by_risk, *contention, downtime.maintenance, d));
    downtime.demands.back().gbps = gbps[d];
  }
  add_totals(downtime);
  return downtime;
}

Downtime assess(const rules::Traffic& traffic, const rules::Switching& switching,
                const std::vector<int>& down) {
  return assess_until(traffic, switching, Stop(), down).value_or(Downtime());
}

std::optional<Downtime> assess_plan(const Scenario& scenario, const Plan& plan, const Stop& stop) {
  const rules::Traffic traffic(scenario, plan);
  Validation spare;
  spare.loads.resize(scenario.edges());
  rules::check_loads(traffic, spare);
  rules::check_transceivers(traffic, spare);
  return assess_until(traffic, rules::Switching(traffic, spare), stop);
}

void fill_missed_targets(const Scenario& scenario, Plan& plan, const Stop& stop) {
  if (!has_targets(scenario)) return;
  // The validator has already held the plan to them.
  if (scenario.availability.enforce) {
    plan.missed_targets = 0;
  } else if (const std::optional<Downtime> downtime = assess_plan(scenario, plan, stop)) {
    plan.missed_targets = static_cast<int>(downtime->missed().size());
  }
}

}  // namespace eonplan::availability
