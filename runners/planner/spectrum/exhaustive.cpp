#include "runners/planner/spectrum/exhaustive.hpp"

#include <algorithm>
#include <cstdint>
#include <vector>

namespace eonplan {
namespace {

class Exhaustion {
 public:
  Exhaustion(const Problem& problem, const Candidates& candidates, std::int64_t steps, const Stop& stop)
      : problem_(problem), candidates_(candidates), steps_(steps), stop_(stop), on_edge_(problem.edges()) {}

  // Each of these is false only if nothing fits: running out of steps counts as a fit.
  bool may_fit_from(int d) {
    if (d == problem_.demands()) return true;
    return std::ranges::any_of(candidates_[d], [&](const Pair& pair) {
      const Column column = problem_.column(d, pair);
      return place_segment({&column, active_of(d)});
    });
  }

 private:
  // The next edge to place.
  struct Cursor {
    const Column* column;
    int lightpath, segment = 0, hop = 0;
  };
  struct Placed {
    int fibre, first, end;
    const std::vector<int>* risks;  // null unless it is a shared backup
  };

  bool place_segment(Cursor at) {
    const Path& path = path_of(at.column->pair, at.lightpath);
    if (at.segment == std::ssize(path.segments)) {
      return is_backup(at.lightpath) ? may_fit_from(demand_of(at.lightpath) + 1)
                                     : place_segment({at.column, at.lightpath + 1});
    }
    const Reserved& reserved = problem_.reserved();
    const KeptPath* kept = problem_.reach().kept(at.lightpath);
    const int slots = path.segments[at.segment].slots,
              band = problem_.scenario().slots_of(path.edges[at.hop]).value_or(0);
    for (int first = 0; first + slots <= band; ++first) {
      if (kept != nullptr && kept->channel.first_slots[at.segment] != first) continue;
      if (reserved.usable_below(first + slots) - reserved.usable_below(first) == slots &&
          place_hop(at, first, first + slots))
        return true;
    }
    return false;
  }

  bool place_hop(Cursor at, int first, int end) {
    const Path& path = path_of(at.column->pair, at.lightpath);
    if (at.hop == path.segments[at.segment].end)
      return place_segment({at.column, at.lightpath, at.segment + 1, at.hop});
    if (--steps_ < 0 || (steps_ % 4096 == 0 && stop_.reached())) return true;
    const int e = path.edges[at.hop];
    if (problem_.fibres(e) == kAsNeeded && end <= problem_.scenario().slots_of(e))
      return place_hop({at.column, at.lightpath, at.segment, at.hop + 1}, first, end);
    const KeptPath* kept = problem_.reach().kept(at.lightpath);
    Placed own{0, first, end,
               is_backup(at.lightpath) && !at.column->risks.empty() ? &at.column->risks : nullptr};
    const auto clashes = [&](const Placed& other) {
      if (other.fibre != own.fibre || other.first >= end || other.end <= first) return false;
      return own.risks == nullptr || other.risks == nullptr ||
             std::ranges::find_first_of(*own.risks, *other.risks) != own.risks->end();
    };
    for (; own.fibre < problem_.fibres(e) && end <= problem_.scenario().slots_of(e); ++own.fibre) {
      if ((kept != nullptr && kept->channel.fibres[at.hop] != own.fibre) ||
          std::ranges::any_of(on_edge_[e], clashes))
        continue;
      on_edge_[e].push_back(own);
      if (place_hop({at.column, at.lightpath, at.segment, at.hop + 1}, first, end)) return true;
      on_edge_[e].pop_back();
    }
    return false;
  }

  const Problem& problem_;
  const Candidates& candidates_;
  std::int64_t steps_;
  const Stop& stop_;
  std::vector<std::vector<Placed>> on_edge_;
};

}  // namespace

bool none_fits(const Problem& problem, const Candidates& candidates, std::int64_t steps, const Stop& stop) {
  constexpr int kMostDemands = 50;  // which also bounds the depth of the recursion
  return problem.demands() <= kMostDemands && !Exhaustion(problem, candidates, steps, stop).may_fit_from(0);
}

}  // namespace eonplan
