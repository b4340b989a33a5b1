#pragma once

#include <string_view>

// What a bill calls the things that are no kind of `equipment`.
namespace eonplan::items {

inline constexpr const char* kTransceiver = "transceiver";  // without `equipment`
inline constexpr const char* kSlots = "slots";
inline constexpr const char* kPathKm = "path_km";
inline constexpr const char* kFibre = "fibre";
inline constexpr const char* kFibreEnd = "fibre_end";
inline constexpr const char* kAmplifier = "amplifier";

// Any other but path_km is at a node.
inline bool is_on_link(std::string_view item) {
  return item == kSlots || item == kFibre || item == kAmplifier;
}

// No kind may have such a name.
inline bool is_reserved(std::string_view name) {
  return is_on_link(name) || name == kPathKm || name == kFibreEnd;
}

}  // namespace eonplan::items
