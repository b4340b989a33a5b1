#include "scenario/services/packing.hpp"

#include <algorithm>
#include <map>
#include <tuple>
#include <unordered_map>
#include <utility>

#include "scenario/contracts.hpp"
#include "scenario/keys/keys.hpp"
#include "scenario/support/limits.hpp"
#include "scenario/support/text_normal_form.hpp"

namespace eonplan {
namespace {

bool is_formed(const Demand& demand) { return !demand.carries.empty(); }

// The same item with its ends, or its two homes, named the other way round.
void turn_round(Demand& item) {
  if (item.second_home) return std::swap(item.to, *item.second_home);
  std::swap(item.from, item.to);
  std::ranges::reverse(item.active);
  std::ranges::reverse(item.backup);
}

auto ends_of(const Demand& item) { return std::tuple(item.from, item.to, item.second_home); }

void put_ends_in_order(const Scenario& scenario, Demand& item) {
  if (item.second_home ? item.to > item.second_home
                       : scenario.direction == Direction::duplex && item.from > item.to)
    turn_round(item);
}

template <class T>
void add_missing(const std::vector<T>& more, std::vector<T>& all) {
  for (const T& one : more) {
    if (std::ranges::count(all, one) == 0) all.push_back(one);
  }
}

void tighten(const Scenario& scenario, Demand service, Demand& demand) {
  if (ends_of(service) != ends_of(demand)) turn_round(service);
  if (ends_of(service) != ends_of(demand)) return;
  if (service.class_id != demand.class_id) demand.class_id.clear();
  if (service.max_km) demand.max_km = std::min(*service.max_km, demand.max_km.value_or(*service.max_km));
  if (target_of(scenario, service) > target_of(scenario, demand))
    demand.min_availability = service.min_availability;
  add_missing(service.avoid, demand.avoid);
  add_missing(service.via, demand.via);
  add_missing(service.diverse, demand.diverse);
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
    tighten(scenario, service, demand);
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
  put_ends_in_order(scenario, item);
  for (std::vector<Element>* list : {&item.avoid, &item.via})
    std::ranges::sort(*list, {}, [](Element one) { return std::pair(one.kind, one.index); });
  item.min_availability = target_of(scenario, item);
  item.id.clear();
  item.class_id.clear();
  item.gbps = 0;
  item.lifetime = {};
  return keys::flow_map(keys::demand_keys().entries(item, scenario));
}

bool has_one_packing(const Scenario& scenario) {
  // By ends and protection: the groups that all services so far are members of.
  std::map<std::tuple<int, int, std::optional<int>, Protection>, std::vector<std::string>> seen;
  return std::ranges::all_of(scenario.services, [&](Demand one) {
    if (one.slots) return true;
    put_ends_in_order(scenario, one);
    const auto [place, is_new] =
        seen.emplace(std::tuple_cat(ends_of(one), std::tuple(one.protection)), one.diverse);
    std::erase_if(place->second,
                  [&](const std::string& group) { return std::ranges::count(one.diverse, group) == 0; });
    return is_new || !place->second.empty();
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
    if (was && ends_of(demand) != ends_of(as_read[*was])) {
      turn_round(demand);
      if (ends_of(demand) != ends_of(as_read[*was])) demand = as_read[*was];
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
