#pragma once

#include <cstdint>
#include <vector>

#include "runners/planner/proof/branch.hpp"
#include "runners/solvers/linear_program.hpp"
#include "scenario/support/stop.hpp"

namespace eonplan {

// Where a domain's linear program left off, so that its parts can start there.
struct WarmStart {
  using Place = LinearProgram::Place;

  std::vector<int> basic_columns, basic_demands;    // sorted
  std::vector<int> cells;                           // the rows worth having
  std::vector<Place> cell_places, resource_places;  // three for a resource: spare, overflow, limit
};

// The linear relaxation at one node of the tree, with only its own columns and the rows that come near
// binding. Every bound is worked out here from the duals, so it holds whatever the solver's rounding or
// outcome.
class NodeLp {
 public:
  explicit NodeLp(const MasterProblem& master);

  // A slot over a limit is allowed at the penalty, so the program is never infeasible.
  void load(const ColumnSet& domain, const WarmStart& start, double penalty);
  // A bound on the cost of the domain's plans. It may stop early once that passes the cutoff.
  double solve(double cutoff, const Stop& stop);
  // The same for one side of a branch, for strong branching. Leaves the solution as it was.
  double probe(const Branch& branch, double cutoff);

  WarmStart warm_start() const;

  double fraction(int column) const { return fractions_[column]; }
  // No plan with this column costs less than the bound plus this.
  double reduced_cost(int column) const {
    return prices_.column[column] - prices_.cheapest[master_.variables[column].demand];
  }
  std::vector<int> tight_resources() const;
  std::int64_t work() const { return work_; }

 private:
  using Place = LinearProgram::Place;
  struct RowPrices {
    std::vector<double> cell, limit, column, cheapest;  // the last by demand
    double bound = 0;
  };

  void choose_columns(const WarmStart& start);
  void load_matrix(double penalty);
  void load_basis(const WarmStart& start);
  bool run(double cutoff);
  void price(const Branch* branch, RowPrices& prices) const;
  void read_solution();
  bool add_violated_rows();
  int spare_column(int resource) const { return static_cast<int>(columns_.size()) + 2 * resource; }

  const MasterProblem& master_;
  LinearProgram lp_;
  const ColumnSet* domain_ = nullptr;

  // Rows: the open demands, the limited resources, the cells. Columns: the pairs, then each resource's two.
  std::vector<int> demands_, limited_, cells_, columns_;
  std::vector<char> in_domain_;  // by column of the program; others only complete the basis
  std::vector<int> demand_row_, limit_row_, cell_row_;  // -1 if there is none
  std::vector<int> settled_load_, settled_held_;        // of the demands that are not open
  double settled_cost_ = 0;
  LinearProgram::Vectors vectors_;
  std::vector<Place> basis_;

  std::vector<double> fractions_, spares_, loads_;
  RowPrices prices_, probe_prices_;
  std::int64_t work_ = 0;
};

}  // namespace eonplan
