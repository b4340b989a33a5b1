#include <fmt/format.h>

#include <memory>

#include "cli/inputs.hpp"
#include "cli/json_output.hpp"
#include "report/plan_workbook.hpp"
#include "scenario/import/import_scenario.hpp"
#include "scenario/support/output_file.hpp"
#include "scenario/support/text.hpp"

namespace eonplan::cli {
namespace {

struct ImportArguments {
  std::string network, srlgs, demands, direction, output;
  formats::ImportOptions options;
  std::vector<std::string> overrides;
  bool json = false;
};

void print_import_json(const ImportArguments& arguments, const formats::ImportedScenario& imported) {
  const Scenario& scenario = imported.loaded.scenario;
  print_json({{"format", 1},
              {"scenario", scenario.name},
              {"file", arguments.output},
              {"read_as", imported.format},
              {"nodes", scenario.nodes.size()},
              {"links", scenario.links.size()},
              {"srlgs", scenario.srlgs.size()},
              {"demands", scenario.demands.size()},
              {"placeholder_demands", imported.placeholder_demands},
              {"bridges", imported.bridges},
              {"notes", imported.loaded.notes}});
}

void print_import_summary(const ImportArguments& arguments, const formats::ImportedScenario& imported) {
  const Scenario& scenario = imported.loaded.scenario;
  fmt::print("Read {} as {}: {}, {}, {}, {}.\nWrote {}.\n", arguments.network, imported.format,
             counted(scenario.nodes.size(), "node"), counted(scenario.links.size(), "link"),
             counted(scenario.srlgs.size(), "SRLG"),
             counted(scenario.demands.size(), imported.placeholder_demands ? "placeholder demand" : "demand"),
             arguments.output);
}

ExitCode run_import(const ImportArguments& arguments) {
  if (arguments.json && arguments.output.empty()) throw InputError("--json needs -o for the scenario itself");
  std::vector<std::string> overrides = arguments.overrides;
  if (!arguments.direction.empty()) overrides.push_back("direction=" + arguments.direction);
  const formats::ImportedScenario imported = formats::import_scenario(
      {arguments.network, arguments.srlgs, arguments.demands, arguments.options, overrides});
  print_notes(imported.loaded.notes);
  if (arguments.output.empty()) {
    fmt::print("{}", imported.yaml);
    return ExitCode::done;
  }
  refuse_overwriting(arguments.output, imported.loaded.files);
  write_file(arguments.output,
             is_workbook_name(arguments.output) ? scenario_workbook(imported.loaded) : imported.yaml);
  if (arguments.json) {
    print_import_json(arguments, imported);
  } else {
    print_import_summary(arguments, imported);
  }
  return ExitCode::done;
}

Option import_flag(const formats::ImportOption& option, formats::ImportOptions& target) {
  return {formats::flag_of(option.name),
          option.choices.empty() ? option.value_name : fmt::to_string(fmt::join(option.choices, "|")),
          option.help, [&target, name = option.name](const std::string& value) { target.set(name, value); },
          option.choices};
}

}  // namespace

Command import_command() {
  const auto arguments = std::make_shared<ImportArguments>();
  arguments->options.on_command_line = true;
  std::vector<Option> options{
      argument("NETWORK_FILE",
               "SNDlib, GML, GraphML, node-link JSON, GNPy, Net2Plan, LEMON, min-RWA, an edge list, CSV, a "
               "workbook, GeoJSON, KML or OFDS",
               arguments->network),
      text_option("-o,--output", "FILE", "Where to write it, as YAML or .xlsx (default: standard output)",
                  arguments->output),
      list_option("--set", "KEY=VALUE", "Set a value of the scenario", arguments->overrides),
      json_flag(arguments->json),
      text_option("--demands", "FILE", "Traffic: a list or matrix, GNPy requests, Net2Plan or SNDlib",
                  arguments->demands),
      text_option("--srlgs", "FILE", "Links that fail together, as a table, Net2Plan or LEMON",
                  arguments->srlgs),
      choice_option(
          "--direction", {name_of(Direction::duplex), name_of(Direction::one_way)},
          "With one_way, demands stay as the file directs them (default: duplex; one_way for min-RWA)",
          arguments->direction)};
  for (const formats::ImportOption& option : formats::import_options()) {
    options.push_back(import_flag(option, arguments->options));
  }
  return {
      .name = "import",
      .summary = "Make a scenario from another tool's network file, and report every guess",
      .options = std::move(options),
      .examples =
          {"eonplan import germany50.xml -o germany50.yaml --route-factor 1.3",
           "eonplan import Geant2012.gml -o geant.yaml --missing-km 500 --set unavoidable_risks=ignore",
           "eonplan import links.csv --nodes sites.csv --srlgs ducts.csv --demands traffic.csv -o my.yaml",
           "eonplan import network.xlsx --links-sheet Fibres --link-columns from=2,to=3,srlg=Route -o "
           "my.yaml"},
      .run = [arguments] { return run_import(*arguments); }};
}

}  // namespace eonplan::cli
