// The figures are what GNPy v2.12.1 (github.com/Telecominfraproject/oopt-gnpy, BSD-3-Clause) works out for
// its worst channel.
#include <catch2/catch.hpp>
#include <nlohmann/json.hpp>

#include "scenario/file/scenario_file.hpp"
#include "scenario/link_names.hpp"
#include "tests/support/places.hpp"
#include "validator/gsnr.hpp"

namespace eonplan::test {
namespace {

using nlohmann::json;

// The values that the model reads are those of GNPy's example equipment.
json usual_equipment() {
  return json::parse(R"({"Span": [{}], "Roadm": [{"target_pch_out_db": -20, "add_drop_osnr": 38},
      {"type_variety": "other", "target_pch_out_db": -18, "add_drop_osnr": 35}],
      "Fiber": [{"type_variety": "SSMF"}, {"type_variety": "NZDF", "dispersion": 5e-6, "effective_area": 72e-12}],
      "Transceiver": [{"mode": [{"format": "m", "baud_rate": 32e9, "bit_rate": 1e11, "OSNR": 12, "min_spacing": 5e10}]}]})");
}

// Two ROADMs, and the same both ways: a is an amplifier, p a patch cord, s a splice, and a number km of
// fibre.
json two_roadms(const json& line, const json& changes) {
  json topology;
  const auto add = [&](const std::string& uid, json element, const char* kind) {
    element["uid"] = uid;
    if (changes.contains(kind)) element.merge_patch(changes[kind]);
    topology["elements"].push_back(element);
    return uid;
  };
  for (const auto& [from, to] : {std::pair("A", "B"), std::pair("B", "A")}) {
    std::string last = add(from, {{"type", "Roadm"}}, "roadm");
    for (const json& one : line) {
      const std::string uid = std::to_string(topology["elements"].size());
      if (one.is_number()) {
        add(uid, {{"type", "Fiber"}, {"params", {{"length", one}, {"length_units", "km"}}}}, "fibre");
      } else {
        add(uid, {{"type", one == "a" ? "Edfa" : "Fused"}, {"params", {{"loss", one == "s" ? 0.2 : 0}}}}, "");
      }
      topology["connections"].push_back({{"from_node", std::exchange(last, uid)}, {"to_node", uid}});
    }
    topology["connections"].push_back({{"from_node", last}, {"to_node", to}});
  }
  return topology;
}

}  // namespace

// GNPy ran twice: with amplifiers of the model's one noise figure, which tests the reading; and with its own
// choice from its example equipment, which is a Raman hybrid after a long span.
TEST_CASE("what is read of a line system gives GNPy's GSNR, within the model's margin", "[gnpy]") {
  const std::string usual = R"(["a", 80, "a", 80, "a", 80, "a"])";
  const auto [line, changed, same_amplifiers_db, chosen_amplifiers_db] =
      GENERATE_COPY(table<std::string, std::string, double, double>({
          {usual, "{}", 25.38, 25.35},
          {R"(["p", 80, "a", 80, "a", 80, "a"])", "{}", 15.09, 20.82},
          {R"(["p", 30, "a"])", "{}", 24.93, 30.14},
          {R"(["a", 80, "s", 80, "a"])", "{}", 20.56, 23.95},
          {R"(["a", 70, "s", 70, "a"])", "{}", 22.99, 25.42},
          {usual, R"({"roadm": {"params": {"target_pch_out_db": -25}}})", 23.48, 23.78},
          {usual, R"({"roadm": {"type_variety": "other"}})", 25.56, 25.63},
          {usual, R"({"fibre": {"type_variety": "NZDF"}})", 22.94, 22.92},
          {usual, R"({"fibre": {"params": {"dispersion": 4e-6}}})", 23.16, 23.14},
          {usual, R"({"span": {"con_in": 0.5, "con_out": 0.5, "EOL": 1.5}})", 24.51, 24.25},
      }));
  const json changes = json::parse(changed);
  json equipment = usual_equipment();
  equipment["Span"][0] = changes.value("span", json::object());
  const Scratch scratch;
  scratch.write("t.json", two_roadms(json::parse(line), changes).dump());
  scratch.write("e.json", equipment.dump());
  const Scenario scenario =
      parse_scenario(
          "{network: {file: t.json}, modulations: {file: e.json}, demands: [{from: A, to: B, gbps: 1}]}",
          scratch / "s.yaml")
          .scenario;
  const auto quality =
      rules::Gsnr(scenario).of(scenario.modulations[0], {0}).value_or(rules::SignalQuality());
  INFO(line << changed);
  CHECK(quality.gsnr_db == Approx(same_amplifiers_db).margin(0.25));
  CHECK(quality.assured_db <= std::min(same_amplifiers_db, chosen_amplifiers_db));
}

TEST_CASE("measured links and the tables of penalties give GNPy's figures for whole paths", "[gnpy]") {
  struct Figures {
    double gsnr_db, cd, pmd, pdl, penalty_db;
  };
  // Of the worse direction. A-B#2 is the longer of the two parallel links.
  const auto [path, modulation, gnpy] = GENERATE(table<std::vector<std::string>, int, Figures>({
      {{"A-B#2"}, 0, {23.99, 4420, 3.787, 2.173, 1.216}},
      {{"A-B#1"}, 2, {26.38, 2380, 3.501, 2.193, 1.241}},
      {{"A-D"}, 0, {23.14, 2160, 3.833, 2.088, 1.091}},
      {{"C-D"}, 2, {25.70, 340, 3.191, 2.000, 1.000}},
      {{"A-B#2", "B-C"}, 0, {20.95, 6545, 4.633, 2.600, 1.721}},
      {{"B-C", "C-D", "A-D"}, 2, {20.98, 4625, 5.291, 2.905, 2.314}},
      {{"B-C", "A-B#1", "A-D"}, 0, {19.61, 6665, 5.484, 3.041, 2.217}},
  }));
  const Scenario scenario =
      load_scenario(source_path("tests/cli/gnpy/line/scenario.yaml"), {"gnpy.measured=measured.json"})
          .scenario;
  std::vector<int> links;
  links.reserve(path.size());
  for (const std::string& id : path) links.push_back(LinkNames(scenario).find(id).at(0));
  const Modulation& mode = scenario.modulations[modulation];
  const rules::Gsnr gsnr(scenario);
  const auto quality = gsnr.of(mode, links).value_or(rules::SignalQuality());
  INFO(path.front() << " and on, in " << mode.name);
  CHECK(quality.assured_db <= gnpy.gsnr_db);
  CHECK(quality.assured_db >= gnpy.gsnr_db - 0.35);
  const std::vector<rules::Penalty> penalties = gsnr.penalties(mode, links);
  REQUIRE(penalties.size() == 3);
  CHECK(penalties[0].amount == Approx(gnpy.cd).margin(0.05));
  CHECK(penalties[1].amount == Approx(gnpy.pmd).margin(0.001));
  CHECK(penalties[2].amount == Approx(gnpy.pdl).margin(0.001));
  CHECK(quality.needed_db - mode.osnr_db.value_or(0) - 1.5 == Approx(gnpy.penalty_db).margin(0.001));
}

}  // namespace eonplan::test
