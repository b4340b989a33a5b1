// The clash search's trials of other routes for a demand.

#include "runners/planner/spectrum/clash_search.hpp"

namespace eonplan::spectrum {
namespace {

// A detour's price is only an estimate, so it may pass the present penalty and the present route's price.
constexpr double kSlackOnPenalty = 1.5, kSlackOnPrice = 1.2;
// A past column frees a backup from its clash far more often than an active path.
constexpr double kRecallsOfBackup = 3;

}  // namespace

// Of some other columns for the demand, the one with the least penalty and added cost, if that is below
// `to_beat`.
std::optional<ClashSearch::Move> ClashSearch::better_column(int i, int trials, double to_beat) {
  const int d = demand_of(i), count = static_cast<int>(layout_.columns(d).size());
  std::optional<Move> best;
  std::optional<double> present;
  const auto consider = [&](const ColumnPtr& column) {
    if (!column || column->pair == layout_.column(d).pair) return;
    if (scarcity_ && !present) present = scarcity_->of(layout_.column(d));
    double added = scarcity_ ? pressure_ * (scarcity_->of(*column) - *present)
                             : cost_weight_ * penalty_per_cost_ * price(d, *column);
    if (tuning_.crowding > 0 && added < to_beat)
      added += pressure_ * tuning_.crowding * added_crowding(d, *column);
    if (std::optional<Move> move = try_column(d, column, to_beat - added)) {
      to_beat = static_cast<double>(move->penalty()) + added;
      best = std::move(move);
    }
  };
  if (detours_ && to_beat < kAnyPenalty && random_.unit() < tuning_.detours) {
    if (std::optional<Pair> pair = detour(i, to_beat))
      consider(std::make_shared<const Column>(layout_.problem().column(d, std::move(*pair))));
  }
  if (random_.unit() < (is_backup(i) ? kRecallsOfBackup : 1) * tuning_.recalls)
    consider(past_.any(d, random_));
  if (random_.unit() < tuning_.swaps) consider(swapped(d));
  for (int n = 0, start = random_.below(count); n < count && trials > 0 && count > 1; ++n) {
    const ColumnPtr column = layout_.listed(d, (start + n) % count);
    if (column.get() == &layout_.column(d) || !column->pair.is_served()) continue;
    consider(column);
    --trials;
  }
  return best;
}

ColumnPtr ClashSearch::swapped(int d) const {
  const Pair& pair = layout_.column(d).pair;
  if (!pair.has_backup() || !layout_.problem().reach().goes_by_length(d)) return nullptr;
  return std::make_shared<const Column>(layout_.problem().column(d, {pair.backup, pair.active}));
}

std::optional<Pair> ClashSearch::detour(int i, double to_beat) {
  ++work_;
  double cutoff = kSlackOnPenalty * to_beat;
  if (scarcity_) {
    std::vector<double>& prices = detours_->cell_price();
    scarcity_->price_slots(layout_, i, prices);
    for (double& price : prices) price *= pressure_;
    for (const int e : layout_.path(i).edges) cutoff += kSlackOnPrice * prices[e] * layout_.slots(i);
    cutoff += static_cast<double>(profile_.penalty(Weights::kBase, layout_.slots(i)));
  } else {
    cutoff += to_beat;
  }
  return detours_->propose(layout_, i, limit_of(layout_.path(i)), cutoff, random_);
}

std::optional<ClashSearch::Move> ClashSearch::try_column(int d, const ColumnPtr& tried, double most_penalty) {
  if (most_penalty < 0) return std::nullopt;
  const Column& column = *tried;
  if (column.pair.has_backup() && column.pair.active == layout_.path(active_of(d)) &&
      layout_.problem().unavoidable(d).empty())
    return try_backup(d, tried, most_penalty);
  const std::optional<Spot> active = cheapest_spot(active_of(d), column, std::nullopt, most_penalty);
  if (!active) return std::nullopt;
  if (!column.pair.has_backup()) return Move{tried, *active};
  const std::optional<Spot> backup =
      cheapest_spot(backup_of(d), column, active->first, most_penalty - static_cast<double>(active->penalty));
  if (!backup) return std::nullopt;
  return Move{tried, *active, *backup};
}

// The active path keeps its route, so it needs a look only if it has to move.
std::optional<ClashSearch::Move> ClashSearch::try_backup(int d, const ColumnPtr& column,
                                                         double most_penalty) {
  const std::optional<Spot> backup = cheapest_spot(backup_of(d), *column, std::nullopt, most_penalty);
  if (!backup) return std::nullopt;
  const int i = active_of(d);
  const bool stays = penalty_of(i) == 0 && layout_.end(i) <= target_.limit(layout_.ceiling(i));
  const std::optional<Spot> active =
      stays ? Spot{layout_.first(i)}
            : cheapest_spot(i, *column, std::nullopt, most_penalty - static_cast<double>(backup->penalty));
  if (!active) return std::nullopt;
  return Move{column, *active, *backup};
}

// The penalty that the lightpath would expect at random slots, with this column.
double ClashSearch::crowding(int i, const Column& column) {
  const Path& path = path_of(column.pair, i);
  return layout_.rivals(i, column).count() * (path.slots() + mean_slots_) / std::max(1, limit_of(path)) *
         Weights::kBase * profile_.flat_slots();
}

double ClashSearch::added_crowding(int d, const Column& column) {
  const auto added = [&](int i) { return crowding(i, column) - crowding(i, layout_.column(d)); };
  return (column.pair.active == layout_.path(active_of(d)) ? 0 : added(active_of(d))) +
         (column.pair.has_backup() ? added(backup_of(d)) : 0);
}

}  // namespace eonplan::spectrum
