#include "runners/planner/slots/conflict/room_prices.hpp"

#include <algorithm>
#include <catch2/catch.hpp>
#include <numeric>
#include <vector>

#include "runners/planner/run/first_pairs.hpp"
#include "scenario/file/scenario_file.hpp"
#include "tests/support/places.hpp"

namespace eonplan::test {
namespace {

ColumnPool only_choices(const FirstPairs& first) {
  ColumnPool pool;
  for (int d = 0; d < first.problem.demands(); ++d) pool.push_back({first.problem.column(d, first.pairs[d])});
  return pool;
}

}  // namespace

TEST_CASE("a shared backup pays for scarce room where its risks set the spare") {
  const Scenario scenario = load_scenario(config_path("nsfnet-50-multi-1")).scenario;
  const FirstPairs first(scenario, {});
  const Problem& problem = first.problem;
  const ColumnPool pool = only_choices(first);
  const slots::Layout layout(problem, pool);
  slots::RoomPrices room(layout, std::vector<double>(problem.resources(), 10), {.backup = 0.2, .spare = 1});

  const Use use{pool[0][0].backup[0].resource, 1};
  std::vector<int> load(problem.risks()), risks(problem.risks());
  for (const std::vector<Column>& choices : pool) {
    for (const auto [x, amount] : choices[0].backup) {
      for (const int r : choices[0].risks) load[r] += x == use.resource ? amount : 0;
    }
  }
  std::iota(risks.begin(), risks.end(), 0);
  std::ranges::sort(risks, {}, [&](int r) { return load[r]; });
  REQUIRE(load[risks.front()] == 0);
  CHECK(room.of({.held = {use}}) == Approx(10));
  CHECK(room.of({.backup = {use}, .risks = {risks.front()}}) == Approx(2));
  CHECK(room.of({.backup = {use}, .risks = {risks.back()}}) > 2 + 10.0 / problem.risks());
  CHECK(room.of({.backup = {use}, .risks = risks}) == Approx(12));

  // The search for a detour must see the prices by which its proposal is judged.
  std::vector<double> prices;
  for (int d = 0; d < problem.demands(); ++d) {
    const Column& choice = pool[d][0];
    room.price_slots(choice, backup_of(d), prices);
    double paid = 0;
    for (const auto [x, amount] : choice.backup) paid += amount * prices[x];
    CHECK(paid == Approx(room.of({.backup = choice.backup, .risks = choice.risks})));
  }
}

}  // namespace eonplan::test
