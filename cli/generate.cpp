#include <fmt/core.h>

#include <memory>

#include "cli/inputs.hpp"
#include "cli/interrupt.hpp"
#include "cli/json_output.hpp"
#include "cli/setting_option.hpp"
#include "models/problem/model_size.hpp"
#include "runners/planner/export_model.hpp"
#include "runners/planner/settings/formulation_options.hpp"
#include "runners/planner/solve_settings.hpp"
#include "runners/solvers/start_file.hpp"
#include "scenario/support/output_file.hpp"
#include "scenario/support/text.hpp"

namespace eonplan::cli {
namespace {

struct GenerateArguments {
  ScenarioInput scenario;
  std::string formulation, output, start_for;
  std::map<std::string, std::string> settings;
  int most_pairs = 0;
  bool priced = false, prune = false, json = false;
};

Option generate_candidates_option(GenerateArguments& arguments) {
  return {
      "--candidates", "Z|all|priced",
      "For path and channel: each demand's Z shortest pairs, all pairs, or those that can be in the optimum "
      "(default: 30)",
      [&arguments](const std::string& text) {
        arguments.priced = text == "priced";
        if (arguments.priced) return;
        if (text != "all" && !parse_integer(text)) {
          throw InputError("must be a whole number, all or priced, not " + in_quotes(text));
        }
        setting_option("candidates", arguments.settings).take(text);
      }};
}

ExportOptions export_options(const GenerateArguments& arguments) {
  ExportOptions options{
      .solve = solve_options(arguments.settings), .priced = arguments.priced, .prune = arguments.prune};
  options.solve.method = method_named(arguments.formulation);
  options.solve.cancel = &interrupt_flag();
  const FormulationKind& kind = formulation_named(arguments.formulation);
  if (!kind.has_candidates && (arguments.priced || arguments.settings.contains("candidates"))) {
    throw InputError(fmt::format("--candidates is for --formulation {}; the {} model finds its own paths",
                                 formulations_with(&FormulationKind::has_candidates), kind.name));
  }
  if (!arguments.priced && arguments.most_pairs > 0)
    throw InputError("--max-pairs is for --formulation path --candidates priced");
  if (!arguments.priced && kind.takes_priced_list() &&
      (!arguments.start_for.empty() || options.solve.start.value_or(Start::none) != Start::none))
    throw InputError(
        "the path model has a start file only with --candidates priced; drop --start and --start-for");
  if (arguments.most_pairs > 0) options.most_pairs = arguments.most_pairs;
  if (!arguments.start_for.empty()) options.start_for = arguments.start_for;
  return options;
}

void print_families(const ExportedModel& model, bool of_rows) {
  fmt::print("\n{:<18} {:>9} {:>10}\n", of_rows ? "constraint" : "variable", of_rows ? "rows" : "columns",
             "nonzeros");
  for (const generator::FamilySize& family : model.families) {
    if (family.of_rows != of_rows) continue;
    fmt::print("{:<18} {:>9} {:>10}  {}\n", family.name, family.count, family.nonzeros, family.meaning);
  }
}

void print_export(const ExportedModel& model, const ModelFiles& files) {
  const ModelMap& map = model.map;
  fmt::print("The {} model has {} rows, {} columns and {} nonzeros.\n", map.formulation, model.rows,
             model.columns, model.nonzeros);
  print_families(model, true);
  print_families(model, false);
  fmt::print("\n{}\n", map.bound_meaning);
  if (map.lower_bound && map.start_objective) {
    fmt::print("The best plan so far has {:.12g}, and no plan has less than {:.12g}.\n", *map.start_objective,
               *map.lower_bound);
  }
  if (files.mathprog) {
    fmt::print("\ndata   {}, for the MathProg model {}.mod\n", files.model.string(), map.formulation);
  } else {
    fmt::print("\nmodel  {}\n", files.model.string());
  }
  fmt::print("map    {}\n", files.map.string());
  if (files.start) fmt::print("start  {}\n", files.start->string());
}

void print_export_json(const ExportedModel& model, const ModelFiles& files) {
  using Json = nlohmann::ordered_json;
  const auto or_null = [](const auto& any) { return any ? Json(*any) : Json(); };
  Json constraints = Json::array(), variables = Json::array();
  for (const generator::FamilySize& family : model.families) {
    (family.of_rows ? constraints : variables)
        .push_back({{"name", family.name},
                    {family.of_rows ? "rows" : "columns", family.count},
                    {"nonzeros", family.nonzeros}});
  }
  const ModelMap& map = model.map;
  print_json({{"format", 1},
              {"scenario", map.scenario},
              {"formulation", map.formulation},
              {"candidates", map.candidates.empty() ? Json() : Json(map.candidates)},
              {"model", files.model},
              {"map", files.map},
              {"start", or_null(files.start)},
              {"rows", model.rows},
              {"columns", model.columns},
              {"nonzeros", model.nonzeros},
              {"constraints", constraints},
              {"variables", variables},
              {"holds_optimum", map.holds_optimum},
              {"bound_meaning", map.bound_meaning},
              {"lower_bound", or_null(map.lower_bound)},
              {"cut_bound", or_null(map.cut_bound)},
              {"start_objective", or_null(map.start_objective)}});
}

ExitCode run_generate(const GenerateArguments& arguments) {
  const ExportOptions options = export_options(arguments);
  ModelFiles files = model_files(arguments.output, options);
  const LoadedScenario loaded = arguments.scenario.load();
  for (const std::filesystem::path& file : {files.model, files.map, files.start.value_or(files.model)}) {
    refuse_overwriting(file, loaded.files);
    require_writable(file);
  }
  const ExportedModel model = export_model(loaded.scenario, files, options);
  if (!model.has_start) files.start.reset();
  print_notes(model.notes);
  arguments.json ? print_export_json(model, files) : print_export(model, files);
  return ExitCode::done;
}

}  // namespace

Command generate_command() {
  const auto arguments = std::make_shared<GenerateArguments>();
  return {
      .name = "generate",
      .summary = "Write a model for any solver, with the map that turns its solution into a plan",
      .options =
          {arguments->scenario.file_argument(),
           required(choice_option("--formulation", formulation_names(),
                                  "The thesis's arc flows, arc flows that solvers can solve, a choice among "
                                  "candidate pairs, or among those and their slots",
                                  arguments->formulation)),
           required(text_option("-o,--output", "MODEL",
                                "Ends in .mps, .lp or .dat (MathProg data), then .gz to compress",
                                arguments->output)),
           generate_candidates_option(*arguments),
           integer_option("--max-pairs", "N",
                          fmt::format("Where a priced list is cut (default: {})", ExportOptions().most_pairs),
                          arguments->most_pairs, 1, static_cast<int>(kMostPairs)),
           choice_option("--start-for", solver_names(),
                         "The solver that is to read the start file (default: cbc)", arguments->start_for),
           setting_option("start", arguments->settings,
                          "The plan in the start file (default: greedy; search for compact)"),
           flag("--prune", "For compact: leave out routes that an optimum does not need. Not if you add rows",
                arguments->prune),
           setting_option("time_limit", arguments->settings,
                          "Seconds for finding the pairs and the start (default: 60)"),
           setting_option("work_limit", arguments->settings),
           setting_option("gap", arguments->settings,
                          "Price a list once a plan is this close to the bound (default: 1%)"),
           setting_option("threads", arguments->settings), setting_option("seed", arguments->settings),
           arguments->scenario.set_option(), json_flag(arguments->json)},
      .examples =
          {"eonplan generate configs/trap.yaml --formulation flow -o trap.lp",
           "eonplan generate configs/six-nodes.yaml --formulation compact --start-for highs -o six.mps",
           "eonplan generate configs/germany50.yaml --formulation path --candidates 10 -o g50.mps.gz",
           "eonplan generate configs/nsfnet-10-multi.yaml --formulation path --candidates priced -o nsf.mps",
           "eonplan generate configs/trap.yaml --formulation path --candidates all -o trap.dat"},
      .run = [arguments] { return run_generate(*arguments); }};
}

}  // namespace eonplan::cli
