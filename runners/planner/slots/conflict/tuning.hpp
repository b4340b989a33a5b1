#pragma once

#include "runners/planner/slots/conflict/detours.hpp"
#include "runners/planner/slots/conflict/room_prices.hpp"
#include "runners/planner/slots/conflict/weights.hpp"

namespace eonplan::slots {

// The settings of the conflict search. They were found by trial. Where only slots change, the defaults serve.
struct Tuning {
  // The penalty for one slot: on any edge, and in addition on an edge whose dual is the mean one.
  double hop = 9, dual = 30;
  RoomPrices::Tuning backups{};
  // How much a route pays for its neighbours, even where they lie elsewhere: each makes later moves harder.
  double crowding = 0;
  // The other columns that a move tries. The first is a mean number, and the rest are chances.
  double listed = 2;
  double detours = 1;
  double recent = 0;  // one that the demand had a short while ago
  double swaps = 0;   // the active path as the backup, and the backup as the active path
  Detours::Tuning detour{};
  // Draws shared backups up the band and other segments down, by this many fresh conflicts from end to end.
  // Backups that lie together share more.
  double position_bias = 0;
  Weights::Tuning weights{};
  // The fixed penalty for each overlap, in mean segment widths. It makes one deep overlap better than many
  // slight ones.
  double flat = 3;
  // Weights grow until they would drown the prices, the crowding and the bias. So those grow too, by this
  // part for each fresh weight in the mean one.
  double price_growth = 0;
};

// The least width with shared backups. Sharing gains most from new slots, and from routes with few
// neighbours. Weights grow for long, which settles the layout by degrees, while large pair penalties keep
// the conflicts moving.
inline constexpr Tuning kWidthWithSharing{
    .hop = 12,
    .dual = 57,
    .backups = {.backup = 0.1, .spare = 1.08},
    .crowding = 5.7,
    .listed = 0.35,
    .detours = 0.2,
    .recent = 0.3,
    .swaps = 0.1,
    .detour = {.window = 24, .length = 2, .wider = 0.3},
    .position_bias = 0.8,
    .weights = {.memory = 600, .pair_penalty = 220, .active = {3, 7}, .backup = {1, 3}},
    .flat = 1.4,
    .price_growth = 0.016};

// A capacity with shared backups. Large pair penalties would outweigh what a route costs.
inline constexpr Tuning kCapacityWithSharing = [] {
  Tuning tuning = kWidthWithSharing;
  tuning.weights.pair_penalty = 40;
  return tuning;
}();

// Without sharing, the least width is close to the bound, so routes keep to those that its duals favour.
inline constexpr Tuning kWidthWithoutSharing{
    .hop = 80,
    .dual = 300,
    .crowding = 10,
    .detours = 0.3,
    .detour = {.window = 32, .overlap = 0.2, .length = 1.01, .wider = 0.2},
    .weights = {.pair_penalty = 12}};

// Serving the most in a band that is too narrow for all.
inline constexpr Tuning kFullBand{
    .hop = 30,
    .dual = 200,
    .backups = {.backup = 0.06, .spare = 1.15},
    .crowding = 3,
    .listed = 2.2,
    .detours = 0.3,
    .recent = 0.6,
    .swaps = 0.15,
    .detour = {.window = 64, .length = 1.5, .wider = 0.25},
    .position_bias = 4,
    .weights = {.memory = 300, .pair_penalty = 120, .active = {2, 8}, .backup = {1, 4}},
    .flat = 1.6,
    .price_growth = 0.025};

}  // namespace eonplan::slots
