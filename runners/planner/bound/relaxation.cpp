#include "runners/planner/bound/relaxation.hpp"

#include <cmath>
#include <numeric>

namespace eonplan {
namespace {

constexpr double kNever = -1e30;  // the load of a resource under its own failure, so that no price goes there

constexpr double kRho = 0.15;
constexpr double kWatchedBelow = 0.2;  // how far below the spare a load is watched, in mean columns

// The level t at which the sum of (value - t) over the values above t equals total + slope * t.
// Drops the values that are not above it.
double water_level(std::vector<double>& values, double total, double slope) {
  const double highest = std::ranges::max(values);
  if (total + slope * highest <= 0) return slope > 0 ? -total / slope : highest;
  for (;;) {
    const double sum = std::accumulate(values.begin(), values.end(), 0.0);
    const double level = std::min(highest, (sum - total) / (static_cast<double>(values.size()) + slope));
    if (std::erase_if(values, [&](double value) { return value < level; }) == 0) return level;
  }
}

}  // namespace

Relaxation::Relaxation(const Problem& problem)
    : problem_(problem),
      risks_(problem.risks()),
      limits_(problem.capacities()),
      pool_(problem.demands()),
      fractions_(problem.demands()),
      has_news_(problem.demands()),
      order_(problem.demands()),
      resources_(problem.resources(), {.rho = 1}),
      load_(problem.spare_resources() * risks_),
      shifted_dual_(load_.size()),
      is_watched_(load_.size()),
      latest_(problem),
      risk_marks_(risks_),
      scratch_(problem.resources()),
      load_sum_(load_.size()),
      held_sum_(problem.resources()),

      dual_sum_(problem),
      duals_(problem) {
  std::iota(order_.begin(), order_.end(), 0);
}

void Relaxation::start(const Routing& routing) {
  State state{.duals = latest_};
  for (const Pair& pair : routing) state.fractions.push_back({{pair, 1}});
  start(state);
}

void Relaxation::start(const State& state) {
  double size = 0;
  for (int d = 0; d < problem_.demands(); ++d) {
    double sum = 0;
    for (const auto& [pair, fraction] : state.fractions[d]) sum += fraction;
    for (const auto& [pair, fraction] : state.fractions[d]) {
      const Column& column = pool_[d].emplace_back(problem_.column(d, pair));
      fractions_[d].push_back({fraction / sum});
      held_cost_ += fraction / sum * column.cost;
      list_terms({}, column);
      shift(fraction / sum);
      size += fraction / sum * column.size();
    }
  }
  mean_size_ = std::max(1.0, size / problem_.demands());
  latest_ = state.duals;
  for (int x = 0; x < problem_.spare_resources(); ++x) {
    Resource& own = resources_[x];
    for (const int r : problem_.resource(x).fails_with) load_[cell(x, r)] = kNever;
    for (int r = 0; r < risks_; ++r) own.level = std::max(own.level, load_[cell(x, r)]);
  }
  set_rho();
}

Relaxation::State Relaxation::state() const {
  State state{.duals = duals_};
  for (int d = 0; d < problem_.demands(); ++d) {
    auto& own = state.fractions.emplace_back();
    for (std::size_t j = 0; j < pool_[d].size(); ++j) {
      if (fractions_[d][j].now > 0 || fractions_[d][j].idle == 0)
        own.emplace_back(pool_[d][j].pair, fractions_[d][j].now);
    }
  }
  return state;
}

std::size_t Relaxation::State::bytes() const {
  constexpr std::size_t kBytesOfPair = 320;
  std::size_t bytes = duals.cells() * sizeof(double);
  for (const auto& own : fractions) bytes += own.size() * kBytesOfPair;
  return bytes;
}

void Relaxation::set_limits(const Limits& limits) {
  limits_ = limits;
  set_rho();
}

void Relaxation::set_rho_scale(double rho_scale) {
  if (std::exchange(rho_scale_, rho_scale) != rho_scale) set_rho();
}

void Relaxation::add(int d, Column column) {
  const auto index = std::ranges::find(pool_[d], column.pair, &Column::pair) - pool_[d].begin();
  if (index == std::ssize(pool_[d])) pool_[d].push_back(std::move(column));
  fractions_[d].resize(pool_[d].size());
  fractions_[d][index].idle = 0;
  has_news_[d] = 1;
}

void Relaxation::drop_idle(int d) {
  constexpr int kLongIdle = 8;
  for (std::size_t j = pool_[d].size(); j-- > 0;) {
    Fraction& fraction = fractions_[d][j];
    fraction.idle = fraction.now > 0 ? 0 : fraction.idle + 1;
    if (fraction.idle < kLongIdle) continue;
    pool_[d].erase(pool_[d].begin() + j);
    fractions_[d].erase(fractions_[d].begin() + j);
  }
}

std::vector<int> Relaxation::largest_fractions() const {
  std::vector<int> indices;
  indices.reserve(fractions_.size());
  for (const std::vector<Fraction>& fractions : fractions_) {
    indices.push_back(
        static_cast<int>(std::ranges::max_element(fractions, {}, &Fraction::now) - fractions.begin()));
  }
  return indices;
}

double Relaxation::unserved_weight() const {
  double weight = 0;
  for (int d = 0; d < problem_.demands(); ++d) {
    for (std::size_t j = 0; j < pool_[d].size(); ++j)
      weight += pool_[d][j].pair.is_served() ? 0 : fractions_[d][j].now * problem_.weight(d);
  }
  return weight;
}

Routing Relaxation::rounded() const {
  const std::vector<int> indices = largest_fractions();
  Routing routing;
  for (int d = 0; d < problem_.demands(); ++d) routing.push_back(pool_[d][indices[d]].pair);
  return routing;
}

double Relaxation::price_of(const Column& column) {
  double paid = 0;
  for (const auto [x, amount] : column.backup) {
    const double* row = &shifted_dual_[cell(x, 0)];
    const double level = resources_[x].level;
    double twice = 0;  // the positive parts, with no branch
    for (const int r : column.risks) twice += row[r] - level + std::abs(row[r] - level);
    paid += amount * twice;
  }
  double price = column.cost + paid / 2;
  for (const auto [x, amount] : column.held)
    price += amount * std::max(0.0, resources_[x].limit_shifted_dual);
  work_ += 20 + std::ssize(column.backup) * (std::ssize(column.risks) + 4);
  return price;
}

// The loads that differ between two columns, and by how much.
void Relaxation::list_terms(const Column& from, const Column& to) {
  terms_.clear();
  held_terms_.clear();
  for (const auto [x, amount] : to.held) scratch_[x] += amount;
  for (const auto [x, amount] : from.held) scratch_[x] -= amount;
  for (const Column* column : {&from, &to}) {
    for (const Use use : column->held) {
      const double change = std::exchange(scratch_[use.resource], 0);
      if (change != 0) held_terms_.push_back({use.resource, 0, change});
    }
  }

  // A cell that both columns load gets one term, from the pass with `merge`.
  const auto add_backup = [&](const Column& own, const Column& other, int sign, bool merge) {
    for (const auto [x, amount] : other.backup) scratch_[x] = amount;
    for (const int r : other.risks) risk_marks_[r] = 1;
    for (const auto [x, amount] : own.backup) {
      const double alone = sign * amount;
      const double in_both = scratch_[x] == 0 ? alone : merge ? alone - scratch_[x] : 0;
      for (const int r : own.risks) {
        const double change = risk_marks_[r] != 0 ? in_both : alone;
        if (change != 0) terms_.push_back({x, r, change});
      }
    }
    for (const Use use : other.backup) scratch_[use.resource] = 0;
    for (const int r : other.risks) risk_marks_[r] = 0;
  };
  add_backup(from, to, -1, false);
  add_backup(to, from, 1, true);
}

void Relaxation::shift(double fraction) {
  for (const auto [x, r, amount] : terms_) {
    Resource& resource = resources_[x];
    const int at = cell(x, r);
    load_[at] += fraction * amount;
    shifted_dual_[at] += fraction * amount * resource.rho;
    resource.at_rest = false;
    if (is_watched_[at] != 0 || shifted_dual_[at] <= resource.watched_from) continue;
    is_watched_[at] = 1;
    resource.watched.push_back(r);
  }
  for (const auto [x, r, amount] : held_terms_) {
    resources_[x].held += fraction * amount;
    if (limited(x)) resources_[x].limit_shifted_dual += fraction * amount * resources_[x].rho;
  }
}

// As far as a safe Newton step goes.
void Relaxation::move_fraction(int d, int from, int to) {
  const double extra_cost = pool_[d][to].cost - pool_[d][from].cost;
  double fraction = fractions_[d][from].now, slope = extra_cost, curvature = 0;
  const auto add_term = [&](double shifted_dual, double amount, double rho) {
    slope += amount * std::max(0.0, shifted_dual);
    const double peak = shifted_dual + std::max(0.0, fraction * amount * rho);
    curvature += peak > 0 ? rho * amount * amount : 0;
  };
  list_terms(pool_[d][from], pool_[d][to]);
  work_ += 60 + 8 * std::ssize(terms_);
  for (const auto [x, r, amount] : terms_)
    add_term(shifted_dual_[cell(x, r)] - resources_[x].level, amount, resources_[x].rho);
  for (const auto [x, r, amount] : held_terms_) {
    if (limited(x)) add_term(resources_[x].limit_shifted_dual, amount, resources_[x].rho);
  }
  if (slope >= 0) return;
  if (curvature * fraction > -slope) fraction = -slope / curvature;
  shift(fraction);
  held_cost_ += fraction * extra_cost;
  fractions_[d][from].now -= fraction;
  fractions_[d][to].now += fraction;
  fractions_[d][to].idle = 0;
}

// Shifts the demand from the dearest column in use to the cheapest, from the next dearest to the next
// cheapest, and so on for a part of them.
void Relaxation::rebalance(int d, bool whole_pool) {
  const std::vector<Fraction>& fractions = fractions_[d];
  priced_.clear();
  for (int j = 0; j < std::ssize(fractions); ++j) {
    if (whole_pool || fractions[j].now > 0) priced_.emplace_back(0, j);
  }
  work_ += 15;
  if (priced_.size() == 1) return;

  for (auto& [price, j] : priced_) price = price_of(pool_[d][j]);
  std::ranges::sort(priced_);
  int moves = 1 + static_cast<int>(priced_.size() / 4);
  for (auto low = priced_.begin(), high = priced_.end() - 1; low < high && moves > 0; --high) {
    if (fractions[high->second].now == 0) continue;
    move_fraction(d, high->second, (low++)->second);
    --moves;
  }
}

void Relaxation::watch(int resource, double from) {
  Resource& own = resources_[resource];
  own.watched_from = from;
  own.watched.clear();
  for (int r = 0; r < risks_; ++r) {
    const bool watched = shifted_dual_[cell(resource, r)] > from || latest_.spare(resource, r) > 0;
    is_watched_[cell(resource, r)] = static_cast<char>(watched);
    if (watched) own.watched.push_back(r);
  }
  work_ += 2 * risks_;
}

// The level at which the prices of the watched cells add up to the resource's own price and its limit's.
double Relaxation::level_of(int resource) {
  const Resource& own = resources_[resource];
  const double price = problem_.costs().price(resource);
  const auto rise_for = [&](double total, double slope) {
    levels_.clear();
    for (const int r : own.watched) levels_.push_back(shifted_dual_[cell(resource, r)] - own.level);
    return water_level(levels_, total, slope);
  };
  const double rise = rise_for(price, 0);
  return own.level + (limited(resource) && own.limit_shifted_dual + rise > 0
                          ? rise_for(price + own.limit_shifted_dual, 1)
                          : rise);
}

void Relaxation::settle_resource(int resource) {
  Resource& own = resources_[resource];
  if (own.at_rest && !limited(resource)) return;
  const double margin = own.rho * mean_size_ * kWatchedBelow;

  if (own.watched.empty()) watch(resource, kNever * own.rho / 2);
  if (own.watched.empty()) return;  // no risk leaves this resource up
  // More cells can only raise the level, so a second try is the last.
  double level = level_of(resource);
  if (level < own.watched_from) {
    watch(resource, level - margin);
    level = level_of(resource);
  }
  if (limited(resource)) own.limit_shifted_dual += level - own.level;
  own.level = level;
  own.watched_from = std::max(own.watched_from, level - margin);
  work_ += 30 + 8 * std::ssize(own.watched);
  double moved = 0;
  std::erase_if(own.watched, [&](int r) {
    const int at = cell(resource, r);
    const double dual = std::max(0.0, shifted_dual_[at] - level);
    moved += std::abs(dual - std::exchange(latest_.spare(resource, r), dual));
    shifted_dual_[at] = dual + own.rho * load_[at];
    is_watched_[at] = static_cast<char>(dual > 0 || shifted_dual_[at] > own.watched_from);
    return is_watched_[at] == 0;
  });
  own.at_rest = moved <= 1e-10 * problem_.costs().price(resource);
}

double Relaxation::limit_violation(int resource) const {
  return resources_[resource].held + resources_[resource].spare() - limits_[resource] -
         common_excess_ * problem_.fibres(resource);
}

// Sets the common excess so that the limits' prices add up to no more than the penalty.
void Relaxation::settle_limits() {
  const auto price_after = [&](int x, double rise) {
    return resources_[x].limit_shifted_dual - resources_[x].rho * rise * problem_.fibres(x);
  };
  double rise = -common_excess_;
  for (int step = 0; step < 50; ++step) {
    double total = 0, slope = 0;
    for (int x = 0; x < problem_.edges(); ++x) {
      if (!limited(x) || price_after(x, rise) <= 0) continue;
      const double fibres = problem_.fibres(x);
      total += price_after(x, rise) * fibres;
      slope += resources_[x].rho * fibres * fibres;
    }
    if (total <= penalty_ * (1 + 1e-9) || slope == 0) break;
    rise += (total - penalty_) / slope;
  }
  common_excess_ += rise;
  for (int x = 0; x < problem_.resources(); ++x) {
    if (!limited(x)) continue;
    latest_.limit[x] = std::max(0.0, price_after(x, rise));
    resources_[x].limit_shifted_dual = latest_.limit[x] + resources_[x].rho * limit_violation(x);
  }
}

// The quadratic weight grows with a resource's price, and falls with the load, so that the duals move by a
// like part of their size on every resource.
void Relaxation::set_rho() {
  const int resources = problem_.spare_resources();
  double mean_price = 0, mean_spare = 0;
  for (int x = 0; x < resources; ++x) {
    if (!limited(x)) latest_.limit[x] = 0;
    mean_price += (problem_.costs().price(x) + latest_.limit[x]) / resources;
    mean_spare += std::max(0.0, resources_[x].spare()) / resources;
  }
  const double per_slot = rho_scale_ * kRho / std::sqrt(mean_size_ * (mean_size_ + mean_spare));
  const double least = std::max(mean_price, problem_.costs().typical_price()) / 5;
  for (int x = 0; x < problem_.resources(); ++x) {
    Resource& own = resources_[x];
    const double spare = own.spare();
    own.rho = per_slot * (problem_.costs().price(x) + latest_.limit[x] + least);
    own.level = own.rho * spare;
    own.limit_shifted_dual = limited(x) ? latest_.limit[x] + own.rho * limit_violation(x) : 0;
    own.at_rest = false;
    if (x >= resources) continue;
    for (int r = 0; r < risks_; ++r)
      shifted_dual_[cell(x, r)] = latest_.spare(x, r) + own.rho * load_[cell(x, r)];
    watch(x, own.level - own.rho * mean_size_ * kWatchedBelow);
  }
}

void Relaxation::sweep(std::int64_t work, const Stop& stop) {
  constexpr int kSweepsForWholePool = 6;
  const std::int64_t end = work_ + work;
  do {
    // The scale settles, so it is renewed less and less often.
    if (++sweeps_ >= rho_set_at_ + 16 + std::min(rho_set_at_ / 8, 100)) {
      rho_set_at_ = sweeps_;
      set_rho();
    }
    random_.shuffle(order_);
    for (const int d : order_)
      rebalance(d, std::exchange(has_news_[d], 0) != 0 || (d + sweeps_) % kSweepsForWholePool == 0);
    for (int x = 0; x < problem_.spare_resources(); ++x) settle_resource(x);
    settle_limits();
    work_ += 100 + 3 * (problem_.resources() - problem_.spare_resources());
  } while (work_ < end && !stop.reached());
}

void Relaxation::sample() {
  for (std::size_t c = 0; c < load_.size(); ++c) load_sum_[c] += load_[c];
  for (int x = 0; x < problem_.resources(); ++x) {
    for (const int r : resources_[x].watched) dual_sum_.spare(x, r) += latest_.spare(x, r);
    dual_sum_.limit[x] += latest_.limit[x];
    held_sum_[x] += resources_[x].held;
  }
  cost_sum_ += held_cost_;
  ++samples_;
  work_ += std::ssize(load_) / 2;
}

void Relaxation::average_samples() {
  if (samples_ == 0) sample();
  const double count = std::exchange(samples_, 0);
  const auto take = [&](double& sum) { return std::exchange(sum, 0) / count; };
  cost_ = take(cost_sum_);
  excess_ = -HUGE_VAL;
  for (int x = 0; x < problem_.resources(); ++x) {
    double spare = 0;
    for (int r = 0; r < risks_ && x < problem_.spare_resources(); ++r) {
      spare = std::max(spare, take(load_sum_[cell(x, r)]));
      duals_.spare(x, r) = take(dual_sum_.spare(x, r));
    }
    duals_.limit[x] = take(dual_sum_.limit[x]);

    cost_ += problem_.costs().price(x) * spare;
    excess_ = std::max(excess_, (take(held_sum_[x]) + spare - limits_[x]) / std::max(1, problem_.fibres(x)));
  }
}

}  // namespace eonplan
