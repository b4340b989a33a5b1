#include <fmt/core.h>

#include <memory>

#include "cli/inputs.hpp"
#include "cli/interrupt.hpp"
#include "cli/progress.hpp"
#include "cli/setting_option.hpp"
#include "cli/streams.hpp"
#include "report/forecast/forecast_output.hpp"
#include "report/summary/summary.hpp"
#include "runners/forecast/run_forecast.hpp"
#include "runners/planner/solve_settings.hpp"
#include "scenario/support/stop.hpp"

namespace eonplan::cli {
namespace {

struct ForecastArguments {
  ScenarioInput scenario;
  std::string folder;
  std::map<std::string, std::string> settings;
  bool afresh = false, json = false, quiet = false;
};

forecast::Forecast forecast_with_progress(const ForecastArguments& arguments) {
  const auto began = ProgressDisplay::Clock::now();
  forecast::Request request{arguments.folder, solve_options(arguments.settings), arguments.afresh};
  const LoadedScenario loaded = load_scenario(arguments.scenario.file, arguments.scenario.overrides);
  print_notes(loaded.notes);
  double& limit = request.solve.time_limit;
  if (limit < kNoTimeLimit) limit = std::max(limit / 2, limit - seconds_since(began));
  request.solve.cancel = &interrupt_flag();
  std::optional<ProgressDisplay> display;
  if (!arguments.quiet) {
    request.solve.on_progress = [&](const Progress& progress) {
      (display ? *display : display.emplace(loaded.scenario.minimize, began)).update(progress);
    };
    request.on_year = [&](const forecast::YearFigures& one) {
      display.reset();
      tell(fmt::format("{} is {}: {} Gb/s, for a spend of {}\n", one.year,
                       one.is_reused ? "kept from an earlier run" : "planned", figure(one.gbps),
                       figure(one.spend)));
    };
  }
  return forecast::run_forecast(loaded, request);
}

ExitCode run_years(const ForecastArguments& arguments) {
  const forecast::Forecast result = forecast_with_progress(arguments);
  if (arguments.json) {
    fmt::print("{}", forecast_json(result));
  } else if (!result.years.empty()) {
    fmt::print("{}\nWrote each year's scenario and plan, and forecast.json, .xlsx and .html, to {}\n",
               forecast_text(result), arguments.folder);
  }
  if (result.is_complete()) return ExitCode::done;
  throw NoPlanFound(fmt::format("interrupted in {}; the same command goes on from there",
                                result.span.from + std::ssize(result.years)));
}

}  // namespace

Command forecast_command() {
  const auto arguments = std::make_shared<ForecastArguments>();
  std::vector<Option> options = {
      arguments->scenario.file_argument(),
      required(text_option("-o,--output", "DIR", "The folder for the plans, the workbook and the page",
                           arguments->folder))};
  for (const SolveSetting& setting : solve_settings()) {
    const bool is_shared = setting.name == "time_limit";
    options.push_back(setting_option(setting.name, arguments->settings,
                                     is_shared ? "Seconds of wall clock for all years (default: 60)" : ""));
  }
  options.insert(options.end(),
                 {arguments->scenario.set_option(),
                  flag("--afresh", "Plan again the years that the folder has", arguments->afresh),
                  json_flag(arguments->json), flag("-q,--quiet", "Show no progress", arguments->quiet)});
  return {
      .name = "forecast",
      .summary = "Plan year on year: what to buy, and when each link fills",
      .options = std::move(options),
      .examples = {"eonplan forecast configs/spain.yaml --set 'years={from: 2027, to: 2031, growth: 1.25}' "
                   "-o outlook"},
      .run = [arguments] { return run_years(*arguments); }};
}

}  // namespace eonplan::cli
