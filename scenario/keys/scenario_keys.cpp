// The keys of a scenario's top level, and of the maps that it holds.
#include "scenario/keys/class_keys.hpp"
#include "scenario/keys/keys.hpp"
#include "scenario/keys/map_keys.hpp"
#include "scenario/keys/measures.hpp"
#include "scenario/keys/section_text.hpp"
#include "scenario/keys/year_keys.hpp"
#include "scenario/support/limits.hpp"

namespace eonplan::keys {
namespace {

using formats::Part;

// Regenerators change the default price of a transceiver.
constexpr KeyRules kWrittenWithRegenerators{
    .written_if = [](const Scenario& scenario) { return !scenario.regenerator_sites.empty(); }};

// A key that scenario/file/ reads, as it depends on others or may name a file.
template <class Item = Scenario>
Key<Item> section(const char* name, Shape shape, std::string (*text)(const Scenario&),
                  const char* description, KeyRules rules = {}) {
  return {{name, std::move(shape), description, rules},
          nullptr,
          [text](const Item&, const Item&, const Scenario& scenario) { return text(scenario); }};
}

// The same for a key that one member holds.
Key<Scenario> read_apart(Key<Scenario> key) {
  key.read = nullptr;
  return key;
}

// It is a constant too, so that the man page and the shells offer it.
Shape format_shape() {
  Shape shape = integer(1, kScenarioFormat).shape;
  shape.more_schema = R"({"const": )" + std::to_string(kScenarioFormat) + "}";
  return shape;
}

Shape demands_shape() {
  Shape item = demand_keys().shape();
  item.more_schema =
      R"({"anyOf": [{"required": ["gbps"]}, {"required": ["slots"]}, {"required": ["class"]}]})";
  return any_of(
      {list_shape(item, 1, limits::kDemands), generated_demands_shape(), imported_file_shape(Part::demands)});
}

Shape classes_shape() {
  return any_of({{.kind = Shape::Kind::by_name, .parts = {class_keys().shape()}}, class_file_shape()});
}

Shape lightpath_shape() {
  Shape shape = lightpath_keys().shape();
  shape.more_schema =
      R"({"anyOf": [{"required": ["slots"]}, {"required": ["m"]}, {"required": ["width_ghz"]}]})";
  return shape;
}

Key<Existing> may_move() {
  return key("may_move", &Existing::may_move_backups, word<bool>({"nothing", "backups"}),
             "What may be planned again", kAlwaysWritten);
}

Key<Existing> installed() {
  return key("installed", &Existing::installed, list_of(map_of(installed_keys()), 0, limits::kYamlValues),
             "Equipment in place, where it is not just what is in use", kNoBearing);
}

const Table<AvailabilitySettings>& availability_keys() {
  using Settings = AvailabilitySettings;
  const Type<double> cuts = number(0, limits::kCutsPerYear);
  static const Table<Settings> table({
      key("cuts_per_1000_km_year", &Settings::cuts_per_1000_km_year, cuts, "Of links"),
      key("repair_hours", &Settings::repair_hours, measured(Measure::hours, 0, limits::kRepairHours),
          "The mean time to repair"),
      key("srlg_cuts_per_year", &Settings::srlg_cuts_per_year, cuts, "Of each SRLG"),
      key("node_cuts_per_year", &Settings::node_cuts_per_year, cuts, "Of each node"),
      key("min_availability", &Settings::min_availability, share_of_time(), "A share of the time, as 0.9999"),
      key("enforce", &Settings::enforce, boolean(), "Whether a plan must meet every min_availability"),
  });
  return table;
}

}  // namespace

const Table<Scenario>& scenario_keys() {
  static const Table<Scenario> table({
      section(
          "format", format_shape(), [](const Scenario&) { return std::to_string(kScenarioFormat); },
          "The version of this format", kNoBearing),
      key("name", &Scenario::name, name(), "Shown in plans and reports", kNoBearing),
      {{"encoding", {Shape::Kind::text}, "The code page of a file that is not Unicode"}},
      section("network", any_of({network_keys().shape(), imported_file_shape(Part::network)}), network_text,
              "Nodes and links, or another tool's file", kRequired),
      section("srlgs",
              any_of({list_shape(srlg_keys().shape(), 0, limits::kSrlgs), imported_file_shape(Part::srlgs)}),
              srlgs_text, "Groups of links that fail together"),
      key("corridors", &Scenario::corridors, map_of(corridor_keys()),
          "Makes SRLGs of links that run together; see docs/geography.md"),
      key("disasters", &Scenario::disasters, map_of(disaster_keys()),
          "Makes SRLGs of links that one disk can touch; see docs/geography.md"),
      key("direction", &Scenario::direction, word<Direction>({"duplex", "one_way"}),
          "Whether a demand takes its slots both ways, or only from `from` to `to`"),
      key("node_failures", &Scenario::node_failures, boolean(), "Whether each node is a risk too",
          kAlwaysWritten),
      key("unavoidable_risks", &Scenario::ignore_unavoidable_risks, word<bool>({"refuse", "ignore"}),
          "For risks that separate a demand's ends", kAlwaysWritten),
      section("modulations",
              any_of({list_shape(modulation_keys().shape(), 1, limits::kModulations), catalogue_shape(),
                      equipment_file_shape()}),
              modulations_text, "The reach and rate of each mode, a catalogue, or a file"),
      section("equipment",
              any_of({list_shape(equipment_keys().shape(), 1, limits::kModulations), kinds_file_shape()}),
              equipment_text, "Kinds of transceiver, with their prices; see docs/equipment.md"),
      key("spectrum", &Scenario::spectrum, map_of(spectrum_keys()), "The band, its fibres and its grid",
          kAlwaysWritten),
      key("minimize", &Scenario::minimize, word<Objective>({"cost", "width", "occupied"}),
          "The cost as counted, the width, or the cost as lit", kAlwaysWritten),
      key("unserved", &Scenario::allow_unserved, word<bool>({"refuse", "allow"}),
          "Whether a plan may leave demands out"),
      read_apart(key("optics", &Scenario::optics, map_of(optics_table()),
                     "The constants of the noise model; see docs/optics.md")),
      {{"gnpy", gnpy_shape(), "GNPy's files on the line system, relative to the scenario"}},
      section("regenerators",
              any_of({word<bool>({"none", "anywhere"}).shape, list_shape(node().shape, 0, limits::kNodes)}),
              regenerators_text, "The nodes at which a path may be regenerated"),
      key("costs", &Scenario::costs, map_of(cost_keys()), "The prices that make up the cost",
          kWrittenWithRegenerators),
      key("availability", &Scenario::availability, map_of(availability_keys()),
          "For items that state nothing themselves; see docs/availability.md", kNoBearing),
      section("protection", protection().shape, protection_text, "Whether backups may share slots"),
      section("classes", classes_shape(), classes_text,
              "Named sets of keys, for demands and services; see docs/services.md"),
      section("demands", demands_shape(), demands_text,
              "A list, all pairs, random pairs, a gravity model, or a file"),
      section("services", demands_shape(), services_text,
              "What customers order, in the forms of `demands`; they are packed into demands"),
      {{"growth", number(limits::kLeastFactor, limits::kFactor).shape,
        "Multiplies every demand's rate, and the number of services"}},
      read_apart(
          key("split_gbps", &Scenario::split_gbps, gbps(), "A larger demand becomes parts of at most this")),
      key("years", &Scenario::years, year_span(), "What `eonplan forecast` plans; see docs/forecast.md",
          kNoBearing),
      section("existing", any_of({existing_file_keys().shape(), existing_keys().shape()}), existing_text,
              "The lightpaths in service, which a plan keeps"),
  });
  return table;
}

const Table<Scenario>& network_keys() {
  static const Table<Scenario> table(
      {
          section("nodes", list_shape(any_of({name().shape, node_keys().shape()}), 0, limits::kNodes),
                  nodes_text, "A list; or beside file, a table of their coordinates and names"),
          section("links", list_shape(link_keys().shape(), 1, limits::kLinks), links_text,
                  "Each carries both directions", kRequired),
      },
      {}, /*or_file=*/true);
  return table;
}

const Table<Spectrum>& spectrum_keys() {
  static const Table<Spectrum> table({
      key("guard_slots", &Spectrum::guard_slots, integer(0, limits::kSlots), "Added to every lightpath",
          kAlwaysWritten),
      key("slots", &Spectrum::slots, integer(1, limits::kSlots), "The capacity of each fibre"),
      key("fibres", &Spectrum::fibres, fibre_count(), "Or a number, for each link"),
      key("reserved", &Spectrum::reserved, slot_ranges(), "Ranges [first, last] that no lightpath may use"),
      key("assign", &Spectrum::assign, boolean(), "Whether lightpaths get real slots", kAlwaysWritten),
      key("start_thz", &Spectrum::start_thz, number(1, 1000), "The lower edge of slot 0", kAlwaysWritten),
      key("slot_ghz", &Spectrum::slot_ghz, number(0.1, 1000), "The width of a slot", kAlwaysWritten),
  });
  return table;
}

const Table<Costs>& cost_keys() {
  static const Table<Costs> table({
      key("slot_km", &Costs::slot_km, price(), "For a slot on a km of link", kAlwaysWritten),
      key("path_km", &Costs::path_km, price(), "For a km of active or backup path", kAlwaysWritten),
      key("fibre_km", &Costs::fibre_km, price(), "For a km of lit fibre; needs minimize: occupied"),
      key("transceiver", &Costs::transceiver, price(), "For each one; 1500 with regenerators, else 0",
          kWrittenWithRegenerators),
      key("fibre_end", &Costs::fibre_end, price(), "For each end of a lit fibre; needs minimize: occupied"),
      key("amplifier", &Costs::amplifier, price(), "For each one of a lit fibre; needs minimize: occupied"),
      key("currency", &Costs::currency, name(), "The unit of all prices, as EUR", kNoBearing),
  });
  return table;
}

const Table<Optics>& optics_table() {
  static const Table<Optics> table([] {
    std::vector<Key<Optics>> keys;
    for (const OpticsKey& one : optics_keys())
      keys.push_back(key(one.name, one.value, number(one.least, one.most), one.description));
    return keys;
  }());
  return table;
}

const Table<Existing>& existing_keys() {
  static const Table<Existing> table(
      {
          may_move(),
          key("released", &Existing::released, list_of(name(), 0, limits::kYamlValues),
              "Demands that are gone", kNoBearing),
          installed(),
          section<Existing>("lightpaths", list_shape(lightpath_shape(), 0, limits::kYamlValues),
                            lightpaths_text, "A row for each segment", kRequired),
      },
      {}, /*or_file=*/true);
  return table;
}

const Table<Existing>& existing_file_keys() {
  static const Table<Existing> table([] {
    std::vector<Key<Existing>> keys{may_move(), installed()};
    for (const KeyInfo& one : lightpath_file_keys()) keys.push_back({one});
    return keys;
  }());
  return table;
}

}  // namespace eonplan::keys
