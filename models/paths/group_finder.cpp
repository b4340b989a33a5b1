#include "models/paths/group_finder.hpp"

#include <algorithm>

namespace eonplan {

std::vector<std::vector<int>> GroupFinder::joined(const Routing& pairs) const {
  const DiverseGroups& groups = problem_.groups();
  std::vector<std::vector<int>> sets;
  std::vector<char> seen(problem_.demands());
  for (int first = 0; first < problem_.demands(); ++first) {
    std::vector<int> set;
    const auto add = [&](int d) {
      if (pairs[d].is_served() && std::exchange(seen[d], 1) == 0) set.push_back(d);
    };
    add(first);
    for (std::size_t n = 0; n < set.size(); ++n) {
      for (const int g : groups.of(set[n])) std::ranges::for_each(groups.all()[g].members, add);
    }
    std::ranges::sort(set);
    if (set.size() > 1) sets.push_back(std::move(set));
  }
  return sets;
}

PairFinder::Answer GroupFinder::find(const std::vector<int>& members, Routing& pairs, std::int64_t branches,
                                     const Stop& stop) {
  if (members != members_) dead_ends_.clear();
  members_ = members;
  pairs_ = &pairs;
  branches_ = branches_left_ = branches;
  is_exhaustive_ = true;
  stop_ = stop;
  barred_.clear();
  if (branch()) return PairFinder::Answer::found;
  return is_exhaustive_ ? PairFinder::Answer::none : PairFinder::Answer::undecided;
}

std::vector<int> GroupFinder::in_the_way() const {
  std::vector<int> risks;
  risks.reserve(dead_ends_.size());
  for (const auto& [risk, times] : dead_ends_) risks.push_back(risk);
  std::ranges::stable_sort(risks, std::greater(), [&](int r) { return dead_ends_.at(r); });
  return risks;
}

// The one most likely to fail soon: on a risk that has led to dead ends, or else near an end of a path, where
// there are the fewest ways.
std::optional<GroupFinder::Clash> GroupFinder::worst_clash() const {
  std::optional<Clash> worst;
  std::pair<int, int> highest;
  std::map<int, std::vector<int>> holders;  // by resource
  for (const int d : members_) {
    const std::vector<int>& edges = (*pairs_)[d].active.edges;
    const int hops = static_cast<int>(edges.size());
    for (int hop = 0; hop < hops; ++hop) {
      for (const int r : problem_.risks_of(edges[hop])) {
        const std::pair rank(dead_ends_.contains(r) ? dead_ends_.at(r) : 0, -std::min(hop, hops - 1 - hop));
        problem_.each_group_use(d, r, [&](Use use) {
          for (const int other : holders[use.resource]) {
            if (other == d || (!problem_.counts(d, r) && !problem_.counts(other, r))) continue;
            if (worst && rank <= highest) continue;
            worst = {r, d, other};
            highest = rank;
          }
          holders[use.resource].push_back(d);
        });
      }
    }
  }
  return worst;
}

bool GroupFinder::branch() {
  const std::optional<Clash> clash = worst_clash();
  return !clash || branch_without(clash->one, clash->risk) || branch_without(clash->other, clash->risk);
}

bool GroupFinder::branch_without(int d, int risk) {
  if (--branches_left_ < 0 || stop_.reached()) return is_exhaustive_ = false;
  std::vector<int>& barred = barred_[d];
  barred.push_back(risk);
  const PairFinder::Answer answer = finder_.find(d, {.barred = barred}, branches_, stop_);
  if (answer == PairFinder::Answer::found) {
    Pair before = std::exchange((*pairs_)[d], finder_.pair());
    if (branch()) return true;
    (*pairs_)[d] = std::move(before);
  } else {
    ++dead_ends_[risk];
    if (answer == PairFinder::Answer::undecided) {
      is_exhaustive_ = false;
      branches_left_ -= branches_ / 4;
    }
  }
  barred.pop_back();
  return false;
}

}  // namespace eonplan
