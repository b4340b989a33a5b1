#pragma once

#include <span>
#include <vector>

#include "runners/planner/slots/conflict/layout.hpp"
#include "scenario/support/stop.hpp"

namespace eonplan::slots {

// First fit: each segment in turn takes the lowest slots that the kept ones, and those before it, have left.
// It keeps its memory from one pass to the next.
class Packer {
 public:
  // A segment lights another fibre only where it would else pass the band, and passes the band only where
  // that does not help. Those that take the most room go first. Once `late` is reached, the rest go above all
  // that their fibres hold, which takes no time.
  void pack(Layout& layout, const Stop& late);
  // The same for the segments of these lightpaths alone, around all others.
  void pack_around(Layout& layout, const std::vector<int>& lightpaths);
  // The same for whole demands, in this order. One that does not fit is left out, unless it is in service.
  void pack_what_fits(Layout& layout, const std::vector<int>& demands, const Stop& late);
  // Moves each segment down as far as it can go on its own fibres. The layout must have no conflict.
  void lower(Layout& layout);

 private:
  struct Fibre {
    Bits taken, unshared;  // the slots of all segments, and of all but shared backups
    int top = 0;           // the highest that is taken, plus one
  };
  // What one fibre of the segment's edges leaves to it.
  struct Room {
    int fibre = 0, from = 0;
    Bits blocked;
  };

  void begin(Layout& layout);
  void look_at_clock(const Stop& late);
  void hold(const Layout& layout, int s);
  void release(const Layout& layout, int s);
  void place(Layout& layout, int s, bool same_fibres);
  void list_rooms(Layout& layout, int s, bool same_fibres);
  int lowest_start(const Problem& problem, int lowest, int slots) const;

  std::vector<std::vector<Fibre>> fibres_;  // by edge
  Bits placed_backups_;
  int placed_ = 0;
  bool late_ = false;

  // Of the segment in hand. The first list is for all its edges of one fibre, and one follows for each hop.
  std::vector<std::vector<Room>> rooms_;
  std::vector<char> lights_;  // like `rooms_`: whether it may take an empty fibre there
  Bits backups_;
};

}  // namespace eonplan::slots
