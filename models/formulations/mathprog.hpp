#pragma once

#include <string>

#include "models/formulations/formulation.hpp"

namespace eonplan {

// The data section for its twin in models/*.mod. Its labels are those of the formulation's own
// names, so the formulation's map reads a solution of either.
std::string mathprog_data(const Formulation& formulation, int stamp);

}  // namespace eonplan
