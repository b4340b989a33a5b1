#pragma once

#include <cstddef>

// What the readers accept; docs/limits.md states the same.
namespace eonplan::limits {

inline constexpr std::size_t kFileBytes = std::size_t{64} << 20;      // scenarios, networks, campaigns
inline constexpr std::size_t kResultBytes = std::size_t{1024} << 20;  // plans, solutions, model maps
inline constexpr int kDepth = 64;                                     // nesting, in any format
inline constexpr int kYamlValues = 2'000'000;                         // keys too, with aliases expanded
inline constexpr int kNameBytes = 1000;

inline constexpr int kNodes = 10'000;
inline constexpr int kLinks = 50'000;
inline constexpr int kSrlgs = 50'000;
inline constexpr int kSrlgMembers = 1'000'000;  // over all SRLGs
inline constexpr int kDemands = 100'000;        // with the services
inline constexpr int kClasses = 1000;
inline constexpr int kGravityPairs = 1'000'000;  // to draw from
inline constexpr int kModulations = 100;
inline constexpr int kReservedRanges = 1000;
inline constexpr int kSpans = 1000;   // that one link states
inline constexpr int kFibres = 1000;  // of a link; times kSlots, it fits an int

inline constexpr int kRoutePoints = 2'000'000;  // over all routes
inline constexpr int kDerivedSrlgs = 20'000;    // of each kind
inline constexpr int kLinksTogether = 250;      // beside one link, or around one disk

inline constexpr double kKm = 1e6;  // of a link
inline constexpr double kReachKm = 1e12;
inline constexpr double kLeastPrice = 1e-9, kPrice = 1e9;  // or 0
inline constexpr double kWatts = 1e6;
inline constexpr double kLeastThz = 1, kThz = 1000;
inline constexpr int kInstalled = 1'000'000'000;  // of one item at one place
inline constexpr double kLeastGbps = 1e-9;
inline constexpr double kGbps = 1e9;
inline constexpr double kLeastFactor = 1e-6, kFactor = 1e6;  // a priority, or growth
inline constexpr double kLeastScale = 1e-12, kScale = 1e12;  // that an imported figure is multiplied by
inline constexpr double kWeight = 1e12;  // of a node or a drawn value; or down to its inverse; or 0
inline constexpr double kDistanceExponent = 10;
inline constexpr double kPsPerNm = 1e9, kPicoseconds = 1e6;  // of dispersion, and of PMD
inline constexpr int kPenaltyPoints = 1000;
inline constexpr double kDecibels = 100;     // a ratio or a loss
inline constexpr double kCoordinate = 1e12;  // x and y
inline constexpr double kCutsPerYear = 1e6;
inline constexpr double kRepairHours = 1e6;

// Any sum of slots fits an int: an active path and a backup for every demand, above the highest reserved
// slot.
inline constexpr int kSlots = 1'000'000;         // of a link, and of one lightpath
inline constexpr int kTotalSlots = 500'000'000;  // over all demands, each at its widest modulation

}  // namespace eonplan::limits
