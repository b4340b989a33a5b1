#include "models/problem/loads.hpp"

#include <algorithm>
#include <utility>
#include <vector>

namespace eonplan {

Loads::Loads(const Problem& problem)
    : problem_(&problem), risks_(problem.risks()), held_(problem.resources()), spare_(problem.resources()) {
  if (fits_table(problem)) {
    table_.resize(problem.spare_resources() * risks_);
  } else {
    sparse_.resize(problem.spare_resources());
  }
}

Loads::Loads(const Problem& problem, const Routing& routing) : Loads(problem) {
  for (int d = 0; d < problem.demands(); ++d) add(problem.column(d, routing[d]));
}

bool Loads::fits_table(const Problem& problem) {
  constexpr double kMostCells = 8e6;
  return static_cast<double>(problem.spare_resources()) * problem.risks() <= kMostCells;
}

int Loads::sparse_load(int resource, int risk) const {
  const auto found = sparse_[resource].find(risk);
  return found != sparse_[resource].end() ? found->second : 0;
}

int Loads::highest_load(int resource) const {
  int highest = 0;
  if (sparse_.empty()) {
    const int* row = &table_[resource * risks_];
    for (int r = 0; r < risks_; ++r) highest = std::max(highest, row[r]);
  } else {
    for (const auto& [risk, load] : sparse_[resource]) highest = std::max(highest, load);
  }
  return highest;
}

int Loads::spare_rise(Use use, const std::vector<int>& risks) const {
  int highest = 0;
  for (const int r : risks) highest = std::max(highest, load(use.resource, r) + use.amount);
  return std::max(0, highest - spare_[use.resource]);
}

double Loads::added_cost(const Column& column) const {
  double cost = column.cost;
  for (const Use use : column.backup)
    cost += problem_->costs().price(use.resource) * spare_rise(use, column.risks);
  return cost;
}

double Loads::add(const Column& column) {
  double change = column.cost;
  columns_cost_ += column.cost;
  for (const auto [x, amount] : column.held) held_[x] += amount;
  for (const auto [x, amount] : column.backup) {
    int spare = spare_[x];
    for (const int r : column.risks) spare = std::max(spare, cell(x, r) += amount);
    change += problem_->costs().price(x) * (spare - std::exchange(spare_[x], spare));
  }
  return change;
}

double Loads::remove(const Column& column) {
  double change = -column.cost;
  columns_cost_ -= column.cost;
  for (const auto [x, amount] : column.held) held_[x] -= amount;
  for (const auto [x, amount] : column.backup) {
    bool was_highest = false;
    for (const int r : column.risks) was_highest |= (cell(x, r) -= amount) + amount == spare_[x];
    if (!was_highest) continue;
    const int spare = highest_load(x);
    change += problem_->costs().price(x) * (spare - std::exchange(spare_[x], spare));
  }
  return change;
}

double Loads::cost() const {
  double cost = columns_cost_;
  for (int x = 0; x < problem_->spare_resources(); ++x) cost += problem_->costs().price(x) * spare_[x];
  return cost;
}

double Loads::cost_beyond_slots() const {
  double cost = 0;
  for (int x = problem_->edges(); x < problem_->spare_resources(); ++x)
    cost += problem_->costs().price(x) * total(x);
  return cost;
}

int Loads::busiest() const {
  int most = 0;
  for (int e = 0; e < problem_->edges(); ++e) {
    if (const int fibres = problem_->fibres(e); fibres > 0)
      most = std::max(most, (total(e) + fibres - 1) / fibres);
  }
  return most;
}

long long Loads::overflow(const Limits& limits) const {
  long long sum = 0;
  for (int x = 0; x < problem_->resources(); ++x) sum += std::max(0, total(x) - limits[x]);
  return sum;
}

bool Loads::overflows_beyond_slots(const Column& column) const {
  const auto overflows = [&](Use use) {
    return use.resource >= problem_->edges() && total(use.resource) > problem_->capacity(use.resource);
  };
  return std::ranges::any_of(column.held, overflows) || std::ranges::any_of(column.backup, overflows);
}

int Loads::fibres_needed(int e) const {
  return total(e) > 0 ? 1 + (total(e) - 1) / std::max(1, problem_->usable_slots(e)) : 0;
}

ScoredRouting::ScoredRouting(const Problem& problem, const Limits& limits, Routing routing)
    : routing(std::move(routing)) {
  const Loads loads(problem, this->routing);
  overflow = loads.overflow(limits);
  cost = loads.cost();
}

}  // namespace eonplan
