#pragma once

#include <optional>
#include <vector>

#include "runners/planner/joint/channel_search.hpp"
#include "runners/planner/spectrum/layout.hpp"
#include "runners/planner/spectrum/weights.hpp"
#include "scenario/support/random.hpp"

namespace eonplan::spectrum {

// Proposes a least-conflict route for a lightpath in a clash, over the whole graph and many first slots at
// once. It counts a rival once on each edge and knows no grudges, so the caller judges the proposal.
class Detours {
 public:
  struct Tuning {
    int window = 160;     // first slots that one search looks at
    double harm = 0.4;    // a rival is counted on each edge, but mostly clashes on several
    double length = 1.6;  // of most proposals at most, in that of the demand's longer path
    double wider = 0;     // the chance to try modulations that need more slots
  };

  // `cell_price` is by edge, in the units of penalties. The atlas must outlive it.
  Detours(const Layout& layout, const joint::Atlas& atlas, std::vector<double> cell_price, int flat_slots,
          int width, Tuning tuning);
  Detours(const Detours&) = delete;
  Detours& operator=(const Detours&) = delete;

  std::vector<double>& cell_price() { return goal_.cell_price; }
  // Chooses the unit in which the grids hold weights. If that changes, every lightpath needs an update.
  bool rescale(double mean_weight);
  // Call it for each lightpath whose route, slots or weight have changed.
  void update(const Layout& layout, const Weights& weights, int i);
  // The demand's pair with another route for this lightpath, on which it would pay less than the cutoff.
  std::optional<Pair> propose(Layout& layout, int i, int width, double cutoff, Random& random);

 private:
  // A lightpath as the grids have it.
  struct Entry {
    std::vector<int> edges;
    int first = 0, end = 0, weight = 0;
  };

  // By edge and slot: the weights of the lightpaths there.
  class Cells {
   public:
    void reset(int edges, int slots);
    int slots() const { return slots_; }
    const joint::Lane* of(int edge) const { return &weights_[static_cast<std::size_t>(edge) * slots_]; }
    // Its slot 0 is the entry's slot `offset`.
    void add(const Entry& entry, int sign, int offset);
    void copy(const Cells& other, int offset);

   private:
    int edges_ = 0, slots_ = 0;
    std::vector<joint::Lane> weights_;
  };

  const Problem& problem_;
  Tuning tuning_;
  int flat_slots_;
  int unit_ = 1, heaviest_ = 1;  // so that the sum over a lightpath's cells seldom wraps round
  std::vector<Entry> entries_;
  Cells all_, unshared_, seen_;
  joint::Grid window_;
  joint::Goal goal_;
  joint::ChannelSearch search_;
  RiskBans bans_;
  std::vector<joint::Lane> noise_;
  joint::Lightpath found_;
  bool any_shared_;
};

}  // namespace eonplan::spectrum
