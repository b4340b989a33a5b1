#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <vector>

#include "scenario/results/plan.hpp"
#include "scenario/scenario.hpp"

namespace eonplan {

struct Violation {
  std::string rule;     // as docs/plan.md lists them
  std::string message;  // names all of the items below
  // Ids; empty where the violation is about none. Two lightpaths that collide give two demands.
  std::string demand, other_demand, link;
  std::optional<RiskName> risk;
  std::optional<int> backup_of;  // a demand whose backup alone could be changed to mend it
  std::optional<int> edge;       // that is over its capacity
};

// In slots; wide enough for whatever a plan states.
struct LinkLoad {
  std::int64_t active_slots = 0;               // dedicated backups too
  std::int64_t spare_slots = 0;                // as counted: the most that one failure needs
  std::int64_t unshared_slots = 0;             // what the shared backups would take if each had its own slots
  std::optional<std::int64_t> backup_slots;    // as assigned: the slots that shared backups occupy
  std::optional<std::int64_t> occupied_slots;  // as assigned: those that any lightpath holds, each once
  std::optional<RiskName> worst_risk;          // the first whose failure needs all of the spare
  std::int64_t lit_fibres = 0;  // those that carry anything; without slots, the least that hold the load
};

// A node's transceivers of one kind.
struct KindLoad {
  std::int64_t active = 0;    // dedicated backups too
  std::int64_t spare = 0;     // the most that one failure needs
  std::int64_t unshared = 0;  // what the shared backups would take if each had its own
};

// The transceivers are summed over their kinds.
struct NodeLoad {
  std::vector<KindLoad> kinds;
  std::int64_t active_transceivers = 0, spare_transceivers = 0;
  std::int64_t regenerations = 0;  // the paths, active or backup, that are regenerated here

  std::int64_t transceivers() const { return active_transceivers + spare_transceivers; }
};

// The segment whose GSNR is the least above its modulation's OSNR.
struct TightestSegment {
  std::string name;
  double gsnr_db = 0, margin_db = 0;
};

// A demand that asks for protection, yet goes down with any of these unavoidable risks.
struct Exposure {
  std::string demand;
  std::vector<RiskName> risks;
};

// Its total is the occupied cost where that is minimised, and otherwise the cost.
struct Bill {
  std::vector<BillRow> rows;  // by item, and then by place
  double total = 0;
  std::optional<double> watts;  // of the rows that have any
  std::optional<double> spend;  // if the scenario has existing lightpaths
};

// Every figure is worked out from the plan's paths; none is taken from what the plan states.
struct Validation {
  std::vector<Violation> violations;
  double cost = 0;
  double objective = 0;  // the figure that `minimize` names
  double active_slot_km = 0;
  double spare_slot_km = 0;
  double unshared_slot_km = 0;           // the spare if the same backups were dedicated
  double saved_cost = 0;                 // the price of saved_slot_km(), and of the transceivers saved
  std::optional<double> lit_saved_cost;  // the same with occupied slots and lit fibres; only with slots
  std::optional<double> backup_slot_km;  // what shared backups occupy; like `width`, only with slots
  std::optional<double> occupied_cost;   // the cost with occupied slots in place of counted ones; likewise
  std::optional<std::int64_t> width;     // absent if the plan assigns no slots, which are then not checked
  std::vector<LinkLoad> loads;           // by edge of the scenario
  std::vector<Exposure> exposed;
  double fibre_km = 0;        // of lit fibres
  std::vector<int> unserved;  // the demands with no active path
  double served_gbps = 0, unserved_gbps = 0, unserved_weight = 0;
  std::optional<Changes> changes;  // if the scenario has existing lightpaths
  std::vector<NodeLoad> nodes;     // by node; empty unless the scenario or the plan counts transceivers
  std::int64_t transceivers = 0;
  std::optional<TightestSegment> tightest;
  std::optional<Bill> bill;  // if the scenario has one, or the plan states one
  std::string currency;
  std::vector<std::optional<int>> carried_by;  // by service: its demand, served or not
  std::vector<int> unserved_services;
  double packed_gbps = 0, packed_capacity_gbps = 0;  // of the services that are served; and of their carriers

  bool valid() const { return violations.empty(); }
  // Whether it could be lit as it stands, though it may miss targets that the scenario enforces.
  bool valid_but_for_targets() const;
  // What sharing saves over dedicated backups on the same routes: in slot-km, and as a part of their cost.
  double saved_slot_km() const { return unshared_slot_km - spare_slot_km; }
  double saved_fraction() const { return saved_cost > 0 ? saved_cost / (cost + saved_cost) : 0; }
  // The same as lit: by the slots that shared backups occupy. Only with slots.
  std::optional<double> lit_saved_slot_km() const;
  std::optional<double> lit_saved_fraction() const;
  // What follows a saved cost in text: the currency, or "slot-km" if it is just those, or else "in cost".
  std::string unit_of_saving() const;
};

// Safe on any plan, however wrong. A scenario with services must have taken the plan's packing.
Validation validate(const Scenario& scenario, const Plan& plan);

// The verdict, every violation and the figures. Each ends with a newline.
std::string validation_text(const Validation& validation);
std::string validation_json(const Scenario& scenario, const Validation& validation);

}  // namespace eonplan
