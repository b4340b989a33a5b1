#pragma once

#include <algorithm>
#include <utility>
#include <vector>

#include "runners/planner/slots/conflict/layout.hpp"

namespace eonplan::slots {

// Two segments, of which the first has moved onto the second.
using Conflict = std::pair<int, int>;

// The list of a layout's conflicts.
class Conflicts {
 public:
  const std::vector<Conflict>& list() const { return list_; }

  void clear() { list_.clear(); }
  void forget(int s) {
    std::erase_if(list_,
                  [s](const Conflict& conflict) { return conflict.first == s || conflict.second == s; });
  }
  // Adds those of a segment that has just moved, and has none in the list.
  void find(Layout& layout, int s) {
    layout.conflicts(s).for_each([&](int other) { list_.emplace_back(s, other); });
  }

  // Keeps one of so many even parts, and sets the rest aside.
  void keep_part(const Layout& layout, int part, int parts) {
    // In the order of the band, so that the conflicts of one segment mostly go to one part.
    std::ranges::sort(list_, {},
                      [&](const Conflict& one) { return std::pair(layout.first(one.first), one); });
    all_ = list_;
    const auto start_of = [&](int at) { return all_.begin() + (std::ssize(all_) * at + parts - 1) / parts; };
    list_.assign(start_of(part), start_of(part + 1));
  }
  // Has them all again, just as they were before keep_part().
  void take_back_all() { list_ = all_; }

 private:
  std::vector<Conflict> list_, all_;
};

// What one thread of a parallel search has done since the threads last met.
struct MoveLog {
  std::vector<int> moved;  // segments, in order; also those that stayed for want of a better spot
  std::vector<Conflict> raised;
};

// A segment that has moved, and where its demand lies once the logs of all threads have been merged.
struct MergedMove {
  int segment = 0;
  Move move;
};

}  // namespace eonplan::slots
