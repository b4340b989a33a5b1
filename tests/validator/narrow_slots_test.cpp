#include <catch2/catch.hpp>

#include "scenario/file/scenario_file.hpp"
#include "tests/validator/square.hpp"

namespace eonplan::test {
namespace {

Scenario thin_demand(const std::vector<std::string>& overrides) {
  return parse_scenario(R"(network: {links: [{from: A, to: B, km: 50, gsnr_db: 40}]}
modulations: {catalogue: openroadm}
protection: none
demands:
  - {id: thin, from: A, to: B, gbps: 800, slots: 2}
)",
                        "s.yaml", overrides)
      .scenario;
}

std::string broken_in(const Scenario& scenario, const std::string& modulation) {
  const Segment segment{{"A-B"}, modulation, scenario.demands[0].slots.value_or(0), 0};
  return Square{scenario, {.demands = {{.active = Lightpath{{segment}}}}}}.broken();
}

}  // namespace

TEST_CASE("stated slots that no modulation fits are bad input, and the advice is the least that does") {
  CHECK_THROWS_WITH(thin_demand({}),
                    "s.yaml:5: demand thin: slots: 25 GHz is too narrow for every modulation; the narrowest, "
                    "800G-118GBd, needs 118 GHz. Set `slots` to at least 10, or state only `gbps`");
  CHECK_THROWS_WITH(thin_demand({"demands.slots=9"}), Catch::Contains("at least 10"));
  CHECK_THROWS_WITH(thin_demand({"demands.slots=10", "spectrum.guard_slots=1"}),
                    Catch::Contains("112.5 GHz without the guard") && Catch::Contains("at least 11"));
  CHECK_THROWS_WITH(thin_demand({"demands={all_pairs: true, slots: 2}"}),
                    Catch::Contains("demand A-B: slots:") && Catch::Contains("at least 3"));
  CHECK(broken_in(thin_demand({"demands.slots=10"}), "800G-118GBd").empty());
}

TEST_CASE("a segment must be as wide as all of its carriers") {
  const Scenario scenario = thin_demand({"demands.slots=10"});
  CHECK_THAT(
      broken_in(scenario, "800G-131GBd"),
      Catch::StartsWith("slots: ") &&
          Catch::EndsWith("it has 125 GHz, where 800G-131GBd needs 131.3 GHz for 1 carrier of 131.3 GBd"));
  CHECK_THAT(broken_in(scenario, "400G-63GBd"), Catch::Contains("126.2 GHz for 2 carriers"));
}

TEST_CASE("the scenario and the validator agree on the modulations that fit stated slots") {
  for (int slots = 12; slots <= 24; ++slots) {
    const Scenario scenario =
        thin_demand({"demands.slots=" + std::to_string(slots), "spectrum.guard_slots=2"});
    for (const Modulation& modulation : scenario.modulations) {
      INFO(modulation.name << " in " << slots);
      CHECK(scenario.fits_stated_slots(scenario.demands[0], modulation) ==
            broken_in(scenario, modulation.name).empty());
    }
  }
}

TEST_CASE("a modulation with no baud rate fits any stated slots") {
  CHECK(broken_in(thin_demand({"modulations=", "spectrum.guard_slots=3"}), "BPSK").empty());
}

}  // namespace eonplan::test
