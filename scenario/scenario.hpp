#pragma once

#include <limits>
#include <optional>
#include <string>
#include <utility>
#include <vector>

#include "scenario/geography/places.hpp"
#include "scenario/lightpath.hpp"
#include "scenario/optics.hpp"

namespace eonplan {

// A path is in reach when its km is at most reach_km + kReachTolerance: sums of decimals are not exact.
inline constexpr double kReachTolerance = 1e-6;
// A rate needs max(1, ceil(gbps / modulation gbps - kRateTolerance)) units, for the same reason.
inline constexpr double kRateTolerance = 1e-9;
// Carriers fit slots that are narrower by no more than this many GHz, for the same reason.
inline constexpr double kWidthTolerance = 1e-6;
// In place of a number of fibres: as many as the plan lights.
inline constexpr int kAsNeeded = 0;
// The reach_km of a modulation that only noise limits.
inline constexpr double kNoReachLimit = std::numeric_limits<double>::infinity();

// How often one node, link or SRLG fails, and for how long. What is absent comes from Scenario::availability.
struct Outages {
  std::optional<double> cuts_per_year, repair_hours;
};

// The years in which a link, demand or service is there. Both ends are included.
struct Lifetime {
  std::optional<int> from_year, until_year;

  bool operator==(const Lifetime&) const = default;
};

struct Node {
  std::string id;
  std::string name;                // may be empty
  std::optional<double> lat, lon;  // both or neither
  std::optional<double> x, y;      // both or neither; for a drawing that is no map
  Outages outages;
};

struct Link {
  std::string id;
  int from = 0, to = 0;      // indices of nodes; never equal
  double km = 0;             // may be 0
  std::optional<int> slots;  // of each of its fibres; see Scenario::slots_of
  Outages outages;
  std::optional<int> fibres;         // see Scenario::fibres_of
  std::optional<double> loss_db_km;  // in place of Optics::loss_db_km
  std::optional<double> gsnr_db;     // as measured over it alone; it then stands for all of its noise
  std::vector<Span> spans;           // they add up to its km; empty for one of that length
  Polyline route;                    // from `from` to `to`; empty if it is not known
  LineSystem line;
  std::optional<double> slot_price, fibre_price;  // in place of the sums by km
  Lifetime lifetime;

  int other(int node) const { return node == from ? to : from; }
  // Nothing where the model gives its noise.
  std::optional<double> measured_gsnr_db(const std::string& modulation) const;
};

struct Srlg {
  std::string id;
  std::vector<int> links;  // distinct indices
  Outages outages;
  std::optional<Derivation> derived;  // if it is from `corridors` or `disasters`

  // Whether it is a disaster that strikes the node itself. It does not count for a demand that ends there.
  bool covers(int node) const;
};

enum class Protection { shared, dedicated, none };
const char* name_of(Protection protection);

enum class RiskKind { link, srlg, node };
const char* name_of(RiskKind kind);

// A link, an SRLG or a node, by its index.
struct Element {
  RiskKind kind = RiskKind::link;
  int index = 0;

  bool operator==(const Element&) const = default;
};

// Also a service, which is what a customer orders: it has the same keys, and a demand carries it.
struct Demand {
  std::string id;
  int from = 0, to = 0;
  double gbps = 0;                             // 0 if it states only `slots`
  Protection protection = Protection::shared;  // the scenario's class, unless the demand has its own
  std::optional<double> min_availability;
  std::optional<int> slots;      // its width on any path, with the guard slots
  std::optional<double> max_km;  // of each of its paths
  std::vector<Element> avoid;    // what neither path may touch; never its own ends
  double priority = 1;
  std::vector<int> active, backup;  // pinned links: empty, or a simple path from `from` to `to`
  std::string class_id;             // may be empty; the class's keys are among those above
  std::vector<int> carries;         // the services that it was formed of; none if the scenario states it
  Lifetime lifetime;
  std::vector<std::string> diverse;  // its groups; no risk touches the active paths of two members of one
  std::optional<int> second_home;    // its active path ends at this or at `to`, and its backup at the other
  std::vector<Element> via;          // the nodes and links that its active path passes, in any order

  // What leaving it unserved loses.
  double weight() const { return (gbps > 0 ? gbps : slots.value_or(0)) * priority; }
};

// A named set of a demand's keys.
struct ServiceClass {
  std::string id;
  Demand keys;
  std::vector<std::string> stated;  // the names of those that it sets

  bool states(const std::string& key) const;
};

struct Modulation {
  std::string name;
  double reach_km = 0;
  double gbps = 0;  // carried in `slots` slots
  int slots = 1;
  std::optional<double> osnr_db;     // the least GSNR that its receiver needs; without it, noise is no limit
  double baud_gbd = 0;               // stated with osnr_db, and no wider than its slots
  std::optional<double> tx_osnr_db;  // in place of Optics::tx_osnr_db
  double penalty_db = 0;             // needed on top of osnr_db, as for dispersion
  PenaltyTable cd_penalties, pmd_penalties, pdl_penalties;  // likewise; by ps/nm, ps and dB

  bool has_penalty_tables() const {
    return !cd_penalties.empty() || !pmd_penalties.empty() || !pdl_penalties.empty();
  }
  // A whole number, which may be too large for an int until the reader has checked it.
  double carriers_for(const Demand& demand) const;
};
std::vector<Modulation> default_modulations();

// A kind of transceiver. A shared backup retunes its active path's transceivers only within one kind.
struct TransceiverKind {
  std::string name;
  double price = 0;
  std::optional<double> watts;
  std::vector<int> modes;  // indices of modulations; each is in exactly one kind
  // The centre of each carrier lies within these. The carriers are spread evenly over a segment's slots, less
  // half the guard slots at each side. It binds slot assignment only.
  std::optional<std::pair<double, double>> tunes_thz;

  bool operator==(const TransceiverKind&) const = default;
};
// A centre may miss a tuning range by this many THz: sums of decimals are not exact.
inline constexpr double kTuningTolerance = 1e-9;

// Both ends are included; slots count from 0.
struct SlotRange {
  int first = 0, last = 0;

  bool operator==(const SlotRange&) const = default;
};

struct Spectrum {
  int guard_slots = 0;
  std::optional<int> slots;
  std::vector<SlotRange> reserved;  // sorted and disjoint; binds slot assignment only
  bool assign = true;
  double start_thz = 191.3;  // the lower edge of slot 0
  double slot_ghz = 12.5;
  int fibres = 1;  // of each link; or kAsNeeded

  bool operator==(const Spectrum&) const = default;
};

// For items that state nothing themselves. validator/availability/ has the defaults.
struct AvailabilitySettings {
  std::optional<double> cuts_per_1000_km_year, repair_hours;
  std::optional<double> srlg_cuts_per_year, node_cuts_per_year;
  std::optional<double> min_availability;
  bool enforce = false;  // without it, no plan depends on these

  bool operator==(const AvailabilitySettings&) const = default;
};

// The defaults give the thesis's objective.
struct Costs {
  double slot_km = 1;      // for a slot on a km of link
  double path_km = 1;      // for a km of active or backup path
  double fibre_km = 0;     // for a km of fibre that carries anything; only under Objective::occupied
  double transceiver = 0;  // without `equipment`; the reader gives it to kinds with no price too
  double fibre_end = 0, amplifier = 0;  // two ends and its amplifiers add to the price of a lit fibre
  std::string currency;

  bool operator==(const Costs&) const = default;
};

enum class Direction { duplex, one_way };
const char* name_of(Direction direction);

enum class Objective { cost, width, occupied };
const char* name_of(Objective objective);

// A segment of a lightpath that is in service.
struct LitSegment {
  std::vector<int> links, fibres;  // in order from the demand's `from`, with a fibre for each link
  int modulation = 0, slots = 0;
  int first_slot = 0;  // means nothing without spectrum.assign

  bool operator==(const LitSegment&) const = default;
};
// Empty, or a simple path between its demand's ends. It may break any other rule; see validator/existing.hpp.
using LitPath = std::vector<LitSegment>;

struct ExistingPaths {
  LitPath active, backup;
  // In place of a path above that is no longer one: it names what the scenario lacks, or joins other nodes.
  std::optional<Lightpath> stray_active, stray_backup;
  std::vector<int> carries;  // the services that are on it, and stay there

  bool in_service() const { return !active.empty() || stray_active; }
};

// A demand that is released. Its equipment stays installed.
struct FreedDemand {
  Demand demand;
  LitPath active, backup;
};

// Equipment that is in place, in use or not, as a bill names it.
struct InstalledItem {
  std::string item, place;
  int quantity = 0;

  bool operator==(const InstalledItem&) const = default;
};

struct Existing {
  bool may_move_backups = false;
  std::vector<ExistingPaths> demands;    // by demand of the scenario
  std::vector<std::string> released;     // the ids of those in service that the scenario no longer has
  std::vector<FreedDemand> freed;        // those of them whose paths are known
  std::vector<InstalledItem> installed;  // each in place of what the lightpaths in service need there
};

// What a forecast plans. Both ends are included.
struct Years {
  int from = 0, to = 0;
  double growth = 1;  // of the traffic, from each year to the next

  bool operator==(const Years&) const = default;
};

// A risk as files and messages name it.
struct RiskName {
  RiskKind kind = RiskKind::link;
  std::string id;

  std::string text() const;  // "link A-B", "SRLG duct-1", "node M"
  bool operator==(const RiskName&) const = default;
};

// Checked once, by the reader; after that, only the packing of its services adds to it. Ids are unique within
// their kind.
struct Scenario {
  std::string name;
  std::vector<Node> nodes;
  std::vector<Link> links;
  std::vector<Srlg> srlgs;
  std::vector<Modulation> modulations = default_modulations();
  std::vector<TransceiverKind> equipment;  // with none, all modulations are of one kind
  std::vector<Demand> demands;  // those stated, and then those formed; see scenario/services/packing.hpp
  Spectrum spectrum;
  Direction direction = Direction::duplex;
  bool node_failures = false;
  bool ignore_unavoidable_risks = false;
  Objective minimize = Objective::cost;  // all but cost imply spectrum.assign
  Costs costs;
  AvailabilitySettings availability;
  bool allow_unserved = false;
  std::optional<Existing> existing;
  Optics optics;
  std::vector<char> regenerator_sites;  // by node; empty if there is none
  std::optional<Corridors> corridors;   // what these two give follows the stated SRLGs in `srlgs`
  std::optional<Disasters> disasters;
  bool has_only_gnpy_kinds = false;  // `equipment` is from GNPy's file alone; see without_gnpy_kinds
  std::vector<ServiceClass> classes;
  std::vector<Demand> services;
  std::optional<double> split_gbps;  // only with services: none are packed into a larger demand
  std::optional<Years> years;

  RiskName name_of(Element element) const;
  // Null if it has none.
  const ServiceClass* class_of(const Demand& demand) const;
  // An edge is what has slots and fibres: a link, or under `one_way` a link in one direction. A link's edges
  // have adjacent numbers, and the first runs from its `from` to its `to`.
  int directions() const { return direction == Direction::one_way ? 2 : 1; }
  int edges() const { return directions() * static_cast<int>(links.size()); }
  int link_of(int edge) const { return edge / directions(); }
  int edge_leaving(int node, int link) const {
    return directions() * link + (directions() == 2 && node != links[link].from ? 1 : 0);
  }
  int tail_of(int edge) const {
    return edge % directions() == 0 ? links[link_of(edge)].from : links[link_of(edge)].to;
  }
  int head_of(int edge) const { return links[link_of(edge)].other(tail_of(edge)); }
  // The edges that a walk from this node takes along these links.
  std::vector<int> edges_along(int node, const std::vector<int>& walk) const;
  // For messages: the link's id, and under `one_way` its direction, as "A-B (B>A)".
  std::string edge_name(int edge) const;
  // The slots of each fibre of a link, if they are limited.
  std::optional<int> slots_of(int link) const {
    return links[link].slots ? links[link].slots : spectrum.slots;
  }
  // A number, or kAsNeeded. Where it is not 1, the link's slots are limited.
  int fibres_of(int link) const { return links[link].fibres.value_or(spectrum.fibres); }
  // Whether any link may have more than one.
  bool has_fibres() const;
  // Whether any modulation states an OSNR.
  bool has_noise() const;
  // Whether any has that table of penalties.
  bool has_table(PenaltyTable Modulation::*table) const;
  // False if the demand states `slots` that, less the guard slots, are narrower than the baud rates of the
  // carriers that it needs in this modulation. Every demand fits at least one of the modulations.
  bool fits_stated_slots(const Demand& demand, const Modulation& modulation) const;
  bool may_regenerate_at(int node) const {
    return !regenerator_sites.empty() && regenerator_sites[node] != 0;
  }
  int kinds() const { return equipment.empty() ? 1 : static_cast<int>(equipment.size()); }
  int kind_of(int modulation) const;
  std::string kind_name(int kind) const;
  double transceiver_price(int kind) const {
    return equipment.empty() ? costs.transceiver : equipment[kind].price;
  }
  // Of one slot, and of one lit fibre with its ends and amplifiers.
  double slot_price(int link) const {
    return links[link].slot_price.value_or(costs.slot_km * links[link].km);
  }
  double fibre_price(int link) const;
  // Whether anything is stated that gives a lit fibre a price.
  bool prices_fibres() const;
  // Of one fibre of the link, as the noise model places them.
  int amplifiers(int link) const;
  // Whether plans state a bill.
  bool has_bill() const;
  // Whether plans state their transceivers.
  bool counts_transceivers() const {
    return !regenerator_sites.empty() || costs.transceiver > 0 || has_noise() || !equipment.empty();
  }
};

}  // namespace eonplan
