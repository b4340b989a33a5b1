#pragma once

#include <optional>
#include <string>
#include <vector>

#include "scenario/link_names.hpp"
#include "scenario/scenario.hpp"

// Between paths as files name them and as the scenario holds them.
namespace eonplan {

// The nodes that the links pass from `start`. Nothing unless they are a simple path from there to `end`.
std::optional<std::vector<int>> simple_path_nodes(const Scenario& scenario, const std::vector<int>& links,
                                                  int start, int end);

// Where the demand's paths may end: its `to`, and then its second home if it has one.
std::vector<int> homes_of(const Demand& demand);

// The nodes that the links pass, in their order. Nothing unless they are a simple path between the demand's
// `from` and one of its homes, listed from either end.
std::optional<std::vector<int>> nodes_between_ends(const Scenario& scenario, const Demand& demand,
                                                   const std::vector<int>& links);
// The home that such a path has at its other end.
std::optional<int> home_reached(const Scenario& scenario, const Demand& demand,
                                const std::vector<int>& links);

// Whether the link is the element, is in it, or ends at it.
bool touches(const Scenario& scenario, int link, Element element);

// The path may be listed from either end. Empty if it names what the scenario lacks, or is no simple path
// between the demand's ends.
LitPath lit_path(const Scenario& scenario, const LinkNames& names, const Demand& demand,
                 const Lightpath& path);

// With only what the lit path holds.
Lightpath named_path(const Scenario& scenario, const LitPath& path);

// A demand's path in service, stray or not; nothing if it has none.
std::optional<Lightpath> existing_path(const Scenario& scenario, const ExistingPaths& paths, bool backup);

}  // namespace eonplan
