#include "models/formulations/compact_data.hpp"

#include <algorithm>
#include <array>
#include <cmath>
#include <set>

#include "models/formulations/formulation.hpp"
#include "models/paths/path_tree.hpp"

namespace eonplan {
namespace {

using Arcs = ArcGraph::Arcs;
using Flow = CompactData::Flow;

std::vector<Arcs> gates_of(const Problem& problem, const ArcGraph& graph, int r) {
  if (problem.risk(r).name.kind == RiskKind::node)
    return {graph.entering(r - (problem.risks() - problem.nodes()))};
  std::set<Arcs> gates;
  for (const int e : problem.risk(r).edges) {
    const int arc = graph.of_edge(e).front(), back = graph.reverse(arc);
    gates.insert({std::min(arc, back), std::max(arc, back)});
  }
  return {gates.begin(), gates.end()};
}

// A risk needs no rows if another has all its edges, and counts for every demand that it counts for. Of two
// that are alike the first stays.
std::vector<int> risks_that_matter(const Problem& problem) {
  std::vector<std::set<int>> edges(problem.risks()), exempt(problem.risks());
  for (const int r : each(problem.risks()))
    edges[r] = {problem.risk(r).edges.begin(), problem.risk(r).edges.end()};
  for (const int d : each(problem.demands())) {
    if (problem.protection(d) == Protection::none) continue;
    for (const int r : problem.exempt(d)) exempt[r].insert(d);
  }
  const auto covers = [&](int wide, int narrow) {
    return std::ranges::includes(edges[wide], edges[narrow]) &&
           std::ranges::includes(exempt[narrow], exempt[wide]);
  };
  std::vector<int> risks;
  for (const int r : each(problem.risks())) {
    const auto replaces = [&](int other) { return covers(other, r) && (other < r || !covers(r, other)); };
    if (!edges[r].empty() && std::ranges::none_of(problem.risks_of(*edges[r].begin()), replaces))
      risks.push_back(r);
  }
  return risks;
}

// Where nothing is limited, a demand can always take a known pair and share nothing. So no optimum has a pair
// that costs more than that before its spare.
double ceiling_of(const Problem& problem, int d, const std::vector<Pair>& known) {
  if (problem.has_capacity() || problem.limits_more_than_slots() ||
      problem.scenario().minimize == Objective::width)
    return kInfinity;
  double cheapest = kInfinity, dearest_known = 0;
  for (const Pair& pair : known) {
    if (!pair.is_served()) continue;
    cheapest = std::min(cheapest, unshared_cost(problem, pair));
    dearest_known = std::max(dearest_known, problem.column(d, pair).cost);
  }
  return std::max(cheapest, dearest_known);
}

// Works out one demand's flows.
class RouteSieve {
 public:
  RouteSieve(const Problem& problem, const ArcGraph& graph, int d, double longest_km, const Stop& stop)
      : problem_(problem), graph_(graph), d_(d), longest_km_(longest_km), stop_(stop), tree_(problem) {}

  CompactData::Routes routes(const std::vector<int>& risks, const std::vector<Pair>* known) {
    const double ceiling = known != nullptr ? ceiling_of(problem_, d_, *known) : kInfinity;
    routes_.shorter_is_active = known != nullptr && problem_.protection(d_) == Protection::dedicated &&
                                problem_.reach().is_symmetric(d_);
    std::vector<Flow> actives = flows_of(active_of(d_), ceiling);
    if (problem_.protection(d_) == Protection::none) {
      for (Flow& active : actives) routes_.choices.push_back({std::move(active)});
    } else {
      pair_up(actives, flows_of(backup_of(d_), ceiling));
      list_failures(risks);
    }
    return std::move(routes_);
  }

 private:
  // The shortest way for the lightpath that has none of these risks.
  double km_without(int i, const std::vector<int>& risks) {
    if (stop_.reached()) throw BuildStopped();
    const auto is_banned = [&](int r) { return std::ranges::binary_search(risks, r); };
    const auto km = [&](int e) {
      const bool open =
          problem_.reach().allows(i, e) && std::ranges::none_of(problem_.risks_of(e), is_banned);
      return open ? problem_.length(e).km() : kInfinity;
    };
    const Demand& demand = problem_.demand(d_);
    tree_.grow<Lead::from_root>(demand.from, km, demand.to);
    return Distance(tree_.labels()[demand.to]).less_rounding().km();
  }

  // The price of a km of the lightpath, before any spare.
  double km_price(int i, int slots) const {
    return problem_.costs().least_cost(Distance(1), problem_.is_spare(i) ? 0 : slots);
  }

  double least_cost_of(int i) {
    if (is_backup(i) && problem_.protection(d_) == Protection::none) return 0;
    const KeptPath* kept = problem_.reach().kept(i);
    const int slots = kept != nullptr ? kept->path.slots() : problem_.reach().modes(d_).front().slots;
    return km_price(i, slots) * std::min(km_without(i, {}), longest_km_);
  }

  Arcs in_reach(const Flow& flow, Arcs arcs) const {
    for (std::size_t before = 0; arcs.size() != before;) {
      before = arcs.size();
      arcs = graph_.within(
          d_, arcs, [&](int arc) { return graph_.km(arc); }, flow.reach_km + kReachTolerance);
      if (flow.noise() != nullptr)
        arcs = graph_.within(
            d_, arcs, [&](int arc) { return flow.noise()[graph_.edge(arc)]; }, 1);
    }
    return arcs;
  }

  // Whether `a` needs no more than `b`, and holds any path up to this length.
  bool does_as_well(const Flow& a, const Flow& b, double km) const {
    return a.slots <= b.slots && (a.carriers <= b.carriers || !problem_.reach().counts_transceivers()) &&
           a.kind == b.kind && (a.mode == nullptr || !a.mode->range.is_limited()) && a.noise() == nullptr &&
           a.reach_km >= km;
  }

  std::vector<Flow> flows_of(int i, double ceiling) {
    constexpr double kMargin = 1.001;  // keeps a known path far from a solver's tolerance
    std::vector<Flow> all, flows;
    if (const KeptPath* kept = problem_.reach().kept(i)) {
      const PathSegment& own = kept->path.segments.front();
      all.push_back({own.modulation, own.slots, own.carriers, own.kind, longest_km_});
    } else {
      const double room = std::max(0.0, ceiling * kMargin - least_cost_of(partner_of(i)));
      for (const TransmissionMode& mode : problem_.reach().modes(d_)) {
        const double price = km_price(i, mode.slots),
                     affordable = price > 0 ? std::ceil(room / price) : kInfinity;
        all.push_back({mode.modulation, mode.slots, mode.carriers, mode.kind,
                       std::min({mode.stated_km, longest_km_, affordable}), &mode});
      }
    }
    for (Flow& flow : all) {
      if (std::ranges::any_of(flows,
                              [&](const Flow& other) { return does_as_well(other, flow, flow.reach_km); }))
        continue;
      for (const int arc : each(graph_.size())) {
        const int e = graph_.edge(arc);
        if (problem_.reach().allows(i, e) && flow.slots <= problem_.fibre_limit(e)) flow.arcs.push_back(arc);
      }
      flow.arcs = in_reach(flow, flow.arcs);
      if (!flow.arcs.empty()) flows.push_back(std::move(flow));
    }
    return flows;
  }

  // The flow without the arcs whose risks leave its partner no way within this reach.
  Flow beside_partner(int i, Flow flow, double partner_km) {
    std::vector<double>& known = partner_km_[is_backup(i) ? 1 : 0];
    known.resize(problem_.edges(), -1);
    std::erase_if(flow.arcs, [&](int arc) {
      const int e = graph_.edge(arc);
      if (known[e] < 0) known[e] = km_without(partner_of(i), problem_.risks_on(d_, {e}));
      return known[e] > partner_km + kReachTolerance;
    });
    flow.arcs = in_reach(flow, flow.arcs);
    return flow;
  }

  void pair_up(const std::vector<Flow>& actives, const std::vector<Flow>& backups) {
    for (const Flow& any_backup : backups) {
      std::vector<Flow> beside;
      for (const Flow& active : actives) {
        if (routes_.shorter_is_active && active.modulation != any_backup.modulation &&
            does_as_well(any_backup, active, 0))
          continue;
        Flow own = beside_partner(active_of(d_), active, any_backup.reach_km);
        if (!own.arcs.empty()) beside.push_back(std::move(own));
      }
      if (beside.empty()) continue;
      Flow backup =
          beside_partner(backup_of(d_), any_backup, std::ranges::max(beside, {}, &Flow::reach_km).reach_km);
      if (backup.arcs.empty()) continue;
      for (Flow& active : beside)
        routes_.choices.push_back({std::move(active), static_cast<int>(routes_.backups.size())});
      routes_.backups.push_back(std::move(backup));
    }
  }

  void list_failures(const std::vector<int>& risks) {
    std::vector<std::set<int>> switched(problem_.risks());  // by risk: the backups that it can switch
    for (const auto& [active, backup] : routes_.choices) {
      for (const int arc : active.arcs) {
        for (const int r : problem_.risks_of(graph_.edge(arc))) switched[r].insert(backup.value_or(0));
      }
    }
    for (const int r : risks) {
      if (switched[r].empty() || !problem_.counts(d_, r)) continue;
      routes_.failures.push_back(
          {r, problem_.protection(d_) == Protection::shared ? detours(r, switched[r]) : Arcs()});
    }
  }

  Arcs detours(int r, const std::set<int>& backups) const {
    if (stop_.reached()) throw BuildStopped();
    std::set<int> arcs;
    Flow any;
    for (const int b : backups) {
      arcs.insert(routes_.backups[b].arcs.begin(), routes_.backups[b].arcs.end());
      any.reach_km = std::max(any.reach_km, routes_.backups[b].reach_km);
    }
    for (const int e : problem_.risk(r).edges) {
      for (const int arc : graph_.of_edge(e)) arcs.erase(arc);
    }
    return in_reach(any, {arcs.begin(), arcs.end()});
  }

  const Problem& problem_;
  const ArcGraph& graph_;
  int d_;
  double longest_km_;
  const Stop& stop_;
  PathTree<double> tree_;
  std::array<std::vector<double>, 2>
      partner_km_;  // of the active path and the backup, by edge; -1 until needed
  CompactData::Routes routes_;
};

}  // namespace

double unshared_cost(const Problem& problem, const Pair& pair) {
  return problem.costs().cost_alone(pair.active) + problem.costs().cost_alone(pair.backup);
}

CompactData::CompactData(const Problem& problem, const Candidates& known, const Stop& stop)
    : graph(problem), gates(problem.risks()), routes(problem.demands()) {
  require_compact_model_fits(problem);
  const std::vector<int> risks = risks_that_matter(problem);
  for (const int r : risks) gates[r] = gates_of(problem, graph, r);
  const double longest_km = graph.beyond_any_path_km();
  std::set<int> slots;
  for (const int d : each(problem.demands())) {
    if (problem.is_left_out(d)) continue;
    routes[d] =
        RouteSieve(problem, graph, d, longest_km, stop).routes(risks, known.empty() ? nullptr : &known[d]);
    if (problem.protection(d) != Protection::shared) continue;
    for (const Flow& backup : routes[d].backups) slots.insert(backup.slots);
  }
  levels.assign(slots.begin(), slots.end());
}

// One row would have to hold the reach of all of a path's segments in a modulation.
void require_compact_can_state(const Scenario& scenario) {
  require_no_contracts(scenario, "compact");
  const auto is_regenerated = [](const ExistingPaths& lit) {
    return lit.active.size() > 1 || lit.backup.size() > 1;
  };
  if (!scenario.regenerator_sites.empty() ||
      (scenario.existing && std::ranges::any_of(scenario.existing->demands, is_regenerated)))
    throw InputError(
        "the compact formulation cannot state `regenerators`; use the method auto, path or channel");
  // They are no sums along a path.
  if (std::ranges::any_of(scenario.modulations, &Modulation::has_penalty_tables))
    throw InputError(
        "the compact formulation cannot state a modulation's tables of penalties; use the method auto, path "
        "or channel");
}

void require_compact_model_fits(const Problem& problem) {
  require_compact_can_state(problem.scenario());
  const double arcs = 2.0 * static_cast<double>(problem.scenario().links.size());
  double nonzeros = 0;
  for (const int d : each(problem.demands())) {
    const std::vector<int>& pinned = problem.reach().route(active_of(d));
    const double modes = static_cast<double>(problem.reach().modes(d).size());
    const double risks =
        pinned.empty() ? problem.risks() : static_cast<double>(problem.risks_on(d, pinned).size());
    const double flows = problem.protection(d) == Protection::none ? modes : modes * (modes + 1) / 2;
    nonzeros += 5 * arcs * (flows + (problem.protection(d) == Protection::shared ? risks : 0));
  }
  require_within_size("compact", nonzeros);
}

}  // namespace eonplan
