#include "runners/planner/export_model.hpp"

#include <fmt/core.h>

#include "generator/writers.hpp"
#include "models/candidates/candidates.hpp"
#include "models/formulations/mapping.hpp"
#include "models/formulations/mathprog.hpp"
#include "runners/planner/methods/model_start.hpp"
#include "runners/planner/methods/priced_list.hpp"
#include "runners/planner/run/first_pairs.hpp"
#include "runners/planner/run/no_plan.hpp"
#include "runners/planner/settings/formulation_options.hpp"
#include "runners/planner/settings/shares.hpp"
#include "runners/solvers/start_file.hpp"
#include "scenario/support/output_file.hpp"
#include "scenario/support/text.hpp"

namespace eonplan {
namespace {

std::string model_ending(const std::filesystem::path& file) { return lower_case(file.extension().string()); }

void write_model_text(const Formulation& formulation, const ModelMap& map, const std::filesystem::path& name,
                      const generator::Sink& sink) {
  const std::string ending = model_ending(name);
  if (ending == ".gz") {
    generator::write_gzip(
        [&](const generator::Sink& plain) { write_model_text(formulation, map, name.stem(), plain); }, sink);
  } else if (ending == ".mps") {
    generator::write_mps(formulation.model, sink);
  } else if (ending == ".lp") {
    generator::write_lp(formulation.model, sink);
  } else {
    sink(mathprog_data(formulation, map.stamp_value));
  }
}

void check_export_options(const ExportOptions& options) {
  const FormulationKind& kind = *formulation_of(options.solve.method);
  if (options.priced && !kind.takes_priced_list()) {
    throw InputError(fmt::format("--candidates priced is for --formulation path{}",
                                 kind.has_candidates
                                     ? ", as its prices know only counted slots; use --candidates Z or all"
                                     : fmt::format("; the {} model finds its own paths", kind.name)));
  }
  if (options.prune && !kind.can_prune)
    throw InputError("--prune is for --formulation " + formulations_with(&FormulationKind::can_prune));
}

class Exporter {
 public:
  Exporter(const Scenario& scenario, const ModelFiles& files, const ExportOptions& options)
      : problem_(scenario),
        files_(files),
        options_(options),
        kind_(*formulation_of(options.solve.method)),
        cancel_(options.solve.cancel),
        deadline_(cancel_.within(options.solve.time_limit)) {}

  ExportedModel run() {
    require_formulation_suits(problem_.scenario(), options_.solve);
    kind_.require_fits(problem_);
    require_pairs();
    if (!kind_.has_candidates) {
      build_on_arcs();
    } else if (options_.priced) {
      build_priced();
    } else {
      build_on_candidates();
    }
    ModelMap& map = result_.map;
    map.bound_meaning = bound_meaning();
    if (!map.packing.empty()) map.bound_meaning += " That is among plans with this packing of the services.";
    if (problem_.targets().any())
      map.bound_meaning +=
          " Its pairs meet their targets but for contention, so its solutions may miss some.";
    if (files_.mathprog) map.columns.reset();
    write_files();
    const generator::Model& model = formulation_->model;
    result_.has_start = files_.start && !start_.empty();
    result_.rows = model.rows();
    result_.columns = model.columns();
    result_.nonzeros = model.nonzeros();
    result_.families = model.family_sizes();
    return std::move(result_);
  }

 private:
  void require_pairs() {
    const FirstPairs first(problem_.scenario(), deadline_.after_share(kShares.diagnosis), true);
    problem_ = first.problem.with_unserved_first();
    // A model that could not serve such a demand would not hold the optimum.
    for (int d = 0; d < problem_.demands(); ++d) {
      if (problem_.weight(d) == problem_.demand(d).weight()) continue;
      throw NoPlanFound(
          fmt::format("the search for a first pair of paths did not finish for {}; raise --time-limit",
                      problem_.demand(d).id));
    }
    has_all_pairs_ = first.undecided.empty();
    if (has_all_pairs_) return;
    result_.notes.push_back(
        fmt::format("no pair was found in time for {}, such as {}; the model may be infeasible",
                    counted(first.undecided.size(), "demand"), problem_.demand(first.undecided.front()).id));
  }

  void build(Candidates pairs) {
    formulation_ = kind_.build(problem_, std::move(pairs), cancel_);
    if (!formulation_) throw BuildStopped();
    result_.map = stamp_and_map(*formulation_);
  }

  // With no routing if none is wanted, or if some demand has no pair.
  Assignment find_start(const Candidates& pairs) {
    if (!files_.start || std::ranges::any_of(pairs, [](const std::vector<Pair>& own) { return own.empty(); }))
      return {};
    if (start_of(options_.solve) == Start::greedy || !has_all_pairs_ || !can_search_start(problem_))
      return greedy_start(kind_, problem_, pairs, options_.solve.seed, deadline_);
    SolveOptions options = options_.solve;
    options.time_limit = deadline_.seconds_to_deadline();
    Run run(problem_.scenario(), options);
    CountedPlanner counts(problem_, run.some_pairs, options, run.known);
    try {
      search_start(run, counts, run.budget);
    } catch (const NoPlanExists& proof) {
      // The model was asked for all the same.
      result_.notes.push_back(fmt::format("the model has no solution: {}", proof.what()));
    }
    return {counts.best().routing};
  }

  void take_start(const Assignment& start) {
    if (!files_.start) return;
    if (std::ssize(start.routing) == problem_.demands() && (start.fits || !kind_.has_channels))
      start_ = formulation_->values_of(start.routing, start.channels);
    if (start_.empty())
      result_.notes.emplace_back("no start was written, as a quick search found no plan that fits");
  }

  void build_on_arcs() {
    Candidates pairs;
    if (files_.start || options_.prune) {
      pairs = thesis_candidates(problem_, kCandidatesForStart, deadline_.after_share(kShares.candidates),
                                options_.solve.threads)
                  .pairs;
    }
    const Assignment start = find_start(pairs);
    build(options_.prune ? pairs_to_keep(problem_, pairs, start.routing) : Candidates());
    result_.map.holds_optimum = true;
    take_start(start);
  }

  void build_on_candidates() {
    const std::optional<int> most = options_.solve.candidates;
    CandidateList list = thesis_candidates(problem_, most, deadline_, options_.solve.threads);
    if (list.stopped) {
      throw NoPlanFound(
          "stopped before all candidates were listed; raise --time-limit, or ask for fewer --candidates");
    }
    build(list.pairs);
    result_.map.candidates = most ? std::to_string(*most) : "all";
    result_.map.holds_optimum = list.complete && formulation_->is_exact();
    take_start(find_start(list.pairs));
  }

  void build_priced() {
    PricedList list = within_packing(problem_.scenario(), [&] {
      return priced_list(problem_.scenario(), options_.solve, options_.most_pairs);
    });
    build(std::move(list.candidates));
    ModelMap& map = result_.map;
    map.candidates = "priced";
    map.holds_optimum = !list.cut_bound;
    map.lower_bound = list.lower_bound;
    map.cut_bound = list.cut_bound;
    map.start_objective = list.start_objective;
    start_ = formulation_->values_of(list.start);
    if (start_.empty()) throw Fault("the priced list does not hold its own starting plan");
  }

  std::string bound_meaning() const {
    const ModelMap& map = result_.map;
    std::string what = formulation_->busiest ? "the busiest link (and so the width)" : "the cost";
    const Objective objective = problem_.scenario().minimize;
    if (objective == Objective::occupied)
      what = kind_.has_channels ? "the occupied cost" : "the counted cost (and so the occupied cost)";
    if (objective == Objective::width && kind_.has_channels) what = "the width";
    if (const std::optional<double> price = problem_.costs().pricing().unserved)
      what += fmt::format(" plus {} times the unserved weight", *price);
    if (!formulation_->is_exact())
      return "This model holds only some of the fibres that are as needed, so a better plan may exist.";
    if (map.holds_optimum) {
      return fmt::format(
          "This model holds the optimum over all pairs: a bound on it bounds {} of every plan.{}", what,
          options_.prune ? " It is pruned, and so may lack the optimum once you add rows or costs to it."
                         : "");
    }
    if (map.cut_bound) {
      return fmt::format(
          "The list of pairs was cut: a bound B on this model proves min(B, {:.12g}) for {} of every plan.",
          *map.cut_bound, what);
    }
    return fmt::format(
        "This model holds only the first {} pairs of each demand: its optimum and its bounds hold "
        "only for plans made of those, and a better plan may exist.",
        map.candidates);
  }

  // Nothing replaces an old file before the model is whole.
  void write_files() const {
    OutputFile map(files_.map), model(files_.model);
    map.write(model_map_json(result_.map));
    generator::write_in_background(
        [&](const generator::Sink& sink) {
          write_model_text(*formulation_, result_.map, files_.model, sink);
        },
        [&](std::string_view bytes) {
          if (cancel_.cancelled()) throw NoPlanFound("interrupted; nothing was written");
          model.write(bytes);
        });
    if (files_.start && !start_.empty())
      write_start_file(*files_.start, options_.start_for, formulation_->model, start_);
    model.commit();
    map.commit();
  }

  Problem problem_;
  const ModelFiles& files_;
  const ExportOptions& options_;
  const FormulationKind& kind_;
  const Stop cancel_, deadline_;
  std::unique_ptr<Formulation> formulation_;
  bool has_all_pairs_ = true;  // each demand is known to have some
  std::vector<double> start_;
  ExportedModel result_;
};

}  // namespace

ModelFiles model_files(const std::filesystem::path& model, const ExportOptions& options) {
  check_export_options(options);
  const std::string ending = model_ending(model_ending(model) == ".gz" ? model.stem() : model);
  if (ending != ".mps" && ending != ".lp" && ending != ".dat") {
    throw InputError(model, 0, "the name must end in .mps, .lp or .dat, with .gz after it to compress");
  }
  ModelFiles files{.model = model, .map = model.string() + ".map.json", .mathprog = ending == ".dat"};
  const bool has_start = options.priced || !formulation_of(options.solve.method)->takes_priced_list();
  if (has_start && options.solve.start != Start::none && !files.mathprog)
    files.start = model.string() + ".start" + start_extension(options.start_for);
  return files;
}

ExportedModel export_model(const Scenario& scenario, const ModelFiles& files, const ExportOptions& options) {
  return Exporter(scenario, files, options).run();
}

}  // namespace eonplan
