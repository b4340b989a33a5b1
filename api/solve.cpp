#include "api/access.hpp"
#include "eonplan/eonplan.hpp"
#include "models/formulations/kinds.hpp"
#include "models/problem/model_size.hpp"
#include "report/forecast/forecast_output.hpp"
#include "runners/forecast/forecast_folder.hpp"
#include "runners/forecast/run_forecast.hpp"
#include "runners/planner/export_model.hpp"
#include "runners/planner/solve_settings.hpp"
#include "scenario/support/output_file.hpp"
#include "scenario/support/text.hpp"
#include "scenario/support/version.hpp"
#include "validator/availability/availability.hpp"

namespace eonplan::api {
namespace {

// From what SolveOptions and GenerateOptions have in common. They must outlive the result.
eonplan::SolveOptions search_options(const auto& options, Method method) {
  eonplan::SolveOptions inner{.method = method,
                              .candidates = options.candidates,
                              .time_limit = options.time_limit,
                              .work_limit = options.work_limit,
                              .gap = options.gap,
                              .threads = options.threads,
                              .seed = options.seed,
                              .cancel = options.cancel};
  if (!options.start.empty()) inner.start = about_option("start", [&] { return start_named(options.start); });
  check_options(inner);
  if (options.on_progress) {
    inner.on_progress = [&options](const eonplan::Progress& progress) {
      const TracePoint& point = progress.point;
      options.on_progress({point.seconds, point.objective, point.lower_bound, progress.phase});
    };
  }
  return inner;
}

eonplan::SolveOptions inner_options(const SolveOptions& options) {
  eonplan::SolveOptions inner =
      search_options(options, about_option("method", [&] { return method_named(options.method); }));
  if (!options.greedy_start) inner.start = Start::none;
  inner.solver = options.solver;
  inner.keep_in = options.keep;
  if (!options.keep.empty()) prepare_keep_folder(options.keep);
  return inner;
}

ExportOptions export_options(const GenerateOptions& options) {
  about_option("formulation", [&] { formulation_named(options.formulation); });
  about_option("max_pairs", [&] { integer_between(std::to_string(options.max_pairs), 1, kMostPairs); });
  return {.solve = search_options(options, method_named(options.formulation)),
          .priced = options.priced,
          .most_pairs = static_cast<std::size_t>(options.max_pairs),
          .start_for = options.start_for,
          .prune = options.prune};
}

}  // namespace

const char* version() { return eonplan::version(); }

SolveOptions parse_solve_options(const std::map<std::string, std::string>& texts) {
  return with_public_errors([&] {
    const eonplan::SolveOptions inner = solve_options(texts);
    // `start` does not repeat "none", so that `greedy_start` can turn a start on again.
    const std::string start = inner.start && inner.start != Start::none ? name_of(*inner.start) : "";
    return SolveOptions{.method = name_of(inner.method),
                        .candidates = inner.candidates,
                        .time_limit = inner.time_limit,
                        .gap = inner.gap,
                        .threads = inner.threads,
                        .seed = inner.seed,
                        .solver = inner.solver,
                        .work_limit = inner.work_limit,
                        .greedy_start = inner.start != Start::none,
                        .start = start};
  });
}

Plan solve(const Scenario& scenario, const SolveOptions& options) {
  return with_public_errors([&] {
    const auto began = std::chrono::steady_clock::now();
    eonplan::Plan plan = eonplan::solve(Access::inner(scenario), inner_options(options));
    // As in the program, the count may overrun the time limit by a little.
    constexpr double kSecondsOver = 2;
    const double left = std::max(0.0, options.time_limit - seconds_since(began));
    eonplan::availability::fill_missed_targets(Access::inner(scenario), plan,
                                               Stop(options.cancel).within(left + kSecondsOver));
    return Access::wrap(std::move(plan));
  });
}

Forecast forecast(const Scenario& scenario, const std::filesystem::path& folder, const SolveOptions& options,
                  bool afresh) {
  return with_public_errors([&] {
    const eonplan::forecast::Forecast inner =
        eonplan::forecast::run_forecast(Access::loaded(scenario), {folder, inner_options(options), afresh});
    Forecast result{.complete = inner.is_complete(),
                    .printout = {forecast_text(inner), forecast_json(inner)}};
    for (const eonplan::forecast::YearFigures& one : inner.years) {
      result.years.push_back({one.year, one.gbps, one.unserved_gbps, one.spend,
                              eonplan::forecast::scenario_file(folder, one.year),
                              eonplan::forecast::plan_file(folder, one.year)});
    }
    for (const eonplan::forecast::LinkOutlook& link : inner.links)
      result.links.push_back({link.id, link.lights_fibre_in, link.runs_out_in});
    return result;
  });
}

Model generate(const Scenario& scenario, const std::filesystem::path& file, const GenerateOptions& options) {
  return with_public_errors([&] {
    const ExportOptions inner = export_options(options);
    const ModelFiles files = model_files(file, inner);
    require_writable(files.model);
    const ExportedModel model = export_model(Access::inner(scenario), files, inner);
    return Model{.file = files.model,
                 .map = files.map,
                 .start = model.has_start ? files.start : std::nullopt,
                 .rows = static_cast<std::size_t>(model.rows),
                 .columns = static_cast<std::size_t>(model.columns),
                 .nonzeros = model.nonzeros,
                 .holds_optimum = model.map.holds_optimum,
                 .bound_meaning = model.map.bound_meaning,
                 .notes = model.notes};
  });
}

}  // namespace eonplan::api
