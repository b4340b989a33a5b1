#pragma once

#include <algorithm>
#include <memory>
#include <span>
#include <string>
#include <vector>

#include "models/problem/cost_model.hpp"
#include "models/problem/groups.hpp"
#include "models/problem/reach.hpp"
#include "models/problem/reserved.hpp"
#include "models/problem/targets.hpp"
#include "scenario/scenario.hpp"

namespace eonplan {

// A link, an SRLG or a node that may fail.
struct Risk {
  RiskName name;
  std::vector<int> edges;
};

// A scenario in the terms that the methods work in: a graph, risks, resources with capacities, and demands.
// The scenario must outlive it.
class Problem {
 public:
  explicit Problem(const Scenario& scenario);
  explicit Problem(Scenario&&) = delete;

  // The same problem at other prices. Pairs carry over between the two.
  Problem priced(Pricing pricing) const;
  // Priced so that no cost makes up for any weight that is left unserved.
  Problem with_unserved_first() const;
  // From now on no plan serves the demand. Unless that is `proven` of every plan, its weight counts as 0, so
  // that bounds hold for the plans that do serve it.
  void leave_out(int d, bool proven);
  // From now on the backup of this demand in service stays just as it is, too.
  void keep_backup(int d, KeptPath backup) { reach_.keep_backup(d, std::move(backup)); }

  // From now on the demand's shared backup has its slots to itself. It is counted as before.
  void give_own_slots(int d) { demands_[d].has_own_slots = true; }
  void dedicate(int d) { demands_[d].protection = Protection::dedicated; }

  // From now on no plan may use more of a resource than this. Slots are limited by their edge instead.
  void limit(int resource, int capacity);

  // For names, and for what the user asked for. The methods do not read the network from it.
  const Scenario& scenario() const { return *scenario_; }
  int nodes() const { return graph_->nodes(); }
  int edges() const { return graph_->edges(); }
  int demands() const { return static_cast<int>(demands_.size()); }
  int lightpaths() const { return 2 * demands(); }
  int risks() const { return static_cast<int>(risks_.size()); }

  const Edge& edge(int e) const { return graph_->edge(e); }
  Distance length(int e) const { return edge(e).length; }
  Distance length_of(std::span<const int> edges) const { return graph_->length_of(edges); }
  const std::vector<Arc>& arcs(int node) const { return graph_->arcs(node); }
  const std::vector<Arc>& arcs_into(int node) const { return graph_->arcs_into(node); }
  // Unlike its link's id, no other edge has it.
  std::string edge_id(int e) const { return scenario_->edge_name(e); }
  const std::string& link_id(int e) const { return scenario_->links[edge(e).link].id; }
  const Demand& demand(int d) const { return scenario_->demands[d]; }

  // The links come first, then the SRLGs, then the nodes if they can fail.
  const Risk& risk(int r) const { return risks_[r]; }
  int own_risk(int e) const { return edge(e).link; }
  const std::vector<int>& risks_of(int e) const { return resources_[e].fails_with; }
  // False for the demand's own ends, and for its unavoidable risks where those are ignored.
  bool counts(int d, int r) const { return !std::ranges::binary_search(demands_[d].exempt, r); }
  const std::vector<int>& exempt(int d) const { return demands_[d].exempt; }
  // Where they are ignored: the risks whose failure separates the ends of a demand that asks for protection.
  const std::vector<int>& unavoidable(int d) const { return demands_[d].unavoidable; }
  // The risks that count for the demand and touch these edges, sorted.
  std::vector<int> risks_on(int d, const std::vector<int>& edges) const;

  // The demand's class, or none where every risk on its only path is ignored.
  Protection protection(int d) const { return demands_[d].protection; }

  // Whether the lightpath is counted in the spare.
  bool is_spare(int i) const { return is_backup(i) && protection(demand_of(i)) == Protection::shared; }
  // Whether the lightpath may overlap others like it, where no risk switches both.
  bool is_shared_backup(int i) const { return is_backup(i) && demands_[demand_of(i)].shares_slots(); }
  // Whether any demand that may be served has one.
  bool has_shared_backups() const;

  const Reach& reach() const { return reach_; }
  const Targets& targets() const { return *targets_; }
  // The rules that only a whole pair can be held to: `via`, and an enforced target. Whatever makes a new pair
  // must ask.
  bool admits(int d, const Pair& pair) const { return admits(d, pair.active, pair.backup); }
  bool admits(int d, const Path& active, const Path& backup) const {
    return admits_all(d) || active.edges.empty() ||
           (reach_.passes_via(d, active.edges) && targets_->is_met(d, active.edges, backup.edges));
  }
  bool admits_all(int d) const { return reach_.via(d).empty() && !targets_->has(d); }
  bool is_kept(int i) const { return reach_.kept(i) != nullptr; }
  const UnitPrices& unit_prices() const { return *unit_prices_; }
  bool prices_fibres() const { return prices_fibres_; }
  const CostModel& costs() const { return costs_; }

  bool is_left_out(int d) const { return demands_[d].left_out; }
  bool may_leave_out(int d) const {
    return is_left_out(d) || (costs_.pricing().unserved && !is_kept(active_of(d)));
  }
  double weight(int d) const { return demands_[d].weight; }
  // What a pair costs apart from the resources that it uses.
  double fixed_cost(int d, const Pair& pair) const {
    return pair.is_served() ? costs_.length_cost(pair) : costs_.pricing().unserved.value_or(0) * weight(d);
  }

  // Resource e is the slots of edge e. Where transceivers count, those of each kind at each node follow.
  // Shared backups need only these; those of the `diverse` groups come last.
  int kinds() const { return scenario_->kinds(); }
  int transceivers_of(int node, int kind = 0) const { return edges() + kind * nodes() + node; }
  int resources() const { return static_cast<int>(resources_.size()); }
  int spare_resources() const { return spare_resources_; }
  const Resource& resource(int x) const { return resources_[x]; }
  const DiverseGroups& groups() const { return *groups_; }
  // Calls visit(use) for what the demand's active path holds if it touches the risk.
  template <class Visit>
  void each_group_use(int d, int r, const Visit& visit) const {
    for (const int g : groups_->of(d)) {
      const DiverseGroups::Group& group = groups_->all()[g];
      if (const int x = group.resource_of[r]; x >= 0) visit(Use{x, counts(d, r) ? capacity_[x] : group.part});
    }
  }
  // What a pair takes from the resources, and what that costs.
  Column column(int d, Pair pair) const;
  // The pair's index in the demand's pool; it is added if it is new.
  int index_in(ColumnPool& pool, int d, const Pair& pair) const;

  // The most that held + spare may be: the slots of an edge's fibres, less those reserved if slots are
  // assigned.
  int capacity(int resource) const { return capacity_[resource]; }
  const Limits& capacities() const { return capacity_; }
  // Whether a resource other than slots is limited, so that slots that fit do not yet make a plan.
  bool limits_more_than_slots() const { return limits_more_than_slots_; }
  int fibres(int resource) const { return resources_[resource].fibres; }
  // The capacities, cut down to what this many usable slots of width can hold.
  Limits limits_within(int slots) const;

  // None where slots are only counted.
  const Reserved& reserved() const { return reserved_; }
  // Of one fibre.
  int usable_slots(int e) const { return reserved_.usable_below(edge(e).slots); }
  // The slot that a segment must end by, for its edges and its tuning range.
  int band_of(const Path& path, std::size_t segment) const;
  // The most slots that one lightpath may have: the longest run between reserved ones.
  int widest(int e) const { return widest_[e]; }
  // Whether a fibre of the edge, if empty, would have a place for a segment or a mode.
  template <class Signal>
  bool has_room(int e, const Signal& signal) const {
    return signal.slots <= widest(e) &&
           (!reach_.has_tuning_ranges() ||
            reserved_.next_start(signal.range.first, signal.slots) + signal.slots <=
                std::min(signal.range.end, edge(e).slots));
  }
  bool fits_alone(const Path& path) const;
  // widest() on an edge of several fibres. On one fibre it is kUnlimited, as the capacity says as much.
  int fibre_limit(int e) const { return fibres(e) == 1 ? kUnlimited : widest(e); }
  // Whether the slots of any fibre, or those that a transceiver can reach, are limited.
  bool has_capacity() const { return has_capacity_; }

  // Whether any edge may have more than one.
  bool has_fibres() const { return has_fibres_; }

 private:
  struct DemandData {
    std::vector<int> exempt, unavoidable;

    Protection protection = Protection::shared;
    double weight = 0;
    bool left_out = false, has_own_slots = false;

    bool shares_slots() const { return protection == Protection::shared && !has_own_slots; }
  };

  void add_uses(int d, const Path& path, const Path* retuned, std::vector<Use>& uses) const;
  void add_group_uses(int d, const Path& active, std::vector<Use>& uses) const;
  void add_resources();
  void add_risks();
  void ignore_unavoidable_risks();

  const Scenario* scenario_;
  std::shared_ptr<const Graph> graph_;
  std::shared_ptr<const UnitPrices> unit_prices_;
  bool prices_fibres_;
  Reserved reserved_;
  Reach reach_;
  std::shared_ptr<const Targets> targets_;
  std::shared_ptr<const DiverseGroups> groups_;
  CostModel costs_;
  std::vector<Resource> resources_;
  int spare_resources_ = 0;
  Limits capacity_;
  std::vector<int> widest_;
  bool has_capacity_ = false, has_fibres_ = false, limits_more_than_slots_ = false;
  std::vector<Risk> risks_;
  std::vector<DemandData> demands_;
};

// Whether it serves every demand that is not left out for good.
bool serves_all(const Problem& problem, const Routing& routing);
// The most slots by which a lightpath passes the band of an edge, or its tuning range.
int overflow_of(const Problem& problem, const Assignment& assignment);

}  // namespace eonplan
