#include "runners/planner/search/penalty_search.hpp"

#include <cmath>
#include <utility>

namespace eonplan {
namespace {

constexpr int kFar = 1'000'000'000;  // slots

// Found by trial; the results are flat around them.
constexpr double kFirstNoise = 0.03, kLastNoise = 0.002;  // of the unit
constexpr double kFirstRaise = 0.07, kLastRaise = 0.035;  // of the price, each sweep
constexpr double kFirstDecay = 0.14, kLastDecay = 0.004;  // of a weight's excess over its base, each sweep
constexpr double kBaseDual = 0.6, kBasePrice = 0.006;     // a weight's base, from its dual and its price
constexpr double kStartDual = 0.8, kStartPrice = 0.05;    // what it starts with on top
constexpr double kReluctance = 1.07;  // a trial spare rises only for this multiple of its price
constexpr double kLeaving = 0.2;      // of the sweeps, spent on diversifying; their results are not kept

}  // namespace

Typical::Typical(const Problem& problem, const ColumnPool& pool, const std::vector<int>& indices,
                 const Duals& duals)
    : price(problem.costs().typical_price()) {
  for (int d = 0; d < problem.demands(); ++d) {
    size += static_cast<double>(pool[d][indices[d]].size()) / problem.demands();
    largest_size = std::max(largest_size, pool[d][indices[d]].size());
  }
  size = std::max(size, 1.0);
  for (int x = 0; x < problem.spare_resources(); ++x) price += duals.limit[x] / problem.edges();
}

PenaltySearch::PenaltySearch(const Selection& selection, const Duals& duals, std::uint64_t seed)
    : selection_(selection),
      duals_(duals),
      risks_(selection.problem.risks()),
      limit_cells_(selection.problem.resources()),
      random_(seed),
      number_(key(selection.problem.spare_resources(), 0), -1),
      wanted_(selection.problem.resources()),
      is_wanted_(selection.problem.resources()) {
  const Problem& problem = selection.problem;
  // With Gumbel noise, the least value is a draw from the Boltzmann distribution.
  for (float& noise : noise_) noise = static_cast<float>(std::log(-std::log(random_.unit() * 0.9998 + 1e-4)));
  const Typical typical(problem, selection.pool(), selection.indices(), duals);
  unit_ = typical.size * typical.price;
  margin_ = typical.largest_size + static_cast<int>(2 * typical.size);
  for (int x = 0; x < problem.resources(); ++x) {
    // Keeping clear of a risk takes a detour, though the risk itself costs nothing.
    const double least = x < problem.spare_resources() ? typical.price / 50 : typical.price;
    price_.push_back(static_cast<float>(std::max(problem.costs().price(x) + duals.limit[x], least)));
  }
}

// Leaves out the cells that are far below their resource's spare, which is most of them.
void PenaltySearch::list_options(const std::vector<int>& demands) {
  uses_.clear();
  options_.clear();
  choosers_.clear();
  const Loads& loads = selection_.loads();
  for (const int d : demands) {
    const int first_option = static_cast<int>(options_.size());
    for (const Column& column : selection_.pool()[d]) {
      const int first = static_cast<int>(uses_.size());
      for (const auto [x, amount] : column.backup) {
        const int far_below = loads.spare(x) - margin_;
        for (const int r : column.risks) {
          if (loads.load(x, r) <= far_below) continue;
          uses_.push_back({key(x, r), amount});
          if (std::exchange(number_[key(x, r)], 0) < 0) wanted_[x].push_back(r);
          is_wanted_[x] = 1;
        }
      }
      for (const auto [x, amount] : column.held) {
        if (selection_.limits[x] - loads.total(x) > 3 * margin_) continue;
        uses_.push_back({x, amount});
        is_wanted_[x] = 1;
      }
      options_.push_back({static_cast<int>(options_.size()) - first_option, first,
                          static_cast<int>(uses_.size()),
                          static_cast<float>((column.cost - selection_.column(d).cost))});
      work_ += 50 + 4 * std::ssize(column.backup) * std::ssize(column.risks);
    }
    choosers_.push_back(
        {first_option, static_cast<int>(options_.size()), first_option + selection_.indices()[d]});
  }
}

void PenaltySearch::number_cells() {
  const Problem& problem = selection_.problem;
  cells_.clear();
  base_weights_.clear();
  resources_.clear();
  const Loads& loads = selection_.loads();
  const auto add_cell = [&](int at, int over, double dual, int x) {
    number_[at] = static_cast<int>(cells_.size());
    const auto base = static_cast<float>(kBaseDual * dual + kBasePrice * price_[x]);
    base_weights_.push_back(base);
    cells_.push_back(
        {over, base + static_cast<float>(kStartDual * dual + (over == 0 ? kStartPrice * price_[x] : 0))});
  };
  for (int x = 0; x < problem.resources(); ++x) {
    if (std::exchange(is_wanted_[x], 0) == 0) continue;
    ResourceState state{x, static_cast<int>(cells_.size()), 0, loads.spare(x), 0};
    const int risks = x < problem.spare_resources() ? risks_ : 0;
    for (int r = 0; r < risks; ++r)
      state.least = std::max(state.least, number_[key(x, r)] < 0 ? loads.load(x, r) : 0);
    for (const int r : wanted_[x]) add_cell(key(x, r), loads.load(x, r) - state.spare, duals_.spare(x, r), x);
    state.limit = static_cast<int>(cells_.size());
    add_cell(x, loads.total(x) - std::min(selection_.limits[x], kFar), duals_.limit[x], x);
    resources_.push_back(state);
    work_ += risks;
  }
  for (CellUse& use : uses_) use.cell = number_[use.cell];
  for (const ResourceState& state : resources_) {
    for (const int r : wanted_[state.resource]) number_[key(state.resource, r)] = -1;
    wanted_[state.resource].clear();
  }
}

void PenaltySearch::apply(const Option& option, int sign) {
  for (int i = option.first, last = option.last; i < last; ++i)
    cells_[uses_[i].cell].over += sign * uses_[i].amount;
}

float PenaltySearch::penalties_for(const Option& option) const {
  float sum = 0;
  for (int i = option.first; i < option.last; ++i) {
    const Cell& at = cells_[uses_[i].cell];
    sum += at.weight * static_cast<float>(std::max(0, std::min(at.over, 0) + uses_[i].amount));
  }
  return sum;
}

void PenaltySearch::choose(Chooser& chooser) {
  const Option& old = options_[chooser.chosen];
  apply(old, -1);
  std::size_t noise = random_.next();
  std::int64_t work = 40;
  const auto value_of = [&](const Option& option, float to_beat) {
    const float value = option.cost + temperature_ * noise_[++noise % noise_.size()];
    work += 2;
    if (value >= to_beat) return value;
    work += 10 + option.last - option.first;
    return value + penalties_for(option);
  };
  float least = value_of(old, HUGE_VALF);
  for (int j = chooser.first; j < chooser.last; ++j) {
    if (&options_[j] == &old) continue;
    const float value = value_of(options_[j], least);
    if (value >= least) continue;
    least = value;
    chooser.chosen = j;
  }
  apply(options_[chooser.chosen], 1);
  chosen_cost_ += options_[chooser.chosen].cost - old.cost;
  work_ += work;
}

// Updates the resource's penalty weights, and then its spare by one step.
void PenaltySearch::settle(ResourceState& state, Score& score) {
  const float raise = raise_ * price_[state.resource];
  const auto update = [&](int c) {
    Cell& cell = cells_[c];
    cell.weight =
        cell.over > 0 ? cell.weight + raise : base_weights_[c] + (cell.weight - base_weights_[c]) * keep_;
  };
  float weight_over = 0, weight_at = 0;
  int up = kFar, down = state.least - state.spare, highest = down;
  for (int c = state.first; c < state.limit; ++c) {
    update(c);
    const auto [over, weight] = cells_[c];
    highest = std::max(highest, over);
    weight_over += over > 0 ? weight : 0;
    weight_at += over == 0 ? weight : 0;
    up = std::min(up, over > 0 ? over : kFar);
    down = std::max(down, over < 0 ? over : -kFar);
  }
  update(state.limit);
  work_ += 20 + 3 * (state.limit - state.first);
  Cell& limit = cells_[state.limit];
  const double price = selection_.problem.costs().price(state.resource);
  score.cost += price * (state.spare + highest);
  score.overflow += std::max(0, limit.over + highest);

  int by = 0;
  if (weight_over > kReluctance * price + (limit.over >= 0 ? limit.weight : 0)) {
    by = limit.over < 0 ? std::min(up, -limit.over) : up;
  } else if (weight_over + weight_at < kReluctance * price + (limit.over > 0 ? limit.weight : 0)) {
    by = limit.over > 0 ? std::max(down, -limit.over) : down;
  }
  if (by == 0) return;
  state.spare += by;
  limit.over += by;
  for (int c = state.first; c < state.limit; ++c) cells_[c].over -= by;
}

bool PenaltySearch::is_penalised(const Option& option) {
  int most = 0;
  for (int i = option.first; i < option.last; ++i) most = std::max(most, cells_[uses_[i].cell].over);
  work_ += 6 + (option.last - option.first) / 2;
  return most > 0;
}

const std::vector<int>& PenaltySearch::run(const std::vector<int>& demands, int sweeps) {
  list_options(demands);
  number_cells();
  chosen_cost_ = 0;
  Score best{std::numeric_limits<long long>::max(), 0};
  for (int sweep = 0; sweep < sweeps; ++sweep) {
    const double part = static_cast<double>(sweep) / sweeps;
    temperature_ = static_cast<float>(unit_ * between(kFirstNoise, kLastNoise, part));
    raise_ = static_cast<float>(between(kFirstRaise, kLastRaise, part));
    keep_ = static_cast<float>(1 - between(kFirstDecay, kLastDecay, part));
    work_ += 100;
    // A demand that pays no penalty seldom has reason to move, so it is asked less often.
    for (std::size_t i = 0; i < choosers_.size(); ++i) {
      if ((i + sweep) % 3 == 0 || is_penalised(options_[choosers_[i].chosen])) choose(choosers_[i]);
    }
    Score score{0, chosen_cost_};
    for (ResourceState& state : resources_) settle(state, score);
    if (score >= best || part < kLeaving) continue;
    best = score;
    best_.clear();
    for (const Chooser& chooser : choosers_) best_.push_back(options_[chooser.chosen].index);
  }
  return best_;
}

}  // namespace eonplan
