#include "models/pricing/backup_search.hpp"

namespace eonplan {

BackupSearch::BackupSearch(const Problem& problem, const PriceGuide& guide)
    : PathSearch(problem), problem_(problem), guide_(guide), bans_(problem) {}

void BackupSearch::begin(int d, int to) {
  shared_ = problem_.protection(d) == Protection::shared;
  if (shared_) {
    price_.assign(problem_.spare_resources(), 0);
  } else {
    price_.assign(guide_.prices().held.begin(), guide_.prices().held.begin() + problem_.spare_resources());
  }
  bans_.begin(backup_of(d));
  changes_.clear();
  marks_.clear();
  terms = {backup_of(d), to, &bans_, price_.data(), guide_.path_price(), guide_.distances(to).data()};
  retune(nullptr);
}

void BackupSearch::retune(const Path* active) {
  if (!shared_) return;
  terms.free_first = terms.free_last = {kUnlimited, Retuned::kAnyKind};
  if (active != nullptr) {
    terms.free_first = {active->segments.front().carriers, active->segments.front().kind};
    terms.free_last = {active->segments.back().carriers, active->segments.back().kind};
  }
  if (problem_.demand(demand_of(terms.lightpath)).second_home) terms.free_last = {};
}

void BackupSearch::push(int active_edge) {
  marks_.push_back(changes_.size());
  for (const int r : problem_.risks_of(active_edge)) {
    if (!bans_.ban(r) || !shared_) continue;
    for (const auto& [x, price] : guide_.prices().spare[r]) {
      changes_.push_back({x, price_[x]});
      price_[x] += price;
    }
  }
}

void BackupSearch::pop(int active_edge) {
  bans_.lift_risks_of(active_edge);
  for (; changes_.size() > marks_.back(); changes_.pop_back())
    price_[changes_.back().resource] = changes_.back().old_price;
  marks_.pop_back();
}

}  // namespace eonplan
