#pragma once

#include <vector>

#include "models/problem/loads.hpp"

namespace eonplan {

// One column from the pool for each demand, and the loads that follow. The pool must outlive it.
class Selection {
 public:
  Selection(const Problem& problem, ColumnPool& pool, const Limits& limits, std::vector<int> indices);

  void move(int d, int index);
  // At the pool's end, or at an index that is not chosen.
  void offer(int d, std::size_t index, Column column);
  Score score() const { return {loads_.overflow(limits), loads_.cost()}; }

  const ColumnPool& pool() const { return pool_; }
  const std::vector<int>& indices() const { return indices_; }
  Routing routing(const std::vector<int>& indices) const;
  const Column& column(int d) const { return pool_[d][indices_[d]]; }
  const Loads& loads() const { return loads_; }
  // The demands whose shared backup needs the resource.
  const std::vector<int>& backups_on(int resource) const { return backups_on_[resource]; }

  const Problem& problem;
  const Limits& limits;

 private:
  void enter(int d);

  ColumnPool& pool_;
  std::vector<int> indices_;
  Loads loads_;
  std::vector<std::vector<int>> backups_on_;
};

}  // namespace eonplan
