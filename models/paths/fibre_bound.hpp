#pragma once

#include "models/problem/problem.hpp"

namespace eonplan {

// What the lit fibres cost at least, however little they carry, in a plan that serves every demand that is
// not left out. Those in service stay lit, and a node needs one lit edge for each risk-disjoint path that
// ends there. It is a dual solution of that covering problem.
double least_fibre_cost(const Problem& problem);

}  // namespace eonplan
