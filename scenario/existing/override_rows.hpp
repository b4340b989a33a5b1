#pragma once

#include "scenario/existing/lit_rows.hpp"

namespace eonplan::existing {

// Applies existing.lightpaths.ROW.KEY=VALUE to rows that came from a file. Throws InputError.
void override_rows(const std::string& assignment, const Scenario& scenario, LitRows& lit);

}  // namespace eonplan::existing
