#include "runners/planner/bound/column_generation.hpp"

#include <atomic>
#include <cmath>
#include <numeric>

#include "runners/planner/bound/lagrangian.hpp"
#include "runners/planner/settings/shares.hpp"
#include "scenario/support/parallel.hpp"

namespace eonplan {
namespace {

// A pass prices every demand once, quickly.
constexpr double kMostPasses = 2000, kGrowthOfPasses = 1.6, kPassesAfterNewLimits = 20;
constexpr int kPassesForThorough = 8;
constexpr int kBatchSize = 60, kMostBatches = 24;
constexpr double kFirstRhoScale = 0.1, kRhoScaleAtNode = 2;
constexpr double kSweeping = 0.6, kSweepingAtNode = 0.4;  // for each unit of work on quick pricing
constexpr double kWarmUp = 0.4;                           // the part of a round before the duals are sampled
constexpr double kPenaltyGrowth = 16;                     // in a round
constexpr std::int64_t kThoroughSteps = 1000, kFirstSteps = 4000, kMostSteps = std::int64_t{1} << 24;
constexpr std::int64_t kHurriedSteps = 100;
constexpr double kLeastTimeLeft = 0.05,
                 kTimeToKeepUp = 0.7;  // at the end of exact pricing, and more at its start

// The penalty for exceeding the limits, in slots on every edge: high enough that cost hardly competes with
// it.
constexpr double kMostPenalty = 300;

// Few demands need many passes, as each then mixes many pairs.
double first_passes(const Problem& problem) { return 3 + 600.0 / (problem.demands() + 50); }

double price_scale(const Problem& problem) { return problem.costs().typical_price() * problem.edges(); }

}  // namespace

ColumnGeneration::ColumnGeneration(const Problem& problem, Routing start, EdgeRules rules, int threads)
    : problem_(problem),
      threads_(threads),

      limits_(problem.capacities()),
      rules_(std::move(rules)),
      relaxation_(problem),
      start_(std::move(start)),
      guide_(problem),
      best_{Duals(problem), std::vector<double>(problem.demands())},
      penalty_(price_scale(problem) / 4),
      seen_(problem),
      batches_(std::clamp(problem.demands() / kBatchSize, 2, kMostBatches)),
      passes_(first_passes(problem)),
      rho_scale_(kFirstRhoScale),
      steps_(kFirstSteps) {
  for (int thread = 0; thread < threads; ++thread) pricers_.emplace_back(problem, guide_, stop_, rules_);
}

ColumnGeneration::ColumnGeneration(const Problem& problem, const Routing& start, int threads)
    : ColumnGeneration(problem, start, {}, threads) {
  relaxation_.start(start);
}

ColumnGeneration::ColumnGeneration(const ColumnGeneration& root, EdgeRules rules)
    : ColumnGeneration(root.problem_, root.start_, std::move(rules), 1) {
  limits_ = root.limits_;
  penalty_ = root.penalty_;
  steps_ = root.steps_;
  rho_scale_ = kRhoScaleAtNode;
}

ColumnGeneration::Start ColumnGeneration::start_from(Relaxation::State state, int passes, const Stop& stop) {
  stop_ = stop;
  passes_ = passes;
  for (int d = 0; d < problem_.demands(); ++d) {
    auto& fractions = state.fractions[d];
    std::erase_if(fractions, [&](const auto& fraction) { return !obeys(rules_, d, fraction.first); });
    if (std::ranges::any_of(fractions, [](const auto& fraction) { return fraction.second > 0; })) continue;
    guide_.set(state.duals.cost_prices(problem_));
    Offer offer = pricers_[0].cheapest(d, kInfinity, steps_);
    if (offer.pairs.empty()) return offer.finished ? Start::impossible : Start::unknown;
    fractions.assign(1, {std::move(offer.pairs.front().pair), 1});
  }
  relaxation_.start(state);
  relaxation_.set_limits(limits_);
  return Start::made;
}

void ColumnGeneration::set_limits(const Limits& limits) {
  limits_ = limits;
  relaxation_.set_limits(limits);
  best_ = {Duals(problem_), std::vector<double>(problem_.demands())};
  excess_bound_ = -kInfinity;
  rounds_ = 0;
  passes_ = std::min(passes_, kPassesAfterNewLimits);
}

// What one more slot on every fibre would save.
double ColumnGeneration::excess_price() const {
  double sum = 0;
  for (int x = 0; x < problem_.resources(); ++x) sum += relaxation_.duals().limit[x] * problem_.fibres(x);
  return sum;
}

double ColumnGeneration::possible_rise() const {
  if (rounds_ == 0) return kInfinity;
  const double excess = std::max(0.0, relaxation_.excess());
  return relaxation_.cost() + excess * excess_price() - bound();
}

// The best that quick pricing makes of the demand's cheapest known pair.
PricedPair ColumnGeneration::improve(int d, const Duals& duals, Pricer& pricer) const {
  const std::vector<Column>& known = relaxation_.pool()[d];
  const auto price = [&](const Column& column) {
    return column.pair.is_served() ? duals.price_of(column) : kInfinity;
  };
  const Pair& cheapest = std::ranges::min_element(known, {}, price)->pair;
  return pricer.improve(d, cheapest.is_served() ? cheapest : start_[d]);
}

// A step's share of a search for a backup.
std::int64_t ColumnGeneration::work_of(std::int64_t steps) const {
  return steps * (50 + 3 * problem_.nodes());
}

// Prices one batch of the demands, while another thread sweeps for about as long with the pairs of the batch
// before. All demands would make use of the same cheap cells, so small batches waste fewer pairs.
void ColumnGeneration::advance(int batch, bool sample, bool thorough) {
  seen_ = relaxation_.latest();
  guide_.set(seen_.cost_prices(problem_), thorough);
  const int count = (problem_.demands() - batch + batches_ - 1) / batches_;
  std::vector<std::optional<Column>> found(count);
  std::atomic<std::int64_t> steps = 0;
  const std::int64_t swept = relaxation_.work();
  parallel_for(count + 1, threads_, [&](int task, int thread) {
    if (task == 0) {
      relaxation_.sweep(static_cast<std::int64_t>(static_cast<double>(batch_work_) *
                                                  (rules_.empty() ? kSweeping : kSweepingAtNode)),
                        stop_);
      if (sample) relaxation_.sample();
      return;
    }
    if (stop_.reached()) return;
    const int d = batch + (task - 1) * batches_;
    Pricer& pricer = pricers_[thread];
    const std::int64_t before = pricer.steps();
    PricedPair best = improve(d, seen_, pricer);
    if (thorough) {
      Offer offer = pricer.cheapest(d, best.price, kThoroughSteps);
      if (!offer.pairs.empty()) best = std::move(offer.pairs.front());
    }
    if (best.price < kInfinity) found[task - 1] = problem_.column(d, std::move(best.pair));
    steps += pricer.steps() - before;
  });
  batch_work_ = work_of(steps);
  work_ += (batch_work_ + relaxation_.work() - swept) / threads_;
  for (int i = 0; i < count; ++i) {
    relaxation_.drop_idle(batch + i * batches_);
    if (std::optional<Column>& column = found[i]) relaxation_.add(batch + i * batches_, std::move(*column));
  }
}

ColumnGeneration::Priced ColumnGeneration::price(Prices prices) {
  guide_.set(std::move(prices));
  Priced priced{std::vector<double>(problem_.demands())};
  std::vector<PricedPair> best(problem_.demands());
  std::vector<char> done(problem_.demands());
  std::atomic<std::int64_t> steps = 0;
  const double seconds = stop_.seconds_left();
  parallel_for(problem_.demands(), threads_, [&](int d, int thread) {
    if (stop_.reached()) return;
    // A demand that is not priced at all adds nothing to the bound, so a pass that falls behind takes short
    // cuts.
    const bool behind = stop_.seconds_left() <
                        seconds * (kLeastTimeLeft + kTimeToKeepUp * (1 - 1.0 * d / problem_.demands()));
    const std::int64_t allowed = behind ? kHurriedSteps : steps_;
    Pricer& pricer = pricers_[thread];
    const std::int64_t before = pricer.steps();
    done[d] = 1;
    best[d] = improve(d, relaxation_.duals(), pricer);
    Offer offer = pricer.cheapest(d, best[d].price, allowed);
    if (!offer.pairs.empty()) best[d] = std::move(offer.pairs.front());
    priced.lower_bounds[d] = offer.lower_bound;
    // Retry under lower cutoffs, which prune far more. One that is searched to the end bounds the minimum.
    const double root = offer.lower_bound;
    for (const double part : {0.85, 0.6, 0.3}) {
      if (offer.finished || best[d].price == kInfinity) break;
      offer = pricer.cheapest(d, root + part * (best[d].price - root), allowed / 2);
      if (!offer.pairs.empty()) best[d] = std::move(offer.pairs.front());
      priced.lower_bounds[d] = std::max(root, offer.lower_bound);
    }
    steps += pricer.steps() - before;
  });
  work_ += work_of(steps) / threads_;
  for (int d = 0; d < problem_.demands(); ++d) {
    if (done[d] != 0 && best[d].price < kInfinity)
      relaxation_.add(d, problem_.column(d, std::move(best[d].pair)));
    priced.lower_bound += priced.lower_bounds[d];
    priced.found += best[d].price;
  }
  return priced;
}

void ColumnGeneration::bound_cost() {
  const Duals& duals = relaxation_.duals();
  Priced priced = price(duals.cost_prices(problem_));
  const double bound = lagrangian_bound(priced.lower_bounds, duals.limit, limits_);
  if (bound > best_.bound) best_ = {duals, std::move(priced.lower_bounds), bound};
  // Allow more steps while unfinished pricing is a large part of what the bound lacks.
  if (priced.found - priced.lower_bound > possible_rise() / 4) steps_ = std::min(kMostSteps, steps_ * 4);
}

void ColumnGeneration::bound_excess() {
  const Duals& duals = relaxation_.duals();
  const double weight = excess_price();
  if (weight <= 0) return;
  const Priced priced = price(duals.limit_prices(problem_));
  const double bound = lagrangian_bound(priced.lower_bounds, duals.limit, limits_) / weight;
  if ((priced.found - priced.lower_bound) / weight > (relaxation_.excess() - bound) / 4) {
    steps_ = std::min(kMostSteps, steps_ * 2);
  }
  if (bound <= excess_bound_) return;
  excess_bound_ = bound;
  bottleneck_.clear();
  for (int e = 0; e < problem_.resources(); ++e) {
    if (duals.limit[e] > 0) bottleneck_.push_back(e);
  }
  std::ranges::stable_sort(bottleneck_, std::greater(), [&](int e) { return duals.limit[e]; });
}

// Duals that follow the loads fast would fit the few pairs that are known at first, and no others.
void ColumnGeneration::iterate() {
  relaxation_.set_rho_scale(rho_scale_);
  rho_scale_ = std::min(1.0, 2 * rho_scale_);
  const int count = static_cast<int>(passes_) * batches_;
  const Stop::Clock::time_point started = Stop::Clock::now();
  // The bound comes only of the exact pricing that follows.
  const double seconds = stop_.seconds_left() * kShares.before_exact_pricing;
  const auto penalty_at = [&](double part) {
    return std::min(penalty_ * std::pow(kPenaltyGrowth, part), kMostPenalty * price_scale(problem_));
  };
  for (int i = 0; i < count && !stop_.reached(); ++i) {
    const double late = seconds_since(started) / seconds;
    if (late >= 1) break;
    const double warmth = std::max(1.0 * i / count, late > kWarmUp ? late : 0) / kWarmUp;
    relaxation_.set_penalty(penalty_at(std::min(warmth, 1.0)));
    advance(next_batch_, warmth >= 1, (i / batches_ + 1) % kPassesForThorough == 0 && rules_.empty());
    next_batch_ = (next_batch_ + 1) % batches_;
  }
  relaxation_.average_samples();
  penalty_ = penalty_at(1);
  passes_ = std::min(passes_ * kGrowthOfPasses, kMostPasses);
}

void ColumnGeneration::round(const Stop& stop) {
  stop_ = stop;
  iterate();
  ++rounds_;
  bound_cost();
  // The limits' prices can prove infeasibility only once they have risen to near the penalty.

  if (relaxation_.excess() > 0 && excess_price() > penalty_ / 4) bound_excess();
}

// With no cost to guide it, exact pricing is slow, so it waits until the duals have settled.
void ColumnGeneration::round_for_excess(const Stop& stop) {
  constexpr int kLonger = 4;
  stop_ = stop;
  steps_ = std::max(steps_, kLonger * kFirstSteps);
  penalty_ = kMostPenalty * price_scale(problem_);
  rho_scale_ = 1;
  passes_ = std::max(passes_, kLonger * first_passes(problem_));
  iterate();
  bound_excess();
}

Enumeration ColumnGeneration::gather(std::vector<Offer> offers) const {
  Enumeration enumeration{ColumnPool(problem_.demands()), 0, kInfinity};
  for (int d = 0; d < problem_.demands(); ++d) {
    for (PricedPair& priced : offers[d].pairs)
      enumeration.pool[d].push_back(problem_.column(d, std::move(priced.pair)));
    enumeration.pairs += enumeration.pool[d].size();
    enumeration.bound_of_rest = std::min(
        enumeration.bound_of_rest, bound() + std::max(0.0, offers[d].lower_bound - best_.lower_bounds[d]));
  }
  return enumeration;
}

Enumeration ColumnGeneration::list(double reduced_cost, std::size_t most, std::int64_t steps,
                                   const Stop& stop) {
  stop_ = stop;
  guide_.set(duals().cost_prices(problem_));
  std::vector<Offer> offers(problem_.demands());
  parallel_for(problem_.demands(), threads_, [&](int d, int thread) {
    if (stop_.reached()) return;
    const double cheapest = improve(d, duals(), pricers_[thread]).price;
    offers[d] = pricers_[thread].list(d, cheapest + reduced_cost, most, steps);
  });
  return gather(std::move(offers));
}

std::optional<Enumeration> ColumnGeneration::list_all(double reduced_cost, std::size_t most,
                                                      const Stop& stop) {
  stop_ = stop;
  guide_.set(duals().cost_prices(problem_));
  std::vector<Offer> offers(problem_.demands());
  std::atomic<std::size_t> pairs = 0;
  parallel_for(problem_.demands(), threads_, [&](int d, int thread) {
    if (pairs > most) return;
    const std::int64_t steps = 200 * static_cast<std::int64_t>(most);
    offers[d] = pricers_[thread].list(d, best_.lower_bounds[d] + reduced_cost, most + 1, steps);
    pairs += offers[d].finished && !stop_.reached() ? offers[d].pairs.size() : most + 1;
  });
  if (pairs > most) return std::nullopt;
  return gather(std::move(offers));
}

}  // namespace eonplan
