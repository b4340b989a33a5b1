#include "validator/availability/availability.hpp"

#include <fmt/core.h>

#include <memory>

#include "cli/inputs.hpp"
#include "scenario/support/text.hpp"

namespace eonplan::cli {
namespace {

struct AvailabilityArguments {
  ScenarioInput scenario;
  std::string plan;
  std::vector<std::string> down;
  int top = 5;
  bool json = false;
};

ExitCode run_availability(const AvailabilityArguments& arguments) {
  LoadedScenario loaded = arguments.scenario.load();
  const Plan plan = load_plan_of(loaded.scenario, arguments.plan);
  const Validation validation = validate(loaded.scenario, plan);
  if (!validation.valid_but_for_targets()) {
    throw Error(
        ExitCode::invalid_plan,
        fmt::format(
            "{}: the plan is invalid, so its downtime would mean nothing; `eonplan validate` lists {}",
            arguments.plan, counted(validation.violations.size(), "violation")));
  }
  const rules::Traffic traffic(loaded.scenario, plan);
  const availability::Downtime downtime = availability::assess(traffic, rules::Switching(traffic, validation),
                                                               find_risks(traffic, arguments.down));
  fmt::print("{}", arguments.json ? downtime_json(traffic, downtime)
                                  : downtime_text(traffic, downtime, arguments.top));
  return ExitCode::done;
}

}  // namespace

Command availability_command() {
  const auto arguments = std::make_shared<AvailabilityArguments>();
  return {
      .name = "availability",
      .summary = "Work out each demand's downtime, when failures overlap",
      .options = {arguments->scenario.file_argument(),
                  argument("PLAN", "The plan, a JSON file", arguments->plan),
                  integer_option("--top", "N", "The most lines in each list (default 5)", arguments->top, 1,
                                 limits::kDemands),
                  down_option(arguments->down), arguments->scenario.set_option(), json_flag(arguments->json)},
      .examples = {"eonplan availability configs/germany50.yaml plan.json",
                   "eonplan availability configs/germany50.yaml plan.json --set "
                   "availability.min_availability=0.99999"},
      .run = [arguments] { return run_availability(*arguments); }};
}

}  // namespace eonplan::cli
