#include "runners/planner/slots/exhaustive.hpp"

#include <algorithm>
#include <cstdint>
#include <vector>

#include "models/problem/holdings.hpp"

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
      routing_[d] = pair;
      return place_segment({active_of(d)});
    });
  }

 private:
  // The next edge to place.
  struct Cursor {
    int lightpath, segment = 0, hop = 0;
  };

  bool place_segment(Cursor at) {
    const Path& path = path_of(routing_[demand_of(at.lightpath)], at.lightpath);
    if (at.segment == std::ssize(path.segments)) {
      return is_backup(at.lightpath) ? may_fit_from(demand_of(at.lightpath) + 1)
                                     : place_segment({at.lightpath + 1});
    }
    const Reserved& reserved = problem_.reserved();
    const KeptPath* kept = problem_.reach().kept(at.lightpath);
    const int slots = path.segments[at.segment].slots, band = problem_.band_of(path, at.segment);
    for (int first = path.segments[at.segment].range.first; first + slots <= band; ++first) {
      if (kept != nullptr && kept->channel.first_slots[at.segment] != first) continue;
      if (reserved.next_start(first, slots) == first && place_hop(at, first, first + slots)) return true;
    }
    return false;
  }

  bool place_hop(Cursor at, int first, int end) {
    const Path& path = path_of(routing_[demand_of(at.lightpath)], at.lightpath);
    if (at.hop == path.segments[at.segment].end) return place_segment({at.lightpath, at.segment + 1, at.hop});
    if (--steps_ < 0 || (steps_ % 4096 == 0 && stop_.reached())) return true;
    const int e = path.edges[at.hop];
    if (problem_.fibres(e) == kAsNeeded && end <= problem_.edge(e).slots)
      return place_hop({at.lightpath, at.segment, at.hop + 1}, first, end);
    const KeptPath* kept = problem_.reach().kept(at.lightpath);
    Holding own{0, first, end, at.lightpath};
    const auto conflicts = [&](const Holding& other) {
      return own.overlaps(other) && !may_overlap(problem_, routing_, own.lightpath, other.lightpath);
    };
    for (; own.fibre < problem_.fibres(e) && end <= problem_.edge(e).slots; ++own.fibre) {
      if ((kept != nullptr && kept->channel.fibres[at.hop] != own.fibre) ||
          std::ranges::any_of(on_edge_[e], conflicts))
        continue;
      on_edge_[e].push_back(own);
      if (place_hop({at.lightpath, at.segment, at.hop + 1}, first, end)) return true;
      on_edge_[e].pop_back();
    }
    return false;
  }

  const Problem& problem_;
  const Candidates& candidates_;
  std::int64_t steps_;
  const Stop& stop_;
  std::vector<std::vector<Holding>> on_edge_;
  Routing routing_ = Routing(problem_.demands());
};

}  // namespace

bool none_fits(const Problem& problem, const Candidates& candidates, std::int64_t steps, const Stop& stop) {
  constexpr int kMostDemands = 50;  // which also bounds the depth of the recursion
  return problem.demands() <= kMostDemands && !Exhaustion(problem, candidates, steps, stop).may_fit_from(0);
}

}  // namespace eonplan
