#include "runners/solvers/programs/program_answer.hpp"

#include <fmt/core.h>

#include <cmath>
#include <unordered_map>

#include "generator/check.hpp"
#include "scenario/support/error.hpp"
#include "scenario/support/limits.hpp"
#include "scenario/support/text.hpp"
#include "validator/solutions/solution.hpp"

namespace eonplan::solvers {
namespace {

// Throws InputError, as a malformed file does.
std::vector<double> values_by_column(const Solution& solution, const generator::Model& model) {
  if (solution.column_count.value_or(model.columns()) != model.columns()) {
    throw InputError(
        fmt::format("it has {} columns, and the model {}", *solution.column_count, model.columns()));
  }
  std::vector<double> values(model.columns());
  if (!solution.named) {
    for (const SolutionValue& entry : solution.values) values.at(entry.column) = entry.value;
    return values;
  }
  std::unordered_map<std::string_view, double> unplaced;
  for (const SolutionValue& entry : solution.values) unplaced.emplace(entry.name, entry.value);
  for (int column = 0; column < model.columns(); ++column) {
    if (const auto entry = unplaced.extract(model.column_name(column))) values[column] = entry.mapped();
  }
  if (!unplaced.empty()) throw InputError("the model has no variable " + in_quotes(unplaced.begin()->first));
  return values;
}

bool cannot_be_unbounded(const generator::Model& model) {
  for (int column = 0; column < model.columns(); ++column) {
    const double cost = model.objective()[column];
    if (cost != 0 && std::isinf(cost > 0 ? model.domain(column).lower : model.domain(column).upper)) {
      return false;
    }
  }
  return true;
}

// The end of the log often holds the reason: a licence that has run out, an option that is not known.
std::string last_words(std::string_view log) {
  constexpr int kLines = 3;
  constexpr std::size_t kMostBytes = 600;
  log = trim(log.substr(log.size() - std::min(log.size(), kMostBytes)));
  std::string words;
  for (int count = 0; count < kLines && !log.empty(); ++count) {
    const std::size_t start = log.rfind('\n') + 1;
    words.insert(0, "\n  " + std::string(log.substr(start)));
    log = trim(log.substr(0, start));
  }
  return words.empty() ? "" : "; its log ends:" + words;
}

// Later errors mostly follow from the first: CPLEX, refused a model, goes on to say that no solution exists.
std::string reason_in(std::string_view log) {
  constexpr std::size_t kMostBytes = 300;
  for (const std::string_view line : whole_lines(log)) {
    for (const std::string_view mark : {"CPLEX Error", "ERROR:", "Error "}) {
      const std::size_t at = line.find(mark);
      if (at == std::string_view::npos || (at > 0 && mark == "Error ")) continue;
      return "; its first error is:\n  " + std::string(trim(line.substr(at, kMostBytes)));
    }
  }
  return last_words(log);
}

class AnswerReader {
 public:
  AnswerReader(const Driver& driver, const ProgramRun& run, const LogFacts& facts,
               const generator::Model& model, Findings& findings)
      : driver_(driver), run_(run), facts_(facts), model_(model), findings_(findings) {}

  void take_file(const Solution& solution) {
    if (solution.cut_off) return complain("its solution file is cut off");
    if (mentions(solution.status_text, "difficulties")) return take_abandoned(solution);
    if (solution.claims_solution()) return take_values(solution);
    if (solution.status == SolutionStatus::no_solution) return take_bound();
    if (solution.status == SolutionStatus::unbounded) return complain("it found the model unbounded");
    take_infeasible(solution.status == SolutionStatus::infeasible);
  }

  void take_no_file() {
    if (facts_.infeasible) return take_infeasible(false);
    // A limit reached with no solution still leaves a bound in the log; a failure to start leaves none.
    if (run_.ending.succeeded() && facts_.bound) return take_bound();
    complain("it wrote no solution file");
  }

  // Whatever a program that was cut short left half done is no fault of its own.
  void complain(const std::string& fault) {
    const bool is_saved = !has_values_ && take_journal();
    if (run_.cut_short) {
      if (!has_values_ && !run_.ending.succeeded()) loss_ = loss_text(is_saved);
      return take_bound();
    }
    findings_.fail(fmt::format("{} and it ended with {}{}{}", fault, run_.ending.text(), reason_in(run_.log),
                               facts_.advice.empty() ? "" : "\n  " + facts_.advice));
  }

  const std::string& loss() const { return loss_; }

 private:
  void take_values(const Solution& solution) {
    std::string fault;
    const std::optional<double> objective = findings_.add_solution(values_by_column(solution, model_), fault);
    if (!objective) return complain(fault);
    has_values_ = true;
    if (solution.status == SolutionStatus::optimal && !run_.cut_short) {
      const double allowed = facts_.optimal_is_proof ? 0 : run_.gap * std::abs(*objective);
      findings_.add_bound(*objective - allowed);
    }
    if (solution.bound) findings_.add_bound(*solution.bound);
    take_bound();
    if (run_.ending.signal != 0) complain("it crashed after writing its solution");
  }

  // CBC drops the nodes that it cannot solve, so its bound then holds only for the others.
  void take_abandoned(const Solution& solution) {
    std::string fault;
    if (solution.claims_solution()) findings_.add_solution(values_by_column(solution, model_), fault);
    findings_.fail("it gave up on numerical difficulties");
  }

  // Whether it holds a solution.
  bool take_journal() {
    if (driver_.latest_in_journal == nullptr) return false;
    try {
      for (const std::string& entry :
           driver_.latest_in_journal(read_bytes(run_.journal_file, limits::kResultBytes))) {
        if (take_entry(entry)) return true;
      }
    } catch (const InputError&) {
      return false;  // it was stopped before it began one
    }
    return false;
  }

  bool take_entry(const std::string& entry) {
    try {
      const Solution solution = parse_solution(entry, kJournalFile);
      std::string fault;
      return !solution.cut_off && findings_.add_solution(values_by_column(solution, model_), fault);
    } catch (const InputError&) {
      return false;
    }
  }

  // CBC can take a stop on time for the end of its search, so no proof is believed from a run cut short.
  void take_infeasible(bool certain) {
    if (run_.cut_short) return;
    if (certain || cannot_be_unbounded(model_)) return findings_.claim_infeasible();
    findings_.fail("it found the model infeasible or unbounded");
  }

  std::string loss_text(bool is_saved) const {
    const std::string stopped = "was stopped before it wrote its answer";
    std::string saved = fmt::format("{}; the last solution that it had saved is taken", stopped);
    if (is_saved && !facts_.incumbent) return saved;
    if (!facts_.incumbent) return fmt::format("{}, so any solution that it had found is lost", stopped);
    if (findings_.best().empty()) return fmt::format("{}, so a solution that it had found is lost", stopped);
    const double known = generator::objective_value(model_, findings_.best());
    const double gain = (known - *facts_.incumbent) / std::max(std::abs(known), 1e-9);
    if (gain < 1e-8 && is_saved) return saved;
    if (gain < 1e-8) return fmt::format("{}, but its log shows no better solution", stopped);
    return fmt::format("{}, so a solution {:.3g}% better than {} is lost", stopped, 100 * gain,
                       is_saved ? "the last that it had saved" : "its start");
  }

  void take_bound() {
    if (facts_.bound) findings_.add_bound(*facts_.bound);
  }

  const Driver& driver_;
  const ProgramRun& run_;
  const LogFacts& facts_;
  const generator::Model& model_;
  Findings& findings_;
  bool has_values_ = false;
  std::string loss_;
};

std::optional<Solution> read_written_solution(const std::filesystem::path& file) {
  std::error_code absent;
  const std::uintmax_t size = std::filesystem::file_size(file, absent);
  if (absent || size == 0) return std::nullopt;
  return read_solution(file);
}

}  // namespace

std::string read_answer(const Driver& driver, const ProgramRun& run, const generator::Model& model,
                        Findings& findings) {
  const LogFacts facts = driver.read_log(run.log);
  AnswerReader reader(driver, run, facts, model, findings);
  try {
    const std::optional<Solution> solution = read_written_solution(run.solution_file);
    solution ? reader.take_file(*solution) : reader.take_no_file();
  } catch (const InputError& error) {
    reader.complain(fmt::format("its solution file cannot be used ({})", error.what()));
  }
  return reader.loss();
}

}  // namespace eonplan::solvers
