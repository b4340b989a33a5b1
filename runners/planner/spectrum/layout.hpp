#pragma once

#include <algorithm>
#include <compare>
#include <memory>
#include <vector>

#include "runners/planner/spectrum/bits.hpp"
#include "runners/planner/spectrum/set_table.hpp"
#include "runners/planner/spectrum/slot_search.hpp"

namespace eonplan::spectrum {

// How far up the slots reach. Less is better, and fitting comes first.
struct Extent {
  int overflow = 0;  // the most slots by which a lightpath passes its ceiling
  int width = 0;

  auto operator<=>(const Extent&) const = default;
  // The highest end that this extent leaves to a path with this ceiling.
  int limit(int ceiling) const { return ceiling > width - overflow ? width : ceiling + overflow; }
};

// The least slots of any edge of the path.
int ceiling_of(const Problem& problem, const Path& path);

// One of the pool, which outlives it, or a detour, which it keeps alive.
using ColumnPtr = std::shared_ptr<const Column>;

// All that a search decides.
struct Placement {
  std::vector<ColumnPtr> chosen;  // by demand
  std::vector<int> first;         // by lightpath, and padded
};

// A placement, with what it takes to find a lightpath's rivals quickly: those that share an edge with it and
// may not overlap it there. It does not keep them from overlapping. The pool must outlive it.
class Layout {
 public:
  // Each demand on its first column, each lightpath at slot 0.
  Layout(const Problem& problem, const ColumnPool& pool);

  const Problem& problem() const { return *problem_; }
  const std::vector<SlotRange>& reserved() const { return problem_->scenario().spectrum.reserved; }
  const std::vector<Column>& columns(int d) const { return (*pool_)[d]; }
  // Without the numbers of backups that do not exist.
  const std::vector<int>& lightpaths() const { return lightpaths_; }

  const Placement& placement() const { return placement_; }
  ColumnPtr listed(int d, int place) const { return {ColumnPtr(), &columns(d)[place]}; }
  const Column& column(int d) const { return *placement_.chosen[d]; }
  const Path& path(int i) const { return path_of(column(demand_of(i)).pair, i); }
  bool shared(int i) const { return is_backup(i) && !column(demand_of(i)).risks.empty(); }
  // Whether any demand, served or not, asks for a shared backup.
  bool any_shared() const;
  int first(int i) const { return placement_.first[i]; }
  int slots(int i) const { return slots_[i]; }
  int end(int i) const { return ends_[i]; }
  const int* ends() const { return ends_.data(); }  // by lightpath
  int ceiling(int i) const { return ceiling_[i]; }
  // The slots that both hold; 0 or less if there are none.
  int overlap(int i, int j) const { return std::min(end(i), end(j)) - std::max(first(i), first(j)); }

  void move(int i, int first) {
    placement_.first[i] = first;
    ends_[i] = first + slots_[i];
  }
  void choose(int d, const ColumnPtr& column);
  void restore(const Placement& placement);

  // The rivals in other demands that lightpath i would have with this column. Valid until the next call.
  const Bits& rivals(int i, const Column& column);
  // Those of its rivals that lightpath i overlaps.
  const Bits& overlapped_rivals(int i);
  // Those of shared backup i's rivals that are in `backups`, a set of shared backups.
  const Bits& rivals_among(int i, const Bits& backups);
  // The shared backups that any of these risks switches, and that hold a slot from `first` to before `end`.
  const Bits& switched_within(const std::vector<int>& risks, int first, int end);
  // Whether a demand's two paths would be rivals, as on a bridge whose failure is ignored.
  bool rivals_itself(int d, const Column& column) const;

  Extent extent() const;
  Assignment assignment() const;

 private:
  void list_lightpaths();
  void enter(int d);
  void leave(int d);

  const Problem* problem_;
  const ColumnPool* pool_;
  Placement placement_;
  std::vector<int> lightpaths_, slots_, ends_, ceiling_;
  SetTable on_edge_;
  SetTable switched_by_;  // by risk: the shared backups that its failure puts to use
  Bits unshared_;
  Bits found_, exclusive_;  // scratch
};

}  // namespace eonplan::spectrum
