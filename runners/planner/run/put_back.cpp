#include "runners/planner/run/put_back.hpp"

#include <algorithm>
#include <utility>
#include <vector>

#include "models/problem/holdings.hpp"

namespace eonplan {

void put_backups_back(Run& run) {
  const Problem& problem = run.problem;
  const Assignment& old = *run.first.old_places;
  Assignment now = *run.known.best();
  const bool has_slots = problem.scenario().spectrum.assign;
  if (!has_slots) now.channels.clear();
  std::vector<std::vector<Holding>> holdings = holdings_by_edge(problem, now);

  const auto put_back = [&](int d) {
    const int i = backup_of(d);
    const Path& path = old.routing[d].backup;
    if (old.channels[i].fibres.empty() ||
        (now.routing[d].backup == path && (!has_slots || now.channels[i] == old.channels[i])))
      return false;
    bool free = true;
    each_hop(path, old.channels[i], [&](int e, int fibre, int first, int end) {
      free = free && std::ranges::none_of(holdings[e], [&](const Holding& other) {
               return other.overlaps({fibre, first, end}) && other.lightpath != i &&
                      !may_overlap(problem, now.routing, i, other.lightpath);
             });
    });
    if (!free) return false;
    Assignment trial = now;
    trial.routing[d].backup = path;
    if (has_slots) trial.channels[i] = old.channels[i];
    trial.width = width_of(trial);
    if (!run.known.take_if_no_worse(trial)) return false;
    now = std::move(trial);
    holdings = holdings_by_edge(problem, now);
    return true;
  };
  // A backup that goes back may free the place of another.
  for (bool any = true; std::exchange(any, false);) {
    for (int d = 0; d < problem.demands() && !run.known.late().reached(); ++d) any = put_back(d) || any;
  }
}

}  // namespace eonplan
