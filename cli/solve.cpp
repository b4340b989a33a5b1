#include "runners/planner/solve.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <memory>
#include <set>

#include "cli/inputs.hpp"
#include "cli/interrupt.hpp"
#include "cli/progress.hpp"
#include "cli/setting_option.hpp"
#include "cli/streams.hpp"
#include "report/plan_tables.hpp"
#include "report/plan_workbook.hpp"
#include "report/report.hpp"
#include "report/summary/summary.hpp"
#include "runners/planner/settings/formulation_options.hpp"
#include "runners/planner/solve_settings.hpp"
#include "scenario/contracts.hpp"
#include "scenario/results/plan_file.hpp"
#include "scenario/support/output_file.hpp"
#include "validator/availability/availability.hpp"

namespace eonplan::cli {
namespace {
namespace fs = std::filesystem;

struct SolveArguments {
  ScenarioInput scenario;
  std::map<std::string, std::string> settings;
  std::optional<fs::path> plan, report, lightpaths, links, services, bill, workbook, keep;
  bool json = false, quiet = false;
};

Option solve_path_option(std::string names, std::string value_name, std::string help,
                         std::optional<fs::path>& target) {
  return {std::move(names), std::move(value_name), std::move(help), [&target](const std::string& value) {
            if (value.empty()) throw InputError("the name is empty; give one");
            target = value;
          }};
}

void note_idle_settings(const SolveArguments& arguments, Method method) {
  const FormulationKind* kind = formulation_of(method);
  if (arguments.settings.contains("candidates") && (kind == nullptr || !kind->has_candidates)) {
    print_notes({"--candidates has no effect without --method " +
                 formulations_with(&FormulationKind::has_candidates)});
  }
  if (arguments.settings.contains("start") && kind == nullptr) {
    print_notes({"--start has no effect without a --method that names a formulation"});
  }
}

// Before the run, so that it cannot end in a plan with nowhere to go.
void check_solve_outputs(const SolveArguments& arguments, const std::vector<fs::path>& inputs) {
  if (arguments.keep) prepare_keep_folder(*arguments.keep);
  std::set<fs::path> taken;
  for (const auto& file : {arguments.plan, arguments.report, arguments.lightpaths, arguments.links,
                           arguments.services, arguments.bill, arguments.workbook}) {
    if (!file) continue;
    refuse_overwriting(*file, inputs);
    require_writable(*file);
    std::error_code ignored;
    if (fs::is_other(*file, ignored)) continue;  // a device or a pipe can take them all
    if (!taken.insert(fs::weakly_canonical(fs::absolute(*file), ignored)).second) {
      throw InputError(*file, 0, "is named for two outputs; give each a file of its own");
    }
  }
}

Plan solve_with_progress(const Scenario& scenario, SolveOptions options, bool quiet,
                         ProgressDisplay::Clock::time_point began, Validation& validation) {
  std::optional<ProgressDisplay> display;
  if (!quiet) {
    display.emplace(scenario.minimize, began);
    options.on_progress = [&display](const Progress& progress) { display->update(progress); };
  }
  options.cancel = &interrupt_flag();
  const std::chrono::duration<double> spent = ProgressDisplay::Clock::now() - began;
  options.time_limit = std::max(0.0, options.time_limit - spent.count());
  return solve(scenario, options, &validation);
}

std::string wrote_line(const char* what, const fs::path& file) {
  return fmt::format("Wrote the {} to {}\n", what, file.string());
}

// Returns a line for each file. The plan goes first: it is the one that took the time.
std::string write_plan_and_tables(const SolveArguments& arguments, const Scenario& scenario, const Plan& plan,
                                  const Validation& validation) {
  std::string written;
  const auto write = [&written](const char* what, const fs::path& file, const std::string& bytes) {
    write_file(file, bytes);
    written += wrote_line(what, file);
  };
  if (arguments.plan) {
    write_plan(*arguments.plan, plan);
    written += wrote_line("plan", *arguments.plan);
  }
  if (arguments.lightpaths)
    write("lightpaths", *arguments.lightpaths, csv_text(lightpaths_table(scenario, plan)));
  if (arguments.links) write("link loads", *arguments.links, csv_text(links_table(scenario, validation)));
  if (arguments.bill) write("bill", *arguments.bill, csv_text(bill_table(scenario, plan, validation)));
  if (arguments.services)
    write("services", *arguments.services, csv_text(services_table(scenario, validation)));
  if (arguments.workbook) write("workbook", *arguments.workbook, plan_workbook(scenario, plan, validation));
  return written;
}

// The downtime may overrun the time limit by a little, as few reports should go without it. An interrupt
// that ended the search leaves it as little, and another ends it at once.
Stop stop_for_downtime(SolveOptions& options, ProgressDisplay::Clock::time_point began) {
  constexpr double kLeastSecondsOver = 2, kShareOver = 0.05;
  const double spent = seconds_since(began);
  if (take_interrupt()) options.time_limit = 0;
  const double left = std::max(0.0, options.time_limit - spent);
  return Stop(&interrupt_flag()).within(left + std::max(kLeastSecondsOver, kShareOver * spent));
}

std::string solve_report(const Scenario& scenario, const Plan& plan, const Validation& validation,
                         const Stop& stop) {
  ReportPage page = report_until(scenario, plan, validation, stop);
  if (page.lacks_downtime) print_notes({kDowntimeLeftOut});
  return std::move(page.html);
}

ExitCode run_solve(const SolveArguments& arguments) {
  const auto began = ProgressDisplay::Clock::now();
  SolveOptions options = solve_options(arguments.settings);
  options.keep_in = arguments.keep.value_or("");
  const LoadedScenario loaded = arguments.scenario.load();
  const Scenario& scenario = loaded.scenario;
  check_solve_outputs(arguments, loaded.files);
  note_idle_settings(arguments, options.method);

  Validation validation;
  Plan plan = solve_with_progress(scenario, options, arguments.quiet, began, validation);
  if (has_targets(scenario))
    availability::fill_missed_targets(scenario, plan, stop_for_downtime(options, began));
  std::string written = write_plan_and_tables(arguments, scenario, plan, validation);
  if (arguments.report) {
    write_file(*arguments.report,
               solve_report(scenario, plan, validation, stop_for_downtime(options, began)));
    written += wrote_line("report", *arguments.report);
  }
  if (arguments.json) {
    fmt::print("{}", plan_json(plan));
    if (!arguments.quiet) tell(written);
  } else {
    fmt::print("{}\n{}", plan_summary(scenario, plan, validation),
               written.empty() ? "No file was written; add -o plan.json to keep the plan.\n" : written);
  }
  return ExitCode::done;
}

}  // namespace

Command solve_command() {
  const auto arguments = std::make_shared<SolveArguments>();
  std::vector<Option> options = {
      arguments->scenario.file_argument(),
      solve_path_option("-o,--output", "PLAN.json", "Write the plan", arguments->plan),
      solve_path_option("--report", "OUT.html", "Write a page that shows the plan", arguments->report),
      solve_path_option("--lightpaths-csv", "FILE", "Write a row for each lightpath", arguments->lightpaths),
      solve_path_option("--links-csv", "FILE", "Write a row for each link, with its load", arguments->links),
      solve_path_option("--bill-csv", "FILE", "Write the bill: a row for each item at each place",
                        arguments->bill),
      solve_path_option("--services-csv", "FILE", "Write a row for each service, with its demand",
                        arguments->services),
      solve_path_option("--workbook", "PLAN.xlsx", "Write the summary, lightpaths and links as sheets",
                        arguments->workbook)};
  for (const SolveSetting& setting : solve_settings()) {
    options.push_back(setting_option(setting.name, arguments->settings));
  }
  options.insert(options.end(),
                 {solve_path_option("--keep", "DIR", "Keep the solver's files and log here", arguments->keep),
                  arguments->scenario.set_option(),
                  flag("--json", "Print the plan as JSON in place of the summary", arguments->json),
                  flag("-q,--quiet", "Show no progress", arguments->quiet)});
  return {
      .name = "solve",
      .summary = "Plan a scenario: routes, backups and slots, with the distance from the optimum",
      .options = std::move(options),
      .examples = {"eonplan solve configs/germany50.yaml -o plan.json --report plan.html",
                   "eonplan solve configs/germany50.yaml --set minimize=occupied --set spectrum.slots=384",
                   "eonplan solve configs/nsfnet-10-multi.yaml --gap 0",
                   "eonplan solve configs/nsfnet-50-multi-1.yaml --method path --candidates 10",
                   "eonplan solve configs/cost266.yaml --set minimize=width --lightpaths-csv paths.csv"},
      .run = [arguments] { return run_solve(*arguments); }};
}

}  // namespace eonplan::cli
