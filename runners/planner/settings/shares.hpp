#pragma once

namespace eonplan {

// How the stages of a run divide its budget. Each figure is a part of what is left when the stage begins, and
// a stage that ends early leaves the rest to the next.
struct Shares {
  // Kept back from the routes for the last search for slots: these seconds for each demand, within these
  // parts.
  double slot_seconds_per_demand = 0.003, least_for_slots = 0.02, most_for_slots = 0.2;

  // Turns at the bound, the search and the proof, as ratios of their work. The bound gets its turn while it
  // could still rise by these parts of the gap: up to this many times the others' work, or with less possible
  // rise as much.
  double large_possible_rise = 0.2, pricing_with_possible_rise = 4, small_possible_rise = 0.02;
  double before_exact_pricing = 0.55;  // the most that a round of the bound spends on quick pricing
  // The proof gets (these demands / all demands)^2 times the search's work, up to the most.
  double demands_for_even_proof = 100, most_for_proof = 4;

  // A first plan that fits.
  double feasibility = 0.3;  // some routing whose counts keep the capacities
  double brief_fit = 0.1;    // slots for that routing, before the search for the least width is tried

  double counting_for_restart = 0.2;

  // Slots for given routes.
  double fixed_routes = 0.3;  // before any is changed
  double rerouting = 0.85;    // the rest lowers the cost again

  // The least cost, where the slots must fit a capacity.
  double counting_before_fit = 0.3;  // routes by counted slots, while first fit finds no slots for them
  double fit = 0.4;                  // one of several searches for slots
  double fit_and_lower = 0.65, before_lower_cost = 0.6;  // slots for those routes, and then a lower cost
  double counting_again = 0.6;
  double before_fibres = 0.35;  // the routes, where fewer lit fibres are then sought

  // The least occupied cost.
  double counted_start = 0.12;  // the counted method, for the bound and the first routes
  double fit_of_start = 0.25;
  double annealing_if_tight = 0.5;  // of the rounds
  // Where fibres have a price: lowering the cost, then closing some fibres, and then the cost again.
  double before_priced_fibres = 0.25, priced_fibres = 0.5;
  double before_free_fibres = 0.85;  // where fibres may then be closed at no cost

  // The least width.
  double congestion_bound = 0.1;  // a quick bound on the busiest edge, from shortest paths
  double busiest_bound = 0.2;     // the bound on the busiest edge
  double least_busy = 0.05;       // a cheap routing that meets this bound
  double first_slots = 0.01;      // its slots, before any rerouting
  double narrowing = 0.97;
  // Once the search has given up, if this part of the time limit is left.
  double width_proof = 0.97, least_for_width_proof = 0.05;
  double before_tie_breaks = 0.7;  // a lower cost at that width

  // Serving what fits.
  double unserved_bound = 0.12;  // the bound, and again the counted plan that the slots start from
  double fit_of_all = 0.4;       // where the counts of all demands fit
  double serving = 0.88;
  double served_bound = 0.4;  // on the objective of plans that serve as much

  // Where backups in service may move: the plan that moves none.
  double around_backups = 0.4;

  // Where targets are enforced: the plan that heeds no contention, with the bound; then each of those that
  // do.
  double before_contention = 0.65, round_of_contention = 0.6;

  // Breaking ties.
  double before_sharing = 0.9;  // the width; the rest moves backups onto shared slots
  double fibres_for_width = 0.2;
  // Annealing for fewer fibres, in a usual band and in a far wider one. The rest is for the interval search.
  double before_closing = 0.05, most_before_closing = 0.6;

  // The formulations.
  double before_slots = 0.75;     // the model and its solver, where slots must then fit
  double candidates = 0.5;        // listing the path model's pairs
  double start_candidates = 0.1;  // listing pairs only for a start
  double greedy_start = 0.2, search_start = 0.25;
  double solver_weight = 0.75;       // the least unserved weight, before the objective
  double bound_beside_solver = 0.1;  // a bound on all plans, where the model holds only some
  double solver_reroute = 0.6;       // slots for the solver's routes

  // Writing a model.
  double diagnosis = 0.25;
  double list_busiest_bound = 0.3, list_least_busy = 0.4;  // as for the least width
  double list_start = 0.6;                                 // a cheap plan, which keeps the priced list short
};

inline constexpr Shares kShares;

}  // namespace eonplan
