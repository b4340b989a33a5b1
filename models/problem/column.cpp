#include "models/problem/column.hpp"

namespace eonplan {

Candidates candidates_of(const ColumnPool& pool) {
  Candidates candidates(pool.size());
  for (std::size_t d = 0; d < pool.size(); ++d) {
    for (const Column& column : pool[d]) candidates[d].push_back(column.pair);
  }
  return candidates;
}

}  // namespace eonplan
