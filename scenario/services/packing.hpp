#pragma once

#include <optional>
#include <string>
#include <vector>

#include "scenario/results/formed_demand.hpp"
#include "scenario/results/plan.hpp"
#include "scenario/scenario.hpp"

// A packing says which demand carries each service. As read, a scenario has only the formed demands that are
// in service. models/packing/ chooses the rest, and a plan or a model map brings its own. From there on a
// formed demand is like any other.
namespace eonplan {

std::vector<Demand> stated_demands(const Scenario& scenario);

// The demand that carries these services, at the sum of their rates and under the strictest of their rules.
// Where those cannot go together, as two protections cannot, it has the first one's; the validator tells.
Demand form_demand(const Scenario& scenario, std::string id, std::vector<int> services);

// The same text for just those that have the same ends and rules. A new key of demands counts by itself.
std::string ends_and_rules(const Scenario& scenario, Demand item);

// Whether no two services could share a demand, so that there is only one packing.
bool has_one_packing(const Scenario& scenario);

// Leaves the scenario as it was read.
void unpack(Scenario& scenario);
// Forms these demands in place of any others. Safe on any packing, however wrong.
void take_packing(const std::vector<FormedDemand>& packing, Scenario& scenario);

std::vector<FormedDemand> packing_of(const Scenario& scenario);
std::vector<FormedDemand> packing_of(const Plan& plan);
std::vector<std::string> service_ids(const Scenario& scenario, const std::vector<int>& services);

}  // namespace eonplan
