#include "validator/bill/charges.hpp"

#include <algorithm>

#include "scenario/bill_items.hpp"
#include "validator/rules/rules.hpp"

namespace eonplan::rules {
namespace {

void add_transceivers(const Scenario& scenario, const Validation& loads, std::vector<Charge>& all) {
  for (int kind = 0; kind < scenario.kinds(); ++kind) {
    Charge charge{.item = scenario.kind_name(kind), .price = scenario.costs.transceiver};
    if (!scenario.equipment.empty()) {
      charge.price = scenario.equipment[kind].price;
      charge.watts = scenario.equipment[kind].watts;
    }
    for (std::size_t v = 0; v < loads.nodes.size(); ++v) {
      const KindLoad& load = loads.nodes[v].kinds[kind];
      charge.place = &scenario.nodes[v].id;
      charge.counted = charge.lit = static_cast<double>(load.active + load.spare);
      charge.saved = charge.lit_saved = static_cast<double>(load.unshared - load.spare);
      all.push_back(charge);
    }
  }
}

void add_slots(const Scenario& scenario, const Validation& loads, std::vector<Charge>& all) {
  for (int l = 0; l < std::ssize(scenario.links); ++l) {
    const Link& link = scenario.links[l];
    Charge charge{items::kSlots, &link.id, link.slot_price.value_or(link.km * scenario.costs.slot_km)};
    for (int way = 0; way < scenario.directions(); ++way) {
      const LinkLoad& load = loads.loads[l * scenario.directions() + way];
      charge.counted += static_cast<double>(load.active_slots + load.spare_slots);
      charge.lit += static_cast<double>(load.occupied_slots.value_or(0));
      charge.saved += static_cast<double>(load.unshared_slots - load.spare_slots);
      charge.lit_saved += static_cast<double>(load.unshared_slots - load.backup_slots.value_or(0));
    }
    if (charge.price > 0) all.push_back(charge);
  }
}

// With no price yet. Dedicated backups would light at least the fibres that hold their slots.
Charge fibres_of(const Scenario& scenario, const Validation& loads, int link) {
  Charge fibres{items::kFibre, &scenario.links[link].id};
  for (int way = 0; way < scenario.directions(); ++way) {
    const LinkLoad& load = loads.loads[link * scenario.directions() + way];
    const std::int64_t needed =
        fibres_to_hold(load.active_slots + load.unshared_slots, scenario.slots_of(link));
    fibres.lit += static_cast<double>(load.lit_fibres);
    fibres.lit_saved += static_cast<double>(std::max<std::int64_t>(needed - load.lit_fibres, 0));
  }
  return fibres;
}

void add_fibres(const Scenario& scenario, const Validation& loads, std::vector<Charge>& all) {
  const Costs& costs = scenario.costs;
  std::vector<Charge> ends, amplifiers;
  for (std::size_t v = 0; costs.fibre_end > 0 && v < scenario.nodes.size(); ++v)
    ends.push_back({items::kFibreEnd, &scenario.nodes[v].id, costs.fibre_end});
  for (int l = 0; l < std::ssize(scenario.links); ++l) {
    const Link& link = scenario.links[l];
    Charge fibres = fibres_of(scenario, loads, l);
    const auto add_to = [&](Charge& part, double each) {
      part.lit += each * fibres.lit;
      part.lit_saved += each * fibres.lit_saved;
    };
    if (costs.fibre_end > 0) {
      add_to(ends[link.from], 1);
      add_to(ends[link.to], 1);
    }
    if (costs.amplifier > 0) {
      add_to(amplifiers.emplace_back(Charge{items::kAmplifier, &link.id, costs.amplifier}),
             amplifiers_on(scenario.optics, link));
    }
    fibres.price = link.fibre_price.value_or(link.km * costs.fibre_km);
    if (fibres.price > 0) all.push_back(fibres);
  }
  all.insert(all.end(), ends.begin(), ends.end());
  all.insert(all.end(), amplifiers.begin(), amplifiers.end());
}

}  // namespace

std::vector<Charge> charges_of(const Traffic& traffic, const Validation& loads) {
  const Scenario& scenario = traffic.scenario;
  std::vector<Charge> all;
  add_transceivers(scenario, loads, all);
  add_fibres(scenario, loads, all);
  add_slots(scenario, loads, all);
  double km = 0;
  for (const Route* route : traffic.routes) km += route->km;
  if (scenario.costs.path_km > 0) all.push_back({items::kPathKm, nullptr, scenario.costs.path_km, km, km});
  return all;
}

void add_up_costs(const Traffic& traffic, Validation& result) {
  double lit = 0, lit_saved = 0;
  for (const Charge& charge : charges_of(traffic, result)) {
    result.cost += charge.price * charge.counted;
    result.saved_cost += charge.price * charge.saved;
    lit += charge.price * charge.lit;
    lit_saved += charge.price * charge.lit_saved;
  }
  result.currency = traffic.scenario.costs.currency;
  if (!result.width) return;
  result.occupied_cost = lit;
  result.lit_saved_cost = lit_saved;
}

}  // namespace eonplan::rules
