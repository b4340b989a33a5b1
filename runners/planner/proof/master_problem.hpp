#pragma once

#include <span>
#include <vector>

#include "models/problem/problem.hpp"

namespace eonplan {

// A pool as the columns of the path formulation, numbered demand by demand. It does not change during a
// proof.
struct MasterProblem {
  struct Entry {
    int cell = 0, amount = 0;
  };
  struct Variable {
    int demand = 0;

    const Column* column = nullptr;
    std::vector<Entry> entries;  // the (resource, risk) rows that it loads
  };

  MasterProblem(const Problem& problem, ColumnPool pool, Limits limits);
  MasterProblem(const MasterProblem&) = delete;
  MasterProblem& operator=(const MasterProblem&) = delete;

  int cells() const { return static_cast<int>(cell_resource.size()); }

  const Problem& problem;
  ColumnPool pool;
  Limits limits;
  std::vector<Variable> variables;
  // Only the cells that some column loads; those of a resource are adjacent.
  std::vector<int> cell_resource, cell_risk;
  std::vector<int> first_cell;             // by resource, and one past the last
  double amount_unit = 1, price_unit = 1;  // typical sizes, to scale the linear programs
};

}  // namespace eonplan
