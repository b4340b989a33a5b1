#include "runners/planner/proof/node_lp.hpp"

#include <cmath>
#include <iterator>
#include <numeric>

#include "runners/planner/bound/lagrangian.hpp"

namespace eonplan {

namespace {

constexpr int kIterationsInRun = 400;  // between looks at the clock

}  // namespace

NodeLp::NodeLp(const MasterProblem& master) : master_(master), fractions_(master.variables.size()) {
  for (int x = 0; x < master.problem.resources(); ++x) {
    if (master.limits[x] != kUnlimited) limited_.push_back(x);
  }
  prices_.column.resize(master.variables.size());
  probe_prices_.column.resize(master.variables.size());
}

void NodeLp::load(const ColumnSet& domain, const WarmStart& start, double penalty) {
  domain_ = &domain;
  choose_columns(start);
  int row = static_cast<int>(demands_.size());
  limit_row_.assign(master_.problem.resources(), -1);
  for (const int x : limited_) limit_row_[x] = row++;
  cells_ = start.cells;
  cell_row_.assign(master_.cells(), -1);
  for (const int cell : cells_) cell_row_[cell] = row++;
  load_matrix(penalty);
  if (!start.resource_places.empty()) load_basis(start);
}

// A demand that is down to one column becomes a constant.
void NodeLp::choose_columns(const WarmStart& start) {
  std::vector<int> all;
  std::ranges::set_union(*domain_, start.basic_columns, std::back_inserter(all));
  demands_.clear();
  columns_.clear();
  in_domain_.clear();
  demand_row_.assign(master_.problem.demands(), -1);
  settled_load_.assign(master_.cells(), 0);
  settled_held_.assign(master_.problem.resources(), 0);
  settled_cost_ = 0;
  auto inside = domain_->begin();
  for (std::size_t i = 0; i < all.size(); ++i) {
    const MasterProblem::Variable& variable = master_.variables[all[i]];
    const bool in_domain = inside != domain_->end() && *inside == all[i];
    if (in_domain) ++inside;
    if (demand_row_[variable.demand] < 0 && i + 1 < all.size() &&
        master_.variables[all[i + 1]].demand == variable.demand) {
      demand_row_[variable.demand] = static_cast<int>(demands_.size());
      demands_.push_back(variable.demand);
    }
    if (demand_row_[variable.demand] >= 0) {
      columns_.push_back(all[i]);
      in_domain_.push_back(static_cast<char>(in_domain));
      continue;
    }
    fractions_[all[i]] = 1;
    settled_cost_ += variable.column->cost;
    for (const auto [cell, amount] : variable.entries) settled_load_[cell] += amount;
    for (const auto [x, amount] : variable.column->held) settled_held_[x] += amount;
  }
}

void NodeLp::load_matrix(double penalty) {
  const double unit = master_.amount_unit;
  std::vector<double> costs, row_lower(demands_.size(), 1), row_upper(demands_.size(), 1);
  for (const int x : limited_) row_upper.push_back((master_.limits[x] - settled_held_[x]) / unit);
  for (const int cell : cells_) row_upper.push_back(-settled_load_[cell] / unit);
  row_lower.resize(row_upper.size(), -LinearProgram::kNoBound);

  vectors_.clear();

  for (std::size_t i = 0; i < columns_.size(); ++i) {
    const MasterProblem::Variable& variable = master_.variables[columns_[i]];
    vectors_.entry(demand_row_[variable.demand], 1);
    for (const auto [x, amount] : variable.column->held) {
      if (limit_row_[x] >= 0) vectors_.entry(limit_row_[x], amount / unit);
    }
    for (const auto [cell, amount] : variable.entries) {
      if (cell_row_[cell] >= 0) vectors_.entry(cell_row_[cell], amount / unit);
    }
    // An upper bound of 2 never binds, which keeps the duals on the rows.
    vectors_.close(0, in_domain_[i] != 0 ? 2 : 0);
    costs.push_back(variable.column->cost / (unit * master_.price_unit));
  }
  for (int x = 0; x < master_.problem.resources(); ++x) {
    if (limit_row_[x] >= 0) vectors_.entry(limit_row_[x], 1);
    for (int cell = master_.first_cell[x]; cell < master_.first_cell[x + 1]; ++cell) {
      if (cell_row_[cell] >= 0) vectors_.entry(cell_row_[cell], -1);
    }
    vectors_.close(0, LinearProgram::kNoBound);
    if (limit_row_[x] >= 0) vectors_.entry(limit_row_[x], -1);
    vectors_.close(0, LinearProgram::kNoBound);
    costs.insert(costs.end(),
                 {master_.problem.costs().price(x) / master_.price_unit, penalty / master_.price_unit});
  }
  lp_.load(vectors_, costs, row_lower, row_upper);
}

void NodeLp::load_basis(const WarmStart& start) {
  const auto place = [](const std::vector<int>& basic, int item) {
    return std::ranges::binary_search(basic, item) ? Place::basic : Place::lower;
  };
  basis_.clear();
  for (const int j : columns_) basis_.push_back(place(start.basic_columns, j));
  for (int x = 0; x < master_.problem.resources(); ++x) {
    basis_.insert(basis_.end(), {start.resource_places[3 * x], start.resource_places[3 * x + 1]});
  }
  for (const int d : demands_) basis_.push_back(place(start.basic_demands, d));
  for (const int x : limited_) basis_.push_back(start.resource_places[3 * x + 2]);
  basis_.insert(basis_.end(), start.cell_places.begin(), start.cell_places.end());
  lp_.set_basis(basis_);
}

WarmStart NodeLp::warm_start() const {
  WarmStart start;
  auto place = basis_.begin();
  for (const int j : columns_) {
    if (*place++ == Place::basic) start.basic_columns.push_back(j);
  }
  start.resource_places.resize(3 * master_.problem.resources());
  for (int x = 0; x < master_.problem.resources(); ++x) {
    start.resource_places[3 * x] = *place++;
    start.resource_places[3 * x + 1] = *place++;
  }
  for (const int d : demands_) {
    if (*place++ == Place::basic) start.basic_demands.push_back(d);
  }
  for (const int x : limited_) start.resource_places[3 * x + 2] = *place++;
  for (const int cell : cells_) {
    const Place cell_place = *place++;
    const double slack = spares_[master_.cell_resource[cell]] - loads_[cell];
    if (cell_place == Place::basic && slack > master_.amount_unit) continue;
    start.cells.push_back(cell);
    start.cell_places.push_back(cell_place);
  }
  return start;
}

bool NodeLp::run(double cutoff) {
  // A little above the cutoff, so that the duals' bound clears it too.
  const bool solved = lp_.solve((cutoff - settled_cost_) / (master_.amount_unit * master_.price_unit) + 1e-5,
                                kIterationsInRun);
  const std::int64_t rows = std::ssize(demands_) + std::ssize(cells_);
  work_ += 50'000 + (lp_.iterations() + 6) * (60 * rows + rows * rows / 4 + 10 * std::ssize(columns_));
  return solved;
}

// The Lagrangian bound of the solver's duals, over the domain or one side of a branch.
void NodeLp::price(const Branch* branch, RowPrices& prices) const {
  const std::span<const double> duals = lp_.duals();
  const auto price_of = [&](int row) {
    return row >= 0 && duals[row] < 0 ? -duals[row] * master_.price_unit : 0;
  };

  prices.limit.assign(master_.problem.resources(), 0);
  for (const int x : limited_) prices.limit[x] = price_of(limit_row_[x]);
  std::vector<double> paid_on(master_.problem.resources());
  prices.cell.assign(master_.cells(), 0);
  for (const int cell : cells_)
    paid_on[master_.cell_resource[cell]] += prices.cell[cell] = price_of(cell_row_[cell]);
  for (const int cell : cells_) {
    const int x = master_.cell_resource[cell];
    prices.cell[cell] *= dual_feasible_scale(paid_on[x], master_.problem.costs().price(x) + prices.limit[x]);
  }
  prices.cheapest.assign(master_.problem.demands(), HUGE_VAL);
  for (const int j : *domain_) {
    const MasterProblem::Variable& variable = master_.variables[j];
    if (branch != nullptr && !branch->allows(master_, j)) continue;
    double price = variable.column->cost;
    for (const auto [cell, amount] : variable.entries) price += amount * prices.cell[cell];
    if (!limited_.empty()) {
      for (const auto [x, amount] : variable.column->held) price += amount * prices.limit[x];
    }
    prices.column[j] = price;
    prices.cheapest[variable.demand] = std::min(prices.cheapest[variable.demand], price);
  }
  prices.bound = lagrangian_bound(prices.cheapest, prices.limit, master_.limits);
}

void NodeLp::read_solution() {
  const std::span<const double> values = lp_.values();
  loads_.assign(settled_load_.begin(), settled_load_.end());
  for (std::size_t i = 0; i < columns_.size(); ++i) {
    const MasterProblem::Variable& variable = master_.variables[columns_[i]];
    if ((fractions_[columns_[i]] = values[i]) <= 0) continue;
    for (const auto [cell, amount] : variable.entries) loads_[cell] += values[i] * amount;
  }
  spares_.resize(master_.problem.resources());
  for (int x = 0; x < master_.problem.resources(); ++x) {
    spares_[x] = values[spare_column(x)] * master_.amount_unit;
  }
}

bool NodeLp::add_violated_rows() {
  const auto over = [&](int cell) { return loads_[cell] - spares_[master_.cell_resource[cell]]; };
  std::vector<int> added;
  for (int cell = 0; cell < master_.cells(); ++cell) {
    if (cell_row_[cell] < 0 && over(cell) > 1e-6 * master_.amount_unit) added.push_back(cell);
  }
  if (added.empty()) return false;
  const int first = static_cast<int>(demands_.size() + limited_.size() + cells_.size());
  for (const int cell : added) {
    cell_row_[cell] = static_cast<int>(demands_.size() + limited_.size() + cells_.size());
    cells_.push_back(cell);
  }
  std::vector<std::vector<std::pair<int, int>>> users(added.size());
  for (int i = 0; i < std::ssize(columns_); ++i) {
    for (const auto [cell, amount] : master_.variables[columns_[i]].entries) {
      if (cell_row_[cell] >= first) users[cell_row_[cell] - first].emplace_back(i, amount);
    }
  }
  vectors_.clear();
  for (const int cell : added) {
    for (const auto& [i, amount] : users[cell_row_[cell] - first])
      vectors_.entry(i, amount / master_.amount_unit);
    vectors_.entry(spare_column(master_.cell_resource[cell]), -1);

    vectors_.close(-LinearProgram::kNoBound, -settled_load_[cell] / master_.amount_unit);
  }
  lp_.add_rows(vectors_);
  return true;
}

double NodeLp::solve(double cutoff, const Stop& stop) {
  constexpr int kMostRuns = 200;
  for (int runs = 1;; ++runs) {
    const bool solved = run(cutoff);
    price(nullptr, prices_);
    read_solution();
    if (prices_.bound > cutoff || runs == kMostRuns || stop.reached()) break;
    if (solved ? !add_violated_rows() : lp_.iterations() < kIterationsInRun) break;
  }
  basis_ = lp_.basis();
  return prices_.bound;
}

double NodeLp::probe(const Branch& branch, double cutoff) {
  const auto bound_ruled_out = [&](double most) {
    for (int i = 0; i < std::ssize(columns_); ++i) {
      if (in_domain_[i] != 0 && !branch.allows(master_, columns_[i])) lp_.set_bounds(i, 0, most);
    }
  };
  bound_ruled_out(0);
  run(cutoff);
  price(&branch, probe_prices_);
  bound_ruled_out(2);
  lp_.set_basis(basis_);
  return probe_prices_.bound;
}

std::vector<int> NodeLp::tight_resources() const {
  std::vector<int> resources = limited_;
  std::erase_if(resources, [&](int x) { return prices_.limit[x] == 0; });
  return resources;
}

}  // namespace eonplan
