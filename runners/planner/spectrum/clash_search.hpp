#pragma once

#include <cstdint>
#include <limits>
#include <optional>
#include <utility>
#include <vector>

#include "models/problem/loads.hpp"
#include "runners/planner/spectrum/detours.hpp"
#include "runners/planner/spectrum/journal.hpp"
#include "runners/planner/spectrum/layout.hpp"
#include "runners/planner/spectrum/overlap_profile.hpp"
#include "runners/planner/spectrum/packer.hpp"
#include "runners/planner/spectrum/past_choices.hpp"
#include "runners/planner/spectrum/scarcity.hpp"
#include "runners/planner/spectrum/weights.hpp"

namespace eonplan::spectrum {

// A min-conflicts search with penalty weights. It holds every lightpath within a target extent and lets
// rivals overlap. A lightpath in such a clash moves to the slots, or its demand to the column, with the least
// penalty. That may start new clashes, so the moves form an ejection chain that ends where there is room.
class ClashSearch {
 public:
  struct Move {
    ColumnPtr column;
    Spot active, backup;

    std::int64_t penalty() const { return active.penalty + backup.penalty; }
  };

  struct Tuning {
    // The penalty for one slot: on any edge, and in addition on an edge that is as scarce as most.
    double hop = 9, scarcity = 30;
    Scarcity::Tuning backups{};
    // How much a route pays for its rivals, even where they lie elsewhere: each one makes later moves harder.
    double crowding = 0;
    double columns = 2;  // listed ones that a move tries, on average
    double detours = 1;  // the chance that a move seeks one
    double recalls = 0;  // that an active path tries a past column
    double swaps = 0;    // that it tries the active path as the backup, and the backup as the active path
    Detours::Tuning detour{};
    // Draws shared backups up the band and other lightpaths down, by this many fresh clashes from end to end.
    // Backups that lie together share more.
    double tilt = 0;
    Weights::Tuning weights{};
    // The fixed penalty for each overlap, in mean lightpath widths. It makes one deep overlap better than
    // many slight ones.
    double flat = 3;
    // Weights grow until they drown the scarcity, the crowding and the tilt. Those grow by this part for each
    // fresh weight in the mean one.
    double keeping_up = 0;
  };

  // The layout must be free of clashes.
  ClashSearch(const Layout& layout, std::uint64_t seed, const Tuning& tuning);

  // Lets moves take detours, and weighs routes by the scarcity of their edges if that is given.
  void allow_detours(const joint::Atlas& atlas, const std::vector<double>& scarcity, int width);

  const Layout& layout() const { return layout_; }
  bool clear() const { return clashes().empty(); }
  const std::vector<Clash>& clashes() const { return clashes_.list(); }
  double cost() const { return cost_; }        // relative to that of the start
  std::int64_t work() const { return work_; }  // lightpaths placed, on trial or for good
  Random& random() { return random_; }

  // Goes back to a placement that is free of clashes.
  void restore(const Placement& placement);
  // Lets every lightpath sink as far as it can. Only when clear.
  void compact();
  // Moves all lightpaths within the target. False if one cannot be there even alone, or the stop came first.
  bool aim(Extent target, const Stop& stop);
  // How much a move heeds the cost, from 1 (the default) down to 0.
  void set_cost_weight(double cost_weight) { cost_weight_ = cost_weight; }
  // Gives each lightpath that another has moved onto one move, then raises the weights of the clashes that
  // remain.
  void step(const Stop& stop);

  // For a team. Keeps only one of so many parts of the clashes, and begins a new journal.
  void take_part(int part, int parts, std::int64_t team_work);
  void set_target(Extent target) { target_ = target; }
  const Journal& journal() const { return journal_; }
  // Takes the moves of all parts, and has all clashes again.
  void follow(const std::vector<Outcome>& outcomes);
  void raise(const std::vector<Clash>& clashes);  // their weights

  // Moves some lightpath to other slots that are no worse, which shifts the free ones about.
  void stir();
  // The change in cost if the demand took this column.
  double price(int d, const Column& column);
  // Moves the demand to this column if its penalty there is at most this. Returns whether it did.
  bool impose(int d, int place, std::int64_t most_penalty);

  // For demands that come and go. A demand's burden is its penalty, the scarcity of its edges, and what its
  // lightpaths have gained in weight.
  double burden(int d) const;
  double burden(int d, const Move& move) const;
  double least_burden(int d) const;
  // The listed column and slots with the least burden, if that is below `to_beat`.
  std::optional<Move> best_entry(int d, double to_beat);
  void make(int d, const Move& move);
  void dismiss(int d);
  void spend(int work) { work_ += work; }

 private:
  static constexpr double kAnyPenalty = std::numeric_limits<double>::infinity();

  void look_around(std::int64_t now);
  bool relocate(int i);
  std::optional<Spot> cheapest_spot(int i, const Column& column, std::optional<int> partner_first,
                                    double most_penalty);
  std::optional<Spot> cheapest_spot(int i);
  std::int64_t penalty_of(int i) const;
  double burden_of(int d, const Column& column) const;
  int limit_of(const Path& path) const;
  void choose(int d, const ColumnPtr& column);
  void update_detours();
  void put(int i, Spot spot);
  void place(int i, int first);

  // In rerouting.cpp.
  std::optional<Move> better_column(int i, int trials, double to_beat);
  ColumnPtr swapped(int d) const;
  std::optional<Pair> detour(int i, double to_beat);
  std::optional<Move> try_column(int d, const ColumnPtr& column, double most_penalty);
  std::optional<Move> try_backup(int d, const ColumnPtr& column, double most_penalty);
  double crowding(int i, const Column& column);
  double added_crowding(int d, const Column& column);

  Layout layout_;
  Tuning tuning_;
  double mean_slots_;
  Extent target_;
  int top_;  // no lightpath ends above it
  Random random_;
  Weights weights_;
  OverlapProfile profile_;
  Packer packer_;
  PastColumns past_;
  std::optional<Loads> loads_;  // only where there are columns to make
  std::unique_ptr<Detours> detours_;
  std::optional<Scarcity> scarcity_;
  double cost_ = 0;
  double penalty_per_cost_ = 0, cost_weight_ = 1;
  double pressure_ = 1;  // see Tuning::keeping_up
  Clashes clashes_;
  Journal journal_;
  bool in_team_ = false;
  std::vector<int> movers_;
  std::int64_t work_ = 0, observed_at_ = 0;
};

}  // namespace eonplan::spectrum
