#pragma once

#include <atomic>
#include <filesystem>
#include <functional>
#include <optional>
#include <string>

#include "scenario/results/plan.hpp"

namespace eonplan {

// All but the first are named as their formulations are.
enum class Method { automatic, flow, compact, path, channel };
const char* name_of(Method method);

// The plan that a formulation's solver starts from. Campaigns hash these numbers into the names of their
// runs.
enum class Start { none = 0, greedy = 1, search = 2 };
const char* name_of(Start start);

struct Progress {
  TracePoint point;
  std::string phase;  // a few words
};

struct SolveOptions {
  Method method = Method::automatic;
  std::optional<int> candidates = 30;  // pairs a demand, for path and channel; none: all
  double time_limit = 60;              // seconds of wall clock, from the call
  // Rounds of work. A run that ends on it, and not on time, repeats exactly for the same seed and threads.
  std::optional<int> work_limit;
  double gap = 0.01;
  int threads = 0;  // 0: all cores
  int seed = 1;
  std::optional<Start> start;     // none: the formulation's own
  std::string solver;             // empty: the linked CBC
  std::filesystem::path keep_in;  // for the solver's files and log
  // Called, one call at a time but from any thread, when the objective, a bound or the phase changes.
  std::function<void(const Progress&)> on_progress;
  const std::atomic<bool>* cancel = nullptr;  // raise it to get the best plan so far
};

// The time limit of a run that has none, in seconds.
inline constexpr double kNoTimeLimit = 1e9;
inline constexpr int kMostCandidates = 1'000'000;
inline constexpr int kMostThreads = 1024;

// Throws an InputError that names the first option with a value out of range.
void check_options(const SolveOptions& options);
// Both throw an InputError that lists the names.
Method method_named(const std::string& name);
Start start_named(const std::string& name);

}  // namespace eonplan
