#include "runners/planner/settings/options.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <cmath>
#include <limits>
#include <span>
#include <string>

#include "scenario/support/error.hpp"
#include "scenario/support/text.hpp"

namespace eonplan {
namespace {

void require_option(bool holds, const char* name, const std::string& wanted, double value) {
  if (holds) return;
  throw InputError(fmt::format("{}: must be {}, not {}", name, wanted, in_quotes(number_text(value))));
}

constexpr std::array kMethodNames = {"auto", "flow", "compact", "path", "channel"};
constexpr std::array kStartNames = {"none", "greedy", "search"};

int place_of_name(const std::string& name, std::span<const char* const> names) {
  const auto found = std::ranges::find(names, name);
  if (found != names.end()) return static_cast<int>(found - names.begin());
  throw InputError(fmt::format("must be {} or {}, not {}", fmt::join(names.first(names.size() - 1), ", "),
                               names.back(), in_quotes(name)));
}

}  // namespace

const char* name_of(Method method) { return kMethodNames[static_cast<int>(method)]; }
const char* name_of(Start start) { return kStartNames[static_cast<int>(start)]; }

Method method_named(const std::string& name) {
  return static_cast<Method>(place_of_name(name, kMethodNames));
}
Start start_named(const std::string& name) { return static_cast<Start>(place_of_name(name, kStartNames)); }

void check_options(const SolveOptions& options) {
  const auto within = [](const char* name, int value, int least, int most) {
    require_option(value >= least && value <= most, name,
                   fmt::format("a whole number from {} to {}", least, most), value);
  };
  within("candidates", options.candidates.value_or(1), 1, kMostCandidates);
  require_option(options.time_limit > 0 && std::isfinite(options.time_limit), "time_limit",
                 "a number of seconds above 0", options.time_limit);
  within("work_limit", options.work_limit.value_or(1), 1, std::numeric_limits<int>::max());
  require_option(options.gap >= 0 && options.gap < 1, "gap", "a fraction from 0 to below 1", options.gap);
  within("threads", options.threads, 0, kMostThreads);
  within("seed", options.seed, 0, std::numeric_limits<int>::max());
}

}  // namespace eonplan
