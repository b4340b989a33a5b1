#pragma once

#include <algorithm>
#include <compare>
#include <cstdint>
#include <memory>
#include <span>
#include <vector>

#include "models/problem/problem.hpp"
#include "runners/planner/slots/conflict/set_table.hpp"

namespace eonplan::slots {

// How far up the slots reach. Less is better, and fitting comes first.
struct Extent {
  int overflow = 0;  // the most slots by which a segment passes its band
  int width = 0;

  auto operator<=>(const Extent&) const = default;
  // The highest end that this extent leaves to a segment whose edges have this band.
  int limit(int band) const { return band > width - overflow ? width : band + overflow; }
};

// A column of the pool, which outlives it, or a detour, which it keeps alive.
using ColumnPtr = std::shared_ptr<const Column>;

// Where one segment lies, and what it pays there for its conflicts.
struct Spot {
  int first = 0;
  std::int64_t penalty = 0;
  std::vector<int> fibres;  // by hop; empty where each of its edges has one fibre
};

// A column for one demand, with a spot for each segment: those of the active path, then of the backup.
struct Move {
  ColumnPtr column;
  std::vector<Spot> spots;

  std::int64_t penalty() const;
};

// All that the conflict search decides.
struct Placement {
  std::vector<ColumnPtr> chosen;         // by demand
  std::vector<int> first;                // by segment, and padded
  std::vector<std::vector<int>> fibres;  // by segment, as in a Spot; empty where no edge has several
};

// A placement, with the tables that find a segment's neighbours quickly. Two segments are neighbours if they
// cross one edge and may not overlap there: that is, unless both are shared backups that no risk switches
// together. Neighbours that do overlap, in slots and on a fibre, are in conflict. A layout allows that.
//
// `d` is a demand, `i` a lightpath and `s` a segment. Each lightpath has a fixed range of segment numbers,
// long enough for any of its columns. The pool must outlive the layout.
class Layout {
 public:
  // Each demand is on the first column of its pool. The lightpaths that are kept lie where they must, those
  // with a channel where that says, and the others have no place yet.
  Layout(const Problem& problem, const ColumnPool& pool, const std::vector<Channel>& channels = {});

  const Problem& problem() const { return *problem_; }
  const std::vector<Column>& columns(int d) const { return (*pool_)[d]; }
  ColumnPtr listed(int d, int index) const { return {ColumnPtr(), &columns(d)[index]}; }
  const Column& column(int d) const { return *placement_.chosen[d]; }
  const Path& path(int i) const { return path_of(column(demand_of(i)).pair, i); }
  const Placement& placement() const { return placement_; }

  int numbers() const { return first_segment_.back(); }  // of segments, in use or not
  int segment(int i, int k = 0) const { return first_segment_[i] + k; }
  int lightpath(int s) const { return lightpath_[s]; }
  int demand(int s) const { return demand_of(lightpath_[s]); }
  // Its place in its path.
  int index(int s) const { return s - first_segment_[lightpath_[s]]; }
  bool in_use(int s) const { return slots_[s] > 0; }
  // Calls visit(s) for the demand's segments that are in use.
  template <class Visit>
  void each_segment(int d, const Visit& visit) const {
    for (int s = segment(active_of(d)); s < segment(active_of(d + 1)); ++s) {
      if (in_use(s)) visit(s);
    }
  }
  // The segments that are in use and not kept, and how many those are.
  std::vector<int> movable() const;
  int size() const { return size_; }
  const Bits& kept() const { return kept_; }
  bool is_shared(int s) const { return !unshared_.has(s); }

  std::span<const int> edges(int s) const { return path(lightpath(s)).edges_of(index(s)); }
  int first(int s) const { return placement_.first[s]; }
  int end(int s) const { return ends_[s]; }
  const int* ends() const { return ends_.data(); }
  int slots(int s) const { return slots_[s]; }
  int lowest(int s) const { return path(lightpath(s)).segments[index(s)].range.first; }
  int band(int s) const { return band_[s]; }
  const std::vector<int>& fibres(int s) const {
    return placement_.fibres.empty() ? none_ : placement_.fibres[s];
  }
  int fibre(int s, int hop) const { return fibres(s).empty() ? 0 : fibres(s)[hop]; }
  // The slots that both hold; 0 or less if there are none.
  int overlap(int s, int t) const { return std::min(end(s), end(t)) - std::max(first(s), first(t)); }
  // By fibre, up to the highest that has been used: the segments on it. Only for an edge of several fibres.
  const std::vector<std::vector<int>>& on_fibres(int e) const { return on_fibre_[e]; }
  bool has_empty_fibre(int e) const { return lit_[e] < problem_->edge(e).most_fibres(); }

  void move(int s, int first, const std::vector<int>& fibres);
  // Its segments then have no place, until each is moved.
  void choose(int d, const ColumnPtr& column);
  Move present(int d) const;
  void apply(int d, const Move& move);
  void restore(const Placement& placement);

  // The sets are valid until the next call.
  // The segments that cross any of these edges, and that lightpath i could not overlap if its demand had
  // this column. Its partner is among them only if that is the present column.
  const Bits& neighbours(int i, const Column& column, std::span<const int> edges);
  // The segments that s is in conflict with.
  const Bits& conflicts(int s);
  // The shared backups that any of these risks switches.
  Bits& switched_by(const std::vector<int>& risks);
  // Those of the edges that have one fibre.
  std::span<const int> single_fibres(std::span<const int> edges);

  Extent extent() const;
  Assignment assignment() const;

 private:
  void number_segments();
  void enter(int d);
  void leave(int d);
  void set_fibres(int s, const std::vector<int>& fibres);

  const Problem* problem_;
  const ColumnPool* pool_;
  std::vector<int> first_segment_, lightpath_;
  Placement placement_;
  std::vector<int> slots_, ends_, band_;  // by segment
  int size_ = 0;
  Bits kept_, unshared_;
  SetTable on_edge_;
  SetTable switched_;  // by risk
  std::vector<std::vector<std::vector<int>>> on_fibre_;
  std::vector<int> lit_;  // by edge: its fibres that carry anything
  std::vector<int> none_;

  // Working memory.
  Bits found_, exclusive_, overlapped_;
  std::vector<int> singles_;
};

}  // namespace eonplan::slots
