#include "runners/planner/spectrum/clash_search.hpp"

#include <cmath>

namespace eonplan::spectrum {
namespace {

// The fixed penalty for each overlap, in mean lightpath widths. It makes one deep overlap better than many
// slight ones.
constexpr double kFlatPenalty = 3;
// Adding a mean demand's cost is penalised like overlapping this many mean lightpaths, so cheap moves come
// first.
constexpr double kPenaltyForMeanCost = 200;
// A demand's links count for more in its admission than in its moves.
constexpr double kScarcityInBurden = 15;
// A detour's price is only an estimate, so it may pass the present penalty and the present route's price.
constexpr double kSlackOnPenalty = 1.5, kSlackOnPrice = 1.2;
constexpr double kAnyPenalty = std::numeric_limits<double>::infinity();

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
      weights_(2 * layout.problem().demands(), tuning.memory),
      profile_(static_cast<int>(std::ceil(kFlatPenalty * mean_slots_))),
      past_(layout.problem().demands()) {
  const int demands = layout.problem().demands();
  bool has_choices = false;
  for (int d = 0; d < demands; ++d) has_choices |= layout.choices(d).size() > 1;
  if (!has_choices) return;
  Loads& loads = loads_.emplace(layout.problem());
  double cost = 0;
  for (int d = 0; d < demands; ++d) cost += loads.add(layout.choice(d));
  if (cost > 0) penalty_per_cost_ = kPenaltyForMeanCost * Weights::kBase * mean_slots_ * demands / cost;
}

void ClashSearch::allow_detours(const joint::Atlas& atlas, const std::vector<double>& scarcity, int width) {
  // Scaled so that a slot in use has a mean price of 1.
  std::vector<double> prices = scarcity.empty() ? layout_.problem().costs().prices() : scarcity;
  double slots = 0, paid = 0;
  for (const int i : layout_.lightpaths()) {
    for (const int e : layout_.path(i).links) {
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
  for (int i = 0; i < 2 * layout_.problem().demands(); ++i) detours_->update(layout_, weights_, i);
}

// The penalty that the choice's lightpaths would expect at random slots.
double ClashSearch::crowding(int d, const Choice& choice) {
  double sum = 0;
  for (const int i : {active_of(d), backup_of(d)}) {
    const Path& path = path_of(choice.pair, i);
    sum += layout_.rivals(i, choice).count() * (path.slots() + mean_slots_) / std::max(1, limit_of(path));
  }
  return sum * Weights::kBase * profile_.flat_slots();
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

void ClashSearch::step(const Stop& stop) {
  if (scarcity_ && work_ - observed_at_ > scarcity_->work_between_looks()) {
    scarcity_->observe(layout_);
    observed_at_ = work_;
    pressure_ = 1 + tuning_.keeping_up * weights_.mean() / Weights::kBase;
  }
  movers_.clear();
  for (const auto& clash : clashes_) movers_.push_back(clash.second);
  random_.shuffle(movers_);
  for (const int i : movers_) {
    if (stop.reached()) return;
    if (penalty_of(i) > 0) relocate(i);
  }
  const int fades = weights_.fades();
  for (const auto& [i, j] : clashes_) {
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

double ClashSearch::price(int d, const Choice& choice) {
  if (!loads_) return 0;
  double change = loads_->remove(layout_.choice(d));
  change += loads_->added_cost(choice);
  loads_->add(layout_.choice(d));
  return change;
}

bool ClashSearch::impose(int d, int place, std::int64_t most_penalty) {
  const std::optional<Move> move = try_choice(d, layout_.listed(d, place), static_cast<double>(most_penalty));
  if (move) make(d, *move);
  return move.has_value();
}

double ClashSearch::burden_of(int d, const Choice& choice) const {
  double burden = scarcity_ ? kScarcityInBurden * scarcity_->of(choice) : 0;
  for (const int i : {active_of(d), backup_of(d)})
    burden += static_cast<double>(profile_.penalty(weights_.own(i), path_of(choice.pair, i).slots()));
  return burden;
}

double ClashSearch::burden(int d) const {
  return burden_of(d, layout_.choice(d)) +
         static_cast<double>(penalty_of(active_of(d)) + penalty_of(backup_of(d)));
}

double ClashSearch::burden(int d, const Move& move) const {
  return burden_of(d, *move.choice) + static_cast<double>(move.penalty());
}

double ClashSearch::least_burden(int d) const {
  const auto served =
      std::ranges::find_if(layout_.choices(d), [](const Choice& choice) { return choice.pair.is_served(); });
  return burden_of(d, *served);
}

std::optional<ClashSearch::Move> ClashSearch::best_entry(int d, double to_beat) {
  std::optional<Move> best;
  for (int place = 0; place < std::ssize(layout_.choices(d)); ++place) {
    const ChoicePtr choice = layout_.listed(d, place);
    if (!choice->pair.is_served()) continue;
    if (std::optional<Move> move = try_choice(d, choice, to_beat - burden_of(d, *choice))) {
      to_beat = burden(d, *move);
      best = std::move(move);
    }
  }
  return best;
}

void ClashSearch::dismiss(int d) {
  choose(d, std::make_shared<const Choice>());
  for (const int i : {active_of(d), backup_of(d)}) put(i, {});
}

// False if there is no place for the lightpath within the target.
bool ClashSearch::relocate(int i) {
  const int d = demand_of(i);
  const std::optional<Spot> spot = cheapest_spot(i);
  std::optional<Move> move;
  if (!spot) {
    move = better_choice(i, static_cast<int>(layout_.choices(d).size()), kAnyPenalty);
  } else if (spot->penalty > 0) {
    const auto trials = static_cast<int>(tuning_.choices + random_.unit());
    move = better_choice(i, trials, static_cast<double>(spot->penalty + penalty_of(partner_of(i))));
  }
  if (move) {
    make(d, *move);
  } else if (spot) {
    put(i, *spot);
  }
  return move || spot;
}

// Of some other choices for the demand, the one with the least penalty and added cost, if that is below
// `to_beat`.
std::optional<ClashSearch::Move> ClashSearch::better_choice(int i, int trials, double to_beat) {
  const int d = demand_of(i), count = static_cast<int>(layout_.choices(d).size());
  std::optional<Move> best;
  const double present = scarcity_ ? scarcity_->of(layout_.choice(d)) : 0;
  std::optional<double> present_crowding;
  const auto consider = [&](const ChoicePtr& choice) {
    if (!choice || choice->pair == layout_.choice(d).pair) return;
    double added = scarcity_ ? pressure_ * (scarcity_->of(*choice) - present)
                             : cost_weight_ * penalty_per_cost_ * price(d, *choice);
    if (tuning_.crowding > 0 && added < to_beat) {
      if (!present_crowding) present_crowding = crowding(d, layout_.choice(d));
      added += pressure_ * tuning_.crowding * (crowding(d, *choice) - *present_crowding);
    }
    if (std::optional<Move> move = try_choice(d, choice, to_beat - added)) {
      to_beat = static_cast<double>(move->penalty()) + added;
      best = std::move(move);
    }
  };
  if (detours_ && to_beat < kAnyPenalty && random_.unit() < tuning_.detours) {
    if (std::optional<Pair> pair = detour(i, to_beat))
      consider(std::make_shared<const Choice>(layout_.problem().choice(d, std::move(*pair))));
  }
  if (random_.unit() < tuning_.recalls) consider(past_.any(d, random_));
  if (random_.unit() < tuning_.swaps) consider(swapped(d));
  for (int n = 0, start = random_.below(count); n < count && trials > 0 && count > 1; ++n) {
    const ChoicePtr choice = layout_.listed(d, (start + n) % count);
    if (choice.get() == &layout_.choice(d) || !choice->pair.is_served()) continue;
    consider(choice);
    --trials;
  }
  return best;
}

ChoicePtr ClashSearch::swapped(int d) const {
  const Pair& pair = layout_.choice(d).pair;
  if (!pair.has_backup() || !layout_.problem().reach().is_plain(d)) return nullptr;
  return std::make_shared<const Choice>(layout_.problem().choice(d, {pair.backup, pair.active}));
}

std::optional<Pair> ClashSearch::detour(int i, double to_beat) {
  ++work_;
  double ceiling = kSlackOnPenalty * to_beat;
  if (scarcity_) {
    std::vector<double>& prices = detours_->cell_price();
    scarcity_->price_slots(layout_, i, prices);
    for (double& price : prices) price *= pressure_;
    for (const int e : layout_.path(i).links) ceiling += kSlackOnPrice * prices[e] * layout_.slots(i);
    ceiling += static_cast<double>(profile_.penalty(Weights::kBase, layout_.slots(i)));
  } else {
    ceiling += to_beat;
  }
  return detours_->propose(layout_, i, limit_of(layout_.path(i)), ceiling, random_);
}

std::optional<ClashSearch::Move> ClashSearch::try_choice(int d, const ChoicePtr& tried, double most_penalty) {
  if (most_penalty < 0) return std::nullopt;
  const Choice& choice = *tried;
  if (choice.pair.has_backup() && choice.pair.active == layout_.path(active_of(d)) &&
      layout_.problem().unavoidable(d).empty())
    return try_backup(d, tried, most_penalty);
  const std::optional<Spot> active = cheapest_spot(active_of(d), choice, std::nullopt);
  if (!active || static_cast<double>(active->penalty) > most_penalty) return std::nullopt;
  if (!choice.pair.has_backup()) return Move{tried, *active};
  const std::optional<Spot> backup = cheapest_spot(backup_of(d), choice, active->first);
  if (!backup || static_cast<double>(active->penalty + backup->penalty) > most_penalty) return std::nullopt;
  return Move{tried, *active, *backup};
}

// The active path keeps its route, so it needs a look only if it has to move.
std::optional<ClashSearch::Move> ClashSearch::try_backup(int d, const ChoicePtr& choice,
                                                         double most_penalty) {
  const std::optional<Spot> backup = cheapest_spot(backup_of(d), *choice, std::nullopt);
  if (!backup || static_cast<double>(backup->penalty) > most_penalty) return std::nullopt;
  const int i = active_of(d);
  const bool stays = penalty_of(i) == 0 && layout_.end(i) <= target_.limit(layout_.ceiling(i));
  const std::optional<Spot> active = stays ? Spot{layout_.first(i)} : cheapest_spot(i, *choice, std::nullopt);
  if (!active || static_cast<double>(active->penalty + backup->penalty) > most_penalty) return std::nullopt;
  return Move{choice, *active, *backup};
}

std::optional<Spot> ClashSearch::cheapest_spot(int i, const Choice& choice,
                                               std::optional<int> partner_first) {
  ++work_;
  const Path& path = path_of(choice.pair, i);
  // A limit far above all lightpaths is as good as none, and is no top to draw backups to.
  const int limit = limit_of(path);
  const int clear = first_unreserved(top_, path.slots(), layout_.reserved()) + path.slots();
  const bool limited = limit / 2 < clear;
  OverlapProfile::Rivals rivals = profile_.begin(path.slots(), limited ? limit : clear);
  const Weights::Row weights = weights_.row(i);
  layout_.rivals(i, choice).for_each(
      [&](int j) { rivals.add(layout_.first(j), layout_.end(j), weights.of(j)); });
  if (partner_first && layout_.rivals_itself(demand_of(i), choice)) {
    const int j = partner_of(i);
    rivals.add(*partner_first, *partner_first + path_of(choice.pair, j).slots(), weights_.of(i, j));
  }
  const double tilt = (limited ? pressure_ * tuning_.tilt : 0) *
                      static_cast<double>(profile_.penalty(Weights::kBase, path.slots())) /
                      std::max(1, limit);
  return profile_.cheapest(rivals, layout_.reserved(), limited,
                           is_backup(i) && !choice.risks.empty() ? -tilt : tilt, random_);
}

std::optional<Spot> ClashSearch::cheapest_spot(int i) {
  return cheapest_spot(i, layout_.choice(demand_of(i)), layout_.first(partner_of(i)));
}

std::int64_t ClashSearch::penalty_of(int i) const {
  std::int64_t penalty = 0;
  for (const auto& [a, b] : clashes_) {
    if (a == i || b == i) penalty += profile_.penalty(weights_.of(i, a == i ? b : a), overlap(a, b));
  }
  return penalty;
}

int ClashSearch::overlap(int i, int j) const {
  return std::min(layout_.end(i), layout_.end(j)) - std::max(layout_.first(i), layout_.first(j));
}

void ClashSearch::choose(int d, const ChoicePtr& choice) {
  if (choice.get() == &layout_.choice(d)) return;
  if (loads_) cost_ += loads_->remove(layout_.choice(d));
  layout_.choose(d, choice);
  if (loads_) cost_ += loads_->add(layout_.choice(d));
}

void ClashSearch::make(int d, const Move& move) {
  if (tuning_.recalls > 0) past_.note(d, move.choice);
  choose(d, move.choice);
  put(active_of(d), move.active);
  if (layout_.choice(d).pair.has_backup()) put(backup_of(d), move.backup);
}

void ClashSearch::put(int i, Spot spot) {
  layout_.move(i, spot.first);
  top_ = std::max(top_, layout_.end(i));
  if (detours_) detours_->update(layout_, weights_, i);
  std::erase_if(clashes_, [i](const auto& clash) { return clash.first == i || clash.second == i; });
  if (spot.penalty == 0) return;
  layout_.overlapped_rivals(i).for_each([&](int j) { clashes_.emplace_back(i, j); });
  if (layout_.rivals_itself(demand_of(i), layout_.choice(demand_of(i))) && overlap(i, partner_of(i)) > 0)
    clashes_.emplace_back(i, partner_of(i));
}

}  // namespace eonplan::spectrum
