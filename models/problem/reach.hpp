#pragma once

#include <memory>
#include <optional>
#include <span>
#include <vector>

#include "models/problem/assignment.hpp"
#include "models/problem/graph.hpp"
#include "models/problem/noise_budget.hpp"
#include "models/problem/unit_prices.hpp"

namespace eonplan {

// What the light has been through since it was last sent.
struct Impairment {
  Distance length;
  double noise = 0;  // as a part of a modulation's budget
  Distortion distortion;

  bool at_most(const Impairment& other) const {
    return length <= other.length && noise <= other.noise && distortion.at_most(other.distortion);
  }
  // For sums that were taken in another order than the path's own.
  Impairment less_rounding() const {
    return {length.less_rounding(), noise * (1 - 1e-13), distortion * (1 - 1e-13)};
  }
};

// A modulation that is a demand's best for some segment.
struct TransmissionMode {
  Distance reach;  // no more than the demand's `max_km`, with the tolerance added
  int slots = 0;   // with the guard slots
  int carriers = 0;
  int modulation = 0;
  const double* noise = nullptr;           // by edge; null if only the length counts
  double stated_km = 0;                    // `reach` without the tolerance
  const NoiseBudget* penalties = nullptr;  // null unless it has tables of them

  int kind = 0;  // of its transceivers
  TuningRange range;

  Impairment after(const Impairment& impairment, int edge, Distance length) const {
    return {impairment.length + length, noise != nullptr ? impairment.noise + noise[edge] : 0,
            penalties != nullptr ? impairment.distortion + penalties->distortion(edge) : Distortion()};
  }
  bool holds(const Impairment& impairment) const {
    return impairment.length <= reach && impairment.noise <= 1 &&
           (penalties == nullptr || penalties->holds(impairment.noise, impairment.distortion));
  }
  // See NoiseBudget::part.
  double part_of_budget(int edge) const {
    return penalties != nullptr ? penalties->part(edge) : noise != nullptr ? noise[edge] : 0;
  }
  PathSegment up_to(std::size_t end) const {
    return {static_cast<int>(end), modulation, slots, carriers, kind, range};
  }
};

// A lightpath that is in service.
struct KeptPath {
  Path path;
  Channel channel;
};

// Where a demand's two paths end: at one node, unless it has two homes.
struct Ends {
  int active = 0, backup = 0;

  int of(int i) const { return is_backup(i) ? backup : active; }
};

// For each node or link that a path must pass: its edges, sorted.
using Via = std::vector<std::vector<int>>;

// Which paths a demand may take, and what each needs. Every method asks here, so a rule on single paths
// belongs here. `d` is a demand and `i` a lightpath. The scenario must outlive it.
class Reach {
 public:
  Reach(const Scenario& scenario, std::shared_ptr<const Graph> graph,
        std::shared_ptr<const UnitPrices> prices);

  // The edges that neither path of the demand may use, sorted.
  const std::vector<int>& closed(int d) const { return demands_[d].closed; }
  // Either way round for two homes, unless a route is fixed.
  const std::vector<Ends>& ends(int d) const { return demands_[d].ends; }
  Ends ends_of(int d, const Pair& pair) const {
    return ends(d).size() == 1 || end_of(d, pair.active.edges) == ends(d)[0].active ? ends(d)[0] : ends(d)[1];
  }
  int end_of(int d, std::span<const int> edges) const;
  // Of the active path. The searches for the cheapest paths do not keep it; see Problem::admits().
  const Via& via(int d) const { return demands_[d].via; }
  bool passes_via(int d, const std::vector<int>& edges) const;
  // The only route that the lightpath may take; empty if it is free.
  const std::vector<int>& route(int i) const;
  // Null unless the lightpath must stay just as it is.
  const KeptPath* kept(int i) const {
    return kept_.empty() || kept_[i].path.edges.empty() ? nullptr : &kept_[i];
  }
  // Only for a demand whose active path is kept already.
  void keep_backup(int d, KeptPath backup) { kept_[backup_of(d)] = std::move(backup); }
  bool allows(int i, int edge) const {
    return !demands_[demand_of(i)].restricted || allows_restricted(i, edge);
  }
  // Whether the demand's two paths obey the same rules, and so may swap their roles.
  bool is_symmetric(int d) const {
    return route(active_of(d)).empty() && route(backup_of(d)).empty() && via(d).empty();
  }
  // Whether, besides, they end at one node, and a path's length alone says what it needs.
  bool goes_by_length(int d) const { return !counts_transceivers_ && is_symmetric(d) && ends(d).size() == 1; }

  bool regenerates() const { return !sites_.empty(); }
  bool regenerates_at(int node) const { return regenerates() && sites_[node] != 0; }
  // Whether a node's transceivers are a resource. They are wherever there is equipment, regenerators or
  // noise.
  bool counts_transceivers() const { return counts_transceivers_; }

  // Whether the transceivers of some mode cannot reach all slots.
  bool has_tuning_ranges() const { return has_tuning_ranges_; }

  // By rising slots, then carriers.
  const std::vector<TransmissionMode>& modes(int d) const { return demands_[d].modes; }
  // Of a whole path.
  Distance longest(int d) const { return demands_[d].longest; }
  // The fewest slots on any edge of a path that is at least this long; 0 if it is out of reach.
  int least_slots(int d, Distance length) const;
  bool holds(const TransmissionMode& mode, std::span<const int> edges) const;
  // The mode with the fewest slots for a segment, among those that need no more than `within` does if that is
  // given. Null if it is out of reach.
  const TransmissionMode* best_mode(int d, std::span<const int> edges,
                                    const TransmissionMode* within = nullptr) const;

  // The path over these edges, with the modulations and regenerators that cost the least by themselves, if
  // the lightpath may take it.
  std::optional<Path> path(int i, std::vector<int> edges) const;
  // The same, whatever edges it must keep to or avoid.
  std::optional<Path> with_modes(int i, std::vector<int> edges) const;
  // A path as the scenario has it in service.
  KeptPath as_lit(int d, const LitPath& lit) const;

 private:
  struct DemandReach {
    std::vector<TransmissionMode> modes;
    std::vector<int> closed;
    std::vector<int> active, backup;  // pinned routes
    Distance longest;
    bool restricted = false;
    std::vector<Ends> ends;
    Via via;
  };

  // Whether `a` can always take the place of `b`, at the same first slot.
  bool needs_no_more(const TransmissionMode& a, const TransmissionMode& b) const {
    return a.slots <= b.slots && (!counts_transceivers_ || a.carriers <= b.carriers) && a.kind == b.kind &&
           a.range.first <= b.range.first && a.range.end - a.slots >= b.range.end - b.slots;
  }
  bool dominates(const TransmissionMode& a, const TransmissionMode& b) const;
  std::vector<TransmissionMode> modes_of(const Demand& demand) const;
  std::vector<Ends> possible_ends(int d) const;
  bool allows_restricted(int i, int edge) const;

  const Scenario* scenario_;
  std::shared_ptr<const Graph> graph_;
  std::shared_ptr<const UnitPrices> prices_;
  std::vector<char> sites_;
  bool counts_transceivers_, has_tuning_ranges_ = false;
  std::shared_ptr<const std::vector<NoiseBudget>> budgets_;  // by modulation; modes point into it
  std::vector<std::vector<char>> covers_;                    // [a][b]: see NoiseBudget::covers
  std::vector<DemandReach> demands_;
  std::vector<KeptPath> kept_;
};

}  // namespace eonplan
