#include <algorithm>
#include <bit>
#include <cmath>
#include <cstdint>
#include <optional>
#include <set>
#include <tuple>
#include <utility>
#include <vector>

#include "scenario/rates.hpp"
#include "tests/planner/oracle.hpp"
#include "validator/gsnr.hpp"

namespace eonplan::test::oracle {
namespace {

using Set = std::uint64_t;

Set only(std::size_t member) { return Set{1} << member; }

// Adds every simple way to finish `route` from `node`.
void walk(const Scenario& scenario, int node, int target, Set visited, const Route& route,
          std::vector<Route>& found) {
  if (node == target) return found.push_back(route);
  for (int e = 0; e < std::ssize(scenario.links); ++e) {
    const Link& link = scenario.links[e];
    if ((link.from != node && link.to != node) || (visited & only(link.other(node))) != 0) continue;
    Route longer = route;
    longer.links.push_back(e);
    longer.km += link.km;
    longer.link_set |= only(e);
    walk(scenario, link.other(node), target, visited | only(node), longer, found);
  }
}

// Each risk as its links. The nodes come last, whether or not they can fail.
std::vector<Set> risks_of(const Scenario& scenario) {
  std::vector<Set> risks;
  for (std::size_t e = 0; e < scenario.links.size(); ++e) risks.push_back(only(e));
  for (const Srlg& srlg : scenario.srlgs) {
    Set& links = risks.emplace_back();
    for (const int e : srlg.links) links |= only(e);
  }
  for (int v = 0; v < std::ssize(scenario.nodes); ++v) {
    Set& links = risks.emplace_back();
    for (std::size_t e = 0; e < scenario.links.size(); ++e) {
      if (scenario.links[e].from == v || scenario.links[e].to == v) links |= only(e);
    }
  }
  return risks;
}

std::size_t number_of(const Scenario& scenario, Element element) {
  return element.index + (element.kind != RiskKind::link ? scenario.links.size() : 0) +
         (element.kind == RiskKind::node ? scenario.srlgs.size() : 0);
}

Set touched_by(const Scenario& scenario, const Route& route) {
  const std::vector<Set> risks = risks_of(scenario);
  Set touched = 0;
  for (std::size_t r = 0; r < risks.size(); ++r) touched |= (risks[r] & route.link_set) != 0 ? only(r) : 0;
  return touched;
}

// By inclusion and exclusion. No plan does better with the pair, and one with a dedicated backup does as
// well.
bool may_meet_target(const Scenario& scenario, const Demand& demand, const Choice& choice) {
  if (!scenario.availability.enforce || !demand.min_availability) return true;
  const std::vector<availability::Rate> rates = availability::rates_of(scenario).by_risk;
  const auto all_up = [&](Set risks) {
    double share = 1;
    for (; risks != 0; risks &= risks - 1) share /= 1 + rates[std::countr_zero(risks)].odds();
    return share;
  };
  const Set active = touched_by(scenario, choice.active),
            backup = choice.backup.links.empty() ? active : touched_by(scenario, choice.backup);
  return all_up(active) + all_up(backup) - all_up(active | backup) >= *demand.min_availability;
}

int carriers_for(const Demand& demand, const Modulation& modulation) {
  return std::max(1, static_cast<int>(std::ceil(demand.gbps / modulation.gbps - kRateTolerance)));
}

// Each (kind, slots, carriers) that some modulation in reach needs, unless another of its kind needs no more
// of what counts. With a tuning range, fewer slots need not fit where more do.
std::vector<std::tuple<int, int, int>> needs_of(const Scenario& scenario, const Demand& demand,
                                                const std::vector<int>& links) {
  const rules::Gsnr gsnr(scenario);
  std::set<std::tuple<int, int, int>> all;
  for (int m = 0; m < std::ssize(scenario.modulations); ++m) {
    const Modulation& modulation = scenario.modulations[m];
    if (!gsnr.is_in_reach(modulation, links) || !scenario.fits_stated_slots(demand, modulation)) continue;
    const int carriers = carriers_for(demand, modulation);
    all.emplace(scenario.kind_of(m),
                demand.slots.value_or(carriers * modulation.slots + scenario.spectrum.guard_slots), carriers);
  }
  std::vector<std::tuple<int, int, int>> best;
  for (const auto& [kind, slots, carriers] : all) {
    const bool has_range = !scenario.equipment.empty() && scenario.equipment[kind].tunes_thz;
    if (best.empty() || std::get<0>(best.back()) != kind || has_range ||
        (scenario.counts_transceivers() && carriers < std::get<2>(best.back())))
      best.emplace_back(kind, slots, carriers);
  }
  return best;
}

// Adds every way to cut the rest of the route into stretches.
void light(const Scenario& scenario, const Demand& demand, const Route& route, std::size_t begin,
           std::vector<Route>& found) {
  if (begin == route.links.size()) return found.push_back(route);
  const int from = route.stretches.empty() ? demand.from : route.stretches.back().to;
  Stretch stretch{{}, from, from};
  for (std::size_t end = begin; end < route.links.size(); ++end) {
    stretch.links.push_back(route.links[end]);
    stretch.to = scenario.links[route.links[end]].other(stretch.to);
    if (end + 1 < route.links.size() && !scenario.may_regenerate_at(stretch.to)) continue;
    for (const auto& need : needs_of(scenario, demand, stretch.links)) {
      std::tie(stretch.kind, stretch.slots, stretch.carriers) = need;
      // Counts alone would spread a lightpath over several fibres.
      const auto too_narrow = [&](int e) {
        return scenario.fibres_of(e) != 1 && stretch.slots > scenario.slots_of(e).value_or(stretch.slots);
      };
      if (std::ranges::any_of(stretch.links, too_narrow)) continue;
      Route longer = route;
      longer.stretches.push_back(stretch);
      light(scenario, demand, longer, end + 1, found);
    }
  }
}

std::vector<Route> routes_of(const Scenario& scenario, int d, bool backup) {
  const Demand& demand = scenario.demands[d];
  std::vector<Route> routes, lit;
  walk(scenario, demand.from, demand.to, 0, {}, routes);
  if (demand.second_home) walk(scenario, demand.from, *demand.second_home, 0, {}, routes);
  const auto node = [&](int v) { return only(number_of(scenario, {RiskKind::node, v})); };
  const Set own_ends = node(demand.from) | (demand.second_home ? 0 : node(demand.to));
  Set unavoidable = ~Set{0};
  for (Route& route : routes) {
    route.touched = touched_by(scenario, route) & (scenario.node_failures ? ~Set{0} : node(0) - 1);
    route.risk_set = route.touched & ~own_ends;
    unavoidable &= route.risk_set;
  }
  const LitPath none;
  const std::optional<Existing>& existing = scenario.existing;
  const LitPath& kept = !existing                    ? none
                        : !backup                    ? existing->demands[d].active
                        : existing->may_move_backups ? none
                                                     : existing->demands[d].backup;
  const std::vector<int>& pinned = backup ? demand.backup : demand.active;
  for (Route& route : routes) {
    if (scenario.ignore_unavoidable_risks) route.risk_set &= ~unavoidable;
    const auto touches = [&](Element element) {
      return (touched_by(scenario, route) & only(number_of(scenario, element))) != 0;
    };
    if (!backup && !std::ranges::all_of(demand.via, touches)) continue;
    if (std::ranges::any_of(demand.avoid, touches) ||
        route.km > demand.max_km.value_or(route.km) + kReachTolerance)
      continue;
    if (!pinned.empty() && pinned != route.links) continue;
    if (kept.empty()) {
      light(scenario, demand, route, 0, lit);
      continue;
    }
    std::vector<int> links;
    for (int node = demand.from; const LitSegment& segment : kept) {
      Stretch stretch{segment.links,
                      node,
                      node,
                      segment.slots,
                      carriers_for(demand, scenario.modulations[segment.modulation]),
                      &segment,
                      scenario.kind_of(segment.modulation)};
      for (const int e : segment.links) stretch.to = node = scenario.links[e].other(node);
      links.insert(links.end(), segment.links.begin(), segment.links.end());
      route.stretches.push_back(stretch);
    }
    if (links == route.links) lit.push_back(route);
  }
  return lit;
}

}  // namespace

Choices all_choices(const Scenario& scenario) {
  Choices choices;
  for (int d = 0; d < std::ssize(scenario.demands); ++d) {
    const Demand& demand = scenario.demands[d];
    std::vector<Choice>& own = choices.emplace_back();
    const std::vector<Route> backups = routes_of(scenario, d, true);
    for (const Route& active : routes_of(scenario, d, false)) {
      if (demand.protection == Protection::none || (active.risk_set == 0 && !demand.second_home)) {
        own.push_back({active});
        continue;
      }
      for (const Route& backup : backups) {
        const bool same_end = active.stretches.back().to == backup.stretches.back().to;
        if ((active.risk_set & backup.risk_set) == 0 && same_end != demand.second_home.has_value())
          own.push_back({active, backup, demand.protection == Protection::shared});
      }
    }
    std::erase_if(own, [&](const Choice& choice) { return !may_meet_target(scenario, demand, choice); });
    if (scenario.allow_unserved && !(scenario.existing && scenario.existing->demands[d].in_service()))
      own.emplace_back();
  }
  return choices;
}

}  // namespace eonplan::test::oracle
