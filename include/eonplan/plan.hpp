#pragma once

#include <filesystem>
#include <memory>
#include <optional>
#include <string>
#include <vector>

#include "eonplan/error.hpp"

namespace eonplan::api {

// For a regenerated path, it holds only the links; see Segment.
struct Lightpath {
  std::vector<std::string> links;  // ids, in order from the demand's `from`
  std::string modulation;
  int slots = 0;
  std::optional<int> first_slot;  // if slots were assigned
};

struct Route {
  std::string demand;  // its id
  std::optional<Lightpath> active, backup;
};

// A stretch of a path with no regeneration.
struct Segment {
  std::vector<std::string> links;  // ids
  std::vector<int> fibres;         // one for each link, from 0
  std::string modulation;
  int slots = 0;
  std::optional<int> first_slot;             // if slots were assigned
  std::optional<double> gsnr_db, margin_db;  // if its modulation has an OSNR
};

struct NodeBill {
  std::string node;  // its id
  int active_transceivers = 0, spare_transceivers = 0;
};

// What a plan needs of one item at one place.
struct BillRow {
  std::string item;   // a kind of transceiver, or transceiver, slots, path_km, fibre, fibre_end or amplifier
  std::string place;  // the id of a node or a link; empty for path_km
  double quantity = 0, unit_price = 0, total = 0;
  std::optional<double> watts;              // of the whole quantity
  std::optional<double> installed, to_buy;  // if the scenario has `existing`
};

// A demand's paths in full. A path that it lacks has no segments.
struct Service {
  std::string demand;  // its id
  std::vector<Segment> active, backup;
  std::string reason;  // why it is left unserved
};

// A demand that was formed of the scenario's `services`.
struct PackedDemand {
  std::string demand;  // its id
  double gbps = 0;
  std::vector<std::string> carries;  // ids of services
};

// Against the scenario's existing lightpaths, as ids of demands.
struct Changes {
  std::vector<std::string> added, released, moved;
};

// A plan as stated. One from solve() has passed the validator; one that was read may be wrong, and may lack
// any figure. It never changes, so copies are cheap and threads may share it.
class EONPLAN_API Plan {
 public:
  static Plan load(const std::filesystem::path& file);
  static Plan parse(const std::string& json);

  // "optimal" or "feasible".
  const std::string& status() const;
  // The cost, the occupied cost or the width, as the scenario's `minimize` says.
  std::optional<double> objective() const;
  // Holds for every plan of the scenario, within bound_scope().
  std::optional<double> lower_bound() const;
  // "packing" if the bounds and the status hold only for this packing of the services; or else empty.
  const std::string& bound_scope() const;
  // (objective - lower_bound) / objective.
  std::optional<double> gap() const;
  // The cost with the slots that lightpaths really hold, if slots were assigned.
  std::optional<double> occupied_cost() const;
  // The highest slot in use, plus one.
  std::optional<int> width() const;
  // One for each demand, in the scenario's order.
  std::vector<Route> routes() const;
  std::vector<Service> services() const;
  // The km of lit fibre, where links may have several fibres.
  std::optional<double> fibre_km() const;
  // Under `unserved: allow`: what is left out, the same with priorities, and what no plan is below in that.
  std::optional<double> unserved_gbps() const;
  std::optional<double> unserved_weight() const;
  std::optional<double> unserved_bound() const;
  // If the scenario has noise, regenerators or a price for transceivers.
  std::optional<int> transceivers() const;
  std::vector<NodeBill> nodes() const;
  // If the scenario has `services`.
  std::vector<PackedDemand> packing() const;
  std::vector<std::string> unserved_services() const;
  // If the scenario has `existing`.
  std::optional<Changes> changes() const;
  // If the scenario has equipment, a currency, or a price for fibre ends, amplifiers or one link.
  std::vector<BillRow> bill() const;
  const std::string& currency() const;
  std::optional<double> watts() const;
  // The price of all that is to buy, if it has `existing` too.
  std::optional<double> spend() const;
  // How many served demands may miss their min_availability, if any has one.
  std::optional<int> missed_targets() const;

  // The plan file, which holds all the rest.
  std::string json() const;
  // The file appears whole or not at all.
  void save(const std::filesystem::path& file) const;

 private:
  friend struct Access;
  struct Data;
  Plan() = default;

  std::shared_ptr<const Data> data_;
};

}  // namespace eonplan::api
