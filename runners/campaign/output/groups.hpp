#pragma once

#include "runners/campaign/ledger.hpp"

namespace eonplan::campaign {

struct Finished {
  const Row* row;
  const Result* result;
  int instance;  // equal for rows that differ only in solve's seed
};

// The rows that have a result, in the campaign's order.
std::vector<Finished> finished_rows(const Ledger& ledger);

struct Group {
  std::vector<std::string> labels;  // by key
  std::vector<Finished> members;
};

// In the order of first appearance.
std::vector<Group> group_rows(const std::vector<Finished>& rows, const std::vector<std::string>& keys);

// The kind of starting plan, if any of the runs began from one; "none" if they say that none did, or else
// empty.
std::string start_of(const std::vector<Finished>& rows);

// Whether a bound of these runs may be eonplan's work, and yet stand beside the name of a formulation.
bool has_formulation_bound(const std::vector<Finished>& rows);

}  // namespace eonplan::campaign
