#pragma once

#include <vector>

#include "runners/planner/spectrum/layout.hpp"

namespace eonplan::spectrum {

// First fit. It keeps its memory from one pass to the next.
class Packer {
 public:
  // Gives each lightpath in turn the lowest slots that those before it have left. Once `late` is
  // reached, the rest are stacked on top, which takes no time.
  void pack(Layout& layout, const std::vector<int>& order, const Stop& late = {});

 private:
  void place(Layout& layout, int i);

  std::vector<Bits> taken_, unshared_;  // by edge: the slots of all lightpaths, and of all but shared backups
  Bits placed_backups_, blocked_;
};

// The lightpaths by rising first slot. Packing them in this order moves none of them up, unless two overlap.
std::vector<int> order_by_slot(const Layout& layout);

// The order for a first pass: those that take the most room first.
std::vector<int> order_by_size(const Layout& layout);

}  // namespace eonplan::spectrum
