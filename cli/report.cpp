#include "report/report.hpp"

#include <fmt/core.h>

#include <memory>

#include "cli/inputs.hpp"
#include "cli/streams.hpp"
#include "scenario/support/output_file.hpp"
#include "scenario/support/text.hpp"
#include "validator/validator.hpp"

namespace eonplan::cli {
namespace {

struct ReportArguments {
  ScenarioInput scenario;
  std::string plan, output;
};

ExitCode run_report(const ReportArguments& arguments) {
  LoadedScenario loaded = arguments.scenario.load();
  loaded.files.emplace_back(arguments.plan);
  refuse_overwriting(arguments.output, loaded.files);
  const Plan plan = load_plan_of(loaded.scenario, arguments.plan);
  const Validation validation = validate(loaded.scenario, plan);
  write_file(arguments.output, report_until(loaded.scenario, plan, validation, Stop()).html);
  if (const std::size_t broken = validation.violations.size(); broken > 0) {
    print_notes({fmt::format("the plan is invalid; the report marks {}", counted(broken, "violation"))});
  }
  tell(fmt::format("Wrote {}; open it in a browser.\n", arguments.output));
  return ExitCode::done;
}

}  // namespace

Command report_command() {
  const auto arguments = std::make_shared<ReportArguments>();
  return {.name = "report",
          .summary = "Draw a plan as one HTML page that works offline",
          .options = {arguments->scenario.file_argument(),
                      argument("PLAN", "The plan, a JSON file", arguments->plan),
                      required(text_option("-o,--output", "FILE", "The page to write", arguments->output)),
                      arguments->scenario.set_option()},
          .examples = {"eonplan report configs/germany50.yaml plan.json -o report.html"},
          .run = [arguments] { return run_report(*arguments); }};
}

}  // namespace eonplan::cli
