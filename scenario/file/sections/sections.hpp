#pragma once

#include <string>
#include <vector>

#include "scenario/file/scenario_file.hpp"
#include "scenario/keys/keys.hpp"

// What the table of keys cannot say: the order in which the parts of a scenario file are read, and the rules
// that join several keys. Each reader throws InputError.
namespace eonplan::sections {

// The keys of the top level that the table reads by itself, such as the spectrum and the costs.
void read_settings(const yaml::Value& root, Scenario& scenario);
// The modulations and the optics, after the settings. An equipment file is relative to `folder`.
// Returns whether the modulations are a catalogue's, whose reaches are limits on dispersion.
bool read_transmission(const yaml::Value& root, const std::filesystem::path& folder, LoadedScenario& target);
void read_network(const yaml::Value& network, Scenario& scenario);
// After both: the rest of `gnpy`, and all that joins links to modulations.
void read_line_system(const yaml::Value& root, const std::filesystem::path& folder, bool from_catalogue,
                      LoadedScenario& target);
// After the network.
void read_regenerators(const yaml::Value& root, LoadedScenario& target);
// After those. A kind that states no price has kNoPrice, until the prices are settled.
void read_equipment(const yaml::Value& root, const std::filesystem::path& folder, LoadedScenario& target);
inline constexpr double kNoPrice = -1;
void settle_prices(const yaml::Value& root, LoadedScenario& target);
void read_srlgs(const yaml::Value& srlgs, Scenario& scenario, std::vector<std::string>& notes);
// After the stated SRLGs: adds those of `corridors` and `disasters`.
void derive_srlgs(const yaml::Value& root, LoadedScenario& target);
void require_slots_for_fibres(const yaml::Value& root, const Scenario& scenario);

// After the SRLGs. A file that it names is relative to `folder`.
void read_classes(const yaml::Value& classes, const std::filesystem::path& folder, Protection protection,
                  LoadedScenario& target);

// Where the demands came from. Services are read as demands, before those, and then moved.
struct DemandOrigins {
  yaml::Value source;
  std::vector<int> items;              // by demand, its place in the source; empty unless that is a list
  std::vector<std::string> whole_ids;  // by demand, its id before it was split
  std::string noun = "demand";         // or "service"

  yaml::Value of(std::size_t demand) const { return items.empty() ? source : source.items()[items[demand]]; }
};
DemandOrigins read_demands(const yaml::Value& demands, const char* noun, Protection protection,
                           Scenario& scenario);
// Its parts: the demands of `all_pairs`, `random` and `gravity`; and the `count` of `each` that are to be
// added.
void generate_demands(const yaml::Value& map, Protection protection, Scenario& scenario);
int read_count(const yaml::Value& map, std::size_t each, const Scenario& scenario);
// Makes services of the demands that were just read, and applies `growth` and `split_gbps` to them.
void take_as_services(const yaml::Value& root, const DemandOrigins& origins, LoadedScenario& target);
// Applies `growth`, and then `split_gbps`.
void resize_demands(const yaml::Value& root, DemandOrigins& origins, Scenario& scenario);
// Keeps every sum of slots within an int.
void require_countable_slots(const DemandOrigins& origins, const Scenario& scenario);
// Refuses a demand whose stated slots are too narrow for every modulation.
void require_room_for_carriers(const DemandOrigins& origins, const Scenario& scenario);

// After the demands. Does nothing without `years`.
void take_first_year(const yaml::Value& root, DemandOrigins& origins, LoadedScenario& target);
void note_idle_lifetimes(LoadedScenario& target);

// After all the rest. A file that it names is relative to `folder`, and `overrides` are for that file's rows.
void read_existing(const yaml::Value& existing, const std::filesystem::path& folder,
                   const std::vector<std::string>& overrides, const DemandOrigins& origins,
                   LoadedScenario& target);

}  // namespace eonplan::sections
