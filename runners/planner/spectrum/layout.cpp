#include "runners/planner/spectrum/layout.hpp"

namespace eonplan::spectrum {

int ceiling_of(const Problem& problem, const Path& path) {
  int ceiling = kUnlimited;
  if (!problem.has_capacity()) return ceiling;
  for (const int e : path.edges) {
    ceiling = std::min(ceiling, problem.scenario().slots_of(e).value_or(ceiling));
  }
  return ceiling;
}

Layout::Layout(const Problem& problem, const ColumnPool& pool)
    : problem_(&problem),
      pool_(&pool),
      placement_{std::vector<ColumnPtr>(pool.size()), std::vector<int>(2 * pool.size() + kSweepPadding)},
      slots_(2 * pool.size()),
      ends_(placement_.first.size()),
      ceiling_(2 * pool.size()),
      on_edge_(problem.edges(), problem.lightpaths()),
      switched_by_(problem.risks(), problem.lightpaths()) {
  for (int d = 0; d < problem.demands(); ++d) {
    placement_.chosen[d] = listed(d, 0);
    enter(d);
  }
  list_lightpaths();
}

void Layout::list_lightpaths() {
  lightpaths_.clear();
  unshared_.clear();
  for (int i = 0; i < problem_->lightpaths(); ++i) {
    if (path(i).edges.empty()) continue;
    lightpaths_.push_back(i);
    if (!shared(i)) unshared_.insert(i);
  }
}

void Layout::choose(int d, const ColumnPtr& column) {
  if (column == placement_.chosen[d]) return;
  const bool comes_or_goes = column->pair.is_served() != placement_.chosen[d]->pair.is_served();
  leave(d);
  placement_.chosen[d] = column;
  enter(d);
  if (comes_or_goes) list_lightpaths();
}

void Layout::restore(const Placement& placement) {
  for (int d = 0; d < problem_->demands(); ++d) choose(d, placement.chosen[d]);
  for (int i = 0; i < problem_->lightpaths(); ++i) move(i, placement.first[i]);
}

void Layout::enter(int d) {
  for (const int i : {active_of(d), backup_of(d)}) {
    slots_[i] = path(i).slots();
    ends_[i] = first(i) + slots_[i];
    ceiling_[i] = ceiling_of(*problem_, path(i));
    for (const int e : path(i).edges) on_edge_.insert(e, i);
  }
  for (const int r : column(d).risks) switched_by_.insert(r, backup_of(d));
}

void Layout::leave(int d) {
  for (const int i : {active_of(d), backup_of(d)}) {
    for (const int e : path(i).edges) on_edge_.erase(e, i);
  }
  for (const int r : column(d).risks) switched_by_.erase(r, backup_of(d));
}

const Bits& Layout::rivals(int i, const Column& column) {
  on_edge_.unite(path_of(column.pair, i).edges, found_);
  if (shared(i)) {
    switched_by_.unite(column.risks, exclusive_);
    exclusive_.unite(unshared_);
    found_.intersect(exclusive_);
  }
  found_.erase(i);
  found_.erase(partner_of(i));
  return found_;
}

const Bits& Layout::overlapped_rivals(int i) {
  rivals(i, column(demand_of(i)));
  found_.keep_overlaps(placement_.first.data(), ends_.data(), first(i), end(i));
  return found_;
}

const Bits& Layout::switched_within(const std::vector<int>& risks, int first, int end) {
  switched_by_.unite(risks, exclusive_);
  exclusive_.keep_overlaps(placement_.first.data(), ends_.data(), first, end);
  return exclusive_;
}

const Bits& Layout::rivals_among(int i, const Bits& backups) {
  on_edge_.unite(path(i).edges, found_);
  switched_by_.unite(column(demand_of(i)).risks, exclusive_);
  found_.intersect(exclusive_);
  found_.intersect(backups);
  return found_;
}

bool Layout::rivals_itself(int d, const Column& column) const {
  const auto& [active, backup] = column.pair;
  return !problem_->unavoidable(d).empty() &&
         std::ranges::find_first_of(active.edges, backup.edges) != active.edges.end();
}

bool Layout::any_shared() const {
  for (int d = 0; d < problem_->demands(); ++d) {
    if (problem_->protection(d) == Protection::shared) return true;
  }
  return false;
}

Extent Layout::extent() const {
  Extent extent;
  for (const int i : lightpaths_) {
    extent.overflow = std::max(extent.overflow, end(i) - ceiling(i));
    extent.width = std::max(extent.width, end(i));
  }
  return extent;
}

Assignment Layout::assignment() const {
  const auto [overflow, width] = extent();
  Assignment assignment{.width = width, .fits = overflow == 0};
  for (int d = 0; d < problem_->demands(); ++d) {
    assignment.routing.push_back(column(d).pair);
    for (const int i : {active_of(d), backup_of(d)}) {
      assignment.channels.push_back(
          {std::vector<int>(path(i).segments.size(), first(i)), std::vector<int>(path(i).edges.size())});
    }
  }
  return assignment;
}

}  // namespace eonplan::spectrum
