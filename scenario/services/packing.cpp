#include "scenario/services/packing.hpp"

#include <algorithm>
#include <set>
#include <tuple>
#include <unordered_map>
#include <utility>

#include "scenario/keys/keys.hpp"
#include "scenario/support/limits.hpp"
#include "scenario/support/text_normal_form.hpp"

namespace eonplan {
namespace {

bool is_formed(const Demand& demand) { return !demand.carries.empty(); }

void turn_round(Demand& item) {
  std::swap(item.from, item.to);
  std::ranges::reverse(item.active);
  std::ranges::reverse(item.backup);
}

void tighten(Demand service, Demand& demand) {
  if (service.from == demand.to) turn_round(service);
  if (service.from != demand.from || service.to != demand.to) return;
  if (service.class_id != demand.class_id) demand.class_id.clear();
  if (service.max_km) demand.max_km = std::min(*service.max_km, demand.max_km.value_or(*service.max_km));
  demand.min_availability = std::max(demand.min_availability, service.min_availability);
  for (const Element element : service.avoid) {
    if (std::ranges::count(demand.avoid, element) == 0) demand.avoid.push_back(element);
  }
  if (demand.active.empty()) demand.active = service.active;
  if (demand.backup.empty() && demand.protection != Protection::none) demand.backup = service.backup;
}

std::unordered_map<std::string, int> places_by_id(const std::vector<Demand>& items) {
  std::unordered_map<std::string, int> places;
  for (int i = 0; i < std::ssize(items); ++i) places.emplace(normal_form(items[i].id), i);
  return places;
}

}  // namespace

std::vector<Demand> stated_demands(const Scenario& scenario) {
  return {scenario.demands.begin(), std::ranges::find_if(scenario.demands, is_formed)};
}

Demand form_demand(const Scenario& scenario, std::string id, std::vector<int> services) {
  Demand demand = scenario.services[services.front()];
  double gbps = 0, weight = 0;
  bool one_priority = true;
  for (const int s : services) {
    const Demand& service = scenario.services[s];
    tighten(service, demand);
    gbps += service.gbps;
    weight += service.gbps * service.priority;
    one_priority &= service.priority == demand.priority;
  }
  // So that three of 0.1 make 0.3.
  if (services.size() > 1) demand.gbps = traffic::to_digits(gbps, 12);
  if (!one_priority && gbps > 0) demand.priority = weight / gbps;
  demand.id = std::move(id);
  demand.carries = std::move(services);
  return demand;
}

std::string ends_and_rules(const Scenario& scenario, Demand item) {
  if (scenario.direction == Direction::duplex && item.from > item.to) turn_round(item);
  std::ranges::sort(item.avoid, {}, [](Element one) { return std::pair(one.kind, one.index); });
  item.id.clear();
  item.class_id.clear();
  item.gbps = 0;
  item.lifetime = {};
  return keys::flow_map(keys::demand_keys().entries(item, scenario));
}

bool has_one_packing(const Scenario& scenario) {
  std::set<std::tuple<int, int, Protection>> seen;
  return std::ranges::all_of(scenario.services, [&](const Demand& one) {
    const bool turns = scenario.direction == Direction::duplex && one.from > one.to;
    return one.slots ||
           seen.emplace(turns ? one.to : one.from, turns ? one.from : one.to, one.protection).second;
  });
}

void unpack(Scenario& scenario) {
  std::vector<Demand> demands = stated_demands(scenario);
  if (scenario.existing) {
    std::vector<ExistingPaths>& paths = scenario.existing->demands;
    for (std::size_t d = demands.size(); d < paths.size(); ++d) {
      if (paths[d].carries.empty()) continue;
      if (d > demands.size()) paths[demands.size()] = paths[d];
      demands.push_back(form_demand(scenario, scenario.demands[d].id, paths[d].carries));
    }
    paths.resize(demands.size());
  }
  scenario.demands = std::move(demands);
}

void take_packing(const std::vector<FormedDemand>& packing, Scenario& scenario) {
  if (scenario.services.empty()) return;
  unpack(scenario);
  const auto services = places_by_id(scenario.services), known = places_by_id(scenario.demands);
  const std::vector<Demand> as_read = std::exchange(scenario.demands, stated_demands(scenario));
  const int stated = static_cast<int>(scenario.demands.size());
  std::vector<ExistingPaths> lit =
      scenario.existing ? scenario.existing->demands : std::vector<ExistingPaths>();
  if (scenario.existing) scenario.existing->demands.resize(stated);
  std::vector<char> is_taken(as_read.size());
  const auto add = [&](Demand demand, std::optional<int> was) {
    if (was) is_taken[*was] = 1;
    // Its lightpaths run from the end that they were read from.
    if (was && std::tie(demand.from, demand.to) != std::tie(as_read[*was].from, as_read[*was].to)) {
      turn_round(demand);
      if (std::tie(demand.from, demand.to) != std::tie(as_read[*was].from, as_read[*was].to))
        demand = as_read[*was];
    }
    scenario.demands.push_back(std::move(demand));
    if (scenario.existing) scenario.existing->demands.push_back(was ? std::move(lit[*was]) : ExistingPaths());
  };
  for (const FormedDemand& formed : packing) {
    std::vector<int> carried;
    for (const std::string& id : formed.carries) {
      if (const auto found = services.find(normal_form(id)); found != services.end())
        carried.push_back(found->second);
    }
    const auto was = known.find(normal_form(formed.id));
    if (carried.empty() || (was != known.end() && (was->second < stated || is_taken[was->second] != 0)))
      continue;
    Demand demand = form_demand(scenario, formed.id, std::move(carried));
    if (demand.gbps > 0 && formed.gbps > demand.gbps) demand.gbps = std::min(formed.gbps, limits::kGbps);
    add(std::move(demand), was == known.end() ? std::nullopt : std::optional(was->second));
  }
  for (int d = stated; d < std::ssize(as_read); ++d) {
    if (is_taken[d] == 0) add(as_read[d], d);
  }
}

std::vector<FormedDemand> packing_of(const Scenario& scenario) {
  std::vector<FormedDemand> packing;
  for (const Demand& demand : scenario.demands) {
    if (is_formed(demand)) packing.push_back({demand.id, demand.gbps, service_ids(scenario, demand.carries)});
  }
  return packing;
}

std::vector<FormedDemand> packing_of(const Plan& plan) {
  std::vector<FormedDemand> packing;
  for (std::size_t d = 0; d < plan.demands.size(); ++d) {
    const PlannedDemand& demand = plan.demands[d];
    if (demand.carries.empty()) continue;
    packing.push_back(
        {demand.id.value_or("number " + std::to_string(d + 1)), demand.gbps.value_or(0), demand.carries});
  }
  return packing;
}

std::vector<std::string> service_ids(const Scenario& scenario, const std::vector<int>& services) {
  std::vector<std::string> ids;
  ids.reserve(services.size());
  for (const int s : services) ids.push_back(scenario.services[s].id);
  return ids;
}

}  // namespace eonplan
