#include "runners/planner/settings/formulation_options.hpp"

#include <fmt/core.h>

namespace eonplan {

const FormulationKind* formulation_of(Method method) {
  return method == Method::automatic ? nullptr : &formulation_named(name_of(method));
}

Start start_of(const SolveOptions& options) {
  const FormulationKind* kind = formulation_of(options.method);
  return options.start.value_or(kind != nullptr && kind->wants_search ? Start::search : Start::greedy);
}

void require_formulation_suits(const Scenario& scenario, const SolveOptions& options) {
  const FormulationKind* kind = formulation_of(options.method);
  if (kind == nullptr) return;
  kind->require_can_state(scenario);
  if (kind->has_candidates && options.start == Start::search) {
    throw InputError(fmt::format(
        "the start `search` is for {}, as its plan may lie outside the {} model's candidates; use greedy",
        formulations_with(&FormulationKind::has_candidates, false), kind->name));
  }
}

}  // namespace eonplan
