#pragma once

#include "runners/planner/run/run.hpp"

namespace eonplan {

// Any width will do, as long as the slots fit.
inline constexpr int kAnyWidth = kUnlimited;

// Both offer what they find to `run.known`, and return it.
Assignment assign_slots(Run& run, const Routing& routing, int good_width, const Stop& stop);
Assignment reroute_for_slots(Run& run, const Assignment& start, const Candidates& alternatives,
                             int good_width, const Stop& stop, std::vector<double> scarcity = {});

// What is left for the routes once the slots have their share, which grows with the demands.
Budget share_for_routes(Run& run);

// Gives the best known plan its slots, or narrower ones, without changing its routes.
void finish_slots(Run& run);

// Lowers the occupied cost from this start, in which paths may be dark. With no alternatives it keeps the
// routes.
void lower_occupied_cost(Run& run, const Assignment& start, const Candidates* alternatives, Budget& budget);

// Serves more weight than `start` by the clash search. `scarcity` is by edge.
void admit_more(Run& run, const Assignment& start, const Candidates& alternatives,
                std::vector<double> scarcity, const Stop& stop);

// The best plan, on fewer km of fibre. It may occupy more cells.
Assignment close_some_fibres(Run& run, const Stop& stop);

// The capacities, less this part of what the lightpaths in service leave of them.
Limits with_margin(const Problem& problem, double margin);
// Moves the best plan's lightpaths down the band, where that costs nothing.
void tidy_slots(Run& run);

// Under `may_move: backups`: the best plan that it finds with every backup that can stay left where it is.
std::optional<Assignment> plan_around_backups(Run& run);
// Under `minimize: occupied`: lights fewer fibres where that takes no more cells.
void close_free_fibres(Run& run);

}  // namespace eonplan
