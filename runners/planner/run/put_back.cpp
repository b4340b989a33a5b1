#include "runners/planner/run/put_back.hpp"

#include <algorithm>
#include <utility>
#include <vector>

namespace eonplan {
namespace {

// What one lightpath holds of one edge.
struct EdgeUse {
  int lightpath, fibre, first, end;
};

class PutBack {
 public:
  PutBack(Run& run, const Assignment& in_service)
      : problem_(run.problem),
        known_(run.known),
        old_(in_service),
        now_(*run.known.best()),
        on_edge_(problem_.edges()) {
    for (int i = 0; i < std::ssize(now_.channels); ++i) enter(i);
  }

  // A backup that goes back may free the place of another. True if any did.
  bool pass() {
    bool any = false;
    for (int d = 0; d < problem_.demands() && !known_.late().reached(); ++d) {
      if (has_moved(d) && old_place_is_free(d) && put_back(d)) any = true;
    }
    return any;
  }

 private:
  bool has_slots() const { return !now_.channels.empty(); }

  bool has_moved(int d) const {
    const int i = backup_of(d);
    if (old_.channels[i].fibres.empty()) return false;
    return now_.routing[d].backup != old_.routing[d].backup ||
           (has_slots() && now_.channels[i] != old_.channels[i]);
  }

  bool may_overlap(int d, int other) const {
    const int theirs = demand_of(other);
    if (!is_backup(other) || problem_.protection(d) != Protection::shared ||
        problem_.protection(theirs) != Protection::shared)
      return false;
    const std::vector<int> a = problem_.risks_on(d, now_.routing[d].active.edges),
                           b = problem_.risks_on(theirs, now_.routing[theirs].active.edges);
    return std::ranges::find_first_of(a, b) == a.end();
  }

  bool old_place_is_free(int d) const {
    bool free = true;
    each_hop(old_.routing[d].backup, old_.channels[backup_of(d)], [&](int e, int fibre, int first, int end) {
      free = free && std::ranges::none_of(on_edge_[e], [&](const EdgeUse& use) {
               return use.fibre == fibre && use.first < end && first < use.end &&
                      use.lightpath != backup_of(d) && !may_overlap(d, use.lightpath);
             });
    });
    return free;
  }

  bool put_back(int d) {
    const int i = backup_of(d);
    Assignment trial = now_;
    trial.routing[d].backup = old_.routing[d].backup;
    if (has_slots()) trial.channels[i] = old_.channels[i];
    trial.width = width_of(trial);
    if (!known_.take_if_no_worse(trial)) return false;
    for (const int e : now_.routing[d].backup.edges)
      std::erase_if(on_edge_[e], [i](const EdgeUse& use) { return use.lightpath == i; });
    now_ = std::move(trial);
    if (has_slots()) enter(i);
    return true;
  }

  void enter(int i) {
    each_hop(path_of(now_.routing[demand_of(i)], i), now_.channels[i],
             [&](int e, int fibre, int first, int end) {
               on_edge_[e].push_back({i, fibre, first, end});
             });
  }

  const Problem& problem_;
  BestKnown& known_;
  const Assignment& old_;
  Assignment now_;
  std::vector<std::vector<EdgeUse>> on_edge_;
};

}  // namespace

void put_backups_back(Run& run) {
  if (!run.first.old_places) return;
  for (PutBack put_back(run, *run.first.old_places); put_back.pass();) {
  }
}

}  // namespace eonplan
