#pragma once

#include <string>
#include <vector>

#include "scenario/existing/lit_rows.hpp"

// The ids that the reader gives can change from one year's scenario to the next, though the user has renamed
// nothing. These find the demands and links that the rows mean, and say so in target.notes.
namespace eonplan::existing {

struct RowsOfDemand {
  std::string id;  // as the rows have it
  std::vector<LitRow> active, backup;
};

struct MatchedDemands {
  std::vector<RowsOfDemand> kept;  // by demand of the scenario; with no rows for a new one
  std::vector<RowsOfDemand> released;
};

// By id; or else to another part of the same demand, as `split_gbps` makes them; or else to another copy of
// it, as `count` makes them.
MatchedDemands match_demands(std::vector<RowsOfDemand> lit, const std::vector<std::string>& whole_ids,
                             LoadedScenario& target);

// Renames the links whose default ids have changed as parallel links came or went. Throws InputError where
// it cannot tell which link is meant.
void follow_parallel_links(std::vector<RowsOfDemand>& kept, const std::string& file, LoadedScenario& target);

}  // namespace eonplan::existing
