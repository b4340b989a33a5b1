#include "models/packing/pack_services.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>
#include <unordered_map>
#include <unordered_set>

#include "models/packing/demand_prices.hpp"
#include "scenario/services/packing.hpp"
#include "scenario/support/error.hpp"
#include "scenario/support/text.hpp"
#include "scenario/support/text_normal_form.hpp"

namespace eonplan {
namespace {

using packing::Bin, packing::Group;

// What the carriers of a demand in service hold on every segment of both paths.
double lit_gbps(const Scenario& scenario, const ExistingPaths& paths) {
  if (paths.active.empty()) return 0;
  double gbps = HUGE_VAL;
  for (const LitPath* path : {&paths.active, &paths.backup}) {
    for (const LitSegment& segment : *path) {
      const Modulation& modulation = scenario.modulations[segment.modulation];
      const int carriers = (segment.slots - scenario.spectrum.guard_slots) / modulation.slots;
      gbps = std::min(gbps, carriers * modulation.gbps);
    }
  }
  return gbps;
}

class ServicePacker {
 public:
  explicit ServicePacker(Scenario& scenario) : scenario_(scenario) {}

  void pack() {
    group_new_services();
    if (scenario_.existing) fill_lit_carriers(*scenario_.existing);
    for (const Demand& demand : scenario_.demands) ids_.insert(normal_form(demand.id));
    for (const std::string& id :
         scenario_.existing ? scenario_.existing->released : std::vector<std::string>())
      ids_.insert(normal_form(id));
    const std::vector<std::vector<packing::BinSize>> sizes = packing::priced_sizes(scenario_, groups_);
    for (std::size_t g = 0; g < groups_.size(); ++g) {
      for (Bin& bin : packing::cheapest_bins(groups_[g].rates, sizes[g])) {
        for (int& place : bin) place = groups_[g].services[place];
        std::string id = new_id(scenario_.services[bin.front()]);
        scenario_.demands.push_back(form_demand(scenario_, std::move(id), std::move(bin)));
      }
    }
    if (scenario_.existing) scenario_.existing->demands.resize(scenario_.demands.size());
  }

 private:
  void group_new_services() {
    std::vector<char> is_lit(scenario_.services.size());
    for (const Demand& demand : scenario_.demands) {
      for (const int s : demand.carries) is_lit[s] = 1;
    }
    for (int s = 0; s < std::ssize(is_lit); ++s) {
      if (is_lit[s] != 0) continue;
      const Demand& service = scenario_.services[s];
      // One that states its slots asks for a lightpath of its own. All with a member's rules are members too.
      const std::size_t g =
          service.slots || !service.diverse.empty()
              ? groups_.size()
              : places_.emplace(ends_and_rules(scenario_, service), groups_.size()).first->second;
      if (g == groups_.size()) groups_.emplace_back();
      groups_[g].services.push_back(s);
      groups_[g].rates.push_back(service.gbps);
    }
  }

  // The least room comes first, which keeps the most for fast services.
  void fill_lit_carriers(const Existing& existing) {
    std::vector<std::pair<double, int>> rooms;
    for (int d = 0; d < std::ssize(scenario_.demands); ++d) {
      const Demand& demand = scenario_.demands[d];
      const double room = lit_gbps(scenario_, existing.demands[d]) - demand.gbps;
      if (!demand.carries.empty() && room > 0) rooms.emplace_back(room, d);
    }
    std::ranges::sort(rooms);
    for (const auto& [room, d] : rooms) {
      Demand& demand = scenario_.demands[d];
      const auto place = places_.find(ends_and_rules(scenario_, demand));
      if (place == places_.end()) continue;
      Group& group = groups_[place->second];
      const Bin bin = packing::fullest_bin(group.rates, room);
      for (const int i : bin) demand.carries.push_back(group.services[i]);
      for (auto i = bin.rbegin(); i != bin.rend(); ++i) {
        group.services.erase(group.services.begin() + *i);
        group.rates.erase(group.rates.begin() + *i);
      }
      demand = form_demand(scenario_, demand.id, demand.carries);
    }
  }

  // It depends on no other pair or class, and is none that is in service or released.
  std::string new_id(const Demand& service) {
    const std::string stem =
        fmt::format("{}-{}@{}{}", scenario_.nodes[service.from].id, scenario_.nodes[service.to].id,
                    service.class_id, service.class_id.empty() ? "" : "-");
    for (int& number = last_numbers_[stem];;) {
      std::string id = stem + std::to_string(++number);
      if (ids_.insert(normal_form(id)).second) return id;
    }
  }

  Scenario& scenario_;
  std::vector<Group> groups_;
  std::unordered_map<std::string, std::size_t> places_;  // of groups, by ends and rules
  std::unordered_set<std::string> ids_;
  std::unordered_map<std::string, int> last_numbers_;
};

// Services are only put together at a size that has a pair, so such a one is alone in its demand.
void refuse_too_fast(const LoadedScenario& loaded, std::size_t first_new) {
  const Scenario& scenario = loaded.scenario;
  std::vector<Demand> alone;
  std::copy_if(scenario.demands.begin() + static_cast<int>(first_new), scenario.demands.end(),
               std::back_inserter(alone), [](const Demand& demand) { return demand.carries.size() == 1; });
  const std::vector<int> wide = packing::too_wide(scenario, alone);
  if (wide.empty()) return;
  const auto s = alone[std::ranges::min(wide, {}, [&](int d) { return alone[d].carries; })].carries.front();
  const Demand& service = scenario.services[s];
  throw InputError(
      loaded.service_places[s].file, loaded.service_places[s].line,
      fmt::format(
          "service {}: {} than any {} from {} to {} can carry in one band, and a service is never split. "
          "Order several slower ones, raise `spectrum.slots`, add a faster modulation, or set "
          "`unserved: allow`{}",
          service.id,
          service.slots ? counted(*service.slots, "slot") + " are more"
                        : number_text(service.gbps) + " Gb/s is faster",
          service.protection == Protection::none ? "path" : "pair of paths", scenario.nodes[service.from].id,
          scenario.nodes[service.to].id,
          wide.size() > 1 ? ". The same goes for " + counted(wide.size() - 1, "other") : ""));
}

}  // namespace

LoadedScenario packed(LoadedScenario loaded) {
  if (loaded.scenario.services.empty()) return loaded;
  unpack(loaded.scenario);
  const std::size_t first_new = loaded.scenario.demands.size();
  ServicePacker(loaded.scenario).pack();
  if (!loaded.scenario.allow_unserved) refuse_too_fast(loaded, first_new);
  return loaded;
}

}  // namespace eonplan
