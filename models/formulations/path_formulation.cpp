#include "models/formulations/path_formulation.hpp"

#include <fmt/core.h>

namespace eonplan {

using generator::Expression;
using generator::sum;

namespace {

ColumnPool pool_within_size(const Problem& problem, Candidates candidates) {
  ColumnPool pool(problem.demands());
  double nonzeros = 0;
  for (const int d : each(problem.demands())) {
    for (Pair& pair : candidates[d]) {
      Column column = problem.column(d, std::move(pair));
      nonzeros += static_cast<double>(1 + column.held.size() + column.backup.size() * column.risks.size());
      if (nonzeros <= kMostNonzeros) pool[d].push_back(std::move(column));
    }
  }
  if (nonzeros <= kMostNonzeros) return pool;
  throw ModelTooLarge(fmt::format(
      "the path model would be too large to be of use: an estimated {} nonzeros, where the limit is {}. Try "
      "fewer --candidates, or `eonplan solve --method auto`",
      rough_count(nonzeros), rough_count(kMostNonzeros)));
}

std::vector<std::string> pair_numbers(const ColumnPool& pool) {
  std::vector<std::string> numbers;
  for (const std::vector<Column>& pairs : pool) {
    while (numbers.size() < pairs.size()) numbers.push_back(std::to_string(numbers.size() + 1));
  }
  return numbers;
}

}  // namespace

PathFormulation::PathFormulation(const Problem& problem, Candidates candidates, const Stop& stop)
    : Formulation(problem, stop),
      columns(pool_within_size(problem, std::move(candidates))),
      pairs(model.set(pair_numbers(columns))) {
  declare_variables();
  one_pair_for_each_demand();
  spare_carries_each_failure();
  capacity_holds_active_and_spare();
  minimize(path_cost());
}

void PathFormulation::declare_variables() {
  spare = model.variables("spare", {links}, "slots that a link keeps for shared backups");
  for (const int e : each(problem.resources())) model.add(spare, {e}, generator::kInteger);
  r = model.variables("r", {demands, pairs}, "3.30 the demand takes this pair");
  for (const int d : each(problem.demands())) {
    for (const int k : pairs_of(d)) {
      model.add(r, {d, k}, generator::kBinary);
      if (!columns[d][k].pair.is_served()) unserved[d] = r(d, k);
    }
  }
}

void PathFormulation::one_pair_for_each_demand() {
  const auto rows = model.constraints("one_pair", {demands}, "3.33 one pair for each demand");
  for (const int d : each(problem.demands())) {
    model.add(rows, {d}, sum(pairs_of(d), [&](int k) { return r(d, k); }) == 1);
  }
}

// A backup counts once for a risk, however many of the risk's links its active path uses.
void PathFormulation::spare_carries_each_failure() {
  const auto rows =
      model.constraints("failure", {links, risks}, "3.35 the spare carries what a failure switches");
  std::vector<std::vector<std::pair<const Column*, Expression>>> backups(problem.resources());
  for (const int d : each(problem.demands())) {
    for (const int k : pairs_of(d)) {
      for (const auto [x, amount] : columns[d][k].backup)
        backups[x].emplace_back(&columns[d][k], amount * r(d, k));
    }
  }
  for (const int e : each(problem.resources())) {
    std::vector<Expression> switched(problem.risks());
    for (const auto& [column, need] : backups[e]) {
      for (const int risk : column->risks) switched[risk] += need;
    }
    for (const int risk : each(problem.risks())) {
      if (!switched[risk].terms().empty()) model.add(rows, {e, risk}, std::move(switched[risk]) <= spare(e));
    }
  }
}

void PathFormulation::capacity_holds_active_and_spare() {
  const auto rows =
      model.constraints("capacity", {links}, "3.35 a link holds its active slots and its spare");
  std::vector<Expression> active_slots(problem.resources());
  for (const int d : each(problem.demands())) {
    for (const int k : pairs_of(d)) {
      for (const auto [x, amount] : columns[d][k].held) active_slots[x].add(amount, r(d, k));
    }
  }
  for (const int e : each(problem.resources()))
    model.add(rows, {e}, active_slots[e] + spare(e) <= capacity(e));
}

// 3.31 and 3.32, put into 3.36
Expression PathFormulation::path_cost() const {
  return sum(each(problem.demands()), [&](int d) {
    return sum(pairs_of(d), [&](int k) {
      const Pair& pair = columns[d][k].pair;
      return pair.is_served() ? problem.fixed_cost(d, pair) * r(d, k) : Expression();
    });
  });
}

std::optional<std::vector<int>> PathFormulation::places_of(const Routing& routing) const {
  std::vector<int> places;
  for (const int d : each(problem.demands())) {
    const auto chosen = std::ranges::find(columns[d], routing[d], &Column::pair);
    if (chosen == columns[d].end()) return std::nullopt;
    places.push_back(static_cast<int>(chosen - columns[d].begin()));
  }
  return places;
}

bool PathFormulation::set_routes(const Routing& routing, const Loads& loads,
                                 std::vector<double>& values) const {
  const std::optional<std::vector<int>> places = places_of(routing);
  if (!places) return false;
  for (const int d : each(problem.demands())) values[r(d, (*places)[d]).column] = 1;
  for (const int e : each(problem.resources())) values[spare(e).column] = loads.spare(e);
  return true;
}

std::optional<Routing> PathFormulation::routing_of(const std::vector<double>& values) const {
  Routing routing;
  for (const int d : each(problem.demands())) {
    for (const int k : pairs_of(d)) {
      if (values[r(d, k).column] > 0.5) routing.push_back(columns[d][k].pair);
    }
    if (std::ssize(routing) != d + 1) return std::nullopt;
  }
  return routing;
}

}  // namespace eonplan
