// What holds for any series of years.
#include <fmt/core.h>

#include <catch2/catch.hpp>
#include <map>
#include <set>

#include "models/packing/pack_services.hpp"
#include "report/work/work_output.hpp"
#include "runners/forecast/forecast_folder.hpp"
#include "runners/forecast/run_forecast.hpp"
#include "runners/planner/solve.hpp"
#include "scenario/bill_items.hpp"
#include "scenario/results/plan_file.hpp"
#include "scenario/services/packing.hpp"
#include "scenario/support/random.hpp"
#include "scenario/years/in_year.hpp"
#include "tests/forecast/replay.hpp"
#include "tests/support/places.hpp"

namespace eonplan::test {
namespace {

constexpr int kFirst = 2027, kLast = 2030, kRingNodes = 6;

int series_seeds() {
  const char* stated = std::getenv("EONPLAN_SEEDS");
  return stated == nullptr ? 15 : std::stoi(stated);
}

std::string random_lifetime(Random& random) {
  const int from = kFirst + random.below(3), until = from + random.below(3);
  const std::array<std::string, 4> lifetimes{"", fmt::format(", from_year: {}", from),
                                             fmt::format(", until_year: {}", until),
                                             fmt::format(", from_year: {}, until_year: {}", from, until)};
  return lifetimes.at(random.below(4));
}

std::string random_items(Random& random, int count, const std::vector<int>& rates, int most_copies) {
  std::string text;
  for (int i = 0; i < count; ++i) {
    const int from = random.below(kRingNodes), to = (from + 1 + random.below(kRingNodes - 1)) % kRingNodes;
    const int rate = rates[random.below(rates.size())], copies = 1 + random.below(most_copies),
              rank = random.below(3);
    text += fmt::format("  - {{from: n{}, to: n{}, gbps: {}, count: {}, class: c{}{}{}}}\n", from, to, rate,
                        copies, rank, most_copies > 1 ? fmt::format(", id: s{}", i) : "",
                        i == 0 ? "" : random_lifetime(random));
  }
  return text;
}

// A ring that lasts, and chords that come; with `links_end`, they go too.
std::string random_series(int seed, bool links_end) {
  Random random(seed);
  std::string text = "network:\n  links:\n";
  for (int v = 0; v < kRingNodes; ++v)
    text +=
        fmt::format("  - {{from: n{}, to: n{}, km: {}}}\n", v, (v + 1) % kRingNodes, 100 + random.below(200));
  for (int v = 0; v < kRingNodes / 2; ++v) {
    text += fmt::format("  - {{from: n{}, to: n{}, km: 150, {}: {}}}\n", v, v + kRingNodes / 2,
                        links_end && v > 0 ? "until_year" : "from_year", kFirst + random.below(3));
  }
  text += fmt::format(R"(srlgs: [{{id: duct, links: [n0-n3, n1-n4]}}]
modulations: [{{name: near, gbps: 400, slots: 4, reach_km: 500}}, {{name: far, gbps: 200, slots: 4, reach_km: 3000}}]
classes: {{c0: {{protection: shared}}, c1: {{protection: dedicated}}, c2: {{protection: none}}}}
years: {{from: {}, to: {}, growth: {}}}
)",
                      kFirst, kLast, std::array{0.8, 1.0, 1.25, 1.4, 1.6}.at(random.below(5)));
  text += "demands:\n" + random_items(random, 3, {100, 300, 700}, 1);
  if (seed % 4 != 0) text += "services:\n" + random_items(random, 6, {10, 100}, 5);
  if (random.below(4) > 0)
    text += "equipment: [{name: a, price: 900, modes: [near]}, {name: b, price: 2000, modes: [far]}]\n";
  if (random.below(3) == 0) text += "split_gbps: 400\n";
  if (random.below(4) == 0) text += "direction: one_way\n";
  if (random.below(4) == 0) text += "regenerators: [n0, n3]\n";
  const std::array<const char*, 3> bands{
      "", "spectrum: {slots: 32, fibres: as_needed}\ncosts: {fibre_km: 5, fibre_end: 300}\n",
      "spectrum: {slots: 48}\nunserved: allow\n"};
  return text + bands.at(seed % 3);
}

SolveOptions few_rounds(int seed) {
  return {.time_limit = kNoTimeLimit, .work_limit = 1, .gap = 0.3, .threads = 1, .seed = seed};
}

std::set<std::string> served_in(const Plan& plan) {
  std::set<std::string> ids;
  for (const PlannedDemand& demand : plan.demands) {
    if (demand.active && demand.carries.empty()) ids.insert(demand.id.value());
    if (demand.active) ids.insert(demand.carries.begin(), demand.carries.end());
  }
  return ids;
}

// Only a link that ends moves anything: the demands that had a path on it, and dark backups.
void check_nothing_lit_moves(const Scenario& scenario, const Plan& before, const work::WorkOrder& order) {
  const auto has_ended = [&](const std::string& link) {
    return std::ranges::count(scenario.links, link, &Link::id) == 0;
  };
  std::set<std::string> displaced;
  for (const PlannedDemand& demand : before.demands) {
    for (const std::optional<Lightpath>& path : {demand.active, demand.backup}) {
      if (path && std::ranges::any_of(path->links(), has_ended)) displaced.insert(demand.id.value());
    }
  }
  for (const work::LightpathChange& row : order.lightpaths) {
    if (!row.hits_traffic && row.change != work::Change::moved) continue;
    INFO(row.demand << " " << row.role());
    CHECK((row.is_backup ? !displaced.empty() : displaced.contains(row.demand)));
  }
}

void check_none_is_lost(const Scenario& scenario, const Plan& before, const Plan& after) {
  const std::set<std::string> had = served_in(before), has = served_in(after);
  std::vector<std::string> lost;
  for (const std::vector<Demand>& items : {stated_demands(scenario), scenario.services}) {
    for (const Demand& item : items) {
      if (!has.contains(item.id) && (had.contains(item.id) || !scenario.allow_unserved))
        lost.push_back(item.id);
    }
  }
  CHECK_THAT(lost, Catch::Equals(std::vector<std::string>()));
}

// Slots are leased, and a link that ends takes its fibres with it.
void check_purchases(const forecast::Forecast& result, const Scenario& last, const Plan& plan) {
  const auto lasts = [&](const BillRow& row) {
    return row.place && row.item != items::kSlots &&
           (!items::is_on_link(row.item) || std::ranges::count(last.links, *row.place, &Link::id) > 0);
  };
  std::map<std::string, double> bought, installed;
  for (const forecast::YearFigures& year : result.years) {
    double spend = 0;
    for (const BillRow& row : year.purchases) {
      spend += row.to_buy.value() * row.unit_price;
      if (lasts(row)) bought[row.item + " " + row.place.value()] += row.to_buy.value();
    }
    CHECK(spend == Approx(year.spend));
  }
  for (const BillRow& row : plan.bill.value()) {
    if (lasts(row))
      installed[row.item + " " + row.place.value()] = std::max(row.quantity, row.installed.value());
  }
  CHECK(bought == installed);
}

}  // namespace

TEST_CASE("year on year, nothing lit moves, no service is lost, and the purchases add up") {
  const int seed = GENERATE(range(1, series_seeds() + 1));
  const bool links_end = seed % 5 < 2;
  const std::string yaml = random_series(seed, links_end);
  INFO("seed " << seed << "\n" << yaml);
  const Scratch scratch;
  const LoadedScenario loaded = parse_scenario(yaml);
  const forecast::Forecast result = forecast::run_forecast(loaded, {scratch.path(), few_rounds(seed)});
  REQUIRE(result.is_complete());
  Plan before;
  for (int year = kFirst; year <= kLast; ++year) {
    INFO(year);
    Scenario scenario = load_scenario(forecast::scenario_file(scratch.path(), year)).scenario;
    const Plan plan = load_plan(forecast::plan_file(scratch.path(), year));
    take_packing(packing_of(plan), scenario);
    REQUIRE(validate(scenario, plan).valid());
    before.direction = plan.direction;
    const work::WorkOrder order = work::work_order(before, plan);
    check_replay(before, plan, order);
    check_nothing_lit_moves(scenario, before, order);
    // Traffic on a link that ends may find no room.
    if (!links_end || !scenario.allow_unserved) check_none_is_lost(scenario, before, plan);
    check_replay(before, plan, result.years[year - kFirst].work);
    if (year == kLast && plan.bill) check_purchases(result, scenario, plan);
    before = plan;
  }
}

TEST_CASE("the work from one plan to another that was made apart never puts two lightpaths on one slot") {
  const int seed = GENERATE(range(1, series_seeds() + 1));
  INFO("seed " << seed);
  const LoadedScenario loaded = parse_scenario(random_series(seed, false));
  const auto planned = [&](int year) {
    const std::string yaml = scenario_yaml(years::in_year(*loaded.all_years, year));
    return solve(packed(parse_scenario(yaml)).scenario, few_rounds(year));
  };
  const Plan early = planned(kFirst), late = planned(kLast);
  check_replay(early, late, work::work_order(early, late));
  check_replay(late, early, work::work_order(late, early));
  CHECK(work::work_order(late, late).lightpaths.empty());
}

TEST_CASE("a plan's own changes are the work from the plan that it was made on") {
  const Scratch scratch;
  const std::string yaml = R"(
network: {links: [{from: A, to: B, km: 100}, {from: B, to: C, km: 100}, {from: A, to: C, km: 150}]}
demands: [{id: bare, from: C, to: A, gbps: 100, protection: none}, {id: gone, from: A, to: B, gbps: 100}])";
  const Plan before = solve(parse_scenario(yaml).scenario, few_rounds(1));
  const Scenario scenario =
      parse_scenario(
          yaml, "s.yaml",
          {"existing={may_move: backups, file: " + scratch.write("old.json", plan_json(before)) + "}",
           "demands.bare.protection=shared", "demands.gone=", "demands.new={from: B, to: C, gbps: 200}"})
          .scenario;
  Plan after = solve(scenario, few_rounds(1));
  const std::string table = csv_text(steps_table(work::work_order(scenario, after)));
  CHECK(table == csv_text(steps_table(work::work_order(before, after))));
  CHECK_THAT(table, Catch::Contains("\nbare,added,backup,") && Catch::Contains("\ngone,released,active,"));
  CHECK(after.changes.value().moved.empty());
  // As earlier releases wrote it.
  after.changes.value().moved = {"bare"};
  CHECK(validate(scenario, after).valid());
}

}  // namespace eonplan::test
