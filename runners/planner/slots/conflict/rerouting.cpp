// The conflict search's trials of other columns for a demand.

#include <utility>

#include "runners/planner/slots/conflict/conflict_search.hpp"

namespace eonplan::slots {
namespace {

// A detour's price is only an estimate, so it may pass the present penalty and the present route's price.
constexpr double kSlackOnPenalty = 1.5, kSlackOnPrice = 1.2;
// A recent column frees a backup from its conflict far more often than an active path.
constexpr double kRecentForBackup = 3;
constexpr int kTriesAroundKept = 8;

}  // namespace

// Of some other columns for the demand, the one with the least penalty and added cost, if that is below
// `to_beat`.
std::optional<Move> ConflictSearch::better_column(int s, int trials, double to_beat) {
  const int d = layout_.demand(s), count = static_cast<int>(layout_.columns(d).size());
  std::optional<Move> best;
  std::optional<double> present;
  const auto consider = [&](const ColumnPtr& column) {
    if (!column || column->pair == layout_.column(d).pair) return;
    if (room_ && !present) present = room_->of(layout_.column(d));
    double added = room_ ? price_scale_ * (room_->of(*column) - *present)
                         : cost_weight_ * penalty_per_cost_ * added_cost(d, *column);
    if (tuning_.crowding > 0 && added < to_beat)
      added += price_scale_ * tuning_.crowding * added_crowding(d, *column);
    if (std::optional<Move> move = try_column(d, column, to_beat - added)) {
      to_beat = static_cast<double>(move->penalty()) + added;
      best = std::move(move);
    }
  };
  if (detours_ && to_beat < kAnyPenalty && random_.unit() < tuning_.detours) consider(detour(s, to_beat));
  if (random_.unit() < (is_backup(layout_.lightpath(s)) ? kRecentForBackup : 1) * tuning_.recent)
    consider(recent_.any(d, random_));
  if (random_.unit() < tuning_.swaps) consider(swapped(d));
  for (int n = 0, start = random_.below(count); n < count && trials > 0 && count > 1; ++n) {
    const ColumnPtr column = layout_.listed(d, (start + n) % count);
    if (column.get() == &layout_.column(d) || !column->pair.is_served()) continue;
    consider(column);
    --trials;
  }
  for (int n = 0; n < kTriesAroundKept && to_beat == kAnyPenalty; ++n)
    consider(around_kept(d, n == 0 ? layout_.column(d) : layout_.columns(d)[random_.below(count)]));
  return best;
}

std::optional<Move> ConflictSearch::best_entry(int d, double to_beat) {
  std::optional<Move> best;
  const auto consider = [&](const ColumnPtr& column) {
    if (!column || !column->pair.is_served()) return;
    if (std::optional<Move> move = try_column(d, column, to_beat - admission_cost(d, *column))) {
      to_beat = admission_cost(d, *move);
      best = std::move(move);
    }
  };
  const int count = static_cast<int>(layout_.columns(d).size());
  for (int index = 0; index < count; ++index) consider(layout_.listed(d, index));
  if (!best && (to_beat == kAnyPenalty || !layout_.kept().words().empty()))
    consider(around_kept(d, layout_.columns(d)[random_.below(count)]));
  return best;
}

ColumnPtr ConflictSearch::swapped(int d) const {
  const Pair& pair = layout_.column(d).pair;
  if (!pair.has_backup() || !layout_.problem().reach().is_symmetric(d)) return nullptr;
  return std::make_shared<const Column>(layout_.problem().column(d, {pair.backup, pair.active}));
}

ColumnPtr ConflictSearch::detour(int s, double to_beat) {
  ++work_;
  const int i = layout_.lightpath(s), d = demand_of(i);
  double cutoff = kSlackOnPenalty * to_beat;
  if (room_) {
    std::vector<double>& prices = detours_->slot_prices();
    room_->price_slots(layout_.column(d), i, prices);
    for (double& price : prices) price *= price_scale_;
    for (const int e : layout_.edges(s)) cutoff += kSlackOnPrice * prices[e] * layout_.slots(s);
    cutoff += static_cast<double>(finder_.penalty(Weights::kBase, layout_.slots(s)));
  } else {
    cutoff += to_beat;
  }
  std::optional<Pair> pair = detours_->propose(layout_, s, target_.limit(layout_.band(s)), cutoff, random_);
  return pair ? std::make_shared<const Column>(layout_.problem().column(d, std::move(*pair))) : nullptr;
}

// The listed columns know nothing of where the kept and reserved slots lie, so none of them may have a spot.
// This routes each path of one anew that has none.
ColumnPtr ConflictSearch::around_kept(int d, const Column& start) {
  if (!detours_ || !start.pair.is_served()) return nullptr;
  Column column = start;
  bool rerouted = false;
  for (const int i : {active_of(d), backup_of(d)}) {
    std::vector<Spot> spots;
    double any = kAnyPenalty;
    const Path& path = path_of(column.pair, i);
    if (path.edges.empty() || (!rerouted && add_spots(i, column, any, spots))) continue;
    ++work_;
    if (room_) room_->price_slots(column, i, detours_->slot_prices());
    int limit = kUnlimited;
    for (std::size_t k = 0; k < path.segments.size(); ++k) limit = std::min(limit, limit_of(path, k));
    std::optional<Pair> pair = detours_->route_anew(layout_, i, column, limit, random_);
    if (!pair) return nullptr;
    column = layout_.problem().column(d, std::move(*pair));
    rerouted = true;
  }
  return rerouted ? std::make_shared<const Column>(std::move(column)) : nullptr;
}

// Takes their penalty off `most_penalty`. A lightpath that is kept has its spots already.
bool ConflictSearch::add_spots(int i, const Column& column, double& most_penalty, std::vector<Spot>& spots) {
  for (int s = layout_.segment(i), end = s + static_cast<int>(path_of(column.pair, i).segments.size());
       s < end; ++s) {
    std::optional<Spot> spot = layout_.kept().has(s) ? Spot{layout_.first(s), 0, layout_.fibres(s)}
                                                     : cheapest_spot(s, column, most_penalty);
    if (!spot) return false;
    most_penalty -= static_cast<double>(spot->penalty);
    spots.push_back(std::move(*spot));
  }
  return true;
}

std::optional<Move> ConflictSearch::try_column(int d, const ColumnPtr& column, double most_penalty) {
  if (most_penalty < 0 || !layout_.problem().admits(d, column->pair) || exceeds_a_limit(d, *column))
    return std::nullopt;
  const int active = active_of(d), backup = backup_of(d);
  Move move{column};
  if (!layout_.problem().unavoidable(d).empty()) {
    // The two paths may meet on a bridge, so the backup must see where the active path would lie.
    const Move before = layout_.present(d);
    if (column == before.column || !add_spots(active, *column, most_penalty, move.spots)) return std::nullopt;
    layout_.apply(d, move);
    const bool found = add_spots(backup, *column, most_penalty, move.spots);
    layout_.apply(d, before);
    return found ? std::optional(std::move(move)) : std::nullopt;
  }
  if (!column->pair.has_backup() || column->pair.active != layout_.path(active)) {
    if (!add_spots(active, *column, most_penalty, move.spots) ||
        !add_spots(backup, *column, most_penalty, move.spots))
      return std::nullopt;
    return move;
  }
  // The active path keeps its route, so it needs a look only where it has to move.
  if (!add_spots(backup, *column, most_penalty, move.spots)) return std::nullopt;
  for (int k = 0; k < std::ssize(column->pair.active.segments); ++k) {
    const int s = layout_.segment(active, k);
    const bool stays =
        layout_.kept().has(s) || (penalty_of(s) == 0 && layout_.end(s) <= target_.limit(layout_.band(s)));
    std::optional<Spot> spot =
        stays ? Spot{layout_.first(s), 0, layout_.fibres(s)} : cheapest_spot(s, *column, most_penalty);
    if (!spot) return std::nullopt;
    most_penalty -= static_cast<double>(spot->penalty);
    move.spots.insert(move.spots.begin() + k, std::move(*spot));
  }
  return move;
}

bool ConflictSearch::exceeds_a_limit(int d, const Column& column) {
  if (!layout_.problem().limits_more_than_slots() || !loads_) return false;

  loads_->remove(layout_.column(d));
  loads_->add(column);
  const bool exceeds = loads_->overflows_beyond_slots(column);
  loads_->remove(column);
  loads_->add(layout_.column(d));
  return exceeds;
}

// The penalty that the lightpath would expect at random slots and fibres, with this column.
double ConflictSearch::crowding(int i, const Column& column) {
  const Path& path = path_of(column.pair, i);
  double sum = 0;
  for (std::size_t k = 0; k < path.segments.size(); ++k) {
    const std::span<const int> edges = path.edges_of(k);
    double on_same_fibre = 0;
    for (const int e : edges) on_same_fibre += 1.0 / layout_.problem().edge(e).most_fibres();
    sum += layout_.neighbours(i, column, edges).count() * (path.segments[k].slots + mean_slots_) /
           std::max(1, limit_of(path, k)) * (on_same_fibre / static_cast<double>(edges.size()));
  }
  return sum * Weights::kBase * finder_.flat_slots();
}

double ConflictSearch::added_crowding(int d, const Column& column) {
  const auto added = [&](int i) { return crowding(i, column) - crowding(i, layout_.column(d)); };
  return (column.pair.active == layout_.path(active_of(d)) ? 0 : added(active_of(d))) +
         (column.pair.has_backup() ? added(backup_of(d)) : 0);
}

}  // namespace eonplan::slots
