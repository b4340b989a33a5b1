#include "tests/planner/tiny_scenarios.hpp"

#include <algorithm>
#include <cstdlib>
#include <numeric>

#include "scenario/named_routes.hpp"
#include "scenario/support/random.hpp"
#include "scenario/support/text.hpp"
#include "tests/planner/oracle.hpp"

namespace eonplan::test {
namespace {

bool one_in(int chances, Random& random) { return random.below(chances) == 0; }

template <class T>
T one_of(std::initializer_list<T> values, Random& random) {
  return values.begin()[random.below(values.size())];
}

std::pair<int, int> two_nodes(const Scenario& scenario, Random& random) {
  const int nodes = static_cast<int>(scenario.nodes.size());
  const int from = random.below(nodes);
  return {from, (from + 1 + random.below(nodes - 1)) % nodes};
}

void draw_link(Scenario& scenario, std::pair<int, int> ends, Random& random) {
  const double km =
      one_in(8, random) ? 0 : (1 + random.below(6)) * one_of({100.0, 100.0, 100.1, 0.3}, random);
  scenario.links.push_back({"e" + std::to_string(scenario.links.size()), ends.first, ends.second, km});
}

// A ring with chords. Where the ring is left open there may be bridges.
void draw_network(Scenario& scenario, Random& random) {
  const int nodes = 3 + random.below(3);
  for (int v = 0; v < nodes; ++v) scenario.nodes.push_back({"n" + std::to_string(v)});
  for (int v = one_in(4, random) ? 1 : 0; v < nodes; ++v)
    draw_link(scenario, {v, (v + nodes - 1) % nodes}, random);
  for (int chords = 1 + random.below(3); chords > 0; --chords) {
    draw_link(scenario, two_nodes(scenario, random), random);
  }
}

void draw_risks(Scenario& scenario, Random& random) {
  std::vector<int> links(scenario.links.size());
  std::iota(links.begin(), links.end(), 0);
  for (int s = random.below(4); s > 0; --s) {
    random.shuffle(links);
    scenario.srlgs.push_back(
        {"s" + std::to_string(s), {links.begin(), links.begin() + one_of({1, 2, 2, 2, 3}, random)}});
  }
  scenario.node_failures = one_in(3, random);
  scenario.ignore_unavoidable_risks = one_in(2, random);
}

// In no order, and a longer reach may well need fewer slots. Reaches often equal a path's length.
void draw_modulations(Scenario& scenario, Random& random) {
  scenario.modulations = {{"far", one_of({700.0, 1000.2, 5000.0, 5000.0}, random), 100, 1 + random.below(2)}};
  for (int m = random.below(4); m > 0; --m) {
    scenario.modulations.push_back(
        {"m" + std::to_string(m), (1 + random.below(8)) * one_of({100.0, 100.1}, random),
         one_of({75.0, 100.0, 150.0, 400.0}, random), one_of({1, 1, 2, 3}, random)});
  }
  random.shuffle(scenario.modulations);
  scenario.spectrum.guard_slots = one_in(3, random) ? 1 : 0;
}

void draw_demands(Scenario& scenario, Random& random) {
  const bool mixed = one_in(2, random);
  for (int d = one_of({1, 2, 3, 3, 3, 4}, random); d > 0; --d) {
    const auto [from, to] = two_nodes(scenario, random);
    Demand demand{"d" + std::to_string(d), from, to, one_of({37.5, 100.0, 150.0, 300.0}, random)};
    if (mixed)
      demand.protection = one_of({Protection::shared, Protection::dedicated, Protection::none}, random);
    scenario.demands.push_back(demand);
  }
}

void draw_prices_and_limits(Scenario& scenario, Random& random) {
  scenario.costs = {one_of({1.0, 0.37, 0.0, 1e-7 / 3}, random), one_of({1.0, 0.37, 0.0, 25.0}, random)};
  for (Demand& demand : scenario.demands) {
    if (one_in(4, random)) demand.slots = 1 + random.below(4);
    if (demand.slots && one_in(2, random)) demand.gbps = 0;
    if (one_in(4, random)) demand.max_km = (4 + random.below(8)) * one_of({100.0, 100.1}, random);
    if (!one_in(4, random)) continue;
    const int node = random.below(scenario.nodes.size());
    if (node != demand.from && node != demand.to) {
      demand.avoid.push_back({RiskKind::node, node});
    } else if (!scenario.srlgs.empty() && one_in(3, random)) {
      demand.avoid.push_back({RiskKind::srlg, 0});
    } else {
      demand.avoid.push_back({RiskKind::link, random.below(scenario.links.size())});
    }
  }
}

// The kinds are in no order, so that a wider mode is often the cheaper. Tuning ranges need a band to lie in.
void draw_equipment(Scenario& scenario, Random& random) {
  const int kinds = std::min(one_of({2, 2, 3}, random), static_cast<int>(scenario.modulations.size()));
  for (int kind = 0; kind < kinds; ++kind) {
    TransceiverKind& own = scenario.equipment.emplace_back(
        TransceiverKind{"k" + std::to_string(kind), one_of({0.0, 40.0, 150.0, 1500.0}, random)});
    if (!scenario.spectrum.slots || one_in(2, random)) continue;
    const double low = scenario.spectrum.start_thz + 0.00625 * random.below(6);
    own.tunes_thz = {low, low + 0.00625 * one_of({0, 3, 6, 40, 40}, random)};
  }
  for (int m = 0; m < std::ssize(scenario.modulations); ++m) scenario.equipment[m % kinds].modes.push_back(m);
  scenario.costs.transceiver = 0;
  const bool lit = scenario.minimize == Objective::occupied;
  if (lit && one_in(2, random)) scenario.costs.fibre_end = 70;
  if (lit && one_in(2, random)) scenario.costs.amplifier = 30;
  for (Link& link : scenario.links) {
    if (one_in(4, random)) link.slot_price = one_of({0.0, 1.0, 900.0}, random);
    if (lit && one_in(6, random)) link.fibre_price = one_of({0.0, 500.0}, random);
  }
}

}  // namespace

Scenario tiny_scenario(int seed) {
  Random random(seed);
  Scenario scenario{.name = "tiny-" + std::to_string(seed)};
  draw_network(scenario, random);
  draw_risks(scenario, random);
  draw_modulations(scenario, random);
  draw_demands(scenario, random);
  scenario.spectrum.assign = !one_in(4, random);
  if (one_in(2, random)) draw_prices_and_limits(scenario, random);
  if (one_in(3, random)) scenario.direction = Direction::one_way;
  return scenario;
}

Scenario tiny_scenario_with_capacity(int seed) {
  Scenario scenario = tiny_scenario(seed);
  Random random(~static_cast<std::uint64_t>(seed));
  if (scenario.demands.size() > 3) scenario.demands.resize(3);
  if (!one_in(4, random)) scenario.spectrum.slots = 4 + random.below(10);
  for (Link& link : scenario.links) {
    if (one_in(5, random)) link.slots = 1 + random.below(12);
  }
  for (int ranges = random.below(3), first = random.below(4); ranges > 0; --ranges) {
    const int last = first + random.below(2);
    if (last + 1 < scenario.spectrum.slots.value_or(last + 2))
      scenario.spectrum.reserved.push_back({first, last});
    first = last + 2 + random.below(4);
  }
  if (scenario.spectrum.assign && one_in(2, random)) scenario.minimize = Objective::width;
  return scenario;
}

Scenario tiny_deployment(int seed) {
  Scenario scenario = tiny_scenario(seed);
  Random random(seed * 7919ULL);
  if (scenario.demands.size() > 3) scenario.demands.resize(3);
  scenario.spectrum.guard_slots = 0;
  for (Demand& demand : scenario.demands) demand.gbps = std::min(demand.gbps, 150.0);
  for (Modulation& modulation : scenario.modulations) modulation.slots = std::min(modulation.slots, 2);
  scenario.spectrum.slots = 3 + random.below(4);
  if (one_in(4, random)) scenario.spectrum.reserved = {{1, 1}};
  if (one_in(3, random)) scenario.spectrum.fibres = one_of({2, 2, kAsNeeded}, random);
  for (Link& link : scenario.links) {
    if (one_in(10, random)) link.fibres = one_of({1, 2, kAsNeeded}, random);
    if (one_in(10, random)) link.slots = 2 + random.below(5);
  }
  if (scenario.spectrum.assign)
    scenario.minimize =
        one_of({Objective::cost, Objective::width, Objective::occupied, Objective::occupied}, random);
  if (scenario.minimize == Objective::occupied && one_in(3, random))
    scenario.costs.fibre_km = one_of({0.37, 5.0}, random);
  const oracle::Choices choices = oracle::all_choices(scenario);
  for (std::size_t d = 0; d < choices.size(); ++d) {
    scenario.demands[d].priority = one_of({1.0, 1.0, 10.0, 0.37}, random);
    if (choices[d].empty() || !one_in(5, random)) continue;
    if (one_in(2, random))
      scenario.demands[d].active = choices[d][random.below(choices[d].size())].active.links;
    if (one_in(2, random))
      scenario.demands[d].backup = choices[d][random.below(choices[d].size())].backup.links;
  }
  scenario.allow_unserved = one_in(2, random);
  return scenario;
}

namespace {

void draw_penalties(Scenario& scenario, Random& random) {
  scenario.optics.roadm_pdl_db = one_of({0.0, 1.0, 1.5}, random);
  scenario.optics.amplifier_pdl_db = one_of({0.0, 0.7}, random);
  for (Modulation& modulation : scenario.modulations) {
    if (!modulation.osnr_db) continue;
    if (!one_in(3, random)) modulation.pdl_penalties = {{1, 0.5}, {one_of({2.7, 3.0, 4.0}, random), 2.5}};
    if (one_in(2, random)) modulation.cd_penalties = {{2000, 0}, {one_of({8e3, 2e4}, random), 2}};
    if (one_in(2, random)) modulation.pmd_penalties = {{one_of({5.0, 9.0}, random), 1}};
  }
  for (Link& link : scenario.links) {
    if (one_in(3, random)) link.line.dispersion_ps_nm_km = one_of({4.0, 22.0}, random);
    if (one_in(3, random)) link.line.pmd_ps = 1 + random.below(4);
    if (one_in(4, random)) link.line.measured = {{scenario.modulations[0].name, 20.0 + random.below(12)}};
  }
}

}  // namespace

Scenario tiny_optics(int seed) {
  Random random(seed * 104729ULL);
  const bool deployed = one_in(3, random);
  Scenario scenario = deployed ? tiny_deployment(seed) : tiny_scenario(seed);
  if (scenario.demands.size() > 2) scenario.demands.resize(2);
  if (scenario.modulations.size() > 3) scenario.modulations.resize(3);
  scenario.costs.transceiver = one_of({0.0, 0.37, 150.0, 1500.0}, random);
  if (!one_in(5, random)) {
    const bool anywhere = one_in(2, random);
    for (std::size_t v = 0; v < scenario.nodes.size(); ++v)
      scenario.regenerator_sites.push_back(static_cast<char>(anywhere || v == 0 || one_in(2, random)));
    for (Modulation& modulation : scenario.modulations)
      modulation.reach_km = std::min(modulation.reach_km, 700.0);
  }
  if (seed % 5 < 2) draw_equipment(scenario, random);
  if (one_in(2, random)) return scenario;
  for (Modulation& modulation : scenario.modulations) {
    if (one_in(4, random)) continue;
    modulation.osnr_db = one_of({12.0, 17.0, 20.0, 23.0, 40.0}, random);
    modulation.baud_gbd = modulation.slots * one_of({8.0, 12.0}, random);
    if (one_in(2, random)) modulation.reach_km = kNoReachLimit;
  }
  for (Link& link : scenario.links) {
    if (one_in(3, random)) link.gsnr_db = 20 + random.below(12);
  }
  // As the reader makes sure, stated slots hold the carriers of some modulation.
  for (Demand& demand : scenario.demands) {
    const auto fits = [&](const Modulation& modulation) {
      return scenario.fits_stated_slots(demand, modulation);
    };
    while (demand.slots && std::ranges::none_of(scenario.modulations, fits)) ++*demand.slots;
  }
  if (one_in(2, random)) draw_penalties(scenario, random);
  return scenario;
}

Scenario tiny_transparent(int seed) {
  Scenario scenario = tiny_optics(seed);
  scenario.regenerator_sites.clear();
  scenario.modulations.front().reach_km = std::max(scenario.modulations.front().reach_km, 1500.0);
  for (Modulation& modulation : scenario.modulations)
    modulation.cd_penalties = modulation.pmd_penalties = modulation.pdl_penalties = {};
  return scenario;
}

Scenario tiny_contracts(int seed, bool targets) {
  const std::array draws = {tiny_scenario, tiny_scenario, tiny_scenario_with_capacity, tiny_deployment,
                            tiny_optics};
  Scenario scenario = draws[seed % draws.size()](seed);
  Random random(seed * 15485863ULL);
  // Beside lightpaths in service, brute force tries every slot of the band.
  if (seed % draws.size() == 2 && !scenario.spectrum.slots) scenario.spectrum.slots = 14;
  // Contracts need more ways than plain demands do.
  if (scenario.links.size() < 7) draw_link(scenario, two_nodes(scenario, random), random);
  for (Demand& demand : scenario.demands) {
    if (one_in(2, random)) demand.diverse.emplace_back("a");
    if (one_in(4, random)) demand.diverse.emplace_back("b");
    const auto is_free = [&](int v) {
      return v != demand.from && v != demand.to && v != demand.second_home && demand.avoid.empty();
    };
    if (!demand.active.empty() || !demand.backup.empty()) continue;
    if (const int v = random.below(scenario.nodes.size());
        is_free(v) && demand.protection != Protection::none && one_in(2, random))
      demand.second_home = v;
    if (const int v = random.below(scenario.nodes.size()); is_free(v) && one_in(2, random))
      demand.via.push_back({RiskKind::node, v});
    if (demand.avoid.empty() && one_in(8, random))
      demand.via.push_back({RiskKind::link, random.below(scenario.links.size())});
  }
  if (!targets) return scenario;
  scenario.availability.enforce = true;
  if (one_in(3, random)) scenario.availability.node_cuts_per_year = 0.001;
  for (Link& link : scenario.links) link.outages.cuts_per_year = one_of({0.0, 0.3, 1.0, 3.0, 3.0}, random);
  for (Demand& demand : scenario.demands) {
    if (one_in(2, random)) demand.diverse.clear();
    const double down = demand.protection == Protection::none ? 5e-3 : 1e-5;
    if (!one_in(4, random)) demand.min_availability = 1 - down * (0.3 + 3 * random.unit());
  }
  return scenario;
}

void put_in_service(Scenario& scenario, const Plan& plan, bool may_move_backups) {
  const LinkNames names(scenario);
  Existing existing{may_move_backups, std::vector<ExistingPaths>(scenario.demands.size())};
  for (std::size_t d = 0; d < plan.demands.size(); ++d) {
    const auto lit = [&](const std::optional<Lightpath>& path) {
      return path ? lit_path(scenario, names, scenario.demands[d], *path) : LitPath();
    };
    existing.demands[d] = {lit(plan.demands[d].active), lit(plan.demands[d].backup)};
  }
  scenario.existing = existing;
}

int seeds(int usual) {
  const char* asked = std::getenv("EONPLAN_SEEDS");
  return asked == nullptr ? usual
                          : std::max(usual, static_cast<int>(integer_between(asked, 0, 1'000'000'000)));
}

}  // namespace eonplan::test
