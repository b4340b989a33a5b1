#include "runners/planner/export_model.hpp"

#include <fmt/core.h>

#include "generator/writers.hpp"
#include "models/candidates/candidates.hpp"
#include "models/formulations/channel_formulation.hpp"
#include "models/formulations/flow_formulation.hpp"
#include "models/formulations/mapping.hpp"
#include "models/formulations/mathprog.hpp"
#include "models/formulations/path_formulation.hpp"
#include "runners/planner/methods/channel_start.hpp"
#include "runners/planner/methods/priced_list.hpp"
#include "runners/planner/run/first_pairs.hpp"
#include "runners/planner/run/no_plan.hpp"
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

class Exporter {
 public:
  Exporter(const Scenario& scenario, const ModelFiles& files, const ExportOptions& options)
      : problem_(scenario),
        files_(files),
        options_(options),
        cancel_(options.solve.cancel),
        deadline_(cancel_.within(options.solve.time_limit)) {}

  ExportedModel run() {
    if (options_.solve.method == Method::channel) require_channel_can_state(problem_.scenario());
    if (options_.solve.method == Method::flow) {
      build_flow();
    } else if (options_.priced) {
      build_priced();
    } else {
      build_path();
    }
    ModelMap& map = result_.map;
    map.bound_meaning = bound_meaning();
    if (!map.packing.empty()) map.bound_meaning += " That is among plans with this packing of the services.";
    if (files_.mathprog) map.columns.reset();
    write_files();
    const generator::Model& model = formulation_->model;
    result_.has_start = !start_.empty();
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
    if (first.undecided.empty()) return;
    result_.notes.push_back(
        fmt::format("no pair was found in time for {}, such as {}; the model may be infeasible",
                    counted(first.undecided.size(), "demand"), problem_.demand(first.undecided.front()).id));
  }

  void build_flow() {
    require_flow_model_fits(problem_);
    require_pairs();
    formulation_ = std::make_unique<FlowFormulation>(problem_, cancel_);
    result_.map = stamp_and_map(*formulation_);
    result_.map.holds_optimum = true;
  }

  void build_on(Candidates candidates) {
    if (options_.solve.method == Method::channel) {
      formulation_ = std::make_unique<ChannelFormulation>(problem_, std::move(candidates), cancel_);
    } else {
      formulation_ = std::make_unique<PathFormulation>(problem_, std::move(candidates), cancel_);
    }
  }

  // A plan of the model's own candidates, if a quick search finds slots for one.
  void find_channel_start(const Candidates& pairs) {
    if (!files_.start || std::ranges::any_of(pairs, [](const std::vector<Pair>& own) { return own.empty(); }))
      return;
    const Assignment start = channel_start(problem_, pairs, options_.solve.seed, deadline_);
    if (start.fits) start_ = formulation_->values_of(start.routing, start.channels);
  }

  void build_path() {
    require_pairs();
    const std::optional<int> most = options_.solve.candidates;
    CandidateList list = thesis_candidates(problem_, most, deadline_, options_.solve.threads);
    if (list.stopped) {
      throw NoPlanFound(
          "stopped before all candidates were listed; raise --time-limit, or ask for fewer --candidates");
    }
    build_on(list.pairs);
    result_.map = stamp_and_map(*formulation_);
    result_.map.candidates = most ? std::to_string(*most) : "all";
    result_.map.holds_optimum = list.complete && formulation_->is_exact();
    find_channel_start(list.pairs);
    if (files_.start && start_.empty())
      result_.notes.emplace_back(
          "no start was written, as a quick search found no plan among the candidates");
  }

  void build_priced() {
    if (options_.solve.method == Method::channel) {
      throw InputError(
          "--candidates priced is for --formulation path, as its prices know only counted slots; use "
          "--candidates Z or all");
    }
    require_pairs();
    PricedList list = within_packing(problem_.scenario(), [&] {
      return priced_list(problem_.scenario(), options_.solve, options_.most_pairs);
    });
    build_on(std::move(list.candidates));
    ModelMap& map = result_.map = stamp_and_map(*formulation_);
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
      what =
          formulation_->has_channels() ? "the occupied cost" : "the counted cost (and so the occupied cost)";
    if (objective == Objective::width && formulation_->has_channels()) what = "the width";
    if (const std::optional<double> price = problem_.costs().pricing().unserved)
      what += fmt::format(" plus {} times the unserved weight", *price);
    if (!formulation_->is_exact())
      return "This model holds only some of the fibres that are as needed, so a better plan may exist.";
    if (map.holds_optimum) {
      return fmt::format(
          "This model holds the optimum over all pairs: a bound on it bounds {} of every plan.", what);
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
  const Stop cancel_, deadline_;
  std::unique_ptr<Formulation> formulation_;
  std::vector<double> start_;
  ExportedModel result_;
};

}  // namespace

ModelFiles model_files(const std::filesystem::path& model, const ExportOptions& options) {
  const std::string ending = model_ending(model_ending(model) == ".gz" ? model.stem() : model);
  if (ending != ".mps" && ending != ".lp" && ending != ".dat") {
    throw InputError(model, 0, "the name must end in .mps, .lp or .dat, with .gz after it to compress");
  }
  ModelFiles files{.model = model, .map = model.string() + ".map.json", .mathprog = ending == ".dat"};
  if ((options.priced || options.solve.method == Method::channel) && !files.mathprog)
    files.start = model.string() + ".start" + start_extension(options.start_for);
  return files;
}

ExportedModel export_model(const Scenario& scenario, const ModelFiles& files, const ExportOptions& options) {
  return Exporter(scenario, files, options).run();
}

}  // namespace eonplan
