#include <fmt/core.h>

#include "scenario/file/sections/sections.hpp"
#include "scenario/keys/demand_rules.hpp"
#include "scenario/link_names.hpp"

namespace eonplan::sections {
namespace {

// Returns each demand's place in the list.
std::vector<int> read_listed(const yaml::Value& list, const char* noun, Protection protection,
                             Scenario& scenario) {
  const keys::Names names(scenario);
  keys::Ids ids(noun);
  std::vector<int> places;
  for (const yaml::Value& entry : keys::read_list(list, limits::kDemands)) {
    const yaml::Value item = keys::titled(entry, noun);
    Demand demand = keys::demand_keys().read(item, names, {.protection = protection});
    if (demand.gbps == 0 && !demand.slots) item.get("gbps");  // says that it is missing
    if (!item.find("avoid")) keys::allow_own_ends(&Demand::avoid, demand);
    if (!item.find("via")) keys::allow_own_ends(&Demand::via, demand);
    if (demand.from == demand.to) item.fail("a self-loop: both ends are the same node");
    keys::check_route_keys(item, scenario, demand);
    const int place = places.empty() ? 0 : places.back() + 1, count = read_count(item, 1, scenario);
    for (int copy = 1; copy <= count; ++copy) {
      if (const auto id = item.find("id")) demand.id = ids.add(*id, copy > 1 ? fmt::format("#{}", copy) : "");
      scenario.demands.push_back(demand);
      places.push_back(place);
    }
  }
  if (scenario.demands.empty()) list.fail(fmt::format("list at least one {}", noun));
  return places;
}

}  // namespace

int read_count(const yaml::Value& map, std::size_t each, const Scenario& scenario) {
  const auto value = map.find("count");
  const int count = value ? value->integer(1, limits::kDemands) : 1;
  if (scenario.services.size() + scenario.demands.size() + each * count > limits::kDemands) {
    value.value_or(map).fail(fmt::format("this makes more than the limit of {} demands", limits::kDemands));
  }
  return count;
}

DemandOrigins read_demands(const yaml::Value& demands, const char* noun, Protection protection,
                           Scenario& scenario) {
  DemandOrigins origins{.source = demands, .noun = noun};
  if (demands.is_map()) {
    generate_demands(demands, protection, scenario);
  } else {
    origins.items = read_listed(demands, noun, protection, scenario);
  }
  give_default_ids(scenario.nodes, scenario.demands);
  return origins;
}

}  // namespace eonplan::sections
