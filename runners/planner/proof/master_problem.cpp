#include "runners/planner/proof/master_problem.hpp"

namespace eonplan {

MasterProblem::MasterProblem(const Problem& problem, ColumnPool pool, Limits limits)
    : problem(problem), pool(std::move(pool)), limits(std::move(limits)) {
  const int risks = problem.risks();
  std::vector<int> number(problem.spare_resources() * risks, -1);
  double size = 0;
  for (int d = 0; d < problem.demands(); ++d) {
    for (const Column& column : this->pool[d]) {
      Variable& variable = variables.emplace_back(Variable{d, &column, {}});
      for (const auto [x, amount] : column.backup) {
        for (const int r : column.risks) {
          variable.entries.push_back({x * risks + r, amount});
          number[x * risks + r] = 0;
        }
      }
      size += column.size();
    }
  }
  for (int x = 0; x < problem.resources(); ++x) {
    first_cell.push_back(cells());
    for (int r = 0; r < risks && x < problem.spare_resources(); ++r) {
      if (number[x * risks + r] < 0) continue;
      number[x * risks + r] = cells();
      cell_resource.push_back(x);
      cell_risk.push_back(r);
    }
  }
  first_cell.push_back(cells());
  for (Variable& variable : variables) {
    for (Entry& entry : variable.entries) entry.cell = number[entry.cell];
  }
  if (size > 0) amount_unit = size / static_cast<double>(variables.size());
  price_unit = problem.costs().typical_price();
}

}  // namespace eonplan
