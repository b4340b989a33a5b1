#include <catch2/catch.hpp>

#include "scenario/file/scenario_file.hpp"
#include "tests/support/places.hpp"

namespace eonplan::test {
namespace {

constexpr const char* kPricedTriangle = R"(network:
  links:
    - {from: A, to: B, km: 400}
    - {from: A, to: C, km: 500}
    - {from: C, to: B, km: 500}
modulations:
  - {name: ZR, gbps: 400, slots: 6, reach_km: 600}
  - {name: LH, gbps: 400, slots: 9, reach_km: 2500}
equipment:
  - {name: pluggable, price: 9000, watts: 23 W, modes: [ZR], tunes_thz: [196.1, 191.3]}
  - {name: longhaul, price: 30000, modes: LH}
demands: [{id: x, from: A, to: B, gbps: 400}]
)";

LoadedScenario priced_with(const std::vector<std::string>& overrides = {}) {
  return parse_scenario(kPricedTriangle, "s.yaml", overrides);
}

std::string notes_on_prices(const LoadedScenario& loaded) {
  std::string text;
  for (const std::string& note : loaded.notes) text += note + "\n";
  return text;
}

struct GnpyKinds : Scratch {
  GnpyKinds() {
    const auto mode = [](const std::string& name) {
      return R"({"format": ")" + name +
             R"(", "baud_rate": 32e9, "OSNR": 15, "bit_rate": 200e9, "min_spacing": 50e9})";
    };
    write("eq.json",
          R"({"Transceiver": [{"type_variety": "Lark", "frequency": {"min": 192.1e12, "max": 196e12},
                         "mode": [)" +
              mode("a") + "," + mode("b") + R"(]}, {"type_variety": "Idle", "mode": []},
                         {"type_variety": "Wren", "mode": [)" +
              mode("c") + "]}]}");
  }
  LoadedScenario with(std::vector<std::string> overrides) const {
    overrides.insert(overrides.begin(), {"modulations={file: eq.json}", "equipment=", "spectrum.slots=384"});
    return parse_scenario(kPricedTriangle, *this / "s.yaml", overrides);
  }
};

}  // namespace

TEST_CASE("equipment and prices are read, and written so that they read back") {
  const Scenario scenario =
      priced_with({"costs={currency: EUR, fibre_end: 7, amplifier: 3}", "network.links.A-B.slot_price=0",
                   "network.links.A-C.fibre_price=50"})
          .scenario;
  CHECK(scenario.equipment ==
        std::vector<TransceiverKind>{{"pluggable", 9000, 23, {0}, std::pair(191.3, 196.1)},
                                     {"longhaul", 30000, std::nullopt, {1}}});
  CHECK(scenario.minimize == Objective::occupied);
  CHECK(scenario.slot_price(0) == 0);
  CHECK(scenario.fibre_price(1) == 50 + 2 * 7 + 7 * 3);
  const Scenario again = parse_scenario(scenario_yaml(scenario)).scenario;
  CHECK(again.equipment == scenario.equipment);
  CHECK(again.costs == scenario.costs);
  CHECK(fingerprint(again) == fingerprint(scenario));
}

TEST_CASE("a fingerprint holds every price, but neither the currency nor the power") {
  const auto print = [](const std::vector<std::string>& overrides) {
    return fingerprint(priced_with(overrides).scenario);
  };
  for (const char* same : {"costs.currency=EUR", "equipment.longhaul.watts=120"})
    CHECK(print({same}) == print({}));
  for (const char* other :
       {"equipment.longhaul.price=1", "equipment.longhaul.tunes_thz=[192, 195]",
        "network.links.A-B.slot_price=1", "network.links.A-B.fibre_price=1", "costs.fibre_end=1"})
    CHECK(print({"minimize=occupied", other}) != print({"minimize=occupied"}));
  CHECK(print({"costs.amplifier=1", "network.links.A-B.spans=[140, 140, 120]"}) !=
        print({"costs.amplifier=1"}));
}

TEST_CASE("faults in equipment and prices are refused with their line and a remedy") {
  using Case = std::pair<std::vector<std::string>, std::string>;
  const auto [overrides, message] = GENERATE(values<Case>({
      {{"equipment=[{name: p, modes: [ZR]}]"},
       "s.yaml:8: modulations[1]: the modulation 'LH' is in no kind of `equipment`; add it"},
      {{"equipment.pluggable.modes=[ZR, LH]"},
       "s.yaml:11: equipment longhaul: modes: the modulation 'LH' is in 'pluggable' too"},
      {{"equipment.longhaul.modes=[LHH]"}, "unknown modulation 'LHH'; did you mean 'LH'?"},
      {{"equipment.longhaul.modes="}, "s.yaml:11: equipment longhaul: it has no `modes`"},
      {{"equipment.longhaul.modes=[]"}, "list at least one modulation"},
      {{"equipment.longhaul.name=pluggable"}, "'pluggable' is used twice"},
      {{"equipment.longhaul.name=fibre"}, "the bill has an item of that name"},
      {{"equipment.longhaul.price=-1"}, "price: must be a number from 0"},
      {{"equipment.longhaul.tunes_thz=193"}, "must be a pair [lowest, highest]"},
      {{"equipment=[]"}, "list at least one kind"},
      {{"equipment={pluggable: 9000}"}, "must be a list of kinds"},
      {{"minimize=cost", "costs.fibre_end=1"}, "costs.fibre_end: goes with `minimize: occupied`"},
      {{"minimize=width", "network.links.A-C.fibre_price=1"}, "s.yaml:4: link A-C: fibre_price: goes with"},
      {{"spectrum.assign=false", "costs.amplifier=1"}, "drop `assign: false`"},
      {{"existing={lightpaths: [], installed: [{item: plug, place: A, quantity: 1}]}"},
       "unknown item 'plug'"},
      {{"existing={lightpaths: [], installed: [{item: fibre, place: A, quantity: 1}]}"}, "unknown link"},
  }));
  CHECK_THROWS_WITH(priced_with(overrides), Catch::Contains(message));
}

TEST_CASE("a price that is left to its default gets a note") {
  using Catch::Contains;
  CHECK(priced_with({"regenerators=anywhere"}).notes.empty());
  const LoadedScenario unpriced = priced_with({"equipment.longhaul.price=", "costs.transceiver=5"});
  CHECK(unpriced.scenario.equipment[1].price == 5);
  CHECK_THAT(notes_on_prices(unpriced), Contains("no price is stated for longhaul"));
  CHECK_THAT(notes_on_prices(priced_with({"costs={currency: EUR, slot_km: 0}"})),
             Contains("a km of path costs 1 EUR by default") && !Contains("slot_km"));
  CHECK_THAT(notes_on_prices(priced_with({"equipment=", "modulations=", "regenerators=anywhere"})),
             Contains("a carrier holds at most 50 Gb/s, so 400 Gb/s takes 8 transceivers"));
}

TEST_CASE("equipment and a link's prices come from tables too") {
  const Scratch scratch;
  scratch.write("kinds.csv",
                "Name;Price (EUR);Power (kW);Modes;Tuning range\n"
                "pluggable;9000,5;0,023;ZR;\"191,3; 196,1\"\nlonghaul;30000;;LH;\n");
  scratch.write("links.csv", "from,to,km,Slot price,Fiber price ($)\nA,B,400,2,\nA,C,500,,70\nC,B,500,,\n");
  const Scenario scenario = parse_scenario(kPricedTriangle, scratch / "s.yaml",
                                           {"equipment={file: kinds.csv}", "network={file: links.csv}",
                                            "equipment.longhaul.price=4"})
                                .scenario;
  CHECK(scenario.equipment ==
        std::vector<TransceiverKind>{{"pluggable", 9000.5, 23, {0}, std::pair(191.3, 196.1)},
                                     {"longhaul", 4, std::nullopt, {1}}});
  CHECK(scenario.links[0].slot_price == 2);
  CHECK_FALSE(scenario.links[0].slots);
  CHECK(scenario.links[1].fibre_price == 70);
  CHECK(scenario.minimize == Objective::occupied);
}

TEST_CASE("a table's prices must be in the scenario's currency") {
  const Scratch scratch;
  const auto read = [&](const std::string& section, const std::string& table, const std::string& currency) {
    scratch.write("t.csv", table);
    return parse_scenario(kPricedTriangle, scratch / "s.yaml",
                          {section + "={file: t.csv}", "costs.currency=" + currency})
        .scenario;
  };
  const auto price = [&](const std::string& heading, const std::string& cell, const std::string& currency) {
    return read("equipment", "Name;Modes;" + heading + "\nboth;ZR|LH;" + cell + "\n", currency)
        .equipment[0]
        .price;
  };
  for (const char* heading : {"Price (EUR)", "Price [€]", "Price EUR", "price_eur", "List price"})
    CHECK(price(heading, "9000", "EUR") == 9000);
  CHECK(price("Price", "9000 EUR", "€") == 9000);
  CHECK(price("Price", "9.000,50 €", "EUR") == 9000.5);
  CHECK(price("Price ($)", "9000", "CAD") == 9000);
  CHECK(price("Price (kEUR)", "9", "kEUR") == 9);
  using Catch::Contains;
  CHECK_THROWS_WITH(price("Price (USD)", "9000", "EUR"),
                    Contains("t.csv:2: price: is in USD, but costs.currency is EUR"));
  CHECK_THROWS_WITH(price("Price (EUR)", "9000", "kEUR"), Contains("is in EUR, but costs.currency is kEUR"));
  CHECK_THROWS_WITH(price("Price kEUR", "9", "EUR"), Contains("not '9 kEUR'"));
  const std::string links = "from,to,km,Fibre price ($)\nA,B,400,70\nA,C,500,\nC,B,500,\n";
  CHECK(read("network", links, "USD").links[0].fibre_price == 70);
  CHECK_THROWS_WITH(read("network", links, "EUR"), Contains("t.csv:2: fibre_price: is in $"));
}

TEST_CASE("a price that may be a thousand times as high gets a note") {
  const Scratch scratch;
  const auto notes = [&](const std::string& table, const std::string& more = "") {
    scratch.write("t.csv", table);
    return notes_on_prices(
        parse_scenario(kPricedTriangle, scratch / "s.yaml", {"equipment={file: t.csv" + more + "}"}));
  };
  using Catch::Contains;
  const std::string semicolons = "name;modes;watts;price\nboth;ZR|LH;23;9,000\n";
  CHECK_THAT(notes(semicolons), Contains("took the price '9,000' as 9;") && Contains("decimal: point"));
  CHECK_THAT(notes("name,modes,price\nboth,ZR|LH,12.500\n"),
             Contains("as 12.5;") && Contains("decimal: comma"));
  CHECK_THAT(notes(semicolons, ", decimal: comma"), !Contains("took the price"));
  CHECK_THAT(notes("name,modes,price\nboth,ZR|LH,0.333\n"), !Contains("took the price"));
}

TEST_CASE_METHOD(GnpyKinds, "GNPy's equipment file gives the kinds, and a scenario adds to them by name") {
  using Kinds = std::vector<TransceiverKind>;
  const std::pair range(192.1, 196.0);
  CHECK(with({"costs.transceiver=3"}).scenario.equipment ==
        Kinds{{"Lark", 3, {}, {0, 1}, range}, {"Wren", 3, {}, {2}}});
  CHECK(with({"equipment=[{name: Lark, price: 8, watts: 2}]", "equipment.Wren.price=5"}).scenario.equipment ==
        Kinds{{"Lark", 8, 2, {0, 1}, range}, {"Wren", 5, {}, {2}}});
  CHECK(with({"equipment=[{name: own, price: 1, modes: [b, c]}]"}).scenario.equipment ==
        Kinds{{"Lark", 0, {}, {0}, range}, {"own", 1, {}, {1, 2}}});
  CHECK_THROWS_WITH(with({"equipment=[{name: Larc, price: 1}]"}), Catch::Contains("did you mean 'Lark'?"));
}

TEST_CASE_METHOD(GnpyKinds, "with no limit on slots, only a tuning range of the scenario's own binds") {
  const LoadedScenario loose = with({"spectrum.slots="});
  CHECK_FALSE(loose.scenario.equipment[0].tunes_thz);
  CHECK_THAT(notes_on_prices(loose), Catch::Contains("do not bind, as slots have no limit"));
  CHECK(with({"spectrum.slots=", "equipment=[{name: Lark, tunes_thz: [193, 194]}]"})
            .scenario.equipment[0]
            .tunes_thz);
}

}  // namespace eonplan::test
