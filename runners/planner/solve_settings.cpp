#include "runners/planner/solve_settings.hpp"

#include <fmt/format.h>

#include <limits>

#include "scenario/support/error.hpp"
#include "scenario/support/output_file.hpp"
#include "scenario/support/text.hpp"

namespace eonplan {
namespace {

constexpr int kLargestSetting = std::numeric_limits<int>::max();

[[noreturn]] void refuse_setting(const std::string& wanted, const std::string& text) {
  throw InputError(fmt::format("must be {}, not {}", wanted, in_quotes(text)));
}

void set_method(const std::string& text, SolveOptions& options) { options.method = method_named(text); }

void set_candidates(const std::string& text, SolveOptions& options) {
  options.candidates.reset();
  if (text == "all") return;
  const std::optional<long long> count = parse_integer(text);
  if (!count || *count < 1 || *count > kMostCandidates) {
    refuse_setting(fmt::format("a whole number from 1 to {}, or all", kMostCandidates), text);
  }
  options.candidates = static_cast<int>(*count);
}

void set_time_limit(const std::string& text, SolveOptions& options) {
  const std::optional<double> seconds = parse_number(text);
  if (!seconds || *seconds <= 0) refuse_setting("a number of seconds above 0", text);
  options.time_limit = std::min(*seconds, kNoTimeLimit);
}

void set_work_limit(const std::string& text, SolveOptions& options) {
  options.work_limit = static_cast<int>(integer_between(text, 1, kLargestSetting));
}

// A bare 1 is refused: it is far more likely to mean 1% than 100%.
void set_gap(const std::string& text, SolveOptions& options) {
  std::string_view number = trim(text);
  const bool percent = number.ends_with('%');
  if (percent) number.remove_suffix(1);
  const std::optional<double> gap = parse_number(number);
  if (!gap || *gap < 0 || (percent ? *gap > 100 : *gap >= 1)) {
    refuse_setting("a fraction from 0 to below 1 (0.01), or a percentage (1%)", text);
  }
  options.gap = percent ? *gap / 100 : *gap;
}

void set_threads(const std::string& text, SolveOptions& options) {
  options.threads = static_cast<int>(integer_between(text, 0, kMostThreads));
}

void set_seed(const std::string& text, SolveOptions& options) {
  options.seed = static_cast<int>(integer_between(text, 0, kLargestSetting));
}

void set_solver(const std::string& text, SolveOptions& options) {
  if (trim(text).empty()) refuse_setting("a name that `eonplan solvers` lists", text);
  options.solver = text;
}

void set_start(const std::string& text, SolveOptions& options) { options.start = start_named(text); }

}  // namespace

const std::vector<SolveSetting>& solve_settings() {
  static const std::vector<SolveSetting> settings = {
      {"method", "auto|flow|compact|path|channel",
       "The priced search, or one of the formulations (default: auto)", set_method},
      {"candidates", "Z|all", "Pairs a demand, for the methods path and channel (default: 30)",
       set_candidates},
      {"time_limit", "S", "Seconds of wall clock for the whole run (default: 60)", set_time_limit},
      {"work_limit", "N", "Rounds of work, for a run that repeats exactly; lifts the default time limit",
       set_work_limit},
      {"gap", "G", "Stop this close to the bound: 0.01 or 1%; 0 asks for a proof (default: 1%)", set_gap},
      {"threads", "N", "Threads to use (default: 0, all cores)", set_threads},
      {"seed", "N", "Seed of the search (default: 1)", set_seed},
      {"solver", "NAME", "A solver that `eonplan solvers` lists (default: the linked CBC)", set_solver},
      {"start", "greedy|search|none",
       "The plan that a formulation starts from (default: greedy; search for compact)", set_start},
  };
  return settings;
}

const SolveSetting& solve_setting(const std::string& name) {
  std::vector<std::string> names;
  for (const SolveSetting& setting : solve_settings()) {
    if (setting.name == name) return setting;
    names.push_back(setting.name);
  }
  const std::string hint = did_you_mean(name, names);
  throw InputError(fmt::format("{} is not an option of solve{}", in_quotes(name),
                               hint.empty() ? fmt::format("; use one of {}", fmt::join(names, ", ")) : hint));
}

SolveOptions solve_options(const std::map<std::string, std::string>& texts) {
  SolveOptions options;
  if (texts.contains("work_limit")) options.time_limit = kNoTimeLimit;
  for (const auto& [name, text] : texts) {
    const SolveSetting& setting = solve_setting(name);
    try {
      setting.apply(text, options);
    } catch (const InputError& error) {
      throw InputError(name + ": " + error.what());
    }
  }
  return options;
}

void prepare_keep_folder(const std::filesystem::path& folder) {
  std::error_code error;
  std::filesystem::create_directories(folder, error);
  if (error) throw InputError(folder, 0, "cannot be made a folder: " + error.message() + "; choose another");
  require_writable(folder / "solver.log");
}

}  // namespace eonplan
