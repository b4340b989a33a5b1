#pragma once

#include <array>
#include <optional>
#include <string>

#include "models/problem/problem.hpp"
#include "runners/planner/run/stop_reason.hpp"
#include "runners/planner/settings/options.hpp"
#include "scenario/support/stop.hpp"

namespace eonplan {

struct Validation;

// The best plan and bounds so far, whichever method found them. It tells the user of each change.
class BestKnown {
 public:
  BestKnown(const Problem& problem, const SolveOptions& options,
            Stop::Clock::time_point started = Stop::Clock::now());

  // Each is true if it is a plan: within capacity and, where that or the objective needs them, with slots
  // that fit. A routing gets those from one quick pass.
  bool offer(const Routing& routing);
  bool offer(const Assignment& assignment);

  // A bound on the objective of a problem with these costs: its cost, or under `minimize: width` its busiest
  // link, and the price of what is unserved.
  void raise_bound(double counted, const CostModel& costs);
  void raise_bound(double counted) { raise_bound(counted, problem_.costs()); }
  // A bound on the objective itself, whatever a plan leaves out. A width counts reserved slots too.
  void raise_bound_for_any_weight(double bound);
  // On the width itself, for the plans that serve every demand that can be served.
  void raise_width_bound(int width);
  // Of a solver's model.
  struct SolverScope {
    bool all_plans = true;  // or only those of its candidates
    bool in_band = false;   // its objective is the width itself
    std::optional<double>
        most_weight;  // it has only the plans that leave out no more, and does not price that
  };
  // A plan below it withdraws it.
  void raise_solver_bound(double counted, const CostModel& costs, SolverScope scope);
  // On the weight that any plan leaves out.
  void raise_solver_weight_bound(double weight);
  // The best plan is the only one that serves every demand that can be served.
  void take_as_only_plan();
  // Takes back all that rests on a solver's word, from the trace too.
  void withdraw_solver_bounds();
  // None of the plans so far was one after all. The bounds stay.
  void forget_plans();
  // Takes this plan in place of a better one, unless that serves more or gains more than the gap.
  void settle_for(const Assignment& assignment);
  // Takes it in place of one that is better only in a tie-break, unless that is the fibre that is lit.
  bool take_if_no_worse(const Assignment& assignment);

  void set_phase(const std::string& phase);
  void note(std::string note) { notes.push_back(std::move(note)); }

  // A moment past the time limit, when even a quick pass must hurry.
  const Stop& late() const { return late_; }
  bool needs_slots() const { return needs_slots_; }
  // Without first slots until some are needed or offered.
  const std::optional<Assignment>& best() const { return best_; }
  // What came nearest to fitting, with channels if slots are assigned, and how many slots it lacks in a
  // fibre.
  struct Miss {
    Assignment assignment;
    int overflow = 0;
  };
  const std::optional<Miss>& nearest_miss() const { return nearest_miss_; }
  double lower_bound() const { return now_.point.lower_bound.value_or(0); }
  double unserved_bound() const { return unserved_bound_; }
  double unserved_weight() const { return rank_[0]; }
  double objective() const { return rank_[1]; }
  int plans_taken() const { return plans_taken_; }
  bool serves_all() const;   // that can be served
  bool serves_most() const;  // as proven
  bool proven() const;
  bool within_gap() const;

  // The best plan with its bounds. Throws Fault unless the validator passes it.
  Plan plan(Validation* passed = nullptr) const;

  BestKnown* also_offer_to = nullptr;

  // What only the method knows.
  std::string solver, start;
  std::optional<StopReason> stopped_by;
  std::vector<std::string> notes;
  std::vector<std::string> reasons;  // by demand: why no plan serves it; empty if some may
  std::vector<int> more_fibre;       // edges

 private:
  // Less is better: the unserved weight, the objective, and then what breaks their ties.
  using Rank = std::array<double, 5>;

  // For every plan: objective + unserved_price * unserved weight >= value. With no price, it holds for the
  // plans that serve every demand that can be served.
  struct Bound {
    double value = 0;
    std::optional<double> unserved_price;
    double dearest_service = 0;
    bool by_solver = false;
    SolverScope scope;
  };
  struct Proven {
    std::optional<double> objective, candidates;
    double unserved = 0;
  };

  double weight_left(const Routing& routing) const;
  Rank rank_of(const Assignment& assignment) const;
  void note_miss(const Assignment& assignment, int overflow);
  void accept(const Assignment& assignment, Rank rank);
  void add(const Bound& bound);
  Proven proven_for(double weight, bool with_solver) const;
  std::string whose_bound() const;
  void publish(bool changed);
  double seconds() const;
  void announce();

  const Problem& problem_;
  const SolveOptions& options_;

  Stop late_;
  bool by_width_, needs_slots_;
  Stop::Clock::time_point started_;

  std::optional<Assignment> best_;
  std::optional<Miss> nearest_miss_;
  Rank rank_{};
  int plans_taken_ = 0;
  Progress now_;
  std::vector<Bound> bounds_;
  double unserved_bound_ = 0;
  std::optional<double> own_bound_;  // what holds without any solver's word
  struct Traced {
    TracePoint point;
    std::optional<double> own_bound;
  };
  std::vector<Traced> trace_;
};

}  // namespace eonplan
