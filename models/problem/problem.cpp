#include "models/problem/problem.hpp"

#include <cmath>

#include "models/problem/separators.hpp"

namespace eonplan {

Problem::Problem(const Scenario& scenario)
    : scenario_(&scenario),
      graph_(std::make_shared<Graph>(scenario)),
      reserved_(scenario.spectrum.assign ? Reserved{scenario.spectrum.reserved} : Reserved()),
      reach_(scenario, graph_, unit_prices()) {
  for (const Demand& demand : scenario.demands) {
    demands_.push_back({.protection = demand.protection, .weight = demand.weight()});
  }
  add_resources();
  add_risks();
  if (scenario.ignore_unavoidable_risks) ignore_unavoidable_risks();
  costs_ = CostModel(*this, {});
}

UnitPrices Problem::unit_prices() const {
  const Costs& costs = scenario_->costs;
  return {{costs.slot_km}, {costs.path_km}, {costs.fibre_km}, costs.transceiver};
}

Problem Problem::priced(Pricing pricing) const {
  Problem other = *this;
  other.costs_ = CostModel(*this, pricing);
  return other;
}

Problem Problem::with_unserved_first() const {
  if (!scenario_->allow_unserved) return *this;
  double step = costs_.weight_step();
  if (step == 0) step = std::ranges::min(scenario_->demands, {}, &Demand::weight).weight() / 1000;
  // A power of two keeps the digits of the weights.
  const double price = (costs_.dearest_service() + costs_.typical_price()) / step;
  return priced({.unserved = std::ldexp(2.0, std::ilogb(price))});
}

void Problem::leave_out(int d, bool proven) {
  demands_[d].left_out = true;
  if (!proven) demands_[d].weight = 0;
}

void Problem::limit(int resource, int capacity) {
  capacity_[resource] = capacity;
  limits_more_than_slots_ = true;
}

bool Problem::has_shared_backups() const {
  return std::ranges::any_of(demands_, [](const DemandData& demand) {
    return demand.protection == Protection::shared && !demand.left_out;
  });
}

int Problem::band_of(std::span<const int> edges) const {
  int band = kUnlimited;
  if (!has_capacity_) return band;
  for (const int e : edges) band = std::min(band, edge(e).slots);
  return band;
}

bool Problem::fits_alone(const Path& path) const {
  for (std::size_t s = 0; s < path.segments.size(); ++s) {
    if (std::ranges::any_of(path.edges_of(s), [&](int e) { return widest(e) < path.segments[s].slots; }))
      return false;
  }
  return true;
}

Limits Problem::limits_within(int slots) const {
  Limits limits = capacity_;
  for (int e = 0; e < edges(); ++e) {
    if (fibres(e) > 0)
      limits[e] = static_cast<int>(std::min<long long>({limits[e], 1LL * slots * fibres(e), kUnlimited - 1}));
  }
  return limits;
}

void Problem::add_resources() {
  for (int e = 0; e < edges(); ++e) {
    const int slots = edge(e).slots, fibres = edge(e).fibres;
    const bool limited = slots != kUnlimited;
    resources_.push_back({Resource::Kind::slots, e, fibres});
    capacity_.push_back(limited && fibres != kAsNeeded ? fibres * usable_slots(e) : kUnlimited);
    widest_.push_back(limited ? reserved_.longest_run(slots) : kUnlimited);
    has_capacity_ |= limited;
    has_fibres_ |= fibres != 1;
  }
  for (int v = 0; v < nodes() && reach_.counts_transceivers(); ++v)
    resources_.push_back({Resource::Kind::transceivers, v});
  capacity_.resize(resources_.size(), kUnlimited);
}

void Problem::add_risks() {
  const auto add = [&](RiskKind kind, std::size_t count) {
    for (Element element{kind}; element.index < static_cast<int>(count); ++element.index)
      risks_.push_back({scenario_->name_of(element), graph_->edges_of(*scenario_, element)});
  };
  add(RiskKind::link, scenario_->links.size());
  add(RiskKind::srlg, scenario_->srlgs.size());
  for (int s = 0; scenario_->disasters && s < std::ssize(scenario_->srlgs); ++s) {
    const Srlg& srlg = scenario_->srlgs[s];
    for (int d = 0; d < demands(); ++d) {
      if (srlg.covers(demand(d).from) || srlg.covers(demand(d).to))
        demands_[d].exempt.push_back(static_cast<int>(scenario_->links.size()) + s);
    }
  }
  if (scenario_->node_failures) {
    const int first = risks();
    add(RiskKind::node, scenario_->nodes.size());
    for (int d = 0; d < demands(); ++d) {
      const auto [low, high] = std::minmax(demand(d).from, demand(d).to);
      demands_[d].exempt.insert(demands_[d].exempt.end(), {first + low, first + high});
    }
  }

  for (int r = 0; r < risks(); ++r) {
    for (const int e : risks_[r].edges) resources_[e].fails_with.push_back(r);
  }
}

void Problem::ignore_unavoidable_risks() {
  const Separators separators(*this);
  for (int d = 0; d < demands(); ++d) {
    DemandData& data = demands_[d];
    if (data.protection == Protection::none || !separators.connected(d)) continue;
    data.unavoidable = separators.all(d);
    const auto ignored =
        data.exempt.insert(data.exempt.end(), data.unavoidable.begin(), data.unavoidable.end());
    std::ranges::inplace_merge(data.exempt, ignored);
    // If the only path is all bridges, every risk on it is ignored, so it needs no backup.
    if (separators.joined_by_bridges_alone(d)) data.protection = Protection::none;
  }
}

std::vector<int> Problem::risks_on(int d, const std::vector<int>& edges) const {
  std::vector<int> touched;
  for (const int e : edges) {
    for (const int r : risks_of(e)) {
      if (counts(d, r)) touched.push_back(r);
    }
  }
  std::ranges::sort(touched);
  touched.erase(std::unique(touched.begin(), touched.end()), touched.end());
  return touched;
}

// A shared backup retunes the transceivers at the ends of its `retuned` active path. A use is added to an
// earlier one of the same resource, as on a bridge that both paths cross.
void Problem::add_uses(int d, const Path& path, const Path* retuned, std::vector<Use>& uses) const {
  const auto earlier = std::ssize(uses);
  uses.reserve(uses.size() + path.edges.size());
  const auto add = [&](int resource, int amount) {
    const auto same = std::ranges::find(uses.begin(), uses.begin() + earlier, resource, &Use::resource);
    if (same != uses.begin() + earlier) {
      same->amount += amount;
    } else if (amount > 0) {
      uses.push_back({resource, amount});
    }
  };
  for (std::size_t s = 0; s < path.segments.size(); ++s) {
    for (const int e : path.edges_of(s)) add(e, path.segments[s].slots);
  }
  if (!reach_.counts_transceivers() || path.edges.empty()) return;
  int node = demand(d).from, carriers = retuned != nullptr ? -retuned->segments.front().carriers : 0;
  for (std::size_t s = 0; s < path.segments.size(); ++s) {
    add(transceivers_of(node), carriers + path.segments[s].carriers);
    for (const int e : path.edges_of(s)) node = edge(e).other(node);
    carriers = path.segments[s].carriers;
  }
  add(transceivers_of(node), carriers - (retuned != nullptr ? retuned->segments.back().carriers : 0));
}

Column Problem::column(int d, Pair pair) const {
  Column column;
  add_uses(d, pair.active, nullptr, column.held);
  if (protection(d) == Protection::shared) {
    add_uses(d, pair.backup, &pair.active, column.backup);
    column.risks = risks_on(d, pair.active.edges);
  } else {
    add_uses(d, pair.backup, nullptr, column.held);
  }
  column.cost = fixed_cost(d, pair) + costs_.price_of(column.held);
  column.pair = std::move(pair);
  return column;
}

int Problem::index_in(ColumnPool& pool, int d, const Pair& pair) const {
  const auto index = std::ranges::find(pool[d], pair, &Column::pair) - pool[d].begin();
  if (index == std::ssize(pool[d])) pool[d].push_back(column(d, pair));
  return static_cast<int>(index);
}

bool serves_all(const Problem& problem, const Routing& routing) {
  for (int d = 0; d < problem.demands(); ++d) {
    if (!routing[d].is_served() && !problem.is_left_out(d)) return false;
  }
  return true;
}

int overflow_of(const Problem& problem, const Assignment& assignment) {
  int overflow = 0;
  for (int i = 0; i < std::ssize(assignment.channels); ++i) {
    each_hop(path_of(assignment.routing[demand_of(i)], i), assignment.channels[i],
             [&](int e, int, int, int end) { overflow = std::max(overflow, end - problem.edge(e).slots); });
  }
  return overflow;
}

}  // namespace eonplan
