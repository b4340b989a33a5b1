#include "runners/planner/search/spare_aware_pricer.hpp"

#include <algorithm>
#include <utility>

namespace eonplan {

namespace {

constexpr double kLeastDualShare = 0.55, kChanceOfNewActive = 0.3;

}  // namespace

SpareAwarePricer::SpareAwarePricer(const Selection& selection, const ColumnGeneration& generation)
    : problem_(selection.problem),
      selection_(selection),
      generation_(generation),
      paths_(problem_),
      bans_(problem_),
      prices_(problem_.spare_resources()) {}

// How far this load would be above the spare, in place of the demand's present backup.
int SpareAwarePricer::excess(int resource, int risk, int amount) const {
  const Loads& loads = selection_.loads();
  return loads.load(resource, risk) + amount - own_risks_[risk] * own_backup_[resource] -
         loads.spare(resource);
}

double SpareAwarePricer::price_of_rise(int resource, int rise) const {
  if (rise <= 0) return 0;
  const double price = problem_.costs().price(resource) + generation_.duals().limit[resource];
  const bool overflows = selection_.loads().total(resource) + rise > selection_.limits[resource];
  return rise * (overflows ? 4 * (price + problem_.costs().typical_price()) : price);
}

bool SpareAwarePricer::search(int i, Path& found) {
  std::int64_t steps = 1000;
  paths_.terms = {i,
                  ends_.of(i),
                  &bans_,
                  prices_.data(),
                  problem_.costs().path_price(),
                  generation_.distances(ends_.of(i)).data()};
  return paths_.cheapest(kInfinity, steps, found) < kInfinity;
}

bool SpareAwarePricer::fit_backup(Pair& pair, Random& random) {
  const std::vector<int> risks = problem_.risks_on(d_, pair.active.edges);
  const PathSegment& segment = pair.backup.segments.front();
  for (int x = 0; x < problem_.spare_resources(); ++x) {
    const int amount = x < problem_.edges() ? segment.slots : 2 * segment.carriers;
    int rise = 0;
    double dual = 0;
    for (const int r : risks) {
      rise = std::max(rise, excess(x, r, amount));
      dual += generation_.duals().spare(x, r);
    }
    prices_[x] = dual_share_ * dual + (1 - dual_share_) * price_of_rise(x, rise) / amount;
  }
  // Its own edges would mostly win, as their spare was set for it.
  const Column& now = selection_.column(d_);
  for (const auto [x, amount] : now.backup) {
    const bool sets_spare = std::ranges::any_of(
        now.risks, [&, x = x, amount = amount](int r) { return excess(x, r, amount) == 0; });
    if (sets_spare && random.unit() < 0.5) prices_[x] += (1 - dual_share_) * price_of_rise(x, 1);
  }
  bans_.begin(backup_of(d_), pair.active.edges);
  return search(backup_of(d_), pair.backup);
}

// Each risk that would raise an edge's spare pays half of that, so that prices add up along the path.
bool SpareAwarePricer::fit_active(Pair& pair) {
  const int slots = pair.backup.slots();
  for (int x = 0; x < problem_.spare_resources(); ++x)
    prices_[x] = problem_.costs().price(x) + generation_.duals().limit[x];
  for (int r = 0; r < problem_.risks(); ++r) {
    if (!problem_.counts(d_, r)) continue;
    double price = 0;
    for (const int e : pair.backup.edges) {
      price += dual_share_ * slots * generation_.duals().spare(e, r) +
               (1 - dual_share_) * price_of_rise(e, excess(e, r, slots)) / 2;
    }
    for (const int e : problem_.risk(r).edges) prices_[e] += price / pair.active.slots();
  }
  bans_.begin(active_of(d_), pair.backup.edges);
  return search(active_of(d_), pair.active);
}

std::optional<Column> SpareAwarePricer::fit(int d, Random& random) {
  const std::vector<Column>& listed = selection_.pool()[d];
  const Column& now = selection_.column(d);
  Pair pair = (random.unit() < 0.5 ? now : listed[random.below(listed.size())]).pair;
  if (problem_.protection(d) != Protection::shared || !pair.is_served()) return std::nullopt;
  d_ = d;
  ends_ = problem_.reach().ends_of(d, pair);
  dual_share_ = kLeastDualShare + (1 - kLeastDualShare) * random.unit();
  own_backup_.assign(problem_.spare_resources(), 0);
  own_risks_.assign(problem_.risks(), 0);
  for (const auto [x, amount] : now.backup) own_backup_[x] = amount;
  for (const int r : now.risks) own_risks_[r] = 1;
  if (random.unit() < kChanceOfNewActive && !fit_active(pair)) return std::nullopt;
  if (!fit_backup(pair, random) || !problem_.admits(d, pair) ||
      std::ranges::find(listed, pair, &Column::pair) != listed.end())
    return std::nullopt;
  return problem_.column(d, std::move(pair));
}

}  // namespace eonplan
