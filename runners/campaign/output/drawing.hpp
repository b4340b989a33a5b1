#pragma once

#include "runners/campaign/ledger.hpp"
#include "runners/campaign/request.hpp"

namespace eonplan::campaign {

// Those that draw_plots wrote; other files stay.
void remove_plots(const std::filesystem::path& folder);

// plots/NAME.csv, .gp, .svg and .pdf for each plot. A missing or failing gnuplot costs only the pictures, and
// is said.
void draw_plots(const Ledger& ledger, const Request& request);

}  // namespace eonplan::campaign
