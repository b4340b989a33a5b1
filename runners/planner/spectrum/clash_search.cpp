#include "runners/planner/spectrum/clash_search.hpp"

#include <cmath>

namespace eonplan::spectrum {
namespace {

// Adding a mean demand's cost is penalised like overlapping this many mean lightpaths, so cheap moves come
// first.
constexpr double kPenaltyForMeanCost = 200;
// A demand's edges count for more in its admission than in its moves.
constexpr double kScarcityInBurden = 15;

double mean_slots(const Layout& layout) {
  double sum = 0;
  for (const int i : layout.lightpaths()) sum += layout.slots(i);
  return sum / std::max<double>(1, layout.lightpaths().size());
}

}  // namespace

ClashSearch::ClashSearch(const Layout& layout, std::uint64_t seed, const Tuning& tuning)
    : layout_(layout),
      tuning_(tuning),
      mean_slots_(mean_slots(layout)),
      target_(layout.extent()),
      top_(target_.width),
      random_(seed),
      weights_(layout.problem().lightpaths(), tuning.weights),
      profile_(static_cast<int>(std::ceil(tuning.flat * mean_slots_))),
      past_(layout.problem().demands()) {
  const int demands = layout.problem().demands();
  bool has_columns = false;
  for (int d = 0; d < demands; ++d) has_columns |= layout.columns(d).size() > 1;
  if (!has_columns) return;
  Loads& loads = loads_.emplace(layout.problem());
  double cost = 0;
  for (int d = 0; d < demands; ++d) cost += loads.add(layout.column(d));
  if (cost > 0) penalty_per_cost_ = kPenaltyForMeanCost * Weights::kBase * mean_slots_ * demands / cost;
}

void ClashSearch::allow_detours(const joint::Atlas& atlas, const std::vector<double>& scarcity, int width) {
  // Scaled so that a slot in use has a mean price of 1.
  std::vector<double> prices = scarcity.empty() ? layout_.problem().costs().prices() : scarcity;
  double slots = 0, paid = 0;
  for (const int i : layout_.lightpaths()) {
    for (const int e : layout_.path(i).edges) {
      slots += layout_.slots(i);
      paid += layout_.slots(i) * prices[e];
    }
  }
  for (double& price : prices) price = tuning_.hop + tuning_.scarcity * (paid > 0 ? price * slots / paid : 1);
  prices.resize(layout_.problem().resources());
  if (!scarcity.empty()) {
    scarcity_.emplace(layout_, prices, tuning_.backups);
    loads_.reset();
  }
  detours_ = std::make_unique<Detours>(layout_, atlas, std::move(prices), profile_.flat_slots(), width,
                                       tuning_.detour);
  update_detours();
}

void ClashSearch::update_detours() {
  if (!detours_) return;
  for (int i = 0; i < layout_.problem().lightpaths(); ++i) detours_->update(layout_, weights_, i);
}

int ClashSearch::limit_of(const Path& path) const {
  return target_.limit(ceiling_of(layout_.problem(), path));
}

void ClashSearch::restore(const Placement& placement) {
  for (int d = 0; d < layout_.problem().demands(); ++d) choose(d, placement.chosen[d]);
  layout_.restore(placement);
  top_ = layout_.extent().width;
  clashes_.clear();
  update_detours();
}

void ClashSearch::compact() {
  packer_.pack(layout_, order_by_slot(layout_));
  top_ = layout_.extent().width;
  work_ += std::ssize(layout_.lightpaths());
  update_detours();
}

bool ClashSearch::aim(Extent target, const Stop& stop) {
  target_ = target;
  return std::ranges::all_of(layout_.lightpaths(), [&](int i) {
    return layout_.end(i) <= target.limit(layout_.ceiling(i)) || (!stop.reached() && relocate(i));
  });
}

// Keeps what routes are judged by in step with the layout and the weights.
void ClashSearch::look_around(std::int64_t now) {
  const std::int64_t between = scarcity_ ? scarcity_->work_between_looks() : std::ssize(layout_.lightpaths());
  if (!detours_ || now - observed_at_ <= between) return;
  observed_at_ = now;
  const double mean_weight = weights_.mean();
  if (detours_->rescale(mean_weight)) update_detours();
  if (!scarcity_) return;
  scarcity_->observe(layout_);
  pressure_ = 1 + tuning_.keeping_up * mean_weight / Weights::kBase;
}

void ClashSearch::step(const Stop& stop) {
  if (!in_team_) look_around(work_);
  movers_.clear();
  for (const Clash& clash : clashes()) movers_.push_back(clash.second);
  random_.shuffle(movers_);
  for (const int i : movers_) {
    if (stop.reached()) return;
    if (penalty_of(i) > 0) relocate(i);
  }
  if (in_team_) journal_.raised.insert(journal_.raised.end(), clashes().begin(), clashes().end());
  raise(clashes());
}

void ClashSearch::take_part(int part, int parts, std::int64_t team_work) {
  // All members look around at once, so that none waits for another.
  look_around(team_work);
  in_team_ = true;
  journal_.moved.clear();
  journal_.raised.clear();
  clashes_.keep_part(layout_, part, parts);
}

void ClashSearch::follow(const std::vector<Outcome>& outcomes) {
  for (const auto& [i, column, first, partner_first] : outcomes) {
    choose(demand_of(i), column);
    place(i, first);
    place(partner_of(i), partner_first);
  }
  clashes_.take_back_all();
  for (const Outcome& outcome : outcomes) {
    clashes_.forget(outcome.lightpath);
    clashes_.find(layout_, outcome.lightpath);
  }
}

void ClashSearch::raise(const std::vector<Clash>& clashes) {
  const int fades = weights_.fades();
  for (const auto& [i, j] : clashes) {
    weights_.raise(i, j);
    if (!detours_) continue;
    detours_->update(layout_, weights_, i);
    detours_->update(layout_, weights_, j);
  }
  if (weights_.fades() != fades) update_detours();
}

void ClashSearch::stir() {
  if (layout_.lightpaths().empty()) return;
  const int i = layout_.lightpaths()[random_.below(layout_.lightpaths().size())];
  if (const std::optional<Spot> spot = cheapest_spot(i)) put(i, *spot);
}

double ClashSearch::price(int d, const Column& column) {
  if (!loads_) return 0;
  double change = loads_->remove(layout_.column(d));
  change += loads_->added_cost(column);
  loads_->add(layout_.column(d));
  return change;
}

bool ClashSearch::impose(int d, int place, std::int64_t most_penalty) {
  const std::optional<Move> move = try_column(d, layout_.listed(d, place), static_cast<double>(most_penalty));
  if (move) make(d, *move);
  return move.has_value();
}

double ClashSearch::burden_of(int d, const Column& column) const {
  double burden = scarcity_ ? kScarcityInBurden * scarcity_->of(column) : 0;
  for (const int i : {active_of(d), backup_of(d)})
    burden += static_cast<double>(profile_.penalty(weights_.own(i), path_of(column.pair, i).slots()));
  return burden;
}

double ClashSearch::burden(int d) const {
  return burden_of(d, layout_.column(d)) +
         static_cast<double>(penalty_of(active_of(d)) + penalty_of(backup_of(d)));
}

double ClashSearch::burden(int d, const Move& move) const {
  return burden_of(d, *move.column) + static_cast<double>(move.penalty());
}

double ClashSearch::least_burden(int d) const {
  const auto served =
      std::ranges::find_if(layout_.columns(d), [](const Column& column) { return column.pair.is_served(); });
  return burden_of(d, *served);
}

std::optional<ClashSearch::Move> ClashSearch::best_entry(int d, double to_beat) {
  std::optional<Move> best;
  for (int place = 0; place < std::ssize(layout_.columns(d)); ++place) {
    const ColumnPtr column = layout_.listed(d, place);
    if (!column->pair.is_served()) continue;
    if (std::optional<Move> move = try_column(d, column, to_beat - burden_of(d, *column))) {
      to_beat = burden(d, *move);
      best = std::move(move);
    }
  }
  return best;
}

void ClashSearch::dismiss(int d) {
  choose(d, std::make_shared<const Column>());
  for (const int i : {active_of(d), backup_of(d)}) put(i, {});
}

// False if there is no place for the lightpath within the target.
bool ClashSearch::relocate(int i) {
  const int d = demand_of(i);
  const std::optional<Spot> spot = cheapest_spot(i);
  std::optional<Move> move;
  if (!spot) {
    move = better_column(i, static_cast<int>(layout_.columns(d).size()), kAnyPenalty);
  } else if (spot->penalty > 0) {
    const auto trials = static_cast<int>(tuning_.columns + random_.unit());
    move = better_column(i, trials, static_cast<double>(spot->penalty + penalty_of(partner_of(i))));
  }
  if (move) {
    make(d, *move);
  } else if (spot) {
    put(i, *spot);
  }
  return move || spot;
}

std::optional<Spot> ClashSearch::cheapest_spot(int i, const Column& column, std::optional<int> partner_first,
                                               double most_penalty) {
  ++work_;
  const Path& path = path_of(column.pair, i);
  // A limit far above all lightpaths is as good as none, and is no top to draw backups to.
  const int limit = limit_of(path);
  const int clear = layout_.problem().reserved().next_start(top_, path.slots()) + path.slots();
  const bool limited = limit / 2 < clear;
  OverlapProfile::Rivals rivals = profile_.begin(path.slots(), limited ? limit : clear);
  const Bits& found = layout_.rivals(i, column);
  rivals.add(found, {layout_.placement().first.data(), layout_.ends(), weights_.all_own()});
  for (const int j : weights_.grudges(i))
    rivals.add(layout_.first(j), layout_.end(j), found.has(j) ? weights_.grudge() : 0);
  if (partner_first && layout_.rivals_itself(demand_of(i), column)) {
    const int j = partner_of(i);
    rivals.add(*partner_first, *partner_first + path_of(column.pair, j).slots(), weights_.of(i, j));
  }
  const double tilt = (limited ? pressure_ * tuning_.tilt : 0) *
                      static_cast<double>(profile_.penalty(Weights::kBase, path.slots())) /
                      std::max(1, limit);
  return profile_.cheapest(rivals, layout_.reserved(), limited,
                           is_backup(i) && !column.risks.empty() ? -tilt : tilt, most_penalty, random_);
}

std::optional<Spot> ClashSearch::cheapest_spot(int i) {
  return cheapest_spot(i, layout_.column(demand_of(i)), layout_.first(partner_of(i)), kAnyPenalty);
}

std::int64_t ClashSearch::penalty_of(int i) const {
  std::int64_t penalty = 0;
  for (const auto& [a, b] : clashes()) {
    if (a == i || b == i) penalty += profile_.penalty(weights_.of(i, a == i ? b : a), layout_.overlap(a, b));
  }
  return penalty;
}

void ClashSearch::choose(int d, const ColumnPtr& column) {
  if (column.get() == &layout_.column(d)) return;
  if (loads_) cost_ += loads_->remove(layout_.column(d));
  if (tuning_.recalls > 0) past_.note(d, column);
  layout_.choose(d, column);
  if (loads_) cost_ += loads_->add(layout_.column(d));
}

void ClashSearch::make(int d, const Move& move) {
  choose(d, move.column);
  put(active_of(d), move.active);
  if (layout_.column(d).pair.has_backup()) put(backup_of(d), move.backup);
}

void ClashSearch::put(int i, Spot spot) {
  place(i, spot.first);
  if (in_team_) journal_.moved.push_back(i);
  clashes_.forget(i);
  if (spot.penalty > 0) clashes_.find(layout_, i);
}

void ClashSearch::place(int i, int first) {
  layout_.move(i, first);
  top_ = std::max(top_, layout_.end(i));
  if (detours_) detours_->update(layout_, weights_, i);
}

}  // namespace eonplan::spectrum
