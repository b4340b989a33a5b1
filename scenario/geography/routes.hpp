#pragma once

#include <optional>
#include <string>
#include <vector>

#include "scenario/scenario.hpp"

namespace eonplan::geography {

inline constexpr const char* kGapNote = "over 1 km from a node, and the gap is not measured";

std::optional<Position> position_of(const Node& node);

// The link's route with its nodes at the ends, or just those. Empty if a node has no coordinates.
Polyline course_of(const Scenario& scenario, const Link& link);

// Puts the nodes that have no coordinates at the ends of their routes, and turns each route to start at its
// link's `from`. Returns notes. Throws an InputError, which names no place in a file, for a route with
// swapped coordinates and past the limit on points.
std::vector<std::string> settle_routes(std::vector<Node>& nodes, std::vector<Link>& links);
// Only turns them.
void turn_routes(Scenario& scenario);

// The lines, joined wherever just two of them end at one point.
std::vector<Polyline> merged_lines(const std::vector<Polyline>& lines);

}  // namespace eonplan::geography
