#include <catch2/catch.hpp>

#include "runners/forecast/run_forecast.hpp"
#include "tests/support/places.hpp"

namespace eonplan::test {
namespace {

// Its one demand takes 2 slots, and doubles each year.
struct OneLinkForecast {
  forecast::Forecast run(const std::vector<std::string>& overrides = {}) const {
    const std::string yaml = R"(
network: {links: [{from: A, to: B, km: 100}, {from: B, to: C, km: 100}]}
protection: none
demands: [{id: x, from: A, to: B, gbps: 100}]
costs: {currency: EUR, slot_km: 1, path_km: 0}
years: {from: 2027, to: 2030, growth: 2})";
    return forecast::run_forecast(parse_scenario(yaml, "s.yaml", overrides), request);
  }

  std::vector<bool> reused(const std::vector<std::string>& overrides = {}) const {
    std::vector<bool> all;
    for (const forecast::YearFigures& year : run(overrides).years) all.push_back(year.is_reused);
    return all;
  }

  Scratch scratch;
  forecast::Request request{scratch.path(), {.threads = 1}};
};

}  // namespace

TEST_CASE_METHOD(OneLinkForecast, "a forecast tells the spend, and when a link lights a fibre or runs out") {
  const forecast::Forecast lit = run({"spectrum={slots: 8, fibres: as_needed}"});
  std::vector<double> spends;
  for (const forecast::YearFigures& year : lit.years) spends.push_back(year.spend);
  CHECK(spends == std::vector<double>{200, 200, 400, 800});
  CHECK(lit.links[0].lights_fibre_in == 2030);
  CHECK_FALSE(lit.links[0].runs_out_in);

  const forecast::Forecast full = run({"spectrum.slots=8", "unserved=allow"});
  CHECK(full.links[0].runs_out_in == 2029);
  CHECK_FALSE(full.links[1].fills_in());
  CHECK(full.years.back().gbps == 800);
  CHECK(full.years.back().unserved_gbps == 400);
}

TEST_CASE_METHOD(OneLinkForecast, "a year with no plan is named, and the years before it are kept") {
  CHECK_THROWS_WITH(run({"spectrum.slots=8"}),
                    Catch::StartsWith("in 2030: ") && Catch::Contains("up to 2029"));
  CHECK_THAT(contents(scratch / "forecast.json"), Catch::Contains("\"complete\": false"));
  CHECK_FALSE(std::filesystem::exists(scratch / "2030.json"));
  CHECK_THROWS_WITH(run({"years="}), Catch::Contains("a forecast needs its years"));
}

TEST_CASE("when a backup's link ends, its active path moves only if no other backup could go with it") {
  // Without A-D, the short path A > B > C > D leaves no second one.
  const LoadedScenario loaded = parse_scenario(R"(
network:
  links: [{from: A, to: B, km: 10}, {from: B, to: C, km: 10}, {from: C, to: D, km: 10}, {from: A, to: C, km: 200},
          {from: B, to: D, km: 200}, {from: A, to: D, km: 40, until_year: 2027}]
demands: [{id: trapped, from: A, to: D, gbps: 50, protection: dedicated}, {id: free, from: B, to: C, gbps: 50}]
years: {from: 2027, to: 2028})");
  const Scratch scratch;
  const forecast::Request request{scratch.path(), {.gap = 0, .threads = 1}};
  const forecast::YearFigures year = forecast::run_forecast(loaded, request).years.at(1);
  CHECK(year.work.hits() == std::vector<std::string>{"trapped"});
  CHECK_THAT(year.notes.at(1), Catch::EndsWith("these need new ones: free"));
  CHECK(forecast::run_forecast(loaded, request).years.at(1).is_reused);
}

TEST_CASE_METHOD(OneLinkForecast, "a forecast goes on from the years that still hold") {
  std::atomic<bool> cancel = false;
  request.solve.cancel = &cancel;
  request.on_year = [&](const forecast::YearFigures& year) { cancel = year.year == 2028; };
  CHECK(reused() == std::vector{false, false});
  request.on_year = nullptr;
  cancel = false;
  CHECK(reused() == std::vector{true, true, false, false});
  CHECK(reused({"demands.x.until_year=2030"}) == std::vector{true, true, true, true});
  scratch.write("2029.json", "{");
  CHECK(reused() == std::vector{true, true, false, false});
  CHECK(reused({"demands.y={from: B, to: C, gbps: 50, from_year: 2030}"}) ==
        std::vector{true, true, true, false});
  request.afresh = true;
  CHECK(reused() == std::vector{false, false, false, false});
}

TEST_CASE("when a new link goes round a bridge, those that were exposed to it are protected") {
  const std::string yaml = R"(
network:
  links: [{from: A, to: B, km: 100}, {from: B, to: C, km: 100}, {from: A, to: C, km: 100}, {from: C, to: D, km: 100},
          {from: B, to: D, km: 100, from_year: 2028}]
unavoidable_risks: ignore
demands: [{id: x, from: A, to: D, gbps: 100}, {id: y, from: C, to: D, gbps: 100}]
years: {from: 2027, to: 2029})";
  const Scratch scratch;
  const forecast::Request request{scratch.path(), {.threads = 1}};
  const forecast::Forecast found = forecast::run_forecast(parse_scenario(yaml), request);
  CHECK(found.years.at(1).work.hits().empty());
  CHECK(found.years.at(1).work.lightpaths.size() == 2);
  CHECK_THAT(found.years.at(1).notes.at(0), Catch::EndsWith("these need new ones: x, y"));
  CHECK(found.years.at(2).work.lightpaths.empty());
  CHECK(forecast::run_forecast(parse_scenario(yaml), request).years.at(1).is_reused);

  // Members of a group could share the bridge only while there was no other way.
  const LoadedScenario diverse = parse_scenario(yaml, "s.yaml", {"demands.*.diverse=g"});
  CHECK(forecast::run_forecast(diverse, request).years.at(1).work.hits().size() == 1);
}

TEST_CASE("growth beside years is told from their own") {
  const LoadedScenario loaded = parse_scenario(R"(
network: {links: [{from: A, to: B, km: 100}]}
demands: [{from: A, to: B, gbps: 100}]
growth: 1.25
years: {from: 2027, to: 2029})");
  CHECK_THAT(loaded.notes.at(0), Catch::Contains("years.growth"));
}

}  // namespace eonplan::test
