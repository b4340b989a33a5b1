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

// No kind may have such a name.
inline bool is_reserved(std::string_view name) {
  return name == kSlots || name == kPathKm || name == kFibre || name == kFibreEnd || name == kAmplifier;
}

}  // namespace eonplan::items
