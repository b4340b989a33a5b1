#include "runners/planner/slots/joint/band_part.hpp"

#include <algorithm>
#include <optional>
#include <span>
#include <utility>
#include <vector>

namespace eonplan::slots {

BandPart::BandPart(const Problem& problem)
    : problem_(problem),
      owns_(problem.lightpaths()),
      is_saved_(owns_.size()),
      lightpaths_(owns_.size()),
      risks_(problem.demands()) {}

// A closed slot stands between two stripes.
std::optional<int> BandPart::slot_in_grid(int first, int end) const {
  int start = 0;
  for (const Stripe& stripe : stripes_) {
    if (first >= stripe.first && end <= stripe.end) return start + first - stripe.first;
    start += stripe.end - stripe.first + 1;
  }
  return std::nullopt;
}

int BandPart::slot_in_band(int slot) const {
  for (const Stripe& stripe : stripes_) {
    if (slot <= stripe.end - stripe.first) return stripe.first + slot;
    slot -= stripe.end - stripe.first + 1;
  }
  return goal_->band;
}

void BandPart::close_unusable_slots() {
  int start = 0;
  for (const Stripe& stripe : stripes_) {
    for (int e = 0; e < problem_.edges(); ++e) {
      const auto close = [&](int first, int end) {
        first = std::max(first, stripe.first) - stripe.first + start;
        end = std::min(std::min(end, stripe.end + 1) - stripe.first + start, grid_.slots());
        for (int f = goal_->first_fibre[e]; f < goal_->first_fibre[e + 1] && first < end; ++f)
          grid_.close(f, first, end);
      };
      for (const SlotRange& range : problem_.reserved().ranges) close(range.first, range.last + 1);
      close(std::min(stripe.end, problem_.edge(e).slots), stripe.end + 1);
    }
    start += stripe.end - stripe.first + 1;
  }
}

void BandPart::add_clipped(int i) {
  each_fibre(state_->lightpaths[i], [&](int fibre, int first, int end) {
    for (const Stripe& stripe : stripes_) {
      const int low = std::max(first, stripe.first), high = std::min(end, stripe.end);
      if (low >= high) continue;
      const int start = slot_in_grid(low, high).value_or(0);
      grid_.add({fibre, start, start + high - low, i}, sharing_risks(i));
    }
  });
}

void BandPart::own(int i) {
  owns_[i] = 1;
  owned_.push_back(i);
  lightpaths_[i] = state_->lightpaths[i];
  if (is_backup(i)) risks_[demand_of(i)] = state_->risks[demand_of(i)];
  for (int& first : lightpaths_[i].channel.first_slots) first = slot_in_grid(first, first + 1).value_or(0);
  apply(i, 1);
}

void BandPart::load(const State& state, const Goal& goal, const std::vector<int>& held,
                    const std::optional<Loads>& loads, std::vector<Stripe> stripes) {
  state_ = &state;
  goal_ = &goal;
  loads_ = loads;
  stripes_ = std::move(stripes);
  int slots = -1;
  for (const Stripe& stripe : stripes_) slots += stripe.end - stripe.first + 1;
  grid_.reset(goal.first_fibre.back(), slots, problem_.risks());
  close_unusable_slots();
  fibre_price_ = goal.fibre;
  std::ranges::fill(owns_, 0);
  owned_.clear();

  for (int i = 0; i < std::ssize(owns_); ++i) {
    const PlacedPath& lightpath = state.lightpaths[i];
    bool within = !problem_.is_kept(i), touching = false;
    for (std::size_t s = 0; s < lightpath.channel.first_slots.size(); ++s) {
      const int first = lightpath.channel.first_slots[s], end = first + lightpath.path.segments[s].slots;
      within = within && slot_in_grid(first, end);
      for (const Stripe& stripe : stripes_) touching = touching || (first < stripe.end && stripe.first < end);
    }
    if (touching) within ? own(i) : add_clipped(i);
  }
  for (int f = 0; f < std::ssize(held); ++f) {
    if (held[f] > grid_.held(f)) fibre_price_[f] = 0;
  }
  cost_ = committed_cost_ = 0;
}

void BandPart::store(State& state) const {
  for (const int i : owned_) {
    state.lightpaths[i] = lightpaths_[i];
    for (int& first : state.lightpaths[i].channel.first_slots) first = slot_in_band(first);
    if (is_backup(i)) state.risks[demand_of(i)] = risks_[demand_of(i)];
  }
}

std::span<const int> BandPart::sharing_risks(int i) const {
  if (!problem_.is_shared_backup(i)) return {};
  return risks(demand_of(i));
}

void BandPart::apply(int i, int sign) {
  const PlacedPath& lightpath = lightpaths_[i];
  if (!lightpath.assigned()) return;
  const std::span<const int> risks = sharing_risks(i);
  cost_ += sign * goal_->path_price.of(lightpath.path.length);
  each_fibre(lightpath, [&](int fibre, int first, int end) {
    const int change =
        sign > 0 ? grid_.add({fibre, first, end, i}, risks) : grid_.remove({fibre, first, end, i}, risks);
    cost_ += change * goal_->slot[fibre];
    if (grid_.held(fibre) == std::max(0, change)) cost_ += sign * fibre_price_[fibre];
  });
}

void BandPart::save(int i) {
  if (std::exchange(is_saved_[i], 1) != 0) return;
  if (saves_ == saved_.size()) saved_.emplace_back();
  saved_[saves_].id = i;
  saved_[saves_++].lightpath = lightpaths_[i];
}

void BandPart::unassign(int i) {
  save(i);
  apply(i, -1);
  lightpaths_[i].unassign();
}

void BandPart::put(int i, PlacedPath& lightpath) {
  unassign(i);
  const int d = demand_of(i);
  if (!is_backup(i) && owns(backup_of(d)) && lightpath.path.edges != lightpaths_[i].path.edges) {
    save(backup_of(d));
    apply(backup_of(d), -1);
    risks_[d] = problem_.risks_on(d, lightpath.path.edges);
    apply(backup_of(d), 1);
  }
  std::swap(lightpaths_[i], lightpath);
  apply(i, 1);
}

const Path& BandPart::path_before(int i) const {
  if (is_saved_[i] == 0) return lightpath(i).path;
  return std::ranges::find(saved_, i, &Saved::id)->lightpath.path;
}

bool BandPart::count_changes() {
  for (std::size_t n = 0; n < saves_; ++n) {
    const int i = saved_[n].id, d = demand_of(i);
    if ((!loads_ && problem_.admits_all(d)) || (is_backup(i) && is_saved_[active_of(d)] != 0)) continue;
    const Path &active = lightpath(active_of(d)).path, &backup = lightpath(backup_of(d)).path;
    if (active == path_before(active_of(d)) && backup == path_before(backup_of(d))) continue;
    if (!problem_.admits(d, active, backup)) return false;
    if (!loads_) continue;
    const auto& [before, after] = recounted_.emplace_back(
        goal_->counted->column(d, {path_before(active_of(d)), path_before(backup_of(d))}),
        goal_->counted->column(d, {active, backup}));
    cost_ += loads_->remove(before);
    cost_ += loads_->add(after);
  }
  return !loads_ || !problem_.limits_more_than_slots() ||
         std::ranges::none_of(
             recounted_, [&](const auto& change) { return loads_->overflows_beyond_slots(change.second); });
}

void BandPart::commit() {
  recounted_.clear();
  for (; saves_ > 0; --saves_) is_saved_[saved_[saves_ - 1].id] = 0;
  committed_cost_ = cost_;
}

void BandPart::undo() {
  for (const auto& [before, after] : recounted_) {
    loads_->remove(after);
    loads_->add(before);
  }
  const std::span<Saved> saved(saved_.data(), saves_);
  for (const Saved& old : saved) apply(old.id, -1);
  for (auto& [i, lightpath] : saved) {
    const int d = demand_of(i);
    if (!is_backup(i) && owns(backup_of(d)) && lightpath.path.edges != lightpaths_[i].path.edges) {
      risks_[d] = problem_.risks_on(d, lightpath.path.edges);
    }
    std::swap(lightpaths_[i], lightpath);
  }
  for (const Saved& old : saved) apply(old.id, 1);
  cost_ = committed_cost_;
  commit();
}

}  // namespace eonplan::slots
