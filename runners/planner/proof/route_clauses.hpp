#pragma once

#include <functional>
#include <vector>

#include "models/problem/problem.hpp"
#include "runners/planner/proof/sat.hpp"

namespace eonplan {

// The route of one lightpath, as clauses over arcs: a simple path between its demand's ends. A solution may
// hold cycles beside it, which can only do it harm. The problem and the solver must outlive it.
class RouteClauses {
 public:
  struct ArcVariable {
    int from, edge, to;
    Literal taken;
  };

  // `swapped` holds where the demand has the second of its possible ends.
  RouteClauses(const Problem& problem, int i, Literal swapped, Sat& sat);

  Literal crosses(int edge) const { return crosses_[edge]; }
  const std::vector<ArcVariable>& arcs() const { return arcs_; }

  // Keeps each stretch between regenerator sites within the mode's reach, where `in_mode` holds for its
  // edges. Lengths and noise are rounded down, so a route that is slightly too long may pass.
  void limit_reach(const TransmissionMode& mode, const std::function<Literal(int edge)>& in_mode);
  // The edges of the last solution, in order.
  std::vector<int> edges() const;

 private:
  Literal ends_at(int node) const;
  void add_path();
  std::vector<int> steps_of_reach(const TransmissionMode& mode) const;

  const Problem* problem_;
  const Demand* demand_;
  Sat* sat_;
  int first_end_, second_end_;
  Literal swapped_;
  std::vector<ArcVariable> arcs_;
  std::vector<Literal> crosses_;  // by edge
};

}  // namespace eonplan
