#include "runners/planner/search/selection.hpp"

#include <utility>
#include <vector>

namespace eonplan {

Selection::Selection(const Problem& problem, ColumnPool& pool, const Limits& limits, std::vector<int> indices)
    : problem(problem),
      limits(limits),
      pool_(pool),
      indices_(std::move(indices)),
      loads_(problem),
      backups_on_(problem.resources()) {
  for (int d = 0; d < problem.demands(); ++d) enter(d);
}

void Selection::enter(int d) {
  loads_.add(column(d));
  for (const Use use : column(d).backup) backups_on_[use.resource].push_back(d);
}

void Selection::move(int d, int index) {
  if (index == indices_[d]) return;
  loads_.remove(column(d));
  for (const Use use : column(d).backup) std::erase(backups_on_[use.resource], d);
  indices_[d] = index;
  enter(d);
}

void Selection::offer(int d, std::size_t index, Column column) {
  pool_[d].resize(std::max(pool_[d].size(), index + 1));
  pool_[d][index] = std::move(column);
}

Routing Selection::routing(const std::vector<int>& indices) const {
  Routing routing;
  for (int d = 0; d < problem.demands(); ++d) routing.push_back(pool_[d][indices[d]].pair);
  return routing;
}

}  // namespace eonplan
