#include "runners/forecast/run_forecast.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <set>

#include "models/packing/pack_services.hpp"
#include "models/paths/diagnosis.hpp"
#include "runners/forecast/forecast_folder.hpp"
#include "runners/planner/solve.hpp"
#include "scenario/results/plan_file.hpp"
#include "scenario/services/packing.hpp"
#include "scenario/support/error.hpp"
#include "scenario/support/stop.hpp"
#include "scenario/support/text.hpp"
#include "scenario/years/carry_over.hpp"
#include "scenario/years/in_year.hpp"
#include "validator/bill/bill.hpp"
#include "validator/existing.hpp"

namespace eonplan::forecast {
namespace {

struct PlannedYear {
  Scenario scenario;  // with the plan's packing
  Plan plan;
  Validation validation;
};

bool is_for_want_of_a_plan(const Error& error) {
  return error.code() == ExitCode::infeasible || error.code() == ExitCode::not_found;
}

class Forecaster {
 public:
  Forecaster(const LoadedScenario& loaded, const Request& request)
      : first_(loaded.scenario),
        all_(*loaded.all_years),
        request_(request),
        forecast_(all_),
        folder_(request.folder, forecast_.span, loaded.files) {}

  Forecast run() && {
    try {
      for (int year = forecast_.span.from; year <= forecast_.span.to && add_year(year);) ++year;
    } catch (const Error& error) {
      folder_.write_summaries(forecast_, all_);
      throw Error(error.code(), explained(error));
    }
    folder_.write_summaries(forecast_, all_);
    return std::move(forecast_);
  }

 private:
  bool is_cancelled() const { return Stop(request_.solve.cancel).cancelled(); }

  std::string explained(const Error& error) const {
    const int year = forecast_.span.from + static_cast<int>(forecast_.years.size());
    std::string text = fmt::format("in {}: {}", year, error.what());
    if (!forecast_.years.empty())
      text += fmt::format("\nThe forecast up to {} is in {}.", year - 1, request_.folder.string());
    // What is in service is never left out.
    if (is_for_want_of_a_plan(error) && !all_.allow_unserved && kept_faults(first_).blocking.empty())
      text += "\nWith `unserved: allow`, a forecast goes on and tells which links run out.";
    return text;
  }

  // The year's whole scenario, and what the user should know of it.
  years::CarriedOver text_of(int year, const std::vector<std::string>& to_move = {}) const {
    years::CarriedOver text = carried_into(year, to_move, false);
    if (!gains_a_link(year)) return text;
    // A new link may make a risk count that was ignored as unavoidable.
    const KeptFaults faults = kept_faults(parse_scenario(text.yaml).scenario);
    std::set<std::string> exposed, moving(to_move.begin(), to_move.end());
    std::vector<Violation> all = faults.blocking;
    all.insert(all.end(), faults.replaceable.begin(), faults.replaceable.end());
    for (const Violation& fault : all) {
      if (fault.backup_of) {
        exposed.insert(fault.demand);
      } else if (fault.rule == "diverse") {
        moving.insert(fault.other_demand);
      }
    }
    text = carried_into(year, {moving.begin(), moving.end()}, !exposed.empty());
    for (const std::string& id : moving) exposed.erase(id);
    for (const std::string& id : text.without_backup) exposed.erase(id);
    if (exposed.empty()) return text;
    text.notes.push_back(
        "a new link changes the risks, so backups may move this year; these need new ones: " +
        first_few({exposed.begin(), exposed.end()}));
    text.without_backup.insert(text.without_backup.end(), exposed.begin(), exposed.end());
    return text;
  }

  bool gains_a_link(int year) const {
    return year > forecast_.span.from &&
           std::ranges::any_of(all_.links, [&](const Link& link) { return link.lifetime.from_year == year; });
  }

  years::CarriedOver carried_into(int year, const std::vector<std::string>& to_move,
                                  bool may_move_backups) const {
    const bool is_first = year == forecast_.span.from;
    Scenario scenario = is_first ? first_ : years::in_year(all_, year);
    scenario.name = fmt::format("{} {}", all_.name, year);
    years::CarriedOver text;
    may_move_backups |= first_.existing && first_.existing->may_move_backups;
    if (!is_first) text = years::carry_over(last_, scenario, may_move_backups, to_move);
    text.yaml.insert(0, scenario_yaml(scenario));
    return text;
  }

  // Those that have lost their backups, and whose active paths leave no way for another.
  std::vector<std::string> trapped_in(const years::CarriedOver& text) const {
    constexpr double kSecondsToLook = 10;
    const Scenario scenario = parse_scenario(text.yaml).scenario;
    const Diagnosis found = diagnose(Problem(scenario), Stop(request_.solve.cancel).within(kSecondsToLook));
    std::vector<std::string> ids;
    for (const Obstacle& obstacle : found.obstacles) {
      for (const int d : obstacle.demands) {
        const std::string& id = scenario.demands[d].id;
        if (std::ranges::count(text.without_backup, id) > 0) ids.push_back(id);
      }
    }
    return ids;
  }

  // Returns false if it was cancelled.
  bool add_year(int year) {
    if (is_cancelled()) return false;
    tell(year, "reading");
    const years::CarriedOver text = text_of(year);
    if (text.without_backup.empty()) return add_year(year, text);
    const years::CarriedOver last_resort = text_of(year, text.without_backup);
    if (request_.afresh || !folder_.saved_plan(year, last_resort.yaml)) {
      try {
        return add_year(year, text_of(year, trapped_in(text)));
      } catch (const Error& error) {
        if (!is_for_want_of_a_plan(error)) throw;
      }
    }
    // There is no room for the new backups beside those active paths.
    return add_year(year, last_resort);
  }

  bool add_year(int year, const years::CarriedOver& text) {
    if (is_cancelled()) return false;
    const auto began = Stop::Clock::now();
    const std::string& yaml = text.yaml;
    // What is planned is what the file says, so that `validate` takes the two together.
    LoadedScenario loaded = parse_scenario(yaml, scenario_file(request_.folder, year));
    std::optional<PlannedYear> done = request_.afresh ? std::nullopt : saved(year, yaml, loaded.scenario);
    const bool is_reused = done.has_value();
    if (!done) {
      folder_.begin_year(year, yaml);
      Scenario scenario = packed(std::move(loaded)).scenario;
      done = planned(year, std::move(scenario), seconds_since(began));
      if (!done) return false;
      write_plan(plan_file(request_.folder, year), done->plan);
    }
    YearFigures& figures = take(std::move(*done));
    figures.notes.insert(figures.notes.begin(), text.notes.begin(), text.notes.end());
    figures.is_reused = is_reused;
    if (request_.on_year) request_.on_year(figures);
    return true;
  }

  std::optional<PlannedYear> saved(int year, const std::string& yaml, const Scenario& scenario) const {
    std::optional<Plan> plan = folder_.saved_plan(year, yaml);
    if (!plan) return std::nullopt;
    PlannedYear done{scenario, std::move(*plan)};
    take_packing(packing_of(done.plan), done.scenario);
    done.validation = validate(done.scenario, done.plan);
    if (!done.validation.valid()) return std::nullopt;
    // The next year finds them by id.
    const auto has_id = [](const PlannedDemand& demand) { return demand.id.has_value(); };
    return std::ranges::all_of(done.plan.demands, has_id) ? std::optional(std::move(done)) : std::nullopt;
  }

  // The years that are left share the time that is left, less what reading them will take. A year that finds
  // no plan in its share may have all of it.
  std::optional<PlannedYear> planned(int year, Scenario scenario, double seconds_to_read) const {
    constexpr double kLeastShare = 0.25;  // of an equal one
    // All of its traffic is new, and every later year builds on it.
    constexpr double kSharesOfEmptyNetwork = 3;
    SolveOptions options = request_.solve;
    const double limit = options.time_limit, years_left = forecast_.span.to - year + 1;
    const double least = kLeastShare * limit / (forecast_.span.to - forecast_.span.from + 1);
    const auto left = [&] { return limit - seconds_since(began_) - years_left * seconds_to_read; };
    const double shares = scenario.existing ? 1 : kSharesOfEmptyNetwork;
    if (limit < kNoTimeLimit)
      options.time_limit = std::max(least, left() * shares / (shares + years_left - 1));
    if (options.on_progress) {
      options.on_progress = [&](const Progress& progress) { tell(year, progress.phase, progress.point); };
    }
    PlannedYear done{std::move(scenario)};
    for (bool is_last_try = limit >= kNoTimeLimit;; is_last_try = true) {
      try {
        done.plan = solve(done.scenario, options, &done.validation);
        return done.plan.stopped_by == "interrupt" ? std::nullopt : std::optional(std::move(done));
      } catch (const NoPlanFound&) {
        if (is_cancelled()) return std::nullopt;
        if (is_last_try || left() <= options.time_limit) throw;
        options.time_limit = left();
      }
    }
  }

  YearFigures& take(PlannedYear done) {
    const Bill bill = bill_of(done.scenario, done.plan, done.validation);
    // Idle equipment carries over even where plans state no bill.
    done.plan.bill = bill.rows;
    work::WorkOrder order = forecast_.years.empty() ? work::work_order(done.scenario, done.plan)
                                                    : work::work_order(last_, done.plan);
    YearFigures& figures = forecast_.add_year(done.scenario, done.plan, done.validation, bill);
    figures.work = std::move(order);
    figures.notes = done.plan.notes;
    last_ = std::move(done.plan);
    return figures;
  }

  void tell(int year, const std::string& phase, TracePoint point = {}) const {
    point.seconds = seconds_since(began_);
    if (request_.solve.on_progress) request_.solve.on_progress({point, fmt::format("{}: {}", year, phase)});
  }

  const Stop::Clock::time_point began_ = Stop::Clock::now();
  const Scenario &first_, &all_;
  const Request& request_;
  Forecast forecast_;
  Folder folder_;
  Plan last_;
};

}  // namespace

Forecast run_forecast(const LoadedScenario& loaded, const Request& request) {
  const std::string file = loaded.files.empty() ? loaded.scenario.name : loaded.files.front().string();
  if (!loaded.all_years)
    throw InputError(file, 0,
                     "a forecast needs its years, as in `years: {from: 2027, to: 2031, growth: 1.25}`");
  check_options(request.solve);
  // So that a fault in the last year's input does not wait for the others to be planned.
  const Years span = loaded.all_years->years.value_or(Years());
  try {
    for (int year = span.from + 1; year <= span.to; ++year) years::in_year(*loaded.all_years, year);
  } catch (const InputError& error) {
    throw InputError(file, 0, std::string("years: ") + error.what());
  }
  return Forecaster(loaded, request).run();
}

}  // namespace eonplan::forecast
