#pragma once

#include <optional>
#include <vector>

#include "models/formulations/arc_graph.hpp"
#include "scenario/support/stop.hpp"

namespace eonplan {

// The sets and constants of the compact formulation. Its size is decided here: a flow has only the arcs that
// some pair of paths can take.
struct CompactData {
  using Arcs = ArcGraph::Arcs;

  // A path in one modulation.
  struct Flow {
    int modulation = 0, slots = 0, carriers = 0, kind = 0;
    double reach_km = 0;
    const TransmissionMode* mode = nullptr;  // null for a path in service
    Arcs arcs;

    const double* noise() const { return mode != nullptr ? mode->noise : nullptr; }
  };
  // The active path, beside one modulation of the backup.
  struct Choice {
    Flow active;
    std::optional<int> backup;  // in `backups`
  };
  // A risk that counts for the demand, and that its active path can touch.
  struct Failure {
    int risk = 0;
    Arcs arcs;  // that a shared backup can then take
  };
  struct Routes {
    std::vector<Choice> choices;
    std::vector<Flow> backups;
    std::vector<Failure> failures;
    bool shorter_is_active = false;  // of two paths that could swap their roles
  };

  // With no `known` pairs it has every plan. Otherwise it keeps those pairs and an optimum, and prunes what
  // else it can. Throws BuildStopped.
  CompactData(const Problem& problem, const Candidates& known, const Stop& stop);

  ArcGraph graph;
  // By risk. A path that touches the risk takes an arc of some gate, and a simple path at most one of each.
  std::vector<std::vector<Arcs>> gates;
  std::vector<Routes> routes;  // by demand
  std::vector<int> levels;     // the slots that a shared backup can have, rising
};

// What a pair costs if its backup shares nothing.
double unshared_cost(const Problem& problem, const Pair& pair);

// Throws an InputError that names what the model cannot state, if the scenario has any such thing.
void require_compact_can_state(const Scenario& scenario);
// Throws ModelTooLarge.
void require_compact_model_fits(const Problem& problem);

}  // namespace eonplan
