#pragma once

#include <vector>

#include "models/formulations/arc_graph.hpp"

namespace eonplan {

// The sets and constants of the flow formulation.
struct FlowData {
  struct Profile {
    int modulation = 0;
    double reach_km = 0;
    int slots = 0;
  };

  explicit FlowData(const Problem& problem);

  // V: the most slots that a path of the demand can need.
  int most_slots(int d) const { return profiles[d].back().slots; }

  ArcGraph graph;
  std::vector<int> all, guarded, shared, dedicated;  // demands; the guarded ones have a backup
  std::vector<std::vector<int>> arcs_of;             // by risk
  std::vector<int> most_links;                       // U, by risk: the most of its links on one simple path
  std::vector<std::vector<int>> risks_of;      // by demand: those that count for it; none without a backup
  std::vector<std::vector<Profile>> profiles;  // by demand: the modulations that are best for some path
};

// Throws an InputError that names what the flow model cannot state, if the scenario has any such thing.
void require_flow_can_state(const Scenario& scenario);
// Throws ModelTooLarge, or returns about how many nonzeros the flow model has.
double require_flow_model_fits(const Problem& problem);

}  // namespace eonplan
