#include "cli/inputs.hpp"

#include "cli/streams.hpp"
#include "models/packing/pack_services.hpp"
#include "scenario/results/plan_file.hpp"
#include "scenario/services/packing.hpp"
#include "scenario/support/text.hpp"

namespace eonplan::cli {

Option ScenarioInput::file_argument() {
  return argument("SCENARIO", "The scenario, a YAML file or a workbook", file);
}

Option ScenarioInput::set_option() {
  return list_option("--set", "KEY=VALUE", "Override one value of the scenario, as in demands.seed=3",
                     overrides);
}

LoadedScenario ScenarioInput::load() const {
  LoadedScenario loaded = load_scenario(file, overrides);
  print_notes(loaded.notes);
  if (loaded.all_years) {
    print_notes({"this is the scenario's first year, " +
                 std::to_string(loaded.all_years->years.value_or(Years()).from) +
                 "; `eonplan forecast` plans them all"});
  }
  return packed(std::move(loaded));
}

Plan load_plan_of(Scenario& scenario, const std::filesystem::path& file) {
  Plan plan = load_plan(file);
  take_packing(packing_of(plan), scenario);
  return plan;
}

Option json_flag(bool& target) { return flag("--json", "Print the result as JSON", target); }

Option down_option(std::vector<std::string>& target) {
  return list_option(
      "--down", "RISK",
      "Take a link, SRLG or node as down for maintenance: show who switches, who is lost, and who is "
      "one cut from an outage. Repeat it for several",
      target);
}

Option integer_option(std::string names, std::string value_name, std::string help, int& target, int least,
                      int most) {
  return {std::move(names), std::move(value_name), std::move(help),
          [&target, least, most](const std::string& value) {
            target = static_cast<int>(integer_between(value, least, most));
          }};
}

Option number_option(std::string names, std::string value_name, std::string help, double& target,
                     double least, double most) {
  return {std::move(names), std::move(value_name), std::move(help),
          [&target, least, most](const std::string& value) { target = number_between(value, least, most); }};
}

void print_notes(const std::vector<std::string>& notes) {
  for (const std::string& note : notes) tell("note: " + note + "\n");
}

void refuse_overwriting(const std::filesystem::path& output,
                        const std::vector<std::filesystem::path>& inputs) {
  for (const std::filesystem::path& input : inputs) {
    std::error_code absent;
    if (std::filesystem::is_regular_file(input, absent) &&
        std::filesystem::equivalent(output, input, absent)) {
      throw InputError(output, 0, "this command reads that file; choose another name for the output");
    }
  }
}

}  // namespace eonplan::cli
