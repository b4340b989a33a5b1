#include <catch2/catch.hpp>
#include <nlohmann/json.hpp>

#include "tests/support/run.hpp"

namespace eonplan::test {
namespace {

// The active path is in reach of a pluggable, and its backup is not.
struct TwoDevices {
  std::string output(std::vector<std::string> words, const std::vector<std::string>& overrides = {}) const {
    words.insert(words.begin() + 1, scenario);
    for (const std::string& one : overrides) words.insert(words.end(), {"--set", one});
    const Outcome outcome = run_eonplan(words);
    INFO(outcome.err);
    REQUIRE(outcome.code == 0);
    return outcome.out;
  }
  nlohmann::json solved(const std::vector<std::string>& overrides = {}) const {
    return nlohmann::json::parse(output({"solve", "--json", "--work-limit", "2", "-o", plan}, overrides));
  }

  Scratch folder;
  std::string plan = folder / "plan.json", scenario = folder.write("s.yaml", R"(
network:
  links: [{from: A, to: B, km: 400}, {from: A, to: C, km: 500}, {from: C, to: B, km: 500}]
modulations:
  - {name: ZR, gbps: 400, slots: 6, reach_km: 600}
  - {name: LH, gbps: 400, slots: 9, reach_km: 2500}
equipment:
  - {name: pluggable, price: 9000, watts: 23, modes: [ZR]}
  - {name: longhaul, price: 30000, watts: 120, modes: [LH]}
costs: {currency: EUR, slot_km: 0, path_km: 0}
demands: [{id: s1, from: A, to: B, gbps: 400}]
)");
};

}  // namespace

TEST_CASE_METHOD(TwoDevices, "one dear transceiver that is retuned beats a cheap one with a dear spare") {
  const std::string summary = output({"solve", "-o", plan, "--bill-csv", folder / "bill.csv"});
  CHECK_THAT(summary, Catch::Contains("\n\n  bill                    60,000 EUR\n"
                                      "  power                      240 W, of the transceivers\n"
                                      "  sharing saves           60,000 EUR over dedicated backups: 50.00%"));
  CHECK(contents(folder / "bill.csv") ==
        "item,place,quantity,unit_price,total,watts\nlonghaul,A,1,30000,30000,120\nlonghaul,B,1,30000,30000,"
        "120\n");
  const auto stated = nlohmann::json::parse(contents(plan));
  CHECK(stated["format"] == 3);
  CHECK(nlohmann::json::parse(output({"validate", plan, "--json"}))["bill"][0]["total"] ==
        stated["bill"][0]["total"]);
  CHECK(solved({"protection=dedicated"})["objective"] == 78000);
}

TEST_CASE_METHOD(TwoDevices, "a plan's bill adds up to its objective, with every price and one-way too") {
  const std::string direction = GENERATE("direction=duplex", "direction=one_way");
  const nlohmann::json priced = solved(
      {direction, "costs={slot_km: 0.1, path_km: 0.3, fibre_km: 200, fibre_end: 15000, amplifier: 4000}",
       "network.links.A-C.slot_price=2", "network.links.C-B.fibre_price=7", "spectrum={slots: 12, fibres: 3}",
       "demands=[{from: A, to: B, gbps: 400, count: 2}, {from: B, to: C, gbps: 400}]"});
  double total = 0;
  for (const nlohmann::json& row : priced["bill"]) total += row["total"].get<double>();
  CHECK(priced["minimize"] == "occupied");
  CHECK(total == Approx(priced["objective"].get<double>()));
}

TEST_CASE_METHOD(TwoDevices, "a new demand uses what a released one has freed") {
  folder.write("old.json", solved().dump());
  CHECK(solved({"existing.file=old.json", "demands.s1.id=s2"})["spend"] == 0);
  CHECK(solved({"existing.file=old.json", "demands.s1.count=2"})["spend"] == 60000);
}

TEST_CASE_METHOD(TwoDevices,
                 "a scenario with none of these keys keeps its plan's format, and can have a bill") {
  const std::vector<std::string> plain{"equipment=", "costs={transceiver: 9000, slot_km: 0, path_km: 0}"};
  CHECK(solved(plain)["format"] == 2);
  CHECK_THAT(output({"solve", "--bill-csv", folder / "bill.csv"}, plain),
             Catch::Contains("18,000 in cost over dedicated backups: 50.00%"));
  CHECK_THAT(contents(folder / "bill.csv"), Catch::Contains("\ntransceiver,B,1,9000,9000,\n"));
}

TEST_CASE_METHOD(TwoDevices, "check shows the equipment and the prices") {
  CHECK_THAT(output({"check"}, {"costs.fibre_end=5"}),
             Catch::Contains("equipment    pluggable: costs 9000 EUR, draws 23 W; ZR\n") &&
                 Catch::Contains("prices       5 EUR a fibre end\n"));
  CHECK(nlohmann::json::parse(output({"check", "--json"}))["equipment"][1]["modes"][0] == "LH");
}

TEST_CASE_METHOD(TwoDevices, "a campaign has the power and the spend of each run") {
  folder.write("old.json", solved().dump());
  const std::string campaign =
      folder.write("c.yaml", "scenarios: [s.yaml]\nmatrix: {demands.s1.count: [2]}\n");
  const Outcome outcome =
      run_eonplan({"campaign", campaign, "-o", folder / "out", "--json", "--set", "existing.file=old.json"});
  INFO(outcome.err);
  const nlohmann::json row = nlohmann::json::parse(outcome.out)["rows"][0];
  CHECK(row["watts"] == 480);
  CHECK(row["spend"] == 60000);
}

}  // namespace eonplan::test
