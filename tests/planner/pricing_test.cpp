#include <catch2/catch.hpp>
#include <set>

#include "models/paths/diagnosis.hpp"
#include "models/pricing/pricer.hpp"
#include "models/problem/column.hpp"
#include "scenario/file/scenario_file.hpp"
#include "scenario/support/random.hpp"
#include "tests/planner/oracle.hpp"
#include "tests/planner/tiny_scenarios.hpp"

namespace eonplan::test {
namespace {

// Dense enough that the priced links of a risk often form a cut, with zeros for ties.
Prices random_prices(const Problem& problem, Random& random) {
  Prices prices{
      random.below(4) == 0 ? 0.0 : 1.0, {}, std::vector<std::vector<ResourcePrice>>(problem.risks())};
  for (int e = 0; e < problem.resources(); ++e) {
    prices.held.push_back(random.below(4) * 300 * random.unit());
    for (int r = 0; r < problem.risks(); ++r) {
      if (random.below(3) > 0) prices.spare[r].push_back({e, 200 * random.unit()});
    }
  }
  return prices;
}

double plain_price(const Problem& problem, int d, const oracle::Choice& choice, const Prices& prices) {
  double price =
      prices.cost_weight * problem.scenario().costs.path_km * (choice.active.km + choice.backup.km);
  const std::vector<int> active = problem.scenario().edges_along(problem.demand(d).from, choice.active.links);
  const auto pay = [&](int resource, int amount, bool shared) {
    if (resource >= problem.resources()) return;
    if (!shared) price += amount * prices.held[resource];
    for (const int r : shared ? problem.risks_on(d, active) : std::vector<int>()) {
      for (const ResourcePrice& on : prices.spare[r])
        price += on.resource == resource ? amount * on.price : 0;
    }
  };
  for (const oracle::Route* route : {&choice.active, &choice.backup}) {
    const bool shared = choice.shared && route == &choice.backup;
    for (const oracle::Stretch& stretch : route->stretches) {
      for (const int e : problem.scenario().edges_along(stretch.from, stretch.links))
        pay(e, stretch.slots, shared);
      for (const int node : {stretch.from, stretch.to})
        pay(problem.edges() + node, oracle::transceivers_at(choice, *route, stretch, node), shared);
    }
  }
  return price;
}

void check_pricing(Pricer& pricer, int d, const std::vector<double>& sorted) {
  const auto same = [](double price) { return Approx(price).epsilon(1e-9).margin(1e-9); };
  CHECK(pricer.cheapest(d, kInfinity, 1'000'000).lower_bound == same(sorted.front()));

  const Offer all = pricer.list(d, kInfinity, 1'000'000, 1'000'000);
  REQUIRE(all.pairs.size() == sorted.size());
  for (std::size_t i = 0; i < sorted.size(); ++i) CHECK(all.pairs[i].price == same(sorted[i]));

  const Offer two = pricer.list(d, kInfinity, 2, 1'000'000);
  if (sorted.size() > 2) CHECK(two.lower_bound <= same(sorted[2]));
  CHECK(two.pairs.back().price == same(sorted[two.pairs.size() - 1]));

  for (const int steps : {0, 3, 20, 60})
    CHECK(pricer.cheapest(d, kInfinity, steps).lower_bound <= same(sorted.front()));
  CHECK(pricer.improve(d, all.pairs.back().pair).price >= same(sorted.front()));
}

}  // namespace

TEST_CASE("listing the countless backups of one active path ends on the stop") {
  constexpr int kNodes = 10;
  std::string yaml = "demands: [{from: N0, to: N1, gbps: 100, active: [N0-N1]}]\nnetwork:\n  links:\n";
  for (int u = 0; u < kNodes; ++u) {
    for (int v = u + 1; v < kNodes; ++v)
      yaml += "  - {from: N" + std::to_string(u) + ", to: N" + std::to_string(v) + ", km: 1}\n";
  }
  const Scenario scenario = parse_scenario(yaml).scenario;
  const Problem problem(scenario);
  PriceGuide guide(problem);
  guide.set({1, problem.costs().prices(), std::vector<std::vector<ResourcePrice>>(problem.risks())});
  const Stop over = Stop().within(0);
  const Offer offer = Pricer(problem, guide, over).list(0, kInfinity, 1'000'000, 1'000'000'000);
  CHECK_FALSE(offer.finished);
  CHECK(offer.pairs.size() < 1000);
}

TEST_CASE("pricing finds what enumeration finds, and its floor holds when it is cut short", "[oracle]") {
  int checked = 0;
  for (int seed = 0; seed < seeds(400); ++seed) {
    INFO("seed " << seed);
    const Scenario scenario = tiny_scenario(seed);
    const Problem problem(scenario);
    if (!diagnose(problem, {}).all_routed()) continue;
    Random random(seed);
    PriceGuide guide(problem);
    guide.set(random_prices(problem, random));
    const Stop never;
    Pricer pricer(problem, guide, never);
    const oracle::Choices choices = oracle::all_choices(scenario);
    for (int d = 0; d < problem.demands(); ++d, ++checked) {
      std::vector<double> prices;
      for (const oracle::Choice& choice : choices[d])
        prices.push_back(plain_price(problem, d, choice, guide.prices()));
      std::ranges::sort(prices);
      check_pricing(pricer, d, prices);
    }
  }
  CHECK(checked > 200);
}

TEST_CASE("the diagnosis names exactly the demands that have no pair", "[oracle]") {
  for (int seed = 0; seed < seeds(1000); ++seed) {
    INFO("seed " << seed);
    const Scenario scenario = tiny_scenario(seed);
    const Problem problem(scenario);
    const oracle::Choices choices = oracle::all_choices(scenario);
    std::set<int> named, hopeless;
    for (const Obstacle& obstacle : diagnose(problem, {}).obstacles)
      named.insert(obstacle.demands.begin(), obstacle.demands.end());
    for (int d = 0; d < problem.demands(); ++d) {
      if (choices[d].empty()) hopeless.insert(d);
    }
    CHECK(named == hopeless);
  }
}

}  // namespace eonplan::test
