#include "scenario/file/scenario_file.hpp"
#include "scenario/gnpy/measurement.hpp"
#include "scenario/results/plan_file.hpp"
#include "tests/fuzz/targets.hpp"
#include "tests/support/places.hpp"
#include "validator/gnpy/verdict.hpp"

namespace eonplan::fuzz {

namespace {

bool is_measurement(const std::string& file) {
  static const LoadedScenario line = load_scenario(test::source_path("tests/cli/gnpy/line/scenario.yaml"));
  const auto written = unless_refused([&] {
    LoadedScenario measured = line;
    gnpy::read_measurements({file}, measured);
    return scenario_yaml(measured.scenario);
  });
  if (!written) return false;
  require(scenario_yaml(parse_scenario(*written).scenario) == *written, "measured links read back the same");
  return true;
}

}  // namespace

bool response(const std::string& bytes) {
  static const test::Scratch scratch;
  static const Scenario triangle =
      parse_scenario(kTriangleScenario, "s.yaml", {"modulations={catalogue: openroadm}"}).scenario;
  static const Plan plan = parse_plan(R"({"demands": [{
      "active": {"links": ["A-C"], "modulation": "100G-32GBd", "slots": 4, "first_slot": 0},
      "backup": {"links": ["A-B", "B-C"], "modulation": "100G-32GBd", "slots": 4, "first_slot": 0}}]})");
  const rules::Traffic traffic(triangle, plan);
  const std::string file = scratch.write("response", bytes);
  const auto verdict = unless_refused([&] { return gnpy::read_responses(traffic, {file}); });
  if (!verdict) return is_measurement(file);
  Validation validation = validate(triangle, plan);
  gnpy::add_refusals(traffic, *verdict, validation);
  require(!gnpy::verdict_text(traffic, validation, *verdict).empty() &&
              !gnpy::verdict_json(traffic, validation, *verdict).empty(),
          "every response gets a verdict");
  return true;
}

}  // namespace eonplan::fuzz
