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

  // The least occupied cost.
  double counted_start = 0.12;  // the counted method, for the bound and the first routes
  // Where fibres have a price: the joint search, then closing some, and the joint search again.
  double before_priced_fibres = 0.25, priced_fibres = 0.5;

  double before_free_fibres = 0.85;  // the joint search, where fibres may then be closed at no cost

  // Where backups in service may move: the plan that moves none.
  double around_backups = 0.25;

  // Serving what fits.
  double unserved_bound = 0.12;  // the bound, and again the counted plan that the slots start from
  double serving = 0.88;
  double serving_start = 0.02;  // of that, before the clash search
  double served_bound = 0.4;    // on the objective of plans that serve as much

  // The least cost, where the slots must fit a capacity.
  double counting_before_fit = 0.3;   // routes by counted slots, while their slots do not fit
  double early_fit = 0.05;            // a first try at slots, so that there is some plan
  double fit = 0.4;                   // each full try at slots
  double fixed_routes = 0.3;          // the part of a try that does not reroute
  double counting_with_margin = 0.2;  // routes that leave a part of each link free
  double counting_again = 0.6;        // back at the true capacities, between tries
  double fit_again = 0.8;
  double before_fibres = 0.35;  // the routes, where fewer lit fibres are then sought

  // The least width.
  double feasibility = 0.3;       // some routing within the capacities
  double congestion_bound = 0.1;  // a quick bound on the busiest link, from shortest paths
  double busiest_bound = 0.2;     // the bound on the busiest link
  double least_busy = 0.05;       // a cheap routing that meets this bound
  double first_slots = 0.01;      // its slots, before any rerouting

  // The search for slots.
  double descent = 0.85;           // for the width; the rest lowers the cost again
  double width_descent = 0.97;     // the same, where the width is the objective
  double before_gathering = 0.95;  // the rest moves backups onto shared slots
  // Annealing for fewer fibres, in a usual band and in a far wider one. The rest is for the stack search.
  double before_closing = 0.05, most_before_closing = 0.6;

  // The formulations.
  double before_slots = 0.75;     // the model and its solver, where slots must then fit
  double candidates = 0.5;        // listing the path model's pairs
  double start_candidates = 0.1;  // listing pairs only for the flow model's start
  double greedy_start = 0.2;
  double bound_beside_solver = 0.1;  // a bound on all plans, where the model holds only some
  double solver_slots = 0.4;         // slots for the solver's routes
  double solver_reroute = 0.9;

  // Writing a model.
  double diagnosis = 0.25;
  double list_busiest_bound = 0.3, list_least_busy = 0.4;  // as for the least width
  double list_start = 0.6;                                 // a cheap plan, which keeps the priced list short
};

inline constexpr Shares kShares;

}  // namespace eonplan
