#pragma once

#include <vector>

#include "scenario/existing/lit_rows.hpp"
#include "scenario/import/keyed_tables.hpp"

namespace eonplan::existing {

// Whether the row names the columns of a table of lightpaths.
bool heads_lightpaths(const formats::Row& row);

std::vector<LitRow> read_lit_table(const formats::KeyedTable& table, const Scenario& scenario);

}  // namespace eonplan::existing
