#pragma once

#include <vector>

#include "runners/planner/run/run.hpp"
#include "scenario/services/packing.hpp"
#include "scenario/support/error.hpp"

namespace eonplan {

// For a proof that no routing keeps the capacities. Some of the `links` (all limited ones, if none is given)
// must grow, by `excess` slots if that is known.
NoPlanExists too_small(const Problem& problem, std::vector<int> links, double excess);

// Runs `work`. Its proof that the demands do not fit together is none for another packing of their services.
auto within_packing(const Scenario& scenario, const auto& work) {
  try {
    return work();
  } catch (const NoPlanExists& proof) {
    if (has_one_packing(scenario)) throw;
    throw NoPlanFound(
        std::string("no plan was found. With the services packed as they are, ") + proof.what() +
        "\nAnother packing may fit: `split_gbps` makes smaller demands, which can take different routes");
  }
}

// For a run that ended with no plan and no proof.
NoPlanFound none_found(const Run& run);

}  // namespace eonplan
