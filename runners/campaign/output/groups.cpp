#include "runners/campaign/output/groups.hpp"

#include <algorithm>

namespace eonplan::campaign {

std::vector<Finished> finished_rows(const Ledger& ledger) {
  std::vector<Finished> finished;
  std::map<Labels, int> instances;
  for (const Row& row : ledger.rows()) {
    const std::optional<Result>& result = ledger.result(row.run);
    if (!result) continue;
    Labels labels = row.labels;
    labels.erase("seed");
    finished.push_back(
        {&row, &*result, instances.emplace(std::move(labels), instances.size()).first->second});
  }
  return finished;
}

std::vector<Group> group_rows(const std::vector<Finished>& rows, const std::vector<std::string>& keys) {
  std::vector<Group> groups;
  std::map<std::vector<std::string>, std::size_t> places;
  for (const Finished& finished : rows) {
    std::vector<std::string> labels;
    labels.reserve(keys.size());
    for (const std::string& key : keys) labels.push_back(finished.row->labels.at(key));
    const auto [place, is_new] = places.emplace(labels, groups.size());
    if (is_new) groups.push_back({labels});
    groups[place->second].members.push_back(finished);
  }
  return groups;
}

std::string start_of(const std::vector<Finished>& rows) {
  std::string start;
  for (const Finished& finished : rows) {
    const std::string& own = finished.result->started_from;
    if (!own.empty() && (start.empty() || start == "none")) start = own;
  }
  return start;
}

bool has_formulation_bound(const std::vector<Finished>& rows) {
  return std::ranges::any_of(rows, [](const Finished& finished) {
    return finished.result->lower_bound && !finished.result->started_from.empty();
  });
}

}  // namespace eonplan::campaign
