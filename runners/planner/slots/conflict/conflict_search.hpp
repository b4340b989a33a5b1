#pragma once

#include <cstdint>
#include <limits>
#include <optional>
#include <vector>

#include "models/problem/loads.hpp"
#include "runners/planner/slots/conflict/conflicts.hpp"
#include "runners/planner/slots/conflict/detours.hpp"
#include "runners/planner/slots/conflict/packer.hpp"
#include "runners/planner/slots/conflict/recent_columns.hpp"
#include "runners/planner/slots/conflict/spot_finder.hpp"
#include "runners/planner/slots/conflict/tuning.hpp"

namespace eonplan::slots {

// A min-conflicts search with penalty weights. It holds every segment within a target extent, and allows
// conflicts. A segment that another has moved onto goes to the spot with the least penalty, or its demand
// takes another column if that is better. Either may start new conflicts, so the moves form an ejection chain
// that ends where there is room. Its callers set it goals: descent.hpp, admission.hpp and
// reroute_for_cost.hpp.
class ConflictSearch {
 public:
  // The layout must be free of conflicts.
  ConflictSearch(const Layout& layout, std::uint64_t seed, const Tuning& tuning);

  // Lets moves take detours, in a band up to this wide. With `duals`, which are by resource, a column is
  // judged by what its slots cost at those prices, which are high on scarce links, and not by its own cost.
  void allow_detours(const DistanceTable& distances, const std::vector<double>& duals, int width);

  const Layout& layout() const { return layout_; }
  bool has_conflicts() const { return !conflicts().empty(); }
  const std::vector<Conflict>& conflicts() const { return conflicts_.list(); }
  double cost() const { return cost_; }        // relative to that of the start
  std::int64_t work() const { return work_; }  // segments placed, on trial or for good
  Random& random() { return random_; }

  // Goes back to a placement that is free of conflicts.
  void restore(const Placement& placement);
  // Moves every segment down as far as it can go. Only with no conflicts.
  void lower();
  // Moves all segments within the target. False if the kept and reserved slots leave one no spot there, or
  // the stop came first.
  bool aim(Extent target, const Stop& stop);
  // How much a move heeds the cost, from 1 (the default) down to 0.
  void set_cost_weight(double cost_weight) { cost_weight_ = cost_weight; }
  // Gives each segment that another has moved onto one move, then raises the weights of the conflicts that
  // remain.
  void step(const Stop& stop);

  // For a parallel search. The conflicts are dealt out among `parts` threads. This keeps one thread's, and
  // begins a new log.
  void take_part(int part, int parts, std::int64_t common_work);
  void set_target(Extent target) { target_ = target; }
  const MoveLog& log() const { return log_; }
  // Takes the moves of all parts, and has all conflicts again.
  void follow(const std::vector<MergedMove>& moves);
  void raise(const std::vector<Conflict>& conflicts);  // their weights

  // Moves some segment to a spot that is no worse, which shifts the free slots about.
  void stir();
  // The change in cost if the demand took this column.
  double added_cost(int d, const Column& column);
  // The best spots for this column, if their penalty is at most this.
  std::optional<Move> try_column(int d, const ColumnPtr& column, double most_penalty);
  void make(int d, const Move& move);

  // For demands that come and go. A demand's admission cost is its penalty, the price of its slots at the
  // duals, and what its segments have gained in penalty weight.
  double admission_cost(int d) const;
  double admission_cost(int d, const Move& move) const;
  // What the demand's first column in the pool would cost to admit where nothing is in its way.
  double usual_admission_cost(int d) const;
  // The move that serves the demand at the least admission cost, if that is below `to_beat`.
  std::optional<Move> best_entry(int d, double to_beat);
  void spend(int work) { work_ += work; }

  static constexpr double kAnyPenalty = std::numeric_limits<double>::infinity();

 private:
  void update_prices(std::int64_t now);
  bool relocate(int s);
  std::optional<Spot> cheapest_spot(int s, const Column& column, double most_penalty);
  std::int64_t penalty_of(int s) const;
  std::int64_t penalty_of_demand(int d) const;
  double admission_cost(int d, const Column& column) const;
  int limit_of(std::span<const int> edges) const { return target_.limit(layout_.problem().band_of(edges)); }
  void count(int d, const ColumnPtr& column);
  void apply(int d, const Move& move);
  void put(int s, const Spot& spot);
  void note_placed(int s);
  void note_conflicts(int s, bool any);
  void update_detours();

  // In rerouting.cpp.
  std::optional<Move> better_column(int s, int trials, double to_beat);
  ColumnPtr swapped(int d) const;
  ColumnPtr detour(int s, double to_beat);
  ColumnPtr around_kept(int d, const Column& start);
  bool add_spots(int i, const Column& column, double& most_penalty, std::vector<Spot>& spots);
  bool exceeds_a_limit(int d, const Column& column);
  double crowding(int i, const Column& column);
  double added_crowding(int d, const Column& column);

  Layout layout_;
  Tuning tuning_;
  double mean_slots_;
  Extent target_;
  int top_;  // no segment ends above it
  Random random_;
  Weights weights_;
  SpotFinder finder_;
  Packer packer_;
  RecentColumns recent_;
  std::optional<Loads> loads_;  // only where columns change, and their cost or a limit counts
  std::unique_ptr<Detours> detours_;
  std::optional<RoomPrices> room_;
  double cost_ = 0;
  double penalty_per_cost_ = 0, cost_weight_ = 1;
  double price_scale_ = 1;  // see Tuning::price_growth
  Conflicts conflicts_;
  MoveLog log_;
  bool logging_ = false;
  std::vector<int> movers_;
  std::int64_t work_ = 0, priced_at_ = 0;
};

}  // namespace eonplan::slots
