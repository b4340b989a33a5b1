#pragma once

#include <cstdint>
#include <functional>
#include <vector>

#include "models/problem/assignment.hpp"
#include "models/problem/graph.hpp"
#include "runners/planner/settings/budget.hpp"

namespace eonplan::slots {

struct Options {
  Budget budget;
  std::uint64_t seed = 1;
  int threads = 1;
  // By demand: other pairs that are worth a try. With null, the routes stay. The list may be empty, as a
  // search also finds routes of its own.
  const Candidates* pairs = nullptr;
  // By resource: how scarce a bound finds it. With them, rerouting seeks the most room, and not the least
  // cost.
  std::vector<double> duals;
  int width = kUnlimited;  // that lower_cost() and close_fibres() must stay within
  double gap = 0;          // that the user accepts; a search that gains far less than this gives up sooner
  // Hears of better assignments, on the caller's thread. Returns true if no better one is wanted.
  std::function<bool(const Assignment&)> on_gain;

  std::function<void()> on_too_large;  // the tables of a search would be, so it was left out

  bool reroutes() const { return pairs != nullptr; }
  bool is_enough(const Assignment& found) const { return on_gain && on_gain(found); }
  // What the budget's rounds allow the conflict search, in segments placed.
  std::int64_t most_work() const { return std::int64_t{100'000} * budget.rounds_left(); }
};

}  // namespace eonplan::slots
