#pragma once

#include <optional>
#include <span>
#include <vector>

#include "runners/planner/slots/common/grid.hpp"
#include "runners/planner/slots/joint/state.hpp"

namespace eonplan::slots {

// Adjacent slots of the band.
struct Stripe {
  int first = 0, end = 0;
};

// Some stripes of the band, set side by side on a grid of their own, with a copy of the lightpaths that lie
// wholly within them. Parts share no slot and own no lightpath together, so threads can change them at once.
// Changes can be undone.
class BandPart {
 public:
  explicit BandPart(const Problem& problem);

  // The state must stay as it is until store(). `held` is by fibre, over the whole band.
  void load(const State& state, const Goal& goal, const std::vector<int>& held,
            const std::optional<Loads>& loads, std::vector<Stripe> stripes);
  void store(State& state) const;

  const Goal& goal() const { return *goal_; }
  const Grid& grid() const { return grid_; }
  const std::vector<double>& fibre_price() const { return fibre_price_; }
  int slot_in_band(int slot) const;

  const std::vector<int>& owned() const { return owned_; }
  bool owns(int i) const { return owns_[i] != 0; }
  // Slots are the grid's for those that it owns.
  const PlacedPath& lightpath(int i) const { return owns(i) ? lightpaths_[i] : state_->lightpaths[i]; }
  const std::vector<int>& risks(int d) const { return owns(backup_of(d)) ? risks_[d] : state_->risks[d]; }
  // Those by which it may share slots: none unless it is a shared backup.
  std::span<const int> sharing_risks(int i) const;

  // Calls visit(fibre of the grid, first slot, end slot) for each edge.
  template <class Visit>
  void each_fibre(const PlacedPath& lightpath, const Visit& visit) const {
    each_hop(lightpath.path, lightpath.channel,
             [&](int e, int fibre, int first, int end) { visit(goal_->first_fibre[e] + fibre, first, end); });
  }

  // The goal's cost of the assigned lightpaths, less what it was when loaded.
  double cost() const { return cost_; }
  void unassign(int i);
  // Takes the contents of `lightpath`, which may be unassigned. A new active route needs the part to own the
  // backup.
  void put(int i, PlacedPath& lightpath);
  // Adds the change in the goal's counted cost. Call it once, after a move's last change. False if the move
  // has passed the limit of a resource, or made a pair that the problem does not admit.
  bool count_changes();
  void commit();
  void undo();

 private:
  struct Saved {
    int id = 0;
    PlacedPath lightpath;
  };

  void close_unusable_slots();
  void add_clipped(int i);
  std::optional<int> slot_in_grid(int first, int end) const;

  void own(int i);
  void save(int i);
  void apply(int i, int sign);
  const Path& path_before(int i) const;

  const Problem& problem_;
  const State* state_ = nullptr;
  const Goal* goal_ = nullptr;
  std::vector<Stripe> stripes_;
  Grid grid_;
  std::vector<double> fibre_price_;  // 0 for a fibre that is lit in another part
  std::vector<int> owned_;
  std::vector<char> owns_, is_saved_;
  std::vector<PlacedPath> lightpaths_;
  std::vector<std::vector<int>> risks_;
  std::vector<Saved> saved_;  // entries past `saves_` only keep their memory
  std::size_t saves_ = 0;
  std::optional<Loads> loads_;
  std::vector<std::pair<Column, Column>> recounted_;  // before and after
  double cost_ = 0, committed_cost_ = 0;
};

}  // namespace eonplan::slots
