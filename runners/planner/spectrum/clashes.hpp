#pragma once

#include <utility>
#include <vector>

#include "runners/planner/spectrum/layout.hpp"

namespace eonplan::spectrum {

// Two rivals that overlap. The first has moved onto the second.
using Clash = std::pair<int, int>;

// The clashes of a layout.
class Clashes {
 public:
  const std::vector<Clash>& list() const { return list_; }

  void clear() { list_.clear(); }
  void forget(int i);
  // Adds those of a lightpath that has just moved, and has none in the list.
  void find(Layout& layout, int i);

  // Keeps one of so many even parts, and sets the rest aside.
  void keep_part(const Layout& layout, int part, int parts);
  // Has them all again, just as they were before keep_part().
  void take_back_all() { list_ = all_; }

 private:
  std::vector<Clash> list_, all_;
};

}  // namespace eonplan::spectrum
