#pragma once

#include <vector>

#include "models/problem/assignment.hpp"
#include "models/problem/problem.hpp"

namespace eonplan {

// What an assignment really holds: on each edge, the slots of each fibre that some lightpath is on.
struct Occupancy {
  Occupancy(const Problem& problem, const Assignment& assignment);

  std::vector<int> backup_slots;  // by edge: those of shared backups
  std::vector<int> lit_fibres;    // by edge
  double fibre_km = 0;
  double cost = 0;  // the occupied cost
};

// Only the lightpaths that must stay.
Assignment kept_assignment(const Problem& problem);

}  // namespace eonplan
