#include <fmt/core.h>

#include <memory>

#include "cli/inputs.hpp"
#include "cli/validate_solution.hpp"
#include "validator/failure.hpp"
#include "validator/gnpy/verdict.hpp"
#include "validator/validator.hpp"

namespace eonplan::cli {
namespace {

struct ValidateArguments {
  ScenarioInput scenario;
  std::string file, map, output;
  std::vector<std::string> down, risks, responses;
  bool json = false, require_answers = false;

  bool replays() const { return !down.empty() || !risks.empty(); }
};

std::string validate_output(const ValidateArguments& arguments, const Scenario& scenario, const Plan& plan,
                            const Validation& validation) {
  if (!arguments.replays())
    return arguments.json ? validation_json(scenario, validation) : validation_text(validation);
  const rules::Traffic traffic(scenario, plan);
  const Replays replays(traffic, validation, arguments.down, arguments.risks);
  return arguments.json ? replays_json(traffic, validation, replays)
                        : replays_text(traffic, validation, replays);
}

std::string gnpy_output(const ValidateArguments& arguments, const LoadedScenario& loaded, const Plan& plan,
                        Validation& validation) {
  const rules::Traffic traffic(loaded.scenario, plan);
  const gnpy::Verdict verdict = gnpy::read_responses(traffic, arguments.responses, loaded.originals);
  gnpy::add_refusals(traffic, verdict, validation);
  if (arguments.require_answers) gnpy::require_answers(verdict, validation);
  return arguments.json ? gnpy::verdict_json(traffic, validation, verdict)
                        : gnpy::verdict_text(traffic, validation, verdict);
}

ExitCode run_validate(const ValidateArguments& arguments) {
  if (arguments.map.empty() && !arguments.output.empty()) {
    throw InputError("-o writes the plan that a solver's solution holds, so it needs --map");
  }
  const std::string replay = arguments.down.empty() ? "--fail" : "--down";
  if (!arguments.map.empty() && arguments.replays()) {
    throw InputError(replay + " needs a plan: write the solution's plan with -o, then validate that");
  }
  if (!arguments.responses.empty() && (!arguments.map.empty() || arguments.replays())) {
    throw InputError("--gnpy goes with neither --map nor " + replay +
                     "; run `eonplan validate` once for each");
  }
  if (arguments.require_answers && arguments.responses.empty())
    throw InputError("--require-answers goes with --gnpy and GNPy's responses");
  LoadedScenario loaded = arguments.scenario.load();
  if (!arguments.map.empty()) {
    return validate_solution(loaded, {arguments.file, arguments.map, arguments.output, arguments.json});
  }
  const Plan plan = load_plan_of(loaded.scenario, arguments.file);
  Validation validation = validate(loaded.scenario, plan);
  fmt::print("{}", arguments.responses.empty() ? validate_output(arguments, loaded.scenario, plan, validation)
                                               : gnpy_output(arguments, loaded, plan, validation));
  return validation.valid() ? ExitCode::done : ExitCode::invalid_plan;
}

}  // namespace

Command validate_command() {
  const auto arguments = std::make_shared<ValidateArguments>();
  Option responses = list_option("--gnpy", "RESPONSE",
                                 "GNPy's responses to the requests that `export` wrote; one file or several",
                                 arguments->responses);
  responses.takes_many = true;
  return {
      .name = "validate",
      .summary = "Check a plan or a solver's solution against every rule",
      .options =
          {arguments->scenario.file_argument(),
           argument("PLAN", "The plan, a JSON file; with --map, a solver's solution file", arguments->file),
           list_option(
               "--fail", "RISK",
               "Show what the failure of a link, SRLG or node does: its id, or link:ID, srlg:ID, node:ID. "
               "Repeat it to fail several, in that order",
               arguments->risks),
           down_option(arguments->down), responses,
           flag("--require-answers", "With --gnpy: fail unless GNPy has judged every segment",
                arguments->require_answers),
           text_option("--map", "FILE", "The map that `generate` wrote beside the model", arguments->map),
           text_option("-o,--output", "FILE", "With --map: write the solution as a plan", arguments->output),
           arguments->scenario.set_option(), json_flag(arguments->json)},
      .examples = {"eonplan validate configs/germany50.yaml plan.json",
                   "eonplan validate configs/germany50.yaml plan.json --fail srlg-1",
                   "eonplan validate configs/germany50.yaml plan.json --fail srlg-1 --fail Berlin",
                   "eonplan validate configs/germany50.yaml plan.json --down srlg-1",
                   "eonplan validate mine.yaml plan.json --require-answers --gnpy response-*.json",
                   "eonplan validate configs/trap.yaml trap.sol --map trap.mps.map.json -o plan.json"},
      .run = [arguments] { return run_validate(*arguments); }};
}

}  // namespace eonplan::cli
