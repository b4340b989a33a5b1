#include "report/work/sequence.hpp"

#include <algorithm>
#include <map>
#include <set>
#include <tuple>
#include <utility>

namespace eonplan::work {
namespace {

// By task: those whose old paths lie in the way of its new one. An active path may be in its own way; a
// backup is dark, so it is simply set anew.
std::vector<std::vector<int>> holders_by_task(const std::vector<Task>& tasks,
                                              const std::vector<LightpathChange>& rows) {
  struct Fibre {
    std::vector<std::tuple<std::int64_t, std::int64_t, int>> channels;  // low, high and task
    std::int64_t widest = 0;
  };
  std::map<std::pair<int, int>, Fibre> fibres;
  for (int t = 0; t < std::ssize(tasks); ++t) {
    for (const Hop& hop : tasks[t].before) {
      if (!hop.has_slots) continue;
      Fibre& fibre = fibres[{hop.edge, hop.fibre}];
      fibre.channels.emplace_back(hop.low, hop.high, t);
      fibre.widest = std::max(fibre.widest, hop.high - hop.low);
    }
  }
  for (auto& [place, fibre] : fibres) std::ranges::sort(fibre.channels);
  std::vector<std::vector<int>> holders(tasks.size());
  for (int t = 0; t < std::ssize(tasks); ++t) {
    std::set<int> found;
    for (const Hop& hop : tasks[t].after) {
      if (!hop.has_slots) continue;
      const Fibre& fibre = fibres[{hop.edge, hop.fibre}];
      auto at = std::ranges::lower_bound(fibre.channels, std::tuple(hop.low - fibre.widest, hop.low, 0));
      for (; at != fibre.channels.end() && std::get<0>(*at) < hop.high; ++at) {
        if (std::get<1>(*at) > hop.low) found.insert(std::get<2>(*at));
      }
    }
    if (rows[t].is_backup) found.erase(t);
    holders[t].assign(found.begin(), found.end());
  }
  return holders;
}

class Sequencer {
 public:
  Sequencer(const std::vector<Task>& tasks, std::vector<LightpathChange>& rows)
      : tasks_(tasks), rows_(rows), states_(tasks.size()) {
    std::vector<std::vector<int>> holders = holders_by_task(tasks, rows);
    for (int t = 0; t < std::ssize(tasks); ++t) {
      for (const int holder : holders[t]) states_[holder].in_the_way_of.push_back(t);
      for (const int taker : tasks[t].takers) states_[taker].takes_from.push_back(t);
      states_[t].holders = std::move(holders[t]);
      states_[t].holders_left = states_[t].holders.size();
      states_[t].takers_left = tasks[t].takers.size();
    }
  }

  void run() {
    for (int t = 0; t < std::ssize(tasks_); ++t) offer(t);
    for (int waiting = 0; waiting < std::ssize(tasks_);) {
      if (!ready_.empty()) {
        carry_out(ready_.extract(ready_.begin()).value().second);
      } else if (rows_[waiting].step > 0) {
        ++waiting;
      } else {
        take_down_early(best_to_take_down(cycle_from(waiting)));
      }
    }
  }

 private:
  struct State {
    std::vector<int> holders, in_the_way_of, takes_from;
    std::size_t holders_left = 0, takers_left = 0;
    bool is_down = false;  // its old path
  };

  // Releases come first, as they make room, and additions last.
  void offer(int t) {
    const State& state = states_[t];
    if (rows_[t].step == 0 && state.holders_left == 0 && state.takers_left == 0)
      ready_.emplace(rows_[t].change, t);
  }

  void take_down(int t) {
    if (std::exchange(states_[t].is_down, true)) return;
    for (const int other : states_[t].in_the_way_of) {
      --states_[other].holders_left;
      offer(other);
    }
  }

  void carry_out(int t) {
    rows_[t].step = ++steps_;
    take_down(t);
    for (const int other : states_[t].takes_from) {
      --states_[other].takers_left;
      offer(other);
    }
  }

  void take_down_early(int t) {
    LightpathChange& row = rows_[t];
    row.breaks = row.hits_traffic;
    if (!row.after) return carry_out(t);
    row.down_at_step = ++steps_;
    take_down(t);
  }

  // One that it waits for. A backup comes first, as that costs no break.
  int awaited_by(int t) const {
    std::optional<int> awaited;
    for (const int holder : states_[t].holders) {
      if (states_[holder].is_down) continue;
      if (rows_[holder].is_backup) return holder;
      awaited = holder;
    }
    if (awaited) return *awaited;
    return *std::ranges::find(tasks_[t].takers, 0, [&](int taker) { return rows_[taker].step; });
  }

  // While nothing is ready, every task that is left waits for another.
  std::vector<int> cycle_from(int t) const {
    std::vector<int> walk;
    for (std::set<int> seen; seen.insert(t).second; t = awaited_by(t)) walk.push_back(t);
    return {std::ranges::find(walk, t), walk.end()};
  }

  // A release waits for a new path, so taking the old one down would not help it.
  int best_to_take_down(const std::vector<int>& cycle) const {
    std::vector<int> in_the_way;
    for (std::size_t i = 0; i < cycle.size(); ++i) {
      if (rows_[cycle[i]].after) in_the_way.push_back(cycle[(i + 1) % cycle.size()]);
    }
    return std::ranges::min(in_the_way, {}, [&](int t) {
      return std::tuple(rows_[t].hits_traffic ? tasks_[t].gbps : -1, -std::ssize(states_[t].in_the_way_of),
                        t);
    });
  }

  const std::vector<Task>& tasks_;
  std::vector<LightpathChange>& rows_;
  std::vector<State> states_;
  std::set<std::pair<Change, int>> ready_;
  int steps_ = 0;
};

}  // namespace

void put_in_order(const std::vector<Task>& tasks, std::vector<LightpathChange>& rows) {
  Sequencer(tasks, rows).run();
  std::ranges::sort(rows, {}, &LightpathChange::step);
}

}  // namespace eonplan::work
