#include "models/formulations/kinds.hpp"

#include <fmt/format.h>

#include <array>
#include <type_traits>

#include "models/formulations/channel_formulation.hpp"
#include "models/formulations/compact_formulation.hpp"
#include "models/formulations/flow_formulation.hpp"
#include "scenario/support/text.hpp"

namespace eonplan {
namespace {

template <class Model>
std::unique_ptr<Formulation> built_in_time(const Problem& problem, Candidates pairs, const Stop& stop) {
  try {
    if constexpr (std::is_constructible_v<Model, const Problem&, Candidates, const Stop&>) {
      return std::make_unique<Model>(problem, std::move(pairs), stop);
    } else {
      return std::make_unique<Model>(problem, stop);
    }
  } catch (const BuildStopped&) {
    return nullptr;
  }
}

std::string any_one_of(std::vector<std::string> names) {
  std::string last = std::move(names.back());
  names.pop_back();
  return names.empty() ? last : fmt::format("{} or {}", fmt::join(names, ", "), last);
}

}  // namespace

std::span<const FormulationKind> formulation_kinds() {
  static const std::array<FormulationKind, 4> kinds = {{
      {.name = "flow",
       .require_can_state = require_flow_can_state,
       .require_fits = [](const Problem& problem) { require_flow_model_fits(problem); },
       .build = built_in_time<FlowFormulation>},
      {.name = "compact",
       .can_prune = true,
       .wants_search = true,
       .require_can_state = require_compact_can_state,
       .require_fits = require_compact_model_fits,
       .build = built_in_time<CompactFormulation>},
      {.name = "path", .has_candidates = true, .build = built_in_time<PathFormulation>},
      {.name = "channel",
       .has_candidates = true,
       .has_channels = true,
       .require_can_state = require_channel_can_state,
       .build = built_in_time<ChannelFormulation>},
  }};
  return kinds;
}

const FormulationKind& formulation_named(const std::string& name) {
  for (const FormulationKind& kind : formulation_kinds()) {
    if (name == kind.name) return kind;
  }
  throw InputError(fmt::format("must be {}, not {}", any_one_of(formulation_names()), in_quotes(name)));
}

std::vector<std::string> formulation_names() {
  std::vector<std::string> names;
  for (const FormulationKind& kind : formulation_kinds()) names.emplace_back(kind.name);
  return names;
}

std::string formulations_with(bool FormulationKind::*trait, bool value) {
  std::vector<std::string> names;
  for (const FormulationKind& kind : formulation_kinds()) {
    if (kind.*trait == value) names.emplace_back(kind.name);
  }
  return any_one_of(names);
}

}  // namespace eonplan
