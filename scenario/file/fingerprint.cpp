// Saved model maps hold this hash, so the keys that releases have had keep their places in it for ever.
// A new key needs nothing here: add_other_keys finds it in its table.
#include "scenario/file/scenario_file.hpp"
#include "scenario/keys/key_hash.hpp"
#include "scenario/keys/keys.hpp"
#include "scenario/named_routes.hpp"
#include "scenario/support/hash.hpp"

namespace eonplan {

namespace {

std::span<const OpticsKey> optics_with_a_place() { return optics_keys().first(20); }

void add_existing(const Scenario& scenario, const Existing& existing, Hash& hash) {
  hash.add("existing").add(existing.may_move_backups);
  for (const ExistingPaths& paths : existing.demands) {
    for (const bool backup : {false, true}) {
      const Lightpath path = existing_path(scenario, paths, backup).value_or(Lightpath());
      hash.add(path.segments.size());
      for (const Segment& segment : path.segments) {
        hash.add(segment.modulation).add(segment.slots).add(segment.first_slot.value_or(-1));
        for (const std::string& link : segment.links) hash.add(link);
        for (const int fibre : segment.fibres.value_or(std::vector<int>())) hash.add(fibre);
      }
    }
  }
}

void add_noise(const Scenario& scenario, Hash& hash) {
  hash.add("noise");
  for (const OpticsKey& key : optics_with_a_place()) hash.add(scenario.optics.*key.value);
  for (const Modulation& one : scenario.modulations) {
    hash.add(one.osnr_db.value_or(-1)).add(one.baud_gbd).add(one.tx_osnr_db.value_or(-1)).add(one.penalty_db);
  }
  for (const Link& link : scenario.links) {
    hash.add(link.loss_db_km.value_or(-1)).add(link.gsnr_db.value_or(-1)).add(link.spans.size());
    for (const Span& span : link.spans)
      hash.add(span.km).add(span.loss_db_km.value_or(-1)).add(span.extra_loss_db);
  }
}

// Rates and targets bear on a plan only under `enforce`.
void add_targets(const Scenario& scenario, Hash& hash) {
  const AvailabilitySettings& all = scenario.availability;
  hash.add("enforce");
  for (const std::optional<double>& value :
       {all.cuts_per_1000_km_year, all.repair_hours, all.srlg_cuts_per_year, all.node_cuts_per_year,
        all.min_availability})
    hash.add(value.value_or(-1));
  const auto add = [&](const Outages& own) {
    hash.add(own.cuts_per_year.value_or(-1)).add(own.repair_hours.value_or(-1));
  };
  for (const Node& node : scenario.nodes) add(node.outages);
  for (const Link& link : scenario.links) add(link.outages);
  for (const Srlg& srlg : scenario.srlgs) add(srlg.outages);
  for (const Demand& demand : scenario.demands) hash.add(demand.min_availability.value_or(-1));
}

// A key that format 1 lacked counts only where it is used, and under its name.
void add_later_keys(const Scenario& scenario, Hash& hash) {
  if (scenario.minimize == Objective::occupied) hash.add("occupied");
  Costs prices = scenario.costs;
  prices.currency.clear();
  if (prices != Costs()) hash.add("costs").add(scenario.costs.slot_km).add(scenario.costs.path_km);
  if (scenario.costs.fibre_km > 0) hash.add("fibre_km").add(scenario.costs.fibre_km);
  for (int e = 0; e < std::ssize(scenario.links); ++e) {
    if (scenario.fibres_of(e) != 1) hash.add("fibres").add(e).add(scenario.fibres_of(e));
  }
  // Without noise, nothing else holds what decides their number.
  for (int e = 0; prices.amplifier > 0 && e < std::ssize(scenario.links); ++e)
    hash.add("amplifiers").add(scenario.amplifiers(e));
  if (scenario.has_noise()) add_noise(scenario, hash);
  if (scenario.costs.transceiver > 0) hash.add("transceiver").add(scenario.costs.transceiver);
  for (int v = 0; v < std::ssize(scenario.nodes); ++v) {
    if (scenario.may_regenerate_at(v)) hash.add("regenerator").add(v);
  }
  if (scenario.allow_unserved) hash.add("unserved");
  if (scenario.existing) add_existing(scenario, *scenario.existing, hash);
  if (scenario.availability.enforce) add_targets(scenario, hash);
  for (const Demand& demand : scenario.demands) {
    if (demand.second_home) hash.add("second_home").add(demand.id).add(*demand.second_home);
    for (const int service : demand.carries) hash.add("carries").add(demand.id).add(service);
    if (demand.priority != 1) hash.add("priority").add(demand.id).add(demand.priority);
    for (const int e : demand.active) hash.add("active").add(demand.id).add(e);
    for (const int e : demand.backup) hash.add("backup").add(demand.id).add(e);
    if (demand.slots) hash.add("slots").add(demand.id).add(*demand.slots);
    if (demand.max_km) hash.add("max_km").add(demand.id).add(*demand.max_km);
    for (const auto [kind, index] : demand.avoid)
      hash.add("avoid").add(demand.id).add(name_of(kind)).add(index);
  }
}

// Each list names the keys that have a place, or whose own keys are.
void add_other_keys(const Scenario& scenario, Hash& hash) {
  const auto add = [&]<class Item>(const std::string& place, const keys::Table<Item>& table,
                                   std::type_identity_t<std::span<const Item>> items,
                                   const std::vector<std::string>& placed) {
    keys::hash_keys(table, items, place, placed, scenario, hash);
  };
  add("", keys::scenario_keys(), {&scenario, 1},
      {"network", "srlgs", "node_failures", "unavoidable_risks", "modulations", "spectrum", "minimize",
       "unserved", "optics", "regenerators", "costs", "protection", "demands", "services", "existing",
       "equipment"});
  add("equipment", keys::equipment_keys(), scenario.equipment, {});
  add("spectrum", keys::spectrum_keys(), {&scenario.spectrum, 1},
      {"guard_slots", "slots", "fibres", "reserved", "assign", "start_thz", "slot_ghz"});
  add("costs", keys::cost_keys(), {&scenario.costs, 1}, {"slot_km", "path_km", "fibre_km", "transceiver"});
  std::vector<std::string> optics;
  for (const OpticsKey& key : optics_with_a_place()) optics.emplace_back(key.name);
  add("optics", keys::optics_table(), {&scenario.optics, 1}, optics);
  add("nodes", keys::node_keys(), scenario.nodes, {"id"});
  add("links", keys::link_keys(), scenario.links,
      {"id", "from", "to", "km", "slots", "fibres", "loss_db_km", "gsnr_db", "spans"});
  for (const Link& link : scenario.links)
    add("spans of " + link.id, keys::span_keys(), link.spans, {"km", "loss_db_km", "extra_loss_db"});
  add("srlgs", keys::srlg_keys(), scenario.srlgs, {"id", "links"});
  add("modulations", keys::modulation_keys(), scenario.modulations,
      {"name", "reach_km", "gbps", "slots", "baud_gbd", "osnr_db", "tx_osnr_db", "penalty_db"});
  add("demands", keys::demand_keys(), scenario.demands,
      {"id", "from", "to", "gbps", "slots", "max_km", "avoid", "protection", "priority", "active", "backup"});
  add("services", keys::demand_keys(), scenario.services, {});
  if (!scenario.existing) return;
  add("existing", keys::existing_keys(), {&*scenario.existing, 1}, {"may_move", "lightpaths"});
  add("lightpaths", keys::lightpath_keys(), existing::rows_in_service(scenario),
      {"demand", "role", "links", "modulation", "slots", "first_slot", "fibres"});
}

}  // namespace

std::string fingerprint(const Scenario& scenario) {
  Hash hash;
  hash.add(scenario.nodes.size());
  for (const Node& node : scenario.nodes) hash.add(node.id);
  hash.add(scenario.links.size());
  for (const Link& link : scenario.links) {
    hash.add(link.id).add(link.from).add(link.to).add(link.km).add(link.slots.value_or(-1));
  }
  hash.add(scenario.srlgs.size());
  for (const Srlg& srlg : scenario.srlgs) {
    hash.add(srlg.id).add(srlg.links.size());
    for (const int link : srlg.links) hash.add(link);
  }
  hash.add(scenario.modulations.size());
  for (const Modulation& modulation : scenario.modulations) {
    hash.add(modulation.name).add(modulation.reach_km).add(modulation.gbps).add(modulation.slots);
  }
  hash.add(scenario.demands.size());
  for (const Demand& demand : scenario.demands) {
    hash.add(demand.id).add(demand.from).add(demand.to).add(demand.gbps).add(name_of(demand.protection));
  }
  const Spectrum& spectrum = scenario.spectrum;
  hash.add(spectrum.guard_slots).add(spectrum.slots.value_or(-1)).add(spectrum.assign);
  hash.add(spectrum.start_thz).add(spectrum.slot_ghz).add(spectrum.reserved.size());
  for (const SlotRange& range : spectrum.reserved) hash.add(range.first).add(range.last);
  hash.add(scenario.node_failures).add(scenario.ignore_unavoidable_risks);
  hash.add(scenario.minimize == Objective::width);
  add_later_keys(scenario, hash);
  add_other_keys(scenario, hash);
  return hash.hex();
}

}  // namespace eonplan
