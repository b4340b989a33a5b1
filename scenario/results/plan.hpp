#pragma once

#include <optional>
#include <string>
#include <vector>

#include "scenario/scenario.hpp"

// A plan as its file states it. It names things by id and may be wrong: the validator decides.
// What a plan from elsewhere may leave out is optional.
namespace eonplan {

struct PlannedDemand {
  std::optional<std::string> id, from, to;
  std::optional<double> gbps;
  std::optional<Protection> protection;
  std::optional<Lightpath> active, backup;
  std::optional<std::vector<RiskName>> exposed_to;  // the unavoidable risks that were ignored
  std::string reason;                               // why it is left unserved, with no active path
  std::vector<std::string> carries;                 // the services that it was formed of
  std::vector<std::string> homes;                   // both, if it has two; the first is `to`
  std::optional<Protection> asked_protection;       // where it has more, to meet its min_availability
};

struct PlannedLink {
  std::string id;
  std::optional<int> active_slots;  // dedicated backups too
  std::optional<int> spare_slots;   // as counted: the most that one failure needs
  std::optional<int> backup_slots;  // as assigned: the slots that shared backups occupy
  std::optional<int> lit_fibres;    // those that carry anything; without slots, the least that hold its load
  std::optional<std::string> from, to;  // under `one_way`, where each direction has an entry
};

struct PlannedNode {
  std::string id;
  std::optional<int> active_transceivers;  // of active paths and dedicated backups
  std::optional<int> spare_transceivers;   // the most that one failure needs
};

// Against the scenario's existing lightpaths, as ids of demands.
struct Changes {
  std::vector<std::string> added, released, moved;
};

// What the plan needs of one item at one place.
struct BillRow {
  std::string item;                  // a kind's name, or one of scenario/bill_items.hpp
  std::optional<std::string> place;  // the id of a node or a link
  double quantity = 0, unit_price = 0, total = 0;
  std::optional<double> watts;              // of the whole quantity
  std::optional<double> installed, to_buy;  // with existing lightpaths
};

struct TracePoint {
  double seconds = 0;
  std::optional<double> objective, lower_bound, candidate_bound;
  std::optional<double> unserved_weight;  // where demands may be left out, this comes before the objective
};

struct Plan {
  std::string scenario;
  std::string method;
  std::string status;  // "optimal" or "feasible"; empty if not stated
  std::optional<Objective> minimize;
  Direction direction = Direction::duplex;
  std::optional<double> objective;        // the figure that `minimize` names
  std::optional<double> lower_bound;      // holds for every plan of the scenario
  std::optional<double> candidate_bound;  // holds only for plans made of the candidate pairs
  std::optional<double> gap;
  std::optional<double> cost;
  std::optional<double> occupied_cost;  // the cost with the slots really held; only with assigned slots
  std::optional<int> width;
  std::optional<double> fibre_km;  // of lit fibres
  std::optional<double> unserved_gbps, unserved_weight;
  std::optional<double> unserved_bound;  // no plan leaves a lower weight
  std::optional<int> transceivers;
  std::optional<Changes> changes;
  std::vector<std::string> more_fibre;  // links where another fibre would help, the most useful first
  std::string solver;                   // name and version
  std::string stopped_by;  // "proof", "gap", "time", "work", "interrupt", "candidates", "stalled" or "fault"
  std::string start;       // where a formulation's starting plan came from: "none" or "greedy"
  std::optional<double> seconds;
  std::vector<std::string> notes;
  std::vector<TracePoint> trace;
  std::vector<PlannedDemand> demands;
  std::vector<PlannedLink> links;
  std::vector<PlannedNode> nodes;
  std::optional<std::vector<BillRow>> bill;
  std::string currency;
  std::optional<double> watts;  // of the rows of the bill that have any
  std::optional<double> spend;  // the price of all that is to buy
  std::string bound_scope;      // "packing" if the bounds and the status hold only for the plan's own packing
  std::optional<std::vector<std::string>> unserved_services;
  std::optional<int> missed_targets;  // served demands that may miss their min_availability, if any has one
};

}  // namespace eonplan
