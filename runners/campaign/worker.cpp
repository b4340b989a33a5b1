#include "runners/campaign/worker.hpp"

#include <fmt/core.h>

#include <cerrno>
#include <cmath>
#include <cstring>

#include "models/packing/pack_services.hpp"
#include "runners/campaign/machine.hpp"
#include "runners/campaign/plan_figures.hpp"
#include "runners/campaign/run_folder.hpp"
#include "runners/planner/export_model.hpp"
#include "runners/planner/solve_settings.hpp"
#include "runners/solvers/cbc_search.hpp"
#include "runners/solvers/programs/installed.hpp"
#include "scenario/file/scenario_file.hpp"
#include "scenario/results/plan_file.hpp"
#include "scenario/support/error.hpp"
#include "scenario/support/output_file.hpp"
#include "scenario/support/version.hpp"
#include "validator/validator.hpp"

namespace eonplan::campaign {
namespace {

// A lack of room is no property of the run, so it must not be saved as its result.
void refuse_lack_of_room(const std::string& message) {
  for (const int code : {ENOSPC, EDQUOT, EFBIG}) {
    if (message.find(std::strerror(code)) != std::string::npos) throw Fault(message);
  }
}

void explain(ExitCode code, const std::string& message, Result& result) {
  refuse_lack_of_room(message);
  result.status = code == ExitCode::infeasible  ? Status::infeasible
                  : code == ExitCode::not_found ? Status::not_found
                                                : Status::failed;
  result.reason = message;
}

void follow(const Progress& progress, Result& result) {
  const TracePoint& point = progress.point;
  std::string line = fmt::format("{:9.3f} s  {}", point.seconds, progress.phase);
  for (const Measure& measure : measures()) {
    if (measure.in_trace == nullptr || !(point.*measure.in_trace)) continue;
    line += fmt::format(", {} {:.12g}", measure.words, *(point.*measure.in_trace));
  }
  fmt::print(stderr, "{}\n", line);
  result.trace.push_back(point);
}

// Whatever `work` throws becomes the run's status and reason.
void explaining_failure(Result& result, const std::function<void()>& work) {
  try {
    work();
  } catch (const Error& error) {
    explain(error.code(), error.what(), result);
  } catch (const std::bad_alloc&) {
    explain(ExitCode::fault, "out of memory", result);
  } catch (const std::exception& error) {
    explain(ExitCode::fault, error.what(), result);
  }
}

std::string solver_version(const std::string& solver) {
  if (solver.empty()) return fmt::format("CBC {}", solvers::linked_cbc_version());
  const solvers::Driver& driver = solvers::driver_named(solver);
  const std::string version = solvers::ask_version(solvers::require_program(driver), driver);
  return driver.name + (version.empty() ? "" : " " + version);
}

void save_plan(const Scenario& scenario, const Plan& plan, Result& result) {
  // The file's text is what gets checked, since that is what the user is left with.
  const std::string json = plan_json(plan);
  const Validation validation = validate(scenario, parse_plan(json));
  write_file("validation.json", validation_json(scenario, validation));
  result.valid = validation.valid();
  if (!validation.valid()) {
    return explain(ExitCode::fault, "the plan is not valid: " + validation.violations.front().message,
                   result);
  }
  write_file(RunFolder::kPlan, json);
  for (const std::string& note : plan.notes) {
    fmt::print(stderr, "note: {}\n", note);
    refuse_lack_of_room(note);
  }
  result.status = plan.status == "optimal" ? Status::optimal : Status::feasible;
  result.objective = plan.objective;
  result.lower_bound = plan.lower_bound;
  result.candidate_bound = plan.candidate_bound;
  result.gap = plan.gap;
  result.cost = plan.cost;
  result.width = plan.width;
  result.stopped_by = plan.stopped_by;
  result.started_from = plan.start;
  result.solver = plan.solver;
  if (!plan.trace.empty()) result.trace = plan.trace;
}

// Without a plan, the result keeps the trace so far, and the bounds that were reached.
void solve_run(const Scenario& scenario, SolveOptions options, Result& result) {
  options.on_progress = [&](const Progress& progress) { follow(progress, result); };
  std::optional<Plan> plan;
  explaining_failure(result, [&] { plan = solve(scenario, options); });
  if (plan) {
    save_plan(scenario, *plan, result);
    // A program that is killed may not have printed its version.
    if (!result.solver.empty() && result.solver == options.solver)
      result.solver = solver_version(options.solver);
    return;
  }
  if (result.status != Status::failed) result.solver = solver_version(options.solver);
  if (result.status == Status::not_found && !result.trace.empty()) {
    if (options.method != Method::automatic) result.started_from = "none";
    result.lower_bound = result.trace.back().lower_bound;
    result.candidate_bound = result.trace.back().candidate_bound;
  }
}

void write_model(const Scenario& scenario, const SolveOptions& options, const std::string& ending,
                 Result& result) {
  ExportOptions wanted{.solve = options, .priced = options.method == Method::automatic};
  if (wanted.priced) wanted.solve.method = Method::path;
  explaining_failure(result, [&] {
    const ExportedModel model = export_model(scenario, model_files("model." + ending, wanted), wanted);
    for (const std::string& note : model.notes) fmt::print(stderr, "note: {}\n", note);
    result.status = Status::written;
  });
}

}  // namespace

void work_on_run() {
  const auto began = Stop::Clock::now();
  const RunFolder folder(".");
  const Orders orders = folder.read_orders();
  SolveOptions options = solve_options(orders.options);
  const Stop in_time = Stop().within(options.time_limit + orders.grace / 2);
  options.threads = threads_here(options.threads);
  fmt::print(stderr, "eonplan {} on {}\n", version(), hardware());

  Result result;
  result.threads = options.threads;
  const Scenario scenario = packed(load_scenario(RunFolder::kScenario)).scenario;
  if (orders.generate.empty()) {
    solve_run(scenario, options, result);
  } else {
    write_model(scenario, options, orders.generate, result);
  }
  result.seconds =
      std::round(std::chrono::duration<double, std::milli>(Stop::Clock::now() - began).count()) / 1e3;
  result.peak_mb = peak_mb();
  // After the measures, which are the solver's, and well before the run would be killed.
  if (result.has_plan()) add_plan_figures(scenario, load_plan(RunFolder::kPlan), in_time, result);
  fmt::print(stderr, "{}{}{}\n", name_of(result.status), result.reason.empty() ? "" : ": ", result.reason);
  folder.write_result(result);
}

}  // namespace eonplan::campaign
