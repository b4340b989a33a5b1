#include "runners/check/check.hpp"

#include <fmt/core.h>

#include <memory>

#include "cli/inputs.hpp"

namespace eonplan::cli {
namespace {

struct CheckArguments {
  ScenarioInput scenario;
  double time_limit = 2;
  bool json = false;
};

ExitCode run_check(const CheckArguments& arguments) {
  const LoadedScenario loaded = arguments.scenario.load();
  // The list of derived SRLGs counts the demands of each.
  const bool lists_all = arguments.json || loaded.scenario.corridors || loaded.scenario.disasters;
  const ScenarioCheck check(loaded.scenario, Stop().within(arguments.time_limit),
                            lists_all ? UnavoidableRisks::all : UnavoidableRisks::few);
  fmt::print("{}", arguments.json ? check_json(check, loaded.notes) : check_text(check));
  return check.verdict();
}

}  // namespace

Command check_command() {
  const auto arguments = std::make_shared<CheckArguments>();
  return {.name = "check",
          .summary = "Say what was read, and which demands cannot be protected, and why",
          .options = {arguments->scenario.file_argument(), arguments->scenario.set_option(),
                      number_option("--time-limit", "S", "Seconds to spend on hard demands (default 2)",
                                    arguments->time_limit, 0, 1e9),
                      json_flag(arguments->json)},
          .examples = {"eonplan check configs/example.yaml",
                       "eonplan check configs/germany50.yaml --set node_failures=true --json"},
          .run = [arguments] { return run_check(*arguments); }};
}

}  // namespace eonplan::cli
