#include "models/problem/problem.hpp"

#include <cmath>

#include "models/problem/separators.hpp"

namespace eonplan {

Problem::Problem(const Scenario& scenario)
    : scenario_(&scenario),
      graph_(std::make_shared<Graph>(scenario)),
      unit_prices_(std::make_shared<UnitPrices>(scenario)),
      prices_fibres_(scenario.prices_fibres()),
      reserved_(scenario.spectrum.assign ? Reserved{scenario.spectrum.reserved} : Reserved()),
      reach_(scenario, graph_, unit_prices_),
      targets_(std::make_shared<Targets>(scenario, *graph_)) {
  for (const Demand& demand : scenario.demands) {
    demands_.push_back({.protection = demand.protection, .weight = demand.weight()});
  }
  add_resources();
  add_risks();
  if (scenario.ignore_unavoidable_risks) ignore_unavoidable_risks();
  spare_resources_ = resources();
  groups_ = std::make_shared<DiverseGroups>(*this, resources_, capacity_);
  limits_more_than_slots_ = resources() > spare_resources_;
  costs_ = CostModel(*this, {});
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
  return std::ranges::any_of(
      demands_, [](const DemandData& demand) { return demand.shares_slots() && !demand.left_out; });
}

int Problem::band_of(const Path& path, std::size_t segment) const {
  int band = path.segments[segment].range.end;
  if (!has_capacity_) return band;
  for (const int e : path.edges_of(segment)) band = std::min(band, edge(e).slots);
  return band;
}

bool Problem::fits_alone(const Path& path) const {
  for (std::size_t s = 0; s < path.segments.size(); ++s) {
    if (std::ranges::any_of(path.edges_of(s), [&](int e) { return !has_room(e, path.segments[s]); }))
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
  has_capacity_ |= reach_.has_tuning_ranges();
  for (int kind = 0; kind < kinds() && reach_.counts_transceivers(); ++kind) {
    for (int v = 0; v < nodes(); ++v)
      resources_.push_back({.kind = Resource::Kind::transceivers, .index = v, .equipment = kind});
  }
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
      if (covers_an_end(srlg, demand(d)))
        demands_[d].exempt.push_back(static_cast<int>(scenario_->links.size()) + s);
    }
  }
  if (scenario_->node_failures) {
    const int first = risks();
    add(RiskKind::node, scenario_->nodes.size());
    for (int d = 0; d < demands(); ++d) {
      demands_[d].exempt.push_back(first + demand(d).from);
      if (!demand(d).second_home) demands_[d].exempt.push_back(first + demand(d).to);
      std::ranges::sort(demands_[d].exempt);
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
    const bool is_protected = data.protection != Protection::none;
    if ((!is_protected && demand(d).diverse.empty()) || !separators.connected(d)) continue;
    std::vector<int> risks = separators.all(d);
    std::ranges::inplace_merge(data.exempt,
                               data.exempt.insert(data.exempt.end(), risks.begin(), risks.end()));
    if (is_protected) data.unavoidable = std::move(risks);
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

// A shared backup retunes the transceivers of its `retuned` active path where both end, if they are of its
// kind. A use is added to an earlier one of the same resource, as on a bridge that both paths cross.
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
  const auto beyond = [](const PathSegment& own, const PathSegment& active) {
    return own.carriers - (active.kind == own.kind ? active.carriers : 0);
  };
  int node = demand(d).from;
  const PathSegment &first = path.segments.front(), &last = path.segments.back();
  add(transceivers_of(node, first.kind),
      retuned != nullptr ? beyond(first, retuned->segments.front()) : first.carriers);
  for (std::size_t s = 0; s + 1 < path.segments.size(); ++s) {
    for (const int e : path.edges_of(s)) node = edge(e).other(node);
    const PathSegment &in = path.segments[s], &out = path.segments[s + 1];
    add(transceivers_of(node, in.kind), in.carriers + (in.kind == out.kind ? out.carriers : 0));
    if (in.kind != out.kind) add(transceivers_of(node, out.kind), out.carriers);
  }
  for (const int e : path.edges_of(path.segments.size() - 1)) node = edge(e).other(node);
  add(transceivers_of(node, last.kind),
      retuned != nullptr && !demand(d).second_home ? beyond(last, retuned->segments.back()) : last.carriers);
}

void Problem::add_group_uses(int d, const Path& active, std::vector<Use>& uses) const {
  if (groups_->of(d).empty()) return;
  std::vector<int> touched;
  for (const int e : active.edges) touched.insert(touched.end(), risks_of(e).begin(), risks_of(e).end());
  std::ranges::sort(touched);
  touched.erase(std::unique(touched.begin(), touched.end()), touched.end());
  for (const int r : touched) each_group_use(d, r, [&](Use use) { uses.push_back(use); });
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
  add_group_uses(d, pair.active, column.held);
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
    const Path& path = path_of(assignment.routing[demand_of(i)], i);
    for (std::size_t s = 0; s < assignment.channels[i].first_slots.size(); ++s)
      overflow = std::max(overflow, assignment.channels[i].first_slots[s] + path.segments[s].slots -
                                        problem.band_of(path, s));
  }
  return overflow;
}

}  // namespace eonplan
