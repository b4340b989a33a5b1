#include "runners/planner/proof/branch_and_price.hpp"

#include <catch2/catch.hpp>
#include <cmath>

#include "runners/planner/run/first_pairs.hpp"
#include "tests/planner/oracle.hpp"
#include "tests/planner/tiny_scenarios.hpp"

namespace eonplan::test {
namespace {

// Some rules that a random listed pair obeys.
EdgeRules rules_from(const Problem& problem, int d, const Pair& pair, Random& random) {
  EdgeRules rules;
  for (int n = 1 + random.below(3); n > 0; --n) {
    const int i = pair.has_backup() && random.below(2) == 0 ? backup_of(d) : active_of(d);
    const int link = random.below(problem.edges());
    rules.push_back({i, link, std::ranges::count(path_of(pair, i).edges, link) > 0});
  }
  return rules;
}

Scenario counted_case(int seed) {
  Scenario scenario = seed % 3 == 0   ? tiny_optics(seed)
                      : seed % 3 == 1 ? tiny_scenario(seed)
                                      : tiny_scenario_with_capacity(seed);
  scenario.minimize = Objective::cost;
  scenario.spectrum.assign = scenario.allow_unserved = false;
  scenario.costs.fibre_km = 0;
  return scenario;
}

}  // namespace

TEST_CASE("pricing under branching rules finds the cheapest pair that obeys them", "[oracle]") {
  const Stop never;
  for (int seed = 1; seed <= seeds(150); ++seed) {
    const Scenario scenario = counted_case(seed);
    if (!oracle::optimum(scenario, oracle::all_choices(scenario))) continue;
    const FirstPairs first(scenario, never);
    ColumnGeneration columns(first.problem, first.pairs, 1);
    columns.round(never);
    PriceGuide guide(first.problem);
    guide.set(columns.duals().cost_prices(first.problem));
    Random random(seed);
    for (int d = 0; d < first.problem.demands(); ++d) {
      INFO("seed " << seed << ", demand " << d);
      const Offer all = Pricer(first.problem, guide, never).list(d, kInfinity, 1'000'000, 1'000'000'000);
      const EdgeRules rules =
          rules_from(first.problem, d, all.pairs[random.below(all.pairs.size())].pair, random);
      const auto least =
          std::ranges::find_if(all.pairs, [&](const PricedPair& one) { return obeys(rules, d, one.pair); });
      const Offer offer = Pricer(first.problem, guide, never, rules).cheapest(d, kInfinity, 1'000'000'000);
      REQUIRE_FALSE(offer.pairs.empty());
      CHECK(obeys(rules, d, offer.pairs.front().pair));
      CHECK(offer.lower_bound == Approx(least->price).epsilon(1e-9).margin(1e-12));
    }
  }
}

TEST_CASE("branch and price never passes the optimum, and closes most of a gap", "[oracle][long]") {
  const Stop never;
  int open = 0, closed = 0;
  for (int seed = 1; seed <= seeds(600); ++seed) {
    const Scenario scenario = counted_case(seed);
    const std::optional<double> optimum = oracle::optimum(scenario, oracle::all_choices(scenario));
    if (!optimum) continue;
    const FirstPairs first(scenario, never);
    ColumnGeneration columns(first.problem, first.pairs, 1);
    for (int round = 0; round < 3; ++round) columns.round(never);
    BranchAndPrice tree(first.problem, columns, 1 + seed % 2);
    for (int step = 0; step < 8 && tree.can_gain(); ++step) tree.step(*optimum * 1.001, never);
    INFO("seed " << seed);
    CHECK(tree.bound() <= *optimum * (1 + 1e-9));
    if (columns.bound() >= 0.99 * *optimum) continue;
    ++open;
    closed += tree.bound() > 0.995 * *optimum ? 1 : 0;
  }
  CHECK(open > 10);
  CHECK(10 * closed >= 8 * open);
}

}  // namespace eonplan::test
