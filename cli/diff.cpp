#include <fmt/core.h>

#include <memory>

#include "cli/inputs.hpp"
#include "cli/streams.hpp"
#include "report/work/work_output.hpp"
#include "scenario/results/plan_file.hpp"
#include "scenario/support/output_file.hpp"

namespace eonplan::cli {
namespace {

struct DiffArguments {
  std::string before, after;
  std::optional<std::string> workbook;
  bool json = false;
};

ExitCode run_diff(const DiffArguments& arguments) {
  const Plan before = load_plan(arguments.before), after = load_plan(arguments.after);
  const work::WorkOrder order = work::work_order(before, after);
  if (const std::optional<std::string>& file = arguments.workbook) {
    refuse_overwriting(*file, {arguments.before, arguments.after});
    write_file(*file, work_workbook(order));
    tell(fmt::format("Wrote the workbook to {}\n", *file));
  }
  fmt::print("{}", arguments.json ? work_json(order) : work_text(order));
  return ExitCode::done;
}

}  // namespace

Command diff_command() {
  const auto arguments = std::make_shared<DiffArguments>();
  return {.name = "diff",
          .summary = "Compare two plans: the work from one to the other, in order, and its cost",
          .options = {argument("OLD", "The plan that is in service, a JSON file", arguments->before),
                      argument("NEW", "The plan to change to", arguments->after),
                      {"--workbook", "FILE", "Write the steps, the services and the bill as sheets",
                       [own = arguments.get()](const std::string& file) { own->workbook = file; }},
                      json_flag(arguments->json)},
          .examples = {"eonplan diff outlook/2027.json outlook/2028.json --workbook work.xlsx"},
          .run = [arguments] { return run_diff(*arguments); }};
}

}  // namespace eonplan::cli
