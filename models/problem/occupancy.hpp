#pragma once

#include <vector>

#include "models/problem/assignment.hpp"
#include "models/problem/problem.hpp"

namespace eonplan {

// What an assignment really holds: on each edge, the (fibre, slot) cells that some lightpath is on, each
// once.
struct Occupancy {
  Occupancy(const Problem& problem, const Assignment& assignment);

  std::vector<int> backup_cells;  // by edge: those of shared backups
  std::vector<int> lit_fibres;    // by edge
  double fibre_km = 0;
  double cost = 0;  // the occupied cost
};

// Only the lightpaths that must stay.
Assignment kept_assignment(const Problem& problem);

// Numbers each edge's fibres from 0 without gaps, unless lightpaths are in service.
void close_fibre_gaps(const Problem& problem, Assignment& assignment);

}  // namespace eonplan
