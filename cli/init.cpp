#include <fmt/core.h>

#include <algorithm>
#include <memory>

#include "cli/inputs.hpp"
#include "cli/json_output.hpp"
#include "cli/shipped.hpp"
#include "cli/streams.hpp"
#include "report/plan_workbook.hpp"
#include "scenario/file/scenario_file.hpp"
#include "scenario/support/output_file.hpp"
#include "scenario/support/text.hpp"

namespace eonplan::cli {
namespace {

constexpr const char* kStarter = "example";

struct InitArguments {
  std::string name = kStarter;
  std::string output;
  bool list = false, force = false, json = false;
};

std::vector<std::string> shipped_names() {
  std::vector<std::string> names;
  for (const ShippedScenario& scenario : shipped_scenarios()) names.emplace_back(scenario.name);
  return names;
}

std::string_view shipped_yaml(const std::string& name) {
  for (const ShippedScenario& scenario : shipped_scenarios()) {
    if (scenario.name == name) return scenario.yaml;
  }
  throw InputError("no shipped scenario is called " + in_quotes(name) +
                   "; `eonplan init --list` names them, and -o names the file to write" +
                   did_you_mean(name, shipped_names()));
}

void write_shipped(InitArguments arguments) {
  // `eonplan init mine.yaml` names the file to write.
  if (arguments.output.empty() && (arguments.name.ends_with(".yaml") || arguments.name.ends_with(".yml") ||
                                   is_workbook_name(arguments.name))) {
    arguments.output = arguments.name;
    arguments.name = std::filesystem::path(arguments.output).stem();
    if (std::ranges::count(shipped_names(), arguments.name) == 0) arguments.name = kStarter;
  }
  const std::string_view yaml = shipped_yaml(arguments.name);
  const std::string file = arguments.output.empty() ? arguments.name + ".yaml" : arguments.output;
  std::error_code absent;
  if (!arguments.force && std::filesystem::is_regular_file(file, absent)) {
    throw InputError(file, 0, "it exists already; choose another name with -o, or replace it with --force");
  }
  write_file(file, is_workbook_name(file)
                       ? scenario_workbook(parse_scenario(std::string(yaml), arguments.name + ".yaml"))
                       : std::string(yaml));
  if (arguments.json) {
    print_json({{"format", 1}, {"scenario", arguments.name}, {"file", file}});
  } else {
    tell(fmt::format("Wrote {0}. To plan it: eonplan solve {0} --report report.html\n", file));
  }
}

ExitCode run_init(const InitArguments& arguments) {
  if (!arguments.list) {
    write_shipped(arguments);
  } else if (arguments.json) {
    print_json({{"format", 1}, {"scenarios", shipped_names()}});
  } else {
    for (const std::string& name : shipped_names()) fmt::print("{}\n", name);
  }
  return ExitCode::done;
}

}  // namespace

Command init_command() {
  const auto arguments = std::make_shared<InitArguments>();
  return {
      .name = "init",
      .summary = "Write a commented scenario to start from, or a copy of a shipped one",
      .options = {text_option("NAME", "", "A shipped scenario (default: example)", arguments->name),
                  text_option("-o,--output", "FILE",
                              "Where to write it, as YAML or .xlsx (default: NAME.yaml)", arguments->output),
                  flag("--force", "Replace the file if it exists", arguments->force),
                  flag("--list", "List the shipped scenarios", arguments->list), json_flag(arguments->json)},
      .examples = {"eonplan init -o mine.yaml", "eonplan init -o mine.xlsx", "eonplan init germany50",
                   "eonplan init --list"},
      .run = [arguments] { return run_init(*arguments); }};
}

}  // namespace eonplan::cli
