#include "runners/planner/slots/conflict/conflict_search.hpp"

#include <cmath>

namespace eonplan::slots {
namespace {

// Adding a mean demand's cost is penalised like overlapping this many mean segments, so cheap moves come
// first.
constexpr double kPenaltyForMeanCost = 200;
// The room that a demand takes counts for more in its admission than in its moves.
constexpr double kRoomInAdmission = 15;

double mean_slots(const Layout& layout) {
  double sum = 0;
  for (const int s : layout.movable()) sum += layout.slots(s);
  return layout.size() > 0 ? sum / layout.size() : 1;
}

}  // namespace

ConflictSearch::ConflictSearch(const Layout& layout, std::uint64_t seed, const Tuning& tuning)
    : layout_(layout),
      tuning_(tuning),
      mean_slots_(mean_slots(layout)),
      target_(layout.extent()),
      top_(target_.width),
      random_(seed),
      weights_(layout, tuning.weights),
      finder_(static_cast<int>(std::ceil(tuning.flat * mean_slots_))),
      recent_(layout.problem().demands()) {
  const int demands = layout.problem().demands();
  bool counts = layout.problem().limits_more_than_slots();
  for (int d = 0; d < demands; ++d) counts |= layout.columns(d).size() > 1;
  if (!counts) return;
  Loads& loads = loads_.emplace(layout.problem());
  double cost = 0;
  for (int d = 0; d < demands; ++d) cost += loads.add(layout.column(d));
  if (cost > 0) penalty_per_cost_ = kPenaltyForMeanCost * Weights::kBase * mean_slots_ * demands / cost;
}

void ConflictSearch::allow_detours(const DistanceTable& distances, const std::vector<double>& duals,
                                   int width) {
  const Problem& problem = layout_.problem();
  // Scaled so that a slot in use has a mean price of 1.
  std::vector<double> prices = duals.empty() ? problem.costs().prices() : duals;
  prices.resize(problem.edges());
  double slots = 0, paid = 0;
  for (int s = 0; s < layout_.numbers(); ++s) {
    if (!layout_.in_use(s)) continue;
    for (const int e : layout_.edges(s)) {
      slots += layout_.slots(s);
      paid += layout_.slots(s) * prices[e];
    }
  }
  for (double& price : prices) price = tuning_.hop + tuning_.dual * (paid > 0 ? price * slots / paid : 1);
  prices.resize(problem.resources());
  if (!duals.empty()) {
    room_.emplace(layout_, prices, tuning_.backups);
    if (!problem.limits_more_than_slots()) loads_.reset();
  }
  if (!DistanceTable::fits(problem)) return;
  detours_ = std::make_unique<Detours>(layout_, distances, std::move(prices), finder_.flat_slots(), width,
                                       tuning_.detour);
  update_detours();
}

void ConflictSearch::update_detours() {
  if (!detours_) return;
  for (int s = 0; s < layout_.numbers(); ++s) detours_->update(layout_, weights_, s);
}

void ConflictSearch::restore(const Placement& placement) {
  for (int d = 0; d < layout_.problem().demands(); ++d) count(d, placement.chosen[d]);
  layout_.restore(placement);
  top_ = layout_.extent().width;
  conflicts_.clear();
  update_detours();
}

void ConflictSearch::lower() {
  packer_.lower(layout_);
  top_ = layout_.extent().width;
  work_ += layout_.size();
  update_detours();
}

bool ConflictSearch::aim(Extent target, const Stop& stop) {
  target_ = target;
  return std::ranges::all_of(layout_.movable(), [&](int s) {
    return !layout_.in_use(s) || layout_.end(s) <= target.limit(layout_.band(s)) ||
           (!stop.reached() && relocate(s));
  });
}

// Keeps what routes are judged by in step with the layout and the weights.
void ConflictSearch::update_prices(std::int64_t now) {
  const std::int64_t between = room_ ? room_->work_between_updates() : layout_.size();
  if ((!detours_ && !room_) || now - priced_at_ <= between) return;
  priced_at_ = now;
  const double mean_weight = weights_.mean();
  if (detours_ && detours_->rescale(mean_weight)) update_detours();
  if (!room_) return;
  room_->update(layout_);
  price_scale_ = 1 + tuning_.price_growth * mean_weight / Weights::kBase;
}

void ConflictSearch::step(const Stop& stop) {
  if (!logging_) update_prices(work_);
  movers_.clear();
  for (const Conflict& conflict : conflicts()) movers_.push_back(conflict.second);
  random_.shuffle(movers_);
  for (const int s : movers_) {
    if (stop.reached()) return;
    if (penalty_of(s) > 0) relocate(s);
  }
  if (logging_) log_.raised.insert(log_.raised.end(), conflicts().begin(), conflicts().end());
  raise(conflicts());
}

void ConflictSearch::take_part(int part, int parts, std::int64_t common_work) {
  // All threads do this at once, so that none waits for another.
  update_prices(common_work);
  logging_ = true;
  log_.moved.clear();
  log_.raised.clear();
  conflicts_.keep_part(layout_, part, parts);
}

void ConflictSearch::follow(const std::vector<MergedMove>& moves) {
  for (const auto& [s, move] : moves) apply(layout_.demand(s), move);
  conflicts_.take_back_all();
  for (const MergedMove& merged : moves) {
    conflicts_.forget(merged.segment);
    if (layout_.in_use(merged.segment)) conflicts_.find(layout_, merged.segment);
  }
}

void ConflictSearch::raise(const std::vector<Conflict>& conflicts) {
  const int decays = weights_.decays();
  for (const auto& [s, t] : conflicts) {
    weights_.raise(s, t);
    if (!detours_) continue;
    detours_->update(layout_, weights_, s);
    detours_->update(layout_, weights_, t);
  }
  if (weights_.decays() != decays) update_detours();
}

void ConflictSearch::stir() {
  const int s = random_.below(layout_.numbers());
  if (!layout_.in_use(s) || layout_.kept().has(s)) return;
  if (const std::optional<Spot> spot = cheapest_spot(s, layout_.column(layout_.demand(s)), 0)) put(s, *spot);
}

double ConflictSearch::added_cost(int d, const Column& column) {
  if (!loads_) return 0;
  double change = loads_->remove(layout_.column(d));
  change += loads_->added_cost(column);
  loads_->add(layout_.column(d));
  return change;
}

double ConflictSearch::admission_cost(int d, const Column& column) const {
  double cost = room_ ? kRoomInAdmission * room_->of(column) : 0;
  for (const int i : {active_of(d), backup_of(d)})
    cost += static_cast<double>(
        finder_.penalty(weights_.own(layout_.segment(i)), path_of(column.pair, i).slots()));
  return cost;
}

double ConflictSearch::admission_cost(int d) const {
  return admission_cost(d, layout_.column(d)) + static_cast<double>(penalty_of_demand(d));
}

double ConflictSearch::admission_cost(int d, const Move& move) const {
  return admission_cost(d, *move.column) + static_cast<double>(move.penalty());
}

double ConflictSearch::usual_admission_cost(int d) const {
  const auto is_served = [](const Column& column) { return column.pair.is_served(); };
  return admission_cost(d, *std::ranges::find_if(layout_.columns(d), is_served));
}

// False if there is no spot for the segment within the target.
bool ConflictSearch::relocate(int s) {
  const int d = layout_.demand(s);
  const std::optional<Spot> spot = cheapest_spot(s, layout_.column(d), kAnyPenalty);
  std::optional<Move> move;
  if (!spot) {
    move = better_column(s, static_cast<int>(layout_.columns(d).size()), kAnyPenalty);
  } else if (spot->penalty > 0) {
    const auto trials = static_cast<int>(tuning_.listed + random_.unit());
    move =
        better_column(s, trials, static_cast<double>(spot->penalty + penalty_of_demand(d) - penalty_of(s)));
  }
  if (move) {
    make(d, *move);
  } else if (spot) {
    put(s, *spot);
  }
  return move || spot;
}

std::optional<Spot> ConflictSearch::cheapest_spot(int s, const Column& column, double most_penalty) {
  ++work_;
  const Path& path = path_of(column.pair, layout_.lightpath(s));
  const int slots = path.segments[layout_.index(s)].slots, limit = limit_of(path, layout_.index(s));
  // A limit far above all segments is as good as none, and is no top to draw backups to.
  const int clear = layout_.problem().reserved().next_start(
                        std::max(top_, path.segments[layout_.index(s)].range.first), slots) +
                    slots;
  const bool limited = limit / 2 < clear;
  const double bias = (limited ? price_scale_ * tuning_.position_bias : 0) *
                      static_cast<double>(finder_.penalty(Weights::kBase, slots)) / std::max(1, limit);
  const SpotFinder::Request request{
      s, &column, limited ? limit : clear, limited, layout_.is_shared(s) ? -bias : bias, most_penalty};
  std::optional<Spot> spot;
  weights_.seen_by(s, [&](const int* weights) { spot = finder_.find(layout_, request, weights, random_); });
  return spot;
}

std::int64_t ConflictSearch::penalty_of(int s) const {
  std::int64_t penalty = 0;
  for (const auto& [a, b] : conflicts()) {
    if (a == s || b == s) penalty += finder_.penalty(weights_.of(s, a == s ? b : a), layout_.overlap(a, b));
  }
  return penalty;
}

std::int64_t ConflictSearch::penalty_of_demand(int d) const {
  std::int64_t penalty = 0;
  layout_.each_segment(d, [&](int s) { penalty += penalty_of(s); });
  return penalty;
}

// Call it before the layout takes the column.
void ConflictSearch::count(int d, const ColumnPtr& column) {
  if (column.get() == &layout_.column(d)) return;
  if (tuning_.recent > 0) recent_.note(d, column);
  if (!loads_) return;
  cost_ += loads_->remove(layout_.column(d));
  cost_ += loads_->add(*column);
}

void ConflictSearch::apply(int d, const Move& move) {
  count(d, move.column);
  layout_.apply(d, move);
  for (int s = layout_.segment(active_of(d)); s < layout_.segment(active_of(d + 1)); ++s) note_placed(s);
}

void ConflictSearch::make(int d, const Move& move) {
  apply(d, move);
  auto spot = move.spots.begin();
  for (int s = layout_.segment(active_of(d)); s < layout_.segment(active_of(d + 1)); ++s)
    note_conflicts(s, layout_.in_use(s) && (spot++)->penalty > 0);
}

void ConflictSearch::put(int s, const Spot& spot) {
  layout_.move(s, spot.first, spot.fibres);
  note_placed(s);
  note_conflicts(s, spot.penalty > 0);
}

void ConflictSearch::note_placed(int s) {
  if (layout_.in_use(s)) top_ = std::max(top_, layout_.end(s));
  if (detours_) detours_->update(layout_, weights_, s);
}

void ConflictSearch::note_conflicts(int s, bool any) {
  if (logging_) log_.moved.push_back(s);
  conflicts_.forget(s);
  if (any) conflicts_.find(layout_, s);
}

}  // namespace eonplan::slots
