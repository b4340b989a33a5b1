#include "models/problem/reach.hpp"

#include <algorithm>
#include <cmath>
#include <iterator>
#include <memory>
#include <optional>
#include <span>
#include <tuple>
#include <utility>
#include <vector>

namespace eonplan {
namespace {

std::vector<NoiseBudget> noise_budgets(const Scenario& scenario, const Graph& graph) {
  std::vector<NoiseBudget> budgets;
  budgets.reserve(scenario.modulations.size());
  for (int m = 0; m < std::ssize(scenario.modulations); ++m) budgets.emplace_back(scenario, graph, m);
  return budgets;
}

// The centres of the outer carriers must be in range, and those lie some way inside the segment's slots.
TuningRange tuning_range(const Scenario& scenario, const PathSegment& segment) {
  const Spectrum& spectrum = scenario.spectrum;
  if (scenario.equipment.empty() || !spectrum.assign) return {};
  const std::optional<std::pair<double, double>>& thz = scenario.equipment[segment.kind].tunes_thz;
  if (!thz) return {};
  const int guard = std::min(spectrum.guard_slots, segment.slots);
  const double inside = guard / 2.0 + (segment.slots - guard) / (2.0 * segment.carriers);
  const auto slot_at = [&](double at) { return (at - spectrum.start_thz) * 1000 / spectrum.slot_ghz; };
  const auto whole = [](double slot) { return static_cast<int>(std::clamp(slot, 0.0, 1e9)); };
  // Half of the validator's tolerance, so that rounding cannot part the two.
  TuningRange range{whole(std::ceil(slot_at(thz->first - kTuningTolerance / 2) - inside)),
                    whole(std::floor(slot_at(thz->second + kTuningTolerance / 2) + inside))};
  const auto is_within = [&](const Link& link) { return link.slots.value_or(0) <= range.end; };
  if (spectrum.slots && *spectrum.slots <= range.end && std::ranges::all_of(scenario.links, is_within))
    range.end = kUnlimited;
  return range;
}

std::vector<int> avoided_edges(const Scenario& scenario, const Graph& graph, const Demand& demand) {
  std::vector<int> edges;
  for (const Element element : demand.avoid)
    std::ranges::copy(graph.edges_of(scenario, element), std::back_inserter(edges));
  std::ranges::sort(edges);
  edges.erase(std::unique(edges.begin(), edges.end()), edges.end());
  return edges;
}

}  // namespace

Reach::Reach(const Scenario& scenario, std::shared_ptr<const Graph> graph,
             std::shared_ptr<const UnitPrices> prices)
    : scenario_(&scenario),
      graph_(std::move(graph)),
      prices_(std::move(prices)),
      sites_(scenario.regenerator_sites),
      counts_transceivers_(scenario.counts_transceivers()),
      budgets_(std::make_shared<std::vector<NoiseBudget>>(noise_budgets(scenario, *graph_))) {
  for (const NoiseBudget& a : *budgets_) {
    covers_.emplace_back();
    for (const NoiseBudget& b : *budgets_) covers_.back().push_back(static_cast<char>(a.covers(b)));
  }
  for (int d = 0; d < std::ssize(scenario.demands); ++d) {
    const Demand& demand = scenario.demands[d];
    if (const std::optional<Existing>& existing = scenario.existing) {
      kept_.push_back(as_lit(d, existing->demands[d].active));
      kept_.push_back(existing->may_move_backups ? KeptPath() : as_lit(d, existing->demands[d].backup));
    }
    DemandReach own{modes_of(demand), avoided_edges(scenario, *graph_, demand),
                    scenario.edges_along(demand.from, demand.active),
                    scenario.edges_along(demand.from, demand.backup)};
    own.longest = regenerates() ? Distance(demand.max_km.value_or(HUGE_VAL) + kReachTolerance)
                                : std::ranges::max(own.modes, {}, &TransmissionMode::reach).reach;
    own.restricted = !own.closed.empty() || !own.active.empty() || !own.backup.empty() ||
                     kept(active_of(d)) != nullptr || kept(backup_of(d)) != nullptr;
    for (const TransmissionMode& mode : own.modes) has_tuning_ranges_ |= mode.range.is_limited();
    for (const Element element : demand.via)
      std::ranges::sort(own.via.emplace_back(graph_->edges_of(scenario, element)));
    demands_.push_back(std::move(own));
    demands_.back().ends = possible_ends(d);
  }
}

std::vector<Ends> Reach::possible_ends(int d) const {
  const Demand& demand = scenario_->demands[d];
  if (!demand.second_home) return {{demand.to, demand.to}};
  std::vector<Ends> both = {{demand.to, *demand.second_home}, {*demand.second_home, demand.to}};
  for (const int i : {active_of(d), backup_of(d)}) {
    if (!route(i).empty()) std::erase_if(both, [&](Ends ends) { return ends.of(i) != end_of(d, route(i)); });
  }
  return both;
}

int Reach::end_of(int d, std::span<const int> edges) const {
  int node = scenario_->demands[d].from;
  for (const int e : edges) node = graph_->edge(e).other(node);
  return node;
}

bool Reach::passes_via(int d, const std::vector<int>& edges) const {
  return std::ranges::all_of(via(d), [&](const std::vector<int>& own) {
    return std::ranges::find_first_of(edges, own) != edges.end();
  });
}

// No price is negative, so dropping a dominated mode is right under every cost model.
bool Reach::dominates(const TransmissionMode& a, const TransmissionMode& b) const {
  return needs_no_more(a, b) && a.reach >= b.reach && covers_[a.modulation][b.modulation] != 0;
}

std::vector<TransmissionMode> Reach::modes_of(const Demand& demand) const {
  std::vector<TransmissionMode> all, useful;
  for (int m = 0; m < std::ssize(scenario_->modulations); ++m) {
    const Modulation& modulation = scenario_->modulations[m];
    if (!scenario_->fits_stated_slots(demand, modulation)) continue;
    const double km = std::min(modulation.reach_km, demand.max_km.value_or(modulation.reach_km));
    const int carriers = static_cast<int>(modulation.carriers_for(demand));
    const NoiseBudget& budget = (*budgets_)[m];
    all.push_back(
        {Distance(km + kReachTolerance),
         demand.slots ? *demand.slots : carriers * modulation.slots + scenario_->spectrum.guard_slots,
         carriers, m, budget.noise(), km, budget.has_penalties() ? &budget : nullptr});
    all.back().kind = scenario_->kind_of(m);
    all.back().range = tuning_range(*scenario_, all.back().up_to(0));
  }
  std::ranges::stable_sort(all, {}, [&](const TransmissionMode& mode) {
    return std::tuple(mode.slots, counts_transceivers_ ? mode.carriers : 0, -mode.reach.km(),
                      mode.noise != nullptr ? mode.noise[0] : 0);
  });
  for (const TransmissionMode& mode : all) {
    if (std::ranges::none_of(useful, [&](const TransmissionMode& kept) { return dominates(kept, mode); }))
      useful.push_back(mode);
  }
  return useful;
}

KeptPath Reach::as_lit(int d, const LitPath& lit) const {
  KeptPath kept;
  auto& [path, channel] = kept;
  for (int node = scenario_->demands[d].from; const LitSegment& segment : lit) {
    for (const int link : segment.links) {
      path.edges.push_back(scenario_->edge_leaving(node, link));
      node = scenario_->links[link].other(node);
    }
    path.segments.push_back(
        {static_cast<int>(path.edges.size()), segment.modulation, segment.slots,
         static_cast<int>(scenario_->modulations[segment.modulation].carriers_for(scenario_->demands[d])),
         scenario_->kind_of(segment.modulation)});
    path.segments.back().range = tuning_range(*scenario_, path.segments.back());
    channel.first_slots.push_back(segment.first_slot);
    channel.fibres.insert(channel.fibres.end(), segment.fibres.begin(), segment.fibres.end());
  }
  path.length = graph_->length_of(path.edges);
  return kept;
}

const std::vector<int>& Reach::route(int i) const {
  if (const KeptPath* own = kept(i)) return own->path.edges;
  const DemandReach& demand = demands_[demand_of(i)];
  return is_backup(i) ? demand.backup : demand.active;
}

bool Reach::allows_restricted(int i, int edge) const {
  const std::vector<int>& only = route(i);
  return !std::ranges::binary_search(closed(demand_of(i)), edge) &&
         (only.empty() || std::ranges::find(only, edge) != only.end());
}

int Reach::least_slots(int d, Distance length) const {
  length = length.less_rounding();
  if (length > longest(d)) return 0;
  for (const TransmissionMode& mode : modes(d)) {
    if (regenerates() || length <= mode.reach) return mode.slots;
  }
  return 0;
}

bool Reach::holds(const TransmissionMode& mode, std::span<const int> edges) const {
  Impairment impairment;
  for (const int e : edges) impairment = mode.after(impairment, e, graph_->edge(e).length);
  return mode.holds(impairment);
}

const TransmissionMode* Reach::best_mode(int d, std::span<const int> edges,
                                         const TransmissionMode* within) const {
  for (const TransmissionMode& mode : modes(d)) {
    if ((within == nullptr || needs_no_more(mode, *within)) && holds(mode, edges)) return &mode;
  }
  return nullptr;
}

std::optional<Path> Reach::path(int i, std::vector<int> edges) const {
  if (!std::ranges::all_of(edges, [&](int e) { return allows(i, e); })) return std::nullopt;
  return with_modes(i, std::move(edges));
}

// Dynamic programming over the nodes at which a segment may end.
std::optional<Path> Reach::with_modes(int i, std::vector<int> edges) const {
  if (const KeptPath* own = kept(i))
    return own->path.edges == edges ? std::optional(own->path) : std::nullopt;
  const int d = demand_of(i);
  Path path{std::move(edges)};
  path.length = graph_->length_of(path.edges);
  if (path.edges.empty() || path.length > longest(d)) return std::nullopt;
  if (!counts_transceivers_) {
    const TransmissionMode* mode = best_mode(d, path.edges);
    if (mode == nullptr) return std::nullopt;
    path.segments = {mode->up_to(path.edges.size())};
    return path;
  }

  struct Stop {
    std::pair<double, int> cost{HUGE_VAL, 0};  // then transceivers, in case they are free
    int begin = 0;
    const TransmissionMode* mode = nullptr;
  };
  const int count = static_cast<int>(path.edges.size());
  std::vector<Stop> best(count + 1);
  best[0].cost = {0, 0};

  for (int begin = 0, node = scenario_->demands[d].from; begin < count;
       node = graph_->edge(path.edges[begin++]).other(node)) {
    if (begin > 0 && (!regenerates_at(node) || best[begin].mode == nullptr)) continue;
    for (const TransmissionMode& mode : modes(d)) {
      Impairment impairment;
      double paid = 2 * mode.carriers * prices_->transceiver[mode.kind];
      for (int end = begin + 1; end <= count; ++end) {
        impairment = mode.after(impairment, path.edges[end - 1], graph_->edge(path.edges[end - 1]).length);
        if (!mode.holds(impairment)) break;
        paid += mode.slots * prices_->slot[path.edges[end - 1]];
        const std::pair cost(best[begin].cost.first + paid, best[begin].cost.second + mode.carriers);
        if (cost < best[end].cost) best[end] = {cost, begin, &mode};
      }
    }
  }
  if (best[count].mode == nullptr) return std::nullopt;
  for (int end = count; end > 0; end = best[end].begin) {
    const std::span<const int> own = std::span(path.edges).subspan(best[end].begin, end - best[end].begin);
    path.segments.push_back(best_mode(d, own, best[end].mode)->up_to(end));
  }
  std::ranges::reverse(path.segments);
  return path;
}

}  // namespace eonplan
