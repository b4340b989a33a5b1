#pragma once

#include "runners/planner/spectrum/clash_search.hpp"

namespace eonplan::spectrum {

// How the clash search is set for each of its jobs. Where only slots change, its defaults serve.

// The least width with shared backups. Sharing gains most from new slots, and from routes with few rivals.
// Own weights grow for long, which settles the layout by degrees, while heavy grudges keep the clashes
// moving.
inline constexpr ClashSearch::Tuning kNarrowingBackups{
    .hop = 12,
    .scarcity = 57,
    .backups = {.backup = 0.1, .spare = 1.08},
    .crowding = 5.7,
    .columns = 0.35,
    .detours = 0.2,
    .recalls = 0.3,
    .swaps = 0.1,
    .detour = {.window = 24, .length = 2, .wider = 0.3},
    .tilt = 0.8,
    .weights = {.memory = 600, .grudge = 220, .active = {3, 7}, .backup = {1, 3}},
    .flat = 1.4,
    .keeping_up = 0.016};

// A capacity with shared backups. Heavy grudges would outweigh what a route costs.
inline constexpr ClashSearch::Tuning kFittingBackups = [] {
  ClashSearch::Tuning tuning = kNarrowingBackups;
  tuning.weights.grudge = 40;
  return tuning;
}();

// Without sharing, the least width is close to the bound, so routes keep to those that its prices favour.
inline constexpr ClashSearch::Tuning kFollowingPrices{
    .hop = 80,
    .scarcity = 300,
    .crowding = 10,
    .detours = 0.3,
    .detour = {.window = 32, .harm = 0.2, .length = 1.01, .wider = 0.2},
    .weights = {.grudge = 12}};

// Serving the most in a band that is too narrow for all.
inline constexpr ClashSearch::Tuning kFullBand{
    .hop = 30,
    .scarcity = 200,
    .backups = {.backup = 0.06, .spare = 1.15},
    .crowding = 3,
    .columns = 2.2,
    .detours = 0.3,
    .recalls = 0.6,
    .swaps = 0.15,
    .detour = {.window = 64, .length = 1.5, .wider = 0.25},
    .tilt = 4,
    .weights = {.memory = 300, .grudge = 120, .active = {2, 8}, .backup = {1, 4}},
    .flat = 1.6,
    .keeping_up = 0.025};

}  // namespace eonplan::spectrum
