#include <fmt/core.h>

#include <numeric>
#include <utility>

#include "scenario/file/sections/sections.hpp"
#include "scenario/services/growth.hpp"

namespace eonplan::sections {
namespace {

// A port has its rate, so growth adds services like those that are there.
void add_services(const yaml::Value& growth, LoadedScenario& target) {
  std::vector<Demand>& services = target.scenario.services;
  const std::vector<double> counts =
      grown_counts(services, growth.number(limits::kLeastFactor, limits::kFactor));
  if (std::accumulate(counts.begin(), counts.end(), 0.0) > limits::kDemands)
    growth.fail(fmt::format("this makes more than the limit of {} services", limits::kDemands));
  const keys::Ids ids("service", services);
  const std::vector<Demand> before = std::exchange(services, {});
  const std::vector<FilePlace> places = std::exchange(target.service_places, {});
  for (std::size_t s = 0; s < before.size(); ++s) {
    for (int copy = 0; copy < counts[s]; ++copy) {
      std::string& id = services.emplace_back(before[s]).id;
      target.service_places.push_back(places[s]);
      if (copy == 0) continue;
      id += fmt::format("+{}", copy);
      // The copies of a group's members are a group of their own.
      for (std::string& group : services.back().diverse) group += fmt::format("+{}", copy);
      if (!ids.contains(id)) continue;
      growth.fail(fmt::format("a service like {} would be called {}, as another is; rename that one",
                              before[s].id, id));
    }
  }
}

}  // namespace

void take_as_services(const yaml::Value& root, const DemandOrigins& origins, LoadedScenario& target) {
  Scenario& scenario = target.scenario;
  require_countable_slots(origins, scenario);
  require_room_for_carriers(origins, scenario);
  // A file's reader has given its own lines.
  const std::vector<yaml::Tree>& listed = origins.source.tree().children;
  for (std::size_t s = target.service_places.size(); s < scenario.demands.size(); ++s) {
    const yaml::Tree& item = origins.items.empty() ? origins.source.tree() : listed[origins.items[s]];
    target.service_places.push_back({*item.origin, item.line});
  }
  scenario.services = std::exchange(scenario.demands, {});
  if (const auto growth = root.find("growth")) {
    add_services(*growth, target);
    scenario.demands.swap(scenario.services);
    require_countable_slots({.source = *growth, .noun = origins.noun}, scenario);
    scenario.demands.swap(scenario.services);
  }
  if (const auto limit = root.find("split_gbps"))
    scenario.split_gbps = keys::gbps().read(*limit, keys::Names(scenario));
}

}  // namespace eonplan::sections
