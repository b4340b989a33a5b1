#pragma once

#include <optional>

#include "models/problem/problem.hpp"
#include "scenario/support/stop.hpp"

namespace eonplan {

struct CandidateList {
  Candidates pairs;
  bool complete = false;  // every demand has all its pairs, so a model of them holds every plan
  bool stopped = false;   // the stop cut some demand's list short, perhaps to nothing
};

// The thesis's candidates: each demand's first `most` pairs (none: all) by rising total km, each pair in
// both roles, the one with the shorter active path first. A demand without a backup gets single paths.
// A demand that may be left out also gets the empty pair. Edges' capacities play no part, but on an edge of
// several fibres a lightpath must fit one. Where length does not say which paths will do, the order is by
// cost. Unless stopped, the result does not depend on `threads` (0: all cores). Throws ModelTooLarge
// (models/problem/model_size.hpp), early, if no model could hold the pairs.
CandidateList thesis_candidates(const Problem& problem, std::optional<int> most, const Stop& stop,
                                int threads);

}  // namespace eonplan
