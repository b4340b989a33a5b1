#pragma once

#include "runners/campaign/ledger.hpp"

namespace eonplan::campaign {

struct Finished {
  const Row* row;
  const Result* result;
};

// The rows that have a result, in the campaign's order.
std::vector<Finished> finished_rows(const Ledger& ledger);

struct Group {
  std::vector<std::string> labels;  // by key
  std::vector<Finished> members;
};

// In the order of first appearance.
std::vector<Group> group_rows(const std::vector<Finished>& rows, const std::vector<std::string>& keys);

// Over the runs that have the measure.
struct Statistics {
  int count = 0;
  std::optional<double> mean, min, max;
  std::optional<double> deviation;  // the sample's standard deviation; it takes two values
};
Statistics statistics_of(const std::vector<Finished>& rows, const Measure& measure);

// The kind of starting plan, if any of the runs began from one; "none" if they say that none did, or else
// empty.
std::string start_of(const std::vector<Finished>& rows);

// Whether a bound of these runs may be eonplan's work, and yet stand beside the name of a formulation.
bool has_formulation_bound(const std::vector<Finished>& rows);

// The heading of a key's column: `gap` is also the name of a result.
std::string column_of(const std::string& key);

}  // namespace eonplan::campaign
