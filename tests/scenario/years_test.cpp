#include <catch2/catch.hpp>
#include <span>

#include "scenario/file/scenario_file.hpp"
#include "scenario/support/text.hpp"
#include "scenario/years/in_year.hpp"
#include "tests/support/places.hpp"

namespace eonplan::test {
namespace {

LoadedScenario with_years(const std::vector<std::string>& overrides = {}) {
  return parse_scenario(R"(
network:
  links:
    - {id: later, from: A, to: C, km: 90, from_year: 2029}
    - {from: A, to: B, km: 100}
    - {from: B, to: C, km: 100}
srlgs: [{id: dug, links: [later]}, {id: duct, links: [later, B-C]}]
demands:
  - {id: x, from: A, to: C, gbps: 100, avoid: [link:later, srlg:duct], priority: 3}
  - {id: y, from: A, to: B, gbps: 40, from_year: 2028, until_year: 2029}
years: {from: 2027, to: 2031, growth: 1.5})",
                        "s.yaml", overrides);
}

std::string rates_in(const LoadedScenario& loaded, int year) {
  std::string text;
  for (const Demand& one : years::in_year(*loaded.all_years, year).demands)
    text += one.id + "=" + number_text(one.gbps) + " ";
  return text;
}

}  // namespace

TEST_CASE("a scenario with years is read as its first year, and written with all") {
  const LoadedScenario loaded = with_years(
      {"existing.lightpaths=[{demand: x, links: [A-B, B-C], modulation: QPSK, slots: 4, first_slot: 0}]"});
  const std::string first = scenario_yaml(loaded.scenario);
  CHECK_THAT(first, !Catch::Contains("later") && !Catch::Contains("year") && !Catch::Contains("dug") &&
                        Catch::Contains("{id: duct, links: [B-C]}") &&
                        Catch::Contains("avoid: [\"srlg:duct\"]"));
  CHECK(loaded.scenario.existing.value().demands.at(0).in_service());
  const LoadedScenario again = parse_scenario(whole_yaml(loaded));
  CHECK(scenario_yaml(again.scenario) == first);
  CHECK(rates_in(again, 2029) == rates_in(loaded, 2029));
  CHECK(years::in_year(*again.all_years, 2029).links.size() == 3);
}

TEST_CASE("a demand grows by a part a year, from its own first year, and the parts end with it") {
  CHECK(rates_in(with_years(), 2029) == "x=100 y=40 x+2028=50 x+2029=75 y+2029=20 ");
  CHECK(rates_in(with_years(), 2030) == "x=100 x+2028=50 x+2029=75 x+2030=112.5 ");
  CHECK(years::in_year(*with_years().all_years, 2028).demands.back().priority == 3);
  CHECK(rates_in(with_years({"split_gbps=60", "years.growth=2"}), 2028) ==
        "x/1=60 x/2=40 y=40 x+2028/1=60 x+2028/2=40 ");
  CHECK(rates_in(with_years({"years.growth=0.5"}), 2028) == "x=50 y=40 ");
}

TEST_CASE("services follow the factor to within half of one, and keep their ids") {
  const LoadedScenario loaded =
      with_years({"demands=", "services={random: 40, gbps: [10, 100]}", "growth=1.2"});
  double stated = 0;
  for (const Demand& one : loaded.scenario.services) stated += one.gbps;
  std::vector<Demand> before;
  for (int year = 2027; year <= 2031; ++year, stated *= 1.5) {
    const std::vector<Demand> now = years::in_year(*loaded.all_years, year).services;
    double gbps = 0;
    for (const Demand& one : now) gbps += one.gbps;
    CHECK(gbps == Approx(stated).margin(50));
    REQUIRE(now.size() > before.size());
    CHECK(std::ranges::equal(before, std::span(now).first(before.size()), {}, &Demand::id, &Demand::id));
    before = now;
  }
}

TEST_CASE("years that make no sense are refused") {
  const auto [assignment, message] = GENERATE(table<std::string, std::string>({
      {"years.to=2026", "years.to: must be from 2027 to 2126"},
      {"years={to: 2030}", "'from' is missing"},
      {"demands.y.until_year=2027", "must not be before its from_year, 2028"},
      {"demands.x.from_year=2028", "s.yaml:11: years: no demand or service is there in 2027"},
      {"demands.x.active=[later]", "demand x must take link later, which is not there in 2027"},
  }));
  CHECK_THROWS_WITH(with_years({assignment}), Catch::Contains(message));
  CHECK_THAT(first_few(with_years({"years="}).notes), Catch::Contains("no effect without `years`"));
}

TEST_CASE("tables have columns for the years") {
  const Scratch scratch;
  scratch.write("links.csv", "From year,from,to,km,Until year\n,A,B,100,2028\n2029,A,B,90,\n");
  scratch.write("orders.csv", "from_year;from;to;gbps;until_year\n;A;B;10;\n2028;A;B;100;2030\n");
  const LoadedScenario loaded = load_scenario(scratch.write(
      "s.yaml", "network: {file: links.csv}\nservices: {file: orders.csv}\nyears: {from: 2027, to: 2031}"));
  CHECK(loaded.all_years->links.at(1).lifetime == Lifetime{2029});
  CHECK(loaded.all_years->services.at(1).lifetime == Lifetime{2028, 2030});
  CHECK(loaded.scenario.links.size() == 1);
}

}  // namespace eonplan::test
