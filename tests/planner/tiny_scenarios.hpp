#pragma once

#include "scenario/results/plan.hpp"
#include "scenario/scenario.hpp"

// Seeded scenarios that are small enough for the oracle, and as awkward as the rules allow.
namespace eonplan::test {

// Overlapping SRLGs, parallel links, zero and fractional lengths, mixed rates and classes, odd modulations,
// tight reach, node failures, ignored risks, odd prices, demands' own limits. No capacity; the cost is
// minimised.
Scenario tiny_scenario(int seed);

// The same with capacities, reserved slots and either objective.
Scenario tiny_scenario_with_capacity(int seed);

// A narrow band with fibres, pinned routes, priorities and any objective. Nothing is in service yet.
Scenario tiny_deployment(int seed);

// Regenerators, noise, priced transceivers or kinds of them, with short reaches, on top of a wide band or of
// a deployment.
Scenario tiny_optics(int seed);

// The same without regenerators or tables of penalties, and with one modulation that reaches farther.
Scenario tiny_transparent(int seed);

// Any of those, with `diverse` groups, two homes and `via`; and with `targets`, enforced ones.
Scenario tiny_contracts(int seed, bool targets);
// The plan's demands must be the scenario's first ones.
void put_in_service(Scenario& scenario, const Plan& plan, bool may_move_backups);

// How many seeds a property tries: `usual`, or $EONPLAN_SEEDS if that is more.
int seeds(int usual);

}  // namespace eonplan::test
