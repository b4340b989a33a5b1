#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <unordered_map>
#include <vector>

#include "scenario/link_names.hpp"
#include "scenario/results/plan.hpp"
#include "validator/gsnr.hpp"
#include "validator/risks.hpp"

// A plan with its ids looked up: what the rules, the replay of failures and the report all start from.
namespace eonplan::rules {

// A segment of a route.
struct Leg {
  const Segment* stated = nullptr;
  std::vector<int> links;          // those that the scenario knows
  std::vector<int> fibres;         // for each of those; 0 where the plan states none
  std::vector<int> one_way_edges;  // see edges()
  double km = 0;
  std::int64_t slots = 0;                  // never negative
  const Modulation* modulation = nullptr;  // null if the scenario lacks it
  int kind = 0;                            // of its transceivers
  std::int64_t carriers = 1;
  std::optional<SignalQuality> quality;  // if its modulation has an OSNR
  int from = -1,
      to = -1;  // its ends, in the order of its links; only in a simple path between the right nodes

  // For each link, the edge whose slots it takes.
  const std::vector<int>& edges() const { return one_way_edges.empty() ? links : one_way_edges; }
  // How far its GSNR is above its modulation's OSNR.
  std::optional<double> margin_db() const {
    return quality ? std::optional(quality->gsnr_db - modulation->osnr_db.value_or(0)) : std::nullopt;
  }
};

struct Route {
  const Lightpath* stated = nullptr;  // null if the plan has no such path
  int demand = 0;
  bool is_backup = false;
  bool is_shared = false;  // a backup that may share its slots
  std::vector<Leg> legs;
  std::vector<int> links;  // of all legs
  bool all_links_known = true;
  double km = 0;
  std::int64_t slots = 0;  // of its widest leg
};

struct Service {
  const PlannedDemand* stated = nullptr;       // null if the plan leaves the demand out
  Protection protection = Protection::shared;  // its demand's, or dedicated where a plan may say so and does
  Route active, backup;
  std::vector<int> risks;  // those on the active path that count for the demand, sorted
};

// Transceivers of one kind at a node.
struct NodeCount {
  int node = 0, kind = 0;
  std::int64_t count = 0;
};

struct EdgeSlots {
  int edge = 0;
  std::int64_t slots = 0;
};

// The slots of all of an edge's fibres together, if they are limited.
std::optional<std::int64_t> capacity_of(const Scenario& scenario, int edge);

// The scenario and the plan must outlive it.
struct Traffic {
  Traffic(const Scenario& scenario, const Plan& plan);
  Traffic(const Traffic&) = delete;
  Traffic& operator=(const Traffic&) = delete;

  std::optional<int> find_demand(const std::string& id) const;
  std::optional<int> find_link(const std::string& name) const;
  // "the backup path of demand A-C"
  std::string name(const Route& route) const;
  // The same, or "segment 2 of" that.
  std::string name(const Route& route, const Leg& leg) const;
  // The spare that these demands take when they switch together, by rising edge.
  std::vector<EdgeSlots> spare_taken_by(const std::vector<int>& demands) const;
  // The transceivers that a route has at each node, were it to share none.
  static std::vector<NodeCount> transceivers_of(const Route& route);
  // Those that a shared backup takes from the spare. At its own ends it retunes its active path's, if they
  // are of the same kind; but never at one of two homes.
  std::vector<NodeCount> spare_transceivers_of(int demand) const;

  const Scenario& scenario;
  const Plan& plan;
  LinkNames link_names;
  std::unordered_map<std::string, int> demand_ids;
  Risks risks;
  Gsnr gsnr;
  std::vector<Service> services;     // by demand of the scenario
  std::vector<const Route*> routes;  // every path of the plan
};

}  // namespace eonplan::rules
