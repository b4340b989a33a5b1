#include "runners/planner/slots/fibres/colouring.hpp"

#include <algorithm>
#include <vector>

#include "models/problem/holdings.hpp"

namespace eonplan::slots {
namespace {

// Colouring by rising first slot is optimal, whichever free colour each interval takes. Returns how many
// colours there are, which is at least `colours`.
int colour(const Problem& problem, std::vector<Interval>& intervals, int colours) {
  std::vector<int> top(colours);
  for (Interval& interval : intervals) {
    const bool shared = problem.is_shared_backup(interval.holdings[0].lightpath);
    interval.fibre = -1;
    for (int f = 0; f < std::ssize(top); ++f) {
      if (top[f] <= interval.first && (interval.fibre < 0 || !shared)) interval.fibre = f;
    }
    if (interval.fibre < 0) {
      interval.fibre = static_cast<int>(top.size());
      top.emplace_back();
    }
    top[interval.fibre] = interval.end;
  }
  return static_cast<int>(top.size());
}

}  // namespace

Assignment coloured(const Problem& problem, Assignment assignment) {
  if (!problem.has_fibres()) return assignment;
  for (const std::vector<Holding>& holdings : holdings_by_edge(problem, assignment)) {
    std::vector<int> pinned;
    for (const Holding& holding : holdings) {
      if (problem.is_kept(holding.lightpath)) pinned.push_back(holding.fibre);
    }
    const auto is_pinned = [&](int fibre) { return std::ranges::binary_search(pinned, fibre); };
    std::vector<Interval> intervals = intervals_of(holdings);
    std::erase_if(intervals, [&](const Interval& interval) { return is_pinned(interval.fibre); });
    std::ranges::stable_sort(intervals, {}, &Interval::first);
    // The first pass counts the fibres, so that the second can keep the highest for unshared lightpaths.
    const int colours = colour(problem, intervals, colour(problem, intervals, 0));
    std::vector<int> fibres;
    for (int next = 0; std::ssize(fibres) < colours; fibres.push_back(next++)) {
      while (is_pinned(next)) ++next;
    }
    for (const Interval& interval : intervals) {
      for (const Holding& holding : interval.holdings)
        assignment.channels[holding.lightpath].fibres[holding.hop] = fibres[interval.fibre];
    }
  }
  return assignment;
}

}  // namespace eonplan::slots
