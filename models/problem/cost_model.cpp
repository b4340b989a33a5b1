#include "models/problem/cost_model.hpp"

#include <algorithm>
#include <cmath>
#include <numeric>
#include <vector>

#include "models/problem/problem.hpp"

namespace eonplan {
namespace {

constexpr double kSameCost = 1e-10;  // relative; well above the rounding in a sum of costs

// The greatest common divisor of decimal numbers, or 0 if they have more than 11 digits between them.
double common_divisor(const std::vector<double>& terms) {
  const double largest = terms.empty() ? 0 : std::ranges::max(terms);
  if (largest < 1e-100) return 0;
  const double scale = std::pow(10.0, 10 - std::floor(std::log10(largest)));
  long long divisor = 0;
  for (const double term : terms) {
    const double scaled = term * scale;
    if (std::abs(scaled - std::round(scaled)) > 1e-14 * scaled) return 0;
    divisor = std::gcd(divisor, std::llround(scaled));
  }
  return static_cast<double>(divisor) / scale;
}

// All lightpaths on top of one another, above every slot that is reserved, in service or out of range.
double widest_plan(const Problem& problem) {
  const Reach& reach = problem.reach();
  const std::vector<SlotRange>& reserved = problem.reserved().ranges;
  double base = reserved.empty() ? 0 : reserved.back().last + 1, slots = 0;
  for (int i = 0; i < problem.lightpaths(); ++i) {
    slots += reach.modes(demand_of(i)).back().slots;
    for (const TransmissionMode& mode : reach.modes(demand_of(i)))
      base = std::max<double>(base, mode.range.first);
    if (const KeptPath* kept = reach.kept(i))
      each_hop(kept->path, kept->channel,
               [&](int, int, int, int end) { base = std::max<double>(base, end); });
  }
  return base + slots;
}

// No slot costs less than this for each km.
double least_by_km(const Problem& problem) {
  const Scenario& scenario = problem.scenario();
  double least = scenario.costs.slot_km;
  for (const Link& link : scenario.links) {
    if (link.slot_price && link.km > 0) least = std::min(least, *link.slot_price / link.km * (1 - 1e-15));
  }
  return least;
}

}  // namespace

CostModel::CostModel(const Problem& problem, Pricing pricing) : pricing_(pricing) {
  const UnitPrices& unit = problem.unit_prices();
  const double for_spectrum = pricing.spectrum ? 1 : 0;
  path_price_ = {for_spectrum * unit.path.per_km};
  least_slot_price_ = {for_spectrum * least_by_km(problem)};
  for (const double price : unit.transceiver) transceiver_prices_.push_back(pricing.transceivers ? price : 0);
  const Reach& reach = problem.reach();
  // A path's own cost is spread over its slots, and a demand's weight over its edges. Each has a few.
  constexpr double kFew = 8;
  std::vector<double> terms;  // every cost is a sum of whole multiples of these
  double typical = 0;
  for (int x = 0; x < problem.spare_resources(); ++x) {
    if (problem.resource(x).kind == Resource::Kind::transceivers) {
      prices_.push_back(transceiver_prices_[problem.resource(x).equipment]);
      typical = std::max(typical, prices_.back() / kFew / kFew);
      continue;
    }
    const Edge& edge = problem.edge(x);
    fibre_prices_.push_back(for_spectrum * unit.fibre[x]);
    const bool by_slot = pricing.fibre_by_slot && edge.slots != kUnlimited;
    prices_.push_back(for_spectrum * unit.slot[x] +
                      (by_slot ? fibre_prices_[x] / std::max(1, problem.usable_slots(x)) : 0));
    terms.insert(terms.end(), {path_price_.of(edge.length), fibre_prices_[x]});
    typical += std::max(prices_[x], path_price_.of(edge.length) / kFew) / problem.edges();
  }
  terms.insert(terms.end(), prices_.begin(), prices_.end());
  prices_.resize(problem.resources());

  // No path uses a resource twice, but for a regenerator's two sides.
  const double all_terms = std::accumulate(terms.begin(), terms.end(), 0.0);
  std::vector<double> weights;
  double weight_by_slot = 0;
  for (int d = 0; d < problem.demands(); ++d) {
    double most = 1;
    for (const TransmissionMode& mode : reach.modes(d))
      most = std::max<double>({most, 1.0 * mode.slots, 2.0 * mode.carriers});
    for (const int i : {active_of(d), backup_of(d)}) {
      if (reach.kept(i) == nullptr) continue;
      for (const PathSegment& own : reach.kept(i)->path.segments)
        most = std::max<double>({most, 1.0 * own.slots, 2.0 * own.carriers});
    }
    dearest_service_ += 2 * most * all_terms;
    weights.push_back(problem.demand(d).weight());
    weight_by_slot += weights.back() / reach.modes(d).front().slots / problem.demands();
    if (pricing.unserved) terms.push_back(*pricing.unserved * weights.back());
  }
  if (problem.scenario().minimize == Objective::width && pricing.spectrum)
    dearest_service_ = widest_plan(problem);
  typical = std::max(typical, pricing.unserved.value_or(0) * weight_by_slot / kFew);
  if (typical > 0) typical_price_ = typical;
  objective_step_ = common_divisor(terms);
  weight_step_ = common_divisor(weights);
}

double CostModel::cost_alone(const Path& path) const {
  double cost = path_price_.of(path.length);
  for (std::size_t s = 0; s < path.segments.size(); ++s) {
    cost += 2 * path.segments[s].carriers * transceiver_prices_[path.segments[s].kind];
    for (const int e : path.edges_of(s)) cost += path.segments[s].slots * prices_[e];
  }
  return cost;
}

double CostModel::price_of(const std::vector<Use>& uses) const {
  double sum = 0;
  for (const auto [x, amount] : uses) sum += amount * prices_[x];
  return sum;
}

double CostModel::least_cost(Distance length, int slots) const {
  return path_price_.of(length) + slots * least_slot_price_.of(length);
}

double CostModel::upper_bound(const ColumnPool& pool) const {
  double sum = typical_price_;
  for (const std::vector<Column>& columns : pool) {
    double dearest = 0;
    for (const Column& column : columns) dearest = std::max(dearest, column.cost + price_of(column.backup));
    sum += dearest;
  }
  return sum;
}

double CostModel::round_up(double bound, double objective_step) {
  if (objective_step == 0 || !std::isfinite(bound)) return bound;
  return std::max(bound * (1 - kSameCost),
                  objective_step * std::ceil(bound * (1 - kSameCost) / objective_step));
}

double CostModel::cutoff(double cost) const {
  if (cost == 0) return -typical_price_;
  return std::min(cost * (1 - kSameCost), cost - objective_step_ + kSameCost * cost);
}

int whole_slots(double bound) {
  return static_cast<int>(std::clamp(std::ceil(bound * (1 - 1e-9) - 1e-6), 0.0, 1e9));
}

}  // namespace eonplan
