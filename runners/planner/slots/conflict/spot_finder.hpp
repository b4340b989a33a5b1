#pragma once

#include <optional>
#include <span>
#include <vector>

#include "runners/planner/slots/conflict/layout.hpp"
#include "runners/planner/slots/conflict/overlap_profile.hpp"

namespace eonplan::slots {

// Finds the first slot and the fibres at which one segment pays the least for its conflicts. It never
// overlaps a reserved slot or a lightpath that is kept, and never lies below its tuning range.
//
// The edges of one fibre make one profile between them, so a neighbour counts once however many of them it
// crosses. An edge of several fibres adds, at each first slot, the least of its fibres' profiles. An edge
// that still has an empty fibre adds nothing.
class SpotFinder {
 public:
  struct Request {
    int segment = 0;
    const Column* column = nullptr;  // the present one, or one on trial
    int top = 0;                     // the segment must end by here
    bool band_ends = true;           // whether a segment that ends at `top` leaves no gap above it
    double bias = 0;                 // for each slot further up
    double most_penalty = 0;
  };

  explicit SpotFinder(int flat_slots) : profile_(flat_slots), fibre_profile_(flat_slots) {}

  std::int64_t penalty(std::int64_t weight, int overlap) const { return profile_.penalty(weight, overlap); }
  int flat_slots() const { return profile_.flat_slots(); }

  // `weights` is by segment. Nothing if there is no spot within `most_penalty`.
  std::optional<Spot> find(Layout& layout, const Request& request, const int* weights, Random& random);

 private:
  void sweep_single_fibres(Layout& layout, const Request& request, std::span<const int> edges);
  void add_cheapest_fibre(const Layout& layout, int e, int top);
  int cheapest_fibre(const Layout& layout, int e, int first) const;
  void choose_fibres(const Layout& layout, std::span<const int> edges, Spot& spot);

  OverlapProfile profile_, fibre_profile_;
  const int* weights_ = nullptr;
  int slots_ = 0;
  Bits all_, singles_, kept_;  // neighbours: on any edge; on those of one fibre; the kept ones among those
  std::vector<std::int32_t> least_;  // by first slot, over an edge's fibres
};

}  // namespace eonplan::slots
