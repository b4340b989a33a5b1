#include "runners/planner/spectrum/team.hpp"

#include <algorithm>

#include "scenario/support/parallel.hpp"

namespace eonplan::spectrum {
namespace {

// In work. A shorter spell is mostly merging; in a longer one, members run out of clashes and their moves
// meet.
constexpr int kSpell = 128;
constexpr int kNoMember = -1;

}  // namespace

Team::Team(const Layout& layout, int members, std::uint64_t seed, const ClashSearch::Tuning& tuning)
    : threads_(std::min(members, thread_count(0))),
      spent_(members),
      mover_(layout.problem().lightpaths(), kNoMember) {
  Random seeds(seed);
  members_.reserve(members);
  for (int m = 0; m < members; ++m) members_.emplace_back(layout, seeds.next(), tuning);
}

template <class Task>
void Team::each(const Task& task) {
  parallel_for(size(), threads_, [&](int m, int /*thread*/) {
    const std::int64_t before = members_[m].work();
    task(m);
    spent_[m] = members_[m].work() - before;
  });
  work_ += std::ranges::max(spent_);
}

template <class Task>
void Team::spell(const Task& task) {
  if (size() == 1) return each(task);
  each([&](int m) {
    members_[m].take_part(m, size(), work_);
    task(m);
  });
  merge_journals();
  each([&](int m) {
    members_[m].follow(outcomes_);
    for (int other = 0; other < size(); ++other) {
      if (other != m) members_[m].raise(members_[other].journal().raised);
    }
  });
}

// A lightpath's last move counts. A demand's two lightpaths must come from one column, so of the members that
// moved either, the first has its way with both.
void Team::merge_journals() {
  outcomes_.clear();
  for (int m = 0; m < size(); ++m) {
    const Layout& layout = members_[m].layout();
    const std::vector<int>& moved = members_[m].journal().moved;
    for (auto at = moved.rbegin(); at != moved.rend(); ++at) {
      const int i = *at, partner = partner_of(i);
      if (mover_[i] != kNoMember || (mover_[partner] != kNoMember && mover_[partner] != m)) continue;
      mover_[i] = m;
      outcomes_.push_back(
          {i, layout.placement().chosen[demand_of(i)], layout.first(i), layout.first(partner)});
    }
  }
  std::ranges::reverse(outcomes_);
  for (const Outcome& outcome : outcomes_) mover_[outcome.lightpath] = kNoMember;
}

void Team::allow_detours(const joint::Atlas& atlas, const std::vector<double>& scarcity, int width) {
  each([&](int m) { members_[m].allow_detours(atlas, scarcity, width); });
}

void Team::restore(const Placement& placement) {
  each([&](int m) { members_[m].restore(placement); });
}

void Team::compact() {
  each([&](int m) { members_[m].compact(); });
}

void Team::set_cost_weight(double cost_weight) {
  for (ClashSearch& member : members_) member.set_cost_weight(cost_weight);
}

bool Team::aim(Extent target, const Stop& stop) {
  bool aimed = false;
  for (ClashSearch& member : members_) member.set_target(target);
  spell([&](int m) {
    if (m == 0) aimed = members_[m].aim(target, stop);
  });
  return aimed;
}

void Team::step(const Stop& stop) {
  const int length = size() > 1 ? kSpell : 1;
  spell([&](int m) {
    ClashSearch& member = members_[m];
    const std::int64_t until = member.work() + length;
    while (!member.clear() && member.work() < until && !stop.reached()) member.step(stop);
  });
}

}  // namespace eonplan::spectrum
