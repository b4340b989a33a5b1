#pragma once

#include <algorithm>
#include <vector>

#include "runners/planner/proof/master_problem.hpp"

namespace eonplan {

// One side of a branching decision on a demand: whether it holds a resource, whether its backup needs one,
// or, where no resource tells two columns apart, whether it takes one given column.
struct Branch {
  enum class Kind { held, backup, column };

  int demand = 0;
  int item = 0;  // the resource or the column
  Kind kind = Kind::held;
  bool yes = false;

  bool allows(const MasterProblem& master, int j) const {
    const MasterProblem::Variable& variable = master.variables[j];
    if (variable.demand != demand) return true;
    if (kind == Kind::column) return (j == item) == yes;
    const std::vector<Use>& uses = kind == Kind::backup ? variable.column->backup : variable.column->held;
    return (std::ranges::find(uses, item, &Use::resource) != uses.end()) == yes;
  }
};

// The columns that are left at a node of the tree, sorted.
using ColumnSet = std::vector<int>;

}  // namespace eonplan
