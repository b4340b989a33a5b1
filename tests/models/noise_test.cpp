#include "models/problem/noise.hpp"

#include <catch2/catch.hpp>

#include "models/problem/noise_budget.hpp"
#include "scenario/support/random.hpp"
#include "validator/gsnr.hpp"

namespace eonplan::test {
namespace {

// A chain of three links, with every constant off its default.
Scenario random_line(Random& random) {
  const auto between = [&](double least, double most) { return least + (most - least) * random.unit(); };
  Scenario scenario;
  scenario.nodes.resize(4);
  for (const OpticsKey& key : optics_keys()) {
    double& value = scenario.optics.*key.value;
    value = value == 0 ? between(key.least < 0 ? -2 : 0, 2) : value * between(0.6, 1.4);
  }
  for (int e = 0; e < 3; ++e) {
    Link& link = scenario.links.emplace_back(Link{.from = e, .to = e + 1, .km = 10.0 * random.below(60)});
    if (random.below(3) == 0) link.loss_db_km = between(0.15, 0.3);
    if (random.below(5) == 0) link.gsnr_db = between(18, 30);
    if (random.below(3) == 0)
      link.spans = {{link.km / 4, between(0.15, 0.3), 0, between(2, 22), between(0.8, 2)},
                    {link.km * 3 / 4, {}, between(0, 3), {}, {}, link.km < 250 && random.below(2) == 0}};
    const auto maybe = [&](double least, double most) {
      return random.below(3) == 0 ? std::optional(between(least, most)) : std::nullopt;
    };
    link.line = {maybe(2, 22),   maybe(0.8, 2), maybe(-25, -15), static_cast<Boosters>(random.below(4)),
                 maybe(0, 9000), maybe(0, 5),   maybe(0, 2)};
    if (random.below(5) == 0) link.line.measured = {{"other", 3}, {"m", between(18, 30)}};
  }
  const int slots = 3 + random.below(10);
  scenario.modulations = {{"m", kNoReachLimit, 100, slots, between(10, 22), between(0.5, 1) * slots * 12.5}};
  if (random.below(2) == 0) scenario.modulations[0].tx_osnr_db = between(30, 40);
  scenario.modulations[0].penalty_db = random.below(2);
  const auto table = [&](double scale) {
    PenaltyTable points;
    for (PenaltyPoint point{scale * random.below(2), between(0, 0.3)}; random.below(4) > 0;) {
      points.push_back(point);
      point = {point.at + scale * between(0.2, 3), point.db + between(0, 1)};
    }
    return points;
  };
  scenario.modulations[0].cd_penalties = table(10'000);
  scenario.modulations[0].pmd_penalties = table(4);
  scenario.modulations[0].pdl_penalties = table(3);
  return scenario;
}

bool holds_whole_line(const NoiseBudget& budget) {
  double noise = 0;
  Distortion distortion;
  for (int e = 0; e < 3; ++e) {
    noise += budget.noise()[e];
    if (budget.has_penalties()) distortion = distortion + budget.distortion(e);
  }
  return noise <= 1 && (!budget.has_penalties() || budget.holds(noise, distortion));
}

}  // namespace

TEST_CASE("the planner's noise and penalties are the validator's, also at the very limit of reach") {
  Random random(1);
  const std::vector<int> links{0, 1, 2};
  int beyond_tables = 0;
  for (int round = 0; round < 1000; ++round) {
    Scenario scenario = random_line(random);
    Modulation& mode = scenario.modulations[0];
    const rules::SignalQuality quality =
        rules::Gsnr(scenario).of(mode, links).value_or(rules::SignalQuality());
    const bool is_within_tables =
        std::ranges::none_of(rules::Gsnr(scenario).penalties(mode, links), &rules::Penalty::is_beyond_limit);
    beyond_tables += is_within_tables ? 0 : 1;
    INFO("round " << round);
    REQUIRE(Noise(scenario, 0).gsnr_db(links) == Approx(quality.gsnr_db).epsilon(0).margin(1e-9));
    const double most_osnr_db = mode.osnr_db.value_or(0) + quality.assured_db - quality.needed_db;
    for (const double beyond : {0.0, 2 * kGsnrTolerance}) {
      mode.osnr_db = most_osnr_db + beyond;
      REQUIRE(holds_whole_line(NoiseBudget(scenario, Graph(scenario), 0)) ==
              (beyond == 0 && is_within_tables));
      REQUIRE(rules::Gsnr(scenario).is_in_reach(mode, links) == (beyond == 0 && is_within_tables));
    }
  }
  CHECK((beyond_tables > 100 && beyond_tables < 700));
}

TEST_CASE("a modulation covers another only if none of its tables is higher or ends sooner") {
  const auto [table_of_first, covers] = GENERATE(table<PenaltyTable, bool>({
      {PenaltyTable{}, true},
      {PenaltyTable{{2, 1}, {4, 2}}, true},
      {PenaltyTable{{5, 1}}, true},
      {PenaltyTable{{1, 0.6}, {4, 2}}, false},
      {PenaltyTable{{3, 1.6}, {6, 1.6}}, false},
      {PenaltyTable{{3.9, 0}}, false},
  }));
  Scenario scenario{.nodes = {{"A"}, {"B"}}, .links = {{"A-B", 0, 1, 80}}};
  scenario.modulations.assign(2, {"m", kNoReachLimit, 100, 4, 15, 32});
  scenario.modulations[0].pdl_penalties = table_of_first;
  scenario.modulations[1].pdl_penalties = {{2, 1}, {4, 2}};
  const Graph graph(scenario);
  CHECK(NoiseBudget(scenario, graph, 0).covers(NoiseBudget(scenario, graph, 1)) == covers);
}

}  // namespace eonplan::test
