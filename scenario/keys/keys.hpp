#pragma once

#include <string>

#include "scenario/existing/lit_rows.hpp"
#include "scenario/import/options.hpp"
#include "scenario/keys/table.hpp"
#include "scenario/traffic/distribution.hpp"

// Every key of a scenario file. A new one is a member of its struct and an entry in that struct's table.
namespace eonplan::keys {

// The items of lists, in item_keys.cpp.
const Table<Node>& node_keys();
const Table<Link>& link_keys();
const Table<Span>& span_keys();
const Table<Srlg>& srlg_keys();
const Table<Modulation>& modulation_keys();
const Table<Demand>& demand_keys();               // of services too
const Table<existing::LitRow>& lightpath_keys();  // in lightpath_keys.cpp
const Table<TransceiverKind>& equipment_keys();   // these two in equipment_keys.cpp
const Table<InstalledItem>& installed_keys();

// Generated demands, in traffic_keys.cpp. Of their keys, the table reads those that all of them share.
const Table<Demand>& generated_demand_keys();
Shape generated_demands_shape();
Type<traffic::Distribution> drawn_gbps();
Type<traffic::Distribution> drawn_slots();
Type<traffic::Distribution> drawn_class();  // as indices of classes
// By node; 0 for one that the map does not name.
std::vector<double> read_node_weights(const yaml::Value& map, const Scenario& scenario);

// The top level and its maps, in scenario_keys.cpp.
const Table<Scenario>& scenario_keys();
const Table<Scenario>& network_keys();
const Table<Spectrum>& spectrum_keys();
const Table<Costs>& cost_keys();
const Table<Optics>& optics_table();
const Table<Existing>& existing_keys();
const Table<Existing>& existing_file_keys();

// The maps that stand in for a section, in file_keys.cpp.
Shape imported_file_shape(formats::Part part);
Shape equipment_file_shape();
Shape kinds_file_shape();
Shape class_file_shape();
std::vector<KeyInfo> lightpath_file_keys();
Shape catalogue_shape();
Shape gnpy_shape();
KeyInfo file_key(const char* description);

// What schemas/scenario.schema.json must hold.
std::string scenario_schema();

inline constexpr int kScenarioFormat = 1;
inline constexpr KeyRules kRequired{.required = true};
inline constexpr KeyRules kNoBearing{.bears_on_plan = false};
inline constexpr KeyRules kAlwaysWritten{.written_if = [](const Scenario&) { return true; }};

}  // namespace eonplan::keys
