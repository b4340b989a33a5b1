#pragma once

#include <optional>
#include <vector>

#include "runners/planner/slots/common/channel_search.hpp"
#include "runners/planner/slots/conflict/layout.hpp"
#include "runners/planner/slots/conflict/weights.hpp"
#include "scenario/support/random.hpp"

namespace eonplan::slots {

// Proposes least-conflict routes, over the whole graph and for many first slots at once. It keeps clear of
// kept and reserved slots. It counts a neighbour once on each edge, knows no pair penalties, and looks at
// only the first few fibres of an edge, so the caller judges each proposal.
class Detours {
 public:
  struct Tuning {
    int window = 160;      // first slots that one search looks at
    double overlap = 0.4;  // a neighbour is counted on each edge, but is mostly overlapped on several
    double length = 1.6;   // of most proposals at most, in that of the demand's longer path
    double wider = 0;      // the chance to try modulations that need more slots
  };

  // `slot_prices` is by edge, in the units of penalties. The distances must outlive it.
  Detours(const Layout& layout, const DistanceTable& distances, std::vector<double> slot_prices,
          int flat_slots, int width, Tuning tuning);
  Detours(const Detours&) = delete;
  Detours& operator=(const Detours&) = delete;

  std::vector<double>& slot_prices() { return slot_prices_; }
  // Chooses the unit in which the tables hold weights. If that changes, every segment needs an update.
  bool rescale(double mean_weight);
  // Call it for each segment whose route, spot or weight has changed.
  void update(const Layout& layout, const Weights& weights, int s);

  // The demand's pair with another route for this segment, on which it would pay less than the cutoff.
  std::optional<Pair> propose(Layout& layout, int s, int width, double cutoff, Random& random);
  // The column's pair with the best route for this lightpath anywhere below `width`. An active path does not
  // heed its backup, which must be routed anew after it.
  std::optional<Pair> route_anew(Layout& layout, int i, const Column& column, int width, Random& random);

 private:
  // A segment as the tables have it. A row is one fibre of one edge.
  struct Entry {
    std::vector<int> rows;
    int first = 0, end = 0, weight = 0;
  };

  // By row and slot: the weights of the segments there.
  class WeightTable {
   public:
    void reset(int rows, int slots);
    int slots() const { return slots_; }
    const Lane* of(int row) const { return &weights_[static_cast<std::size_t>(row) * slots_]; }
    // Its slot 0 is the entry's slot `offset`.
    void add(const Entry& entry, int sign, int offset);
    void copy(const WeightTable& other, int offset);

   private:
    int rows_ = 0, slots_ = 0;
    std::vector<Lane> weights_;
  };

  void list_rows(const Layout& layout, int s, std::vector<int>& rows) const;
  void list_closed_slots(const Layout& layout, int width);
  void set_window(int slots);
  void fill_window(Layout& layout, int i, const Column& column, int offset);
  ChannelSearch::Request request_for(int i, int slots, Random& random);
  std::optional<Pair> find(const ChannelSearch::Request& request, int i, const Pair& pair);

  const Problem& problem_;
  Tuning tuning_;
  int flat_slots_, window_slots_ = 0;
  int unit_ = 1, heaviest_ = 1;  // so that the sum over a segment's slots seldom wraps round
  std::vector<Entry> entries_;
  WeightTable all_, unshared_, seen_;
  // By row: the slots that no segment may have, and those that no shared backup may; none if there are none.
  std::vector<Bits> closed_, closed_to_backups_;
  Grid window_;
  std::vector<double> slot_prices_;
  GridPrices prices_;
  ChannelSearch search_;
  RiskBans bans_;
  std::vector<Lane> noise_;
  PlacedPath found_;
  std::vector<int> rows_;
  bool any_shared_;
};

}  // namespace eonplan::slots
