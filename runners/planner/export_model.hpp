#pragma once

#include <cstddef>
#include <filesystem>
#include <optional>
#include <string>
#include <vector>

#include "generator/model.hpp"
#include "runners/planner/solve.hpp"
#include "scenario/results/model_map.hpp"

namespace eonplan {

struct ExportOptions {
  // `method` names the formulation. The time limit is for finding the pairs and the start; only `cancel` ends
  // the writing.
  SolveOptions solve;
  bool priced = false;              // the path model takes the priced list in place of `solve.candidates`
  std::size_t most_pairs = 50'000;  // of a priced list
  std::string start_for = "cbc";    // the solver that is to read the start file
  bool prune = false;               // leave out routes that an optimum does not need
};

struct ModelFiles {
  std::filesystem::path model, map;
  std::optional<std::filesystem::path> start;
  bool mathprog = false;  // `model` is only the data for a MathProg model
};

// What export_model would write. The format follows from the name; an unknown one throws InputError.
ModelFiles model_files(const std::filesystem::path& model, const ExportOptions& options);

struct ExportedModel {
  ModelMap map;
  bool has_start = false;
  int rows = 0, columns = 0;
  std::size_t nonzeros = 0;
  std::vector<generator::FamilySize> families;
  std::vector<std::string> notes;
};

// Writes a formulation for another solver, with its map. Throws as solve() does, or ModelTooLarge.
ExportedModel export_model(const Scenario& scenario, const ModelFiles& files, const ExportOptions& options);

}  // namespace eonplan
