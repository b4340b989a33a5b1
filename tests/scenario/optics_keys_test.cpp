#include <catch2/catch.hpp>
#include <nlohmann/json.hpp>

#include "scenario/file/scenario_file.hpp"
#include "tests/support/run.hpp"

namespace eonplan::test {
namespace {

using Catch::Contains;

constexpr const char* kNoisyLine = R"(network:
  links:
    - {from: A, to: B, km: 200}
    - {from: B, to: C, km: 100}
modulations:
  - {name: fast, gbps: 400, slots: 7, baud_gbd: 63.1, osnr_db: 24}
demands: [{from: A, to: C, gbps: 100}]
)";

LoadedScenario line_with(const std::vector<std::string>& overrides) {
  return parse_scenario(kNoisyLine, "s.yaml", overrides);
}

std::string all_notes(const LoadedScenario& loaded) {
  std::string text;
  for (const std::string& note : loaded.notes) text += note + "\n";
  return text;
}

nlohmann::json small_equipment() {
  return nlohmann::json::parse(contents(source_path("tests/fuzz/corpus/equipment/modes.json")));
}

LoadedScenario equipped_with(const nlohmann::json& equipment, std::vector<std::string> overrides = {}) {
  const Scratch scratch;
  overrides.insert(overrides.begin(),
                   "modulations={file: " + scratch.write("e.json", equipment.dump(1)) + "}");
  return line_with(overrides);
}

// From A to B in GNPy's topology. Each is an element's type and params.
LoadedScenario chained(const std::vector<nlohmann::json>& there, const std::vector<nlohmann::json>& back,
                       const std::vector<std::string>& more = {}) {
  nlohmann::json topology = {
      {"elements", {{{"uid", "A"}, {"type", "Roadm"}}, {{"uid", "B"}, {"type", "Roadm"}}}}};
  const auto add = [&](std::string last, const std::string& end, const std::vector<nlohmann::json>& chain) {
    for (nlohmann::json element : chain) {
      element["uid"] = "e" + std::to_string(topology["elements"].size());
      topology["elements"].push_back(element);
      topology["connections"].push_back({{"from_node", last}, {"to_node", element["uid"]}});
      last = element["uid"];
    }
    topology["connections"].push_back({{"from_node", last}, {"to_node", end}});
  };
  add("A", "B", there);
  add("B", "A", back);
  const Scratch scratch;
  std::vector<std::string> overrides{"network={file: " + scratch.write("t.json", topology.dump()) + "}",
                                     "demands[0].to=B"};
  overrides.insert(overrides.end(), more.begin(), more.end());
  return line_with(overrides);
}

nlohmann::json fibre(double km, const nlohmann::json& loss, double con_in = 0) {
  return {{"type", "Fiber"},
          {"params", {{"length", km}, {"length_units", "km"}, {"loss_coef", loss}, {"con_in", con_in}}}};
}

}  // namespace

TEST_CASE("keys of noise and regenerators are checked") {
  const auto [assignment, message] = GENERATE(table<std::string, std::string>({
      {"modulations=[{name: m, gbps: 1, osnr_db: 9}]", "baud_gbd"},
      {"modulations.fast.slots=", "a carrier of 63.1 GBd is wider than its 12.5 GHz"},
      {"modulations.fast.osnr_db=", "reach_km"},
      {"modulations=[{name: m, gbps: 1, reach_km: 9, penalty_db: 1}]", "goes with osnr_db"},
      {"modulations=openroadm", "`{catalogue: openroadm}`"},
      {"modulations={catalogue: openrodm}", "must be one of openroadm"},
      {"modulations={file: absent.json}", "absent.json"},
      {"optics.noise_figure=6", "noise_figure_db"},
      {"optics.loss_db_km=20", "from 0.01 to 2"},
      {"network.links.A-B.spans=[80, 80]", "they add up to 160 km, but the link has 200 km"},
      {"modulations.fast.pdl_penalties=[1, 2]", "must be an amount and its penalty in dB"},
      {"modulations.fast.pdl_penalties=[[2, 1], [1, 2]]", "a greater amount than the point before it"},
      {"modulations.fast.cd_penalties=[[1, 1], [2, 0]]", "no less of a penalty"},
      {"network.links.A-B.boosters=no", "both, from, to, neither"},
      {"network.links.A-B.measured=[{modulation: fats, gsnr_db: 9}]", "did you mean 'fast'"},
      {"gnpy.measure=r.json", "did you mean 'measured'"},
      {"gnpy.measured=r.json", "the scenario names no topology"},
      {"regenerators=[B, Z]", "unknown node 'Z'"},
      {"regenerators=yes", "must be none, anywhere or a list of nodes"},
  }));
  CHECK_THROWS_WITH(line_with({assignment}), Contains(message));
}

TEST_CASE("regenerators bring a price for transceivers, with a note, unless one is stated") {
  const LoadedScenario listed = line_with({"regenerators=[B]"});
  CHECK(listed.scenario.regenerator_sites == std::vector<char>{0, 1, 0});
  CHECK(listed.scenario.costs.transceiver == 1500);
  CHECK_THAT(all_notes(listed), Contains("set costs.transceiver"));
  const LoadedScenario priced = line_with({"regenerators=Anywhere", "costs.transceiver=0"});
  CHECK(priced.scenario.regenerator_sites == std::vector<char>{1, 1, 1});
  CHECK(priced.scenario.costs.transceiver == 0);
  CHECK(priced.notes.empty());
  for (const char* none : {"regenerators=none", "regenerators=[]"})
    CHECK(fingerprint(line_with({none}).scenario) == fingerprint(line_with({}).scenario));
}

TEST_CASE("optics with no OSNR decide nothing, and a note says so") {
  const LoadedScenario loaded =
      line_with({"modulations=", "optics.margin_db=5", "network.links.A-B.gsnr_db=9"});
  CHECK_THAT(all_notes(loaded), Contains("`optics` decides nothing"));
  CHECK(fingerprint(loaded.scenario) == fingerprint(line_with({"modulations="}).scenario));
}

TEST_CASE("a scenario with noise is written whole, and each of its keys counts in the fingerprint") {
  std::vector<std::string> all = {"modulations.fast.reach_km=700",
                                  "modulations.fast.osnr_db=23",
                                  "modulations.fast.baud_gbd=60",
                                  "modulations.fast.tx_osnr_db=35",
                                  "modulations.fast.penalty_db=1",
                                  "network.links.A-B.loss_db_km=0.25",
                                  "network.links.B-C.gsnr_db=25",
                                  "network.links.A-B.spans=[120, 80]",
                                  "network.links.A-B.spans=[120, {km: 80, loss_db_km: 0.3}]",
                                  "network.links.A-B.spans=[{km: 120, extra_loss_db: 1}, 80]",
                                  "network.links.A-B.spans=[{km: 120, dispersion_ps_nm_km: 4}, 80]",
                                  "network.links.A-B.spans=[{km: 120, gamma_per_w_km: 2}, 80]",
                                  "network.links.A-B.spans=[{km: 200, spliced: true}]",
                                  "network.links.A-B.dispersion_ps_nm_km=4",
                                  "network.links.A-B.gamma_per_w_km=2",
                                  "network.links.A-B.roadm_output_dbm=-25",
                                  "network.links.A-B.boosters=to",
                                  "network.links.A-B.cd_ps_nm=100",
                                  "network.links.A-B.pmd_ps=3",
                                  "network.links.A-B.pdl_db=1",
                                  "network.links.A-B.measured=[{modulation: fast, gsnr_db: 25}]",
                                  "modulations.fast.cd_penalties=[[4000, 0], [1.8e4, 0.5]]",
                                  "modulations.fast.pmd_penalties=[[10, 0]]",
                                  "modulations.fast.pdl_penalties=[[0, 0.1], [2, 1]]",
                                  "regenerators=[B]",
                                  "regenerators=anywhere",
                                  "costs.transceiver=0"};
  for (const OpticsKey& key : optics_keys())
    all.push_back("optics." + std::string(key.name) + "=" + std::to_string(Optics().*key.value + 0.125));
  std::vector<std::string> overrides;
  std::string before = fingerprint(line_with({}).scenario);
  for (const std::string& assignment : all) {
    INFO(assignment);
    overrides.push_back(assignment);
    const Scenario scenario = line_with(overrides).scenario;
    CHECK(fingerprint(scenario) != before);
    before = fingerprint(scenario);
    CHECK(fingerprint(parse_scenario(scenario_yaml(scenario)).scenario) == before);
  }
}

TEST_CASE("the OpenROADM catalogue follows the grid and the fibre") {
  const auto mode = [](const std::string& assignment) {
    return line_with({"modulations={catalogue: openroadm}", assignment}).scenario.modulations.at(4);
  };
  const Modulation usual = mode("optics.margin_db=1");
  CHECK(usual.name == "400G-63GBd");
  CHECK((usual.slots == 7 && usual.osnr_db == 24 && usual.reach_km == 720));
  CHECK(mode("spectrum.slot_ghz=50").slots == 2);
  CHECK(mode("optics.dispersion_ps_nm_km=33.4").reach_km == 360);
  const Modulation mixed = mode("network.links.A-B.dispersion_ps_nm_km=22");
  CHECK((mixed.reach_km == kNoReachLimit && mixed.cd_penalties == PenaltyTable{{720 * 16.7, 0}}));
}

TEST_CASE("GNPy's equipment gives modes, margins and the fibre") {
  nlohmann::json equipment = small_equipment();
  if (GENERATE(false, true)) {
    equipment["Span"][0].erase("delta_power_range_db");
    equipment["Span"][0]["delta_power_range_dict_db"] = {
        {"min_value", "-1.0"}, {"max_value", "2.0"}, {"step", "0.25"}};
    equipment = {{"gnpy-eqpt-config:equipment", equipment}};
  }
  const LoadedScenario loaded = equipped_with(equipment);
  CHECK_THAT(scenario_yaml(loaded.scenario), Contains(R"(modulations:
  - {name: Small near, gbps: 200, slots: 3, baud_gbd: 32, osnr_db: 20}
  - {name: Large near, gbps: 400, slots: 7, baud_gbd: 64, osnr_db: 23, tx_osnr_db: 36, cd_penalties: [[4000, 0], [12000, 0.5]], pdl_penalties: [[2, 1]]}
  - {name: far, gbps: 200, slots: 6, baud_gbd: 64, osnr_db: 15}
)"));
  CHECK(loaded.scenario.optics == Optics{.margin_db = 1.5,
                                         .dispersion_ps_nm_km = 16,
                                         .gamma_per_w_km = 1.317,
                                         .power_dbm = 1,
                                         .power_step_db = 0.25,
                                         .min_power_offset_db = -1,
                                         .max_power_offset_db = 2,
                                         .roadm_output_dbm = -18,
                                         .add_drop_osnr_db = 35,
                                         .tx_osnr_db = 39,
                                         .max_span_km = 135,
                                         .min_span_loss_db = 11,
                                         .span_extra_loss_db = 0.5});
  CHECK_THAT(all_notes(loaded), Contains("amplifiers are not read") && Contains("gnpy.topology"));
  CHECK(loaded.files.size() == 1);
}

TEST_CASE("a scenario chooses among GNPy's transceivers, and its own optics come last") {
  nlohmann::json equipment = small_equipment();
  equipment["Transceiver"][1]["mode"][0]["penalties"].erase(2);
  const Scenario scenario = equipped_with(equipment, {"modulations.transceiver=Large",
                                                      "optics={margin_db: 3, dispersion_ps_nm_km: 20}"})
                                .scenario;
  REQUIRE(scenario.modulations.size() == 2);
  CHECK(scenario.modulations[0].name == "near");
  CHECK(scenario.modulations[0].reach_km == 600);
  CHECK((scenario.modulations[0].penalty_db == 0.5 && !scenario.modulations[0].has_penalty_tables()));
  CHECK(scenario.modulations[1].reach_km == kNoReachLimit);
  CHECK(scenario.optics.margin_db == 3);
  CHECK(scenario.optics.power_dbm == 1);
  CHECK_THROWS_WITH(equipped_with(small_equipment(), {"modulations.transceiver=Huge"}),
                    Contains("no transceiver 'Huge'; there are 'Small', 'Large'"));
}

TEST_CASE("GNPy's penalties are read from 0 upwards, and never fall") {
  nlohmann::json equipment = small_equipment();
  equipment["Transceiver"][0]["mode"][0]["penalties"] = nlohmann::json::parse(R"([
      {"pdl": 3, "penalty_value": 0.5}, {"pdl": 1, "penalty_value": 1},
      {"chromatic_dispersion": -1000, "penalty_value": 1}, {"chromatic_dispersion": 3000, "penalty_value": 0}])");
  const Modulation mode = equipped_with(equipment).scenario.modulations.at(0);
  CHECK(mode.pdl_penalties == PenaltyTable{{1, 1}, {3, 1}});
  CHECK(mode.cd_penalties == PenaltyTable{{0, 0.75}, {3000, 0.75}});
}

TEST_CASE("bad equipment is refused by its line") {
  const auto [place, value, message] = GENERATE(table<std::string, nlohmann::json, std::string>({
      {"/Transceiver/0/mode/0/OSNR", nullptr, "has no 'OSNR'"},
      {"/Transceiver/0/mode/0/baud_rate", 32, "baud_rate must be from 1e\\+09 to 1e\\+12"},
      {"/Transceiver/0/mode/0/min_spacing", 25e9, "min_spacing must be from 3.2e\\+10"},
      {"/Transceiver/1/mode/1/format", "near", "two modes are called 'Large near'"},
      {"/SI/0/sys_margins", -1, "sys_margins must be from 0 to 30"},
  }));
  nlohmann::json equipment = small_equipment();
  equipment[nlohmann::json::json_pointer(place)] = value;
  CHECK_THROWS_WITH(equipped_with(equipment), Catch::Matches(".*e.json:[0-9]+: .*" + message + ".*"));
  CHECK_THROWS_WITH(equipped_with({{"elements", 1}}), Contains("give GNPy's equipment file"));
}

TEST_CASE("a GNPy link keeps its spans and losses, those of its worse direction") {
  const nlohmann::json amplifier = {{"type", "Edfa"}},
                       splice = {{"type", "Fused"}, {"params", {{"loss", 0.5}}}};
  const auto link_of = [](const LoadedScenario& loaded) { return loaded.scenario.links.at(0); };
  const std::vector<nlohmann::json> plain{fibre(200, 0.21)},
      built{fibre(80, 0.26, 1), amplifier, fibre(60, 0.2), splice, fibre(60, 0.3)};
  CHECK(link_of(chained(built, plain)).spans == std::vector<Span>{{80, 0.26, 1}, {120, 0.25, 0.5}});
  CHECK(link_of(chained(plain, built)).spans == std::vector<Span>{{120, 0.25, 0.5}, {80, 0.26, 1}});
  const Link uniform = link_of(chained(plain, {fibre(200, {{"value", {0.2, 0.23}}, {"frequency", {1, 2}}})}));
  CHECK(uniform.loss_db_km == 0.23);
  CHECK(uniform.spans.empty());
  // A campaign's runs are named by this text, and those saved by release 0.1 must be found again.
  CHECK_THAT(scenario_yaml(chained(built, plain, {"modulations="}).scenario),
             Contains("{from: A, to: B, km: 200}"));
}

TEST_CASE("a link lacks a booster at the end where GNPy's does") {
  const nlohmann::json patch = {{"type", "Fused"}, {"params", {{"loss", 2}}}}, amplifier = {{"type", "Edfa"}};
  const auto line_of = [](const LoadedScenario& loaded) { return loaded.scenario.links.at(0).line; };
  CHECK(line_of(chained({patch, fibre(50, 0.2)}, {fibre(50, 0.2)})).boosters == Boosters::to);
  CHECK(line_of(chained({fibre(50, 0.2)}, {patch, fibre(50, 0.2)})).boosters == Boosters::from);
  CHECK(line_of(chained({patch, amplifier, fibre(50, 0.2)}, {fibre(50, 0.2)})) ==
        LineSystem{.roadm_output_dbm = -22});
}

TEST_CASE("each part of a fibre that GNPy cuts has its connectors, and a splice joins only the nearest") {
  const nlohmann::json splice = {{"type", "Fused"}};
  const auto spans_of = [](const std::vector<nlohmann::json>& chain) {
    return chained(chain, chain).scenario.links.at(0).spans;
  };
  CHECK(spans_of({fibre(270, 0.2, 0.5)}) == std::vector<Span>{{270, {}, 1.5}});
  CHECK(spans_of({fibre(180, 0.2), splice, fibre(70, 0.2)}) ==
        std::vector<Span>{{90}, {160, {}, 1, {}, {}, true}});
}

TEST_CASE("what a GNPy link has that is not read gets a note") {
  nlohmann::json other = fibre(80, 0.2);
  other["type_variety"] = "NZDF";
  CHECK_THAT(all_notes(chained({other}, {other})),
             Contains("the type 'NZDF' of 'e2', 'e3'") && Contains("--measure"));
  const std::vector<nlohmann::json> unamplified{fibre(120, 0.2), {{"type", "Fused"}}};
  CHECK_THAT(all_notes(chained(unamplified, {fibre(120, 0.2)})),
             Contains("too weak") && Contains("the input of 'B';"));
}

TEST_CASE("GNPy's own equipment files are read") {
  const auto folder = sample_path("gnpy");
  if (!folder) return;
  const auto modes = [&](const std::string& name) {
    return scenario_yaml(line_with({"modulations={file: " + (*folder / name).string() + "}"}).scenario);
  };
  CHECK_THAT(
      modes("eqpt_config.json"),
      Contains("{name: Voyager mode 2, gbps: 400, slots: 6, baud_gbd: 66, osnr_db: 21, tx_osnr_db: 40}") &&
          !Contains("optics:"));
  CHECK_THAT(modes("eqpt_config_openroadm_ver5.json"),
             Contains("osnr_db: 24, tx_osnr_db: 36, cd_penalties: [[4000, 0], [12000, 0.5]]") &&
                 Contains("amplifier_pdl_db: 0.7, roadm_pmd_ps: 3, roadm_pdl_db: 1.5"));
}

}  // namespace eonplan::test
