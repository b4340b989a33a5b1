#pragma once

#include <vector>

#include "validator/availability/availability.hpp"

// Downtime from cuts alone, which has a closed form for any number of failures.
namespace eonplan::availability {

// The share of the time that both paths are cut. Each is given by its sorted risks; no risks is no backup.
double share_cut(const std::vector<Rate>& rates, const std::vector<int>& active,
                 const std::vector<int>& backup);

// The better of the demand's own backup and the least cut route in reach. Free slots are not looked for.
Dedicated best_dedicated(const rules::Traffic& traffic, const std::vector<Rate>& rates, int demand);
// The same for a few other active paths that keep the demand's rules. Nothing unless one does better than
// `own`, which is what best_dedicated gave.
std::optional<Dedicated> best_rerouted(const rules::Traffic& traffic, const std::vector<Rate>& rates,
                                       int demand, const Dedicated& own);

}  // namespace eonplan::availability
