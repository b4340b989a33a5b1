#pragma once

#include <memory>
#include <span>
#include <string>
#include <vector>

#include "models/formulations/formulation.hpp"

namespace eonplan {

// A row of the table of formulations: all that callers need to know of one before it is built.
struct FormulationKind {
  const char* name;
  bool has_candidates = false;  // it chooses among listed pairs; the others find their own paths
  bool has_channels = false;    // its solutions say where in the band each path lies
  bool can_prune = false;       // it is smaller if it is given some pairs, and then holds not every plan
  bool wants_search = false;    // its bound is so near that a greedy start would be most of the gap
  // These throw an InputError that names what it cannot state, and ModelTooLarge.
  void (*require_can_state)(const Scenario&) = [](const Scenario&) {};
  void (*require_fits)(const Problem&) = [](const Problem&) {};
  // `pairs` are its candidates, or those to prune by. A demand with no candidate makes the model infeasible.
  // It returns null if the stop comes first, and throws as the two above do.
  std::unique_ptr<Formulation> (*build)(const Problem&, Candidates pairs, const Stop&) = nullptr;

  // Prices know only counted slots.
  bool takes_priced_list() const { return has_candidates && !has_channels; }
};

std::span<const FormulationKind> formulation_kinds();
// Throws an InputError that lists the names.
const FormulationKind& formulation_named(const std::string& name);
std::vector<std::string> formulation_names();
// For messages: "path or channel".
std::string formulations_with(bool FormulationKind::*trait, bool value = true);

}  // namespace eonplan
