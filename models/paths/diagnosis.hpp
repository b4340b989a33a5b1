#pragma once

#include <string>
#include <vector>

#include "models/problem/problem.hpp"
#include "scenario/support/stop.hpp"

namespace eonplan {

// Demands that have no pair for one and the same reason.
struct Obstacle {
  // "disconnected", "unavoidable_risk", "out_of_reach", "no_disjoint_pair", "backup_out_of_reach",
  // "max_km", "avoid", "pinned", "capacity", "via", "availability" or "diverse"
  std::string kind;
  std::string cause;
  std::string remedy;
  std::vector<RiskName> risks;
  std::vector<int> demands;

  // Each of the demands has pairs, but not beside the others.
  bool is_joint() const { return kind == "diverse"; }
};

struct Diagnosis {
  std::vector<Obstacle> obstacles;    // each is proven
  std::vector<int> undecided;         // demands for which time ran out with neither a pair nor a proof
  Routing pairs;                      // some pair for each other demand
  std::vector<int> undecided_groups;  // their members, whose pairs are not diverse

  bool all_routed() const { return obstacles.empty() && undecided.empty(); }
};

// A long chain has thousands of unavoidable risks for each demand. With `few`, only the first that are met
// list all their demands; every other demand is listed under one of its own.
enum class UnavoidableRisks { few, all };

// Looks at each demand alone, and then at its `diverse` groups. A hard demand gets only its share of the
// time, so it hides no other.
Diagnosis diagnose(const Problem& problem, const Stop& stop, UnavoidableRisks listed = UnavoidableRisks::few);

// The first few obstacles as text for the user: cause, demands and remedy.
std::string describe(const Problem& problem, const std::vector<Obstacle>& obstacles);

}  // namespace eonplan
