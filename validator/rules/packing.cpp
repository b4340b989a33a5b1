// Each service is carried once, by a demand that has room for it and keeps its rules, or is listed as
// unserved. The other rules hold each demand's paths to that demand's own rate and rules.
#include <fmt/core.h>

#include <algorithm>
#include <cmath>
#include <map>

#include "scenario/contracts.hpp"
#include "scenario/named_routes.hpp"
#include "scenario/support/text_normal_form.hpp"
#include "validator/rules/rules.hpp"

namespace eonplan::rules {
namespace {

void add_for_service(Validation& result, const std::string& service, const std::string& demand,
                     const std::string& what, const char* rule = "packing") {
  add(result, {.rule = rule, .message = fmt::format("service {} {}", service, what), .demand = demand});
}

bool keeps_pin(const std::vector<int>& asked, const std::vector<int>& pinned, bool turned) {
  if (asked.empty()) return true;
  return turned ? std::equal(asked.rbegin(), asked.rend(), pinned.begin(), pinned.end()) : asked == pinned;
}

std::string from_and_to(const Scenario& scenario, const Demand& item) {
  return fmt::format("from {} to {}{}", scenario.nodes[item.from].id, scenario.nodes[item.to].id,
                     item.second_home ? " and " + scenario.nodes[*item.second_home].id : "");
}

// What the service asks for and the demand lacks; empty if nothing.
std::string unmet_rule(const Scenario& scenario, const Demand& service, const Demand& demand, bool is_alone) {
  const bool turned = scenario.direction == Direction::duplex && !service.second_home &&
                      !demand.second_home && service.from == demand.to && service.to == demand.from;
  if (!turned &&
      (service.from != demand.from || !std::ranges::is_permutation(homes_of(service), homes_of(demand))))
    return fmt::format("runs {}, and the demand {}", from_and_to(scenario, service),
                       from_and_to(scenario, demand));
  if (service.protection != demand.protection) {
    return fmt::format("has protection {}, and the demand {}", name_of(service.protection),
                       name_of(demand.protection));
  }
  if (service.slots && (!is_alone || service.slots != demand.slots))
    return "states its slots, so it needs a demand of its own";
  if (service.max_km.value_or(HUGE_VAL) < demand.max_km.value_or(HUGE_VAL)) return "has a lower max_km";
  if (target_of(scenario, service) > target_of(scenario, demand)) return "has a higher min_availability";
  for (const Element element : service.avoid) {
    if (std::ranges::count(demand.avoid, element) == 0) return "avoids " + scenario.name_of(element).text();
  }
  for (const Element element : service.via) {
    if (std::ranges::count(demand.via, element) == 0) return "goes via " + scenario.name_of(element).text();
  }
  for (const std::string& group : service.diverse) {
    if (std::ranges::count(demand.diverse, group) == 0) return "is in diverse group " + group;
  }
  if (!keeps_pin(service.active, demand.active, turned) || !keeps_pin(service.backup, demand.backup, turned))
    return "pins another route";
  return "";
}

void check_rules_kept(const Scenario& scenario, const Demand& demand, const std::vector<int>& services,
                      Validation& result) {
  std::map<std::string, int> first_members;  // by diverse group
  for (const int s : services) {
    std::string unmet = unmet_rule(scenario, scenario.services[s], demand, services.size() == 1);
    for (const std::string& group : scenario.services[s].diverse) {
      const int first = first_members.emplace(group, s).first->second;
      if (first != s)
        unmet = fmt::format("so is service {}, of its diverse group {}", scenario.services[first].id, group);
    }
    if (unmet.empty()) continue;
    add_for_service(result, scenario.services[s].id, demand.id,
                    fmt::format("is on demand {}, but {}", demand.id, unmet));
  }
}

// The least that the carriers of any segment hold.
double carriers_gbps(const Service& paths) {
  double gbps = HUGE_VAL;
  for (const Route* route : {&paths.active, &paths.backup}) {
    for (const Leg& leg : route->legs)
      gbps = std::min(
          gbps, leg.modulation == nullptr ? 0 : static_cast<double>(leg.carriers) * leg.modulation->gbps);
  }
  return gbps;
}

class PackingCheck {
 public:
  PackingCheck(const Traffic& traffic, Validation& result)
      : traffic_(traffic), scenario_(traffic.scenario), result_(result) {
    for (int s = 0; s < std::ssize(scenario_.services); ++s)
      places_.emplace(normal_form(scenario_.services[s].id), s);
    result_.carried_by.resize(scenario_.services.size());
  }

  void check() {
    for (const PlannedDemand& stated : traffic_.plan.demands) {
      for (const std::string& id : stated.carries) {
        if (!find(id))
          add_for_service(result_, id, stated.id.value_or(""), "is in the plan, but the scenario lacks it");
      }
    }
    for (int d = 0; d < std::ssize(scenario_.demands); ++d) {
      if (const PlannedDemand* stated = traffic_.services[d].stated;
          stated != nullptr && !stated->carries.empty())
        check_demand(d, *stated);
    }
    check_all_served();
    if (scenario_.existing) check_stayed(*scenario_.existing);
  }

 private:
  std::optional<int> find(const std::string& id) const {
    const auto found = places_.find(normal_form(id));
    return found == places_.end() ? std::nullopt : std::optional(found->second);
  }

  void check_demand(int d, const PlannedDemand& stated) {
    const Demand& demand = scenario_.demands[d];
    if (demand.carries.empty())
      return add_for_demand(result_, demand, "packing",
                            "is one of the scenario's own, and can carry no service");
    std::vector<int> services;
    double gbps = 0;
    for (const std::string& id : stated.carries) {
      const std::optional<int> s = find(id);
      if (!s) continue;
      std::optional<int>& carrier = result_.carried_by[*s];
      if (carrier) {
        add_for_service(
            result_, id, demand.id,
            fmt::format("is carried twice, by {} and by {}", scenario_.demands[*carrier].id, demand.id));
      }
      carrier = carrier.value_or(d);
      services.push_back(*s);
      gbps += scenario_.services[*s].gbps;
    }
    check_rules_kept(scenario_, demand, services, result_);
    const double room = std::min(demand.gbps, stated.gbps.value_or(demand.gbps));
    // A plan may round its own figure, but the paths are held to the exact one.
    if (gbps > demand.gbps * (1 + kRateTolerance) || (gbps > room && !agrees(room, gbps, 2))) {
      add_for_demand(result_, demand, "packing",
                     fmt::format("has {:.12g} Gb/s, but its services need {:.12g}", room, gbps));
    }
    if (traffic_.services[d].active.stated == nullptr || demand.slots) return;
    result_.packed_gbps += gbps;
    result_.packed_capacity_gbps += carriers_gbps(traffic_.services[d]);
  }

  std::vector<char> listed_as_unserved() {
    std::vector<char> listed(scenario_.services.size());
    for (const std::string& id : traffic_.plan.unserved_services.value_or(std::vector<std::string>())) {
      if (const std::optional<int> s = find(id)) {
        listed[*s] = 1;
      } else {
        add_for_service(result_, id, "", "is listed as unserved, but the scenario lacks it");
      }
    }
    return listed;
  }

  void check_all_served() {
    const std::vector<char> listed = listed_as_unserved();
    for (int s = 0; s < std::ssize(listed); ++s) {
      const Demand& service = scenario_.services[s];
      const std::optional<int> d = result_.carried_by[s];
      const std::string demand = d ? scenario_.demands[*d].id : "";
      if (d && traffic_.services[*d].active.stated != nullptr) {
        if (listed[s] != 0)
          add_for_service(result_, service.id, demand, "is listed as unserved, but is on demand " + demand);
        continue;
      }
      result_.unserved_services.push_back(s);
      if (d) {
        if (listed[s] == 0 && traffic_.plan.unserved_services)
          add_for_service(result_, service.id, demand,
                          "is unserved with its demand, but is not listed as such");
        continue;
      }
      result_.unserved_gbps += service.gbps;
      result_.unserved_weight += service.weight();
      if (listed[s] == 0) {
        add_for_service(result_, service.id, "", "is carried by no demand, and is not listed as unserved");
      } else if (!scenario_.allow_unserved) {
        add_for_service(result_, service.id, "", "is left unserved", "served");
      }
    }
  }

  void check_stayed(const Existing& existing) {
    for (int d = 0; d < std::ssize(scenario_.demands); ++d) {
      const std::string& id = scenario_.demands[d].id;
      for (const int s : existing.demands[d].carries) {
        if (result_.carried_by[s] == d) continue;
        add_for_service(result_, scenario_.services[s].id, id, "is in service, and must stay on demand " + id,
                        "kept");
      }
    }
  }

  const Traffic& traffic_;
  const Scenario& scenario_;
  Validation& result_;
  std::unordered_map<std::string, int> places_;
};

}  // namespace

void check_packing(const Traffic& traffic, Validation& result) { PackingCheck(traffic, result).check(); }

void check_lit_services(const Scenario& scenario, const Existing& existing, Validation& result) {
  for (std::size_t d = 0; d < scenario.demands.size(); ++d)
    check_rules_kept(scenario, scenario.demands[d], existing.demands[d].carries, result);
}

}  // namespace eonplan::rules
