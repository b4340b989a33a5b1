#pragma once

#include <atomic>
#include <filesystem>
#include <functional>
#include <map>
#include <optional>
#include <string>
#include <vector>

#include "eonplan/availability.hpp"
#include "eonplan/check.hpp"
#include "eonplan/diff.hpp"
#include "eonplan/error.hpp"
#include "eonplan/forecast.hpp"
#include "eonplan/plan.hpp"
#include "eonplan/report.hpp"
#include "eonplan/scenario.hpp"

// The whole library. Failures are thrown as Error.
namespace eonplan::api {

EONPLAN_API const char* version();

struct Progress {
  double seconds = 0;
  std::optional<double> objective, lower_bound;  // the best so far
  std::string phase;                             // a few words, for people
};

// As the options of `eonplan solve`.
struct SolveOptions {
  std::string method = "auto";         // or "flow", "compact", "path", "channel"
  std::optional<int> candidates = 30;  // pairs a demand, for "path"; none: all
  double time_limit = 60;              // seconds of wall clock
  double gap = 0.01;                   // 0 asks for a proof
  int threads = 0;                     // 0: all cores
  int seed = 1;
  std::string solver;  // empty: the linked CBC
  // Called one call at a time, but from any thread. It must not throw.
  std::function<void(const Progress&)> on_progress;
  // Raise it, from any thread, to get the best plan so far; with none yet, solve() throws no_plan_found.
  const std::atomic<bool>* cancel = nullptr;
  // Rounds of work. A run that ends on it, and not on time, repeats exactly for the same seed and threads.
  std::optional<int> work_limit = std::nullopt;
  bool greedy_start = true;         // give a formulation a plan to start from
  std::filesystem::path keep = {};  // a folder for the solver's files and log; it is made if absent
  std::string start = {};           // "greedy", "search" or "none"; empty: what suits the formulation
};

// The defaults with these options applied, named and written as in a campaign: {{"gap", "1%"}}.
EONPLAN_API SolveOptions parse_solve_options(const std::map<std::string, std::string>& texts);

// The best plan found, which the validator has passed.
EONPLAN_API Plan solve(const Scenario& scenario, const SolveOptions& options = {});

// Plans each of the scenario's `years` on top of the last, and writes the files of `eonplan forecast`. The
// time limit is for all years together. The years that the folder has are planned again only `afresh`. Once
// cancelled, it returns the years that are done.
EONPLAN_API Forecast forecast(const Scenario& scenario, const std::filesystem::path& folder,
                              const SolveOptions& options = {}, bool afresh = false);

// As the options of `eonplan generate`.
struct GenerateOptions {
  std::string formulation = "path";    // or "flow", "compact", "channel"
  std::optional<int> candidates = 30;  // pairs a demand, for "path"; none: all
  double time_limit = 60;              // seconds for finding them
  // For "path": in place of `candidates`, the pairs that can be in the optimum, and a start file.
  bool priced = false;
  int max_pairs = 50000;          // where a priced list is cut
  std::string start_for = "cbc";  // the solver that is to read the start file
  // As in SolveOptions, for the search that prices the list. Once cancelled, it writes nothing and throws
  // no_plan_found.
  double gap = 0.01;
  int threads = 0;
  int seed = 1;
  std::optional<int> work_limit = std::nullopt;
  std::function<void(const Progress&)> on_progress = nullptr;
  const std::atomic<bool>* cancel = nullptr;
  std::string start = {};  // as in SolveOptions: the plan in the start file
  bool prune = false;      // for "compact": leave out routes that an optimum does not need
};

// What generate() wrote.
struct Model {
  std::filesystem::path file, map;
  std::optional<std::filesystem::path> start;
  std::size_t rows = 0, columns = 0, nonzeros = 0;
  bool holds_optimum = false;  // if so, a bound on the model holds for every plan
  std::string bound_meaning;   // the same, for people
  std::vector<std::string> notes;
};

// Writes a model, named *.mps, *.lp or *.dat with or without .gz, and beside it the map that turns a
// solver's solution into a plan.
EONPLAN_API Model generate(const Scenario& scenario, const std::filesystem::path& file,
                           const GenerateOptions& options = {});

// The plan in a solver's solution to such a model. Throws invalid_plan if it holds none, or breaks a rule.
EONPLAN_API Plan read_solution(const Scenario& scenario, const std::filesystem::path& solution,
                               const std::filesystem::path& map);

struct Violation {
  std::string rule;
  std::string message;  // names the demand, the link and the risk
};

struct Validation {
  std::vector<Violation> violations;
  double cost = 0;  // worked out from the paths

  bool valid() const { return violations.empty(); }
};

// Safe on any plan, however wrong.
EONPLAN_API Validation validate(const Scenario& scenario, const Plan& plan);

// All that `eonplan validate` prints. `failed` names risks as --fail does, to replay in that order.
EONPLAN_API Printout validation_printout(const Scenario& scenario, const Plan& plan,
                                         const std::vector<std::string>& failed = {});

// A demand that is up, and the risks of which any one would take it down.
struct ExposedDemand {
  std::string demand;
  std::vector<std::string> risks;  // as link:ID, srlg:ID or node:ID
};

struct Maintenance {
  std::vector<std::string> switched, lost;  // ids of demands
  std::vector<ExposedDemand> exposed;
  Printout printout;  // all that `eonplan validate --down` prints
};

// The plan while these risks, named as for --down, are down. The printout replays `failed` on top of that.
EONPLAN_API Maintenance maintenance(const Scenario& scenario, const Plan& plan,
                                    const std::vector<std::string>& down,
                                    const std::vector<std::string>& failed = {});

}  // namespace eonplan::api
