#pragma once

#include <map>
#include <string>
#include <vector>

#include "models/paths/diagnosis.hpp"
#include "runners/check/regenerators.hpp"
#include "scenario/support/error.hpp"
#include "validator/existing.hpp"

namespace eonplan {

// What `eonplan check` finds by looking at each demand alone, and at each `diverse` group. The scenario must
// outlive it.
struct ScenarioCheck {
  // Text needs only a few of the unavoidable risks.
  ScenarioCheck(const Scenario& scenario, const Stop& stop, UnavoidableRisks listed = UnavoidableRisks::all);

  // done, infeasible or not_found.
  ExitCode verdict() const;
  // The demands that each ignored risk would cut off.
  std::map<int, std::vector<int>> exposed() const;

  Problem problem;
  KeptFaults kept;
  Diagnosis diagnosis;
  RegeneratorNeeds needs;
};

std::vector<std::string> demand_ids(const Problem& problem, const std::vector<int>& demands);

// Each ends with a newline. `notes` are the reader's.
std::string check_text(const ScenarioCheck& check);
std::string check_json(const ScenarioCheck& check, const std::vector<std::string>& notes);

}  // namespace eonplan
