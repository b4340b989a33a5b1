#pragma once

#include <map>
#include <optional>
#include <vector>

#include "models/problem/problem.hpp"
#include "runners/planner/proof/route_clauses.hpp"

namespace eonplan {

// Whether any plan that serves all demands has at most a given width, as a SAT formula over routes, modes,
// fibres and real slots. It grows with the square of the lightpaths, so it is for a few wide ones: just where
// the linear relaxation, which splits them, says the least.
//
// Any plan can be moved down until each segment starts at 0, at its tuning range, or where a reserved range
// or another segment ends. So only sums of slot counts are tried as first slots, and only those can be a
// width. For the width it never hurts to regenerate, so every path does so at each site that it passes.
class WidthFormula {
 public:
  // For the widths up to `widest`. The problem must outlive it.
  WidthFormula(const Problem& problem, int widest);

  // Rising. No least width up to `widest` lies between them.
  const std::vector<int>& widths() const { return sums_; }
  // Whether the formula would be small enough to be of use.
  bool is_small() const;
  // Call it once, before decide(). False if the stop came first.
  bool build(const Stop& stop);

  struct Verdict {
    bool impossible = false;
    std::optional<Assignment> plan;
  };
  // For widths()[k]. With neither answer, it may be asked again and goes on from what it has learnt.
  Verdict decide(int k, int most_conflicts, const Stop& stop);

 private:
  // The mode and the slots of a lightpath; with regenerators, of a lightpath on one edge. The last three are
  // by index in `sums_`.
  struct Signal {
    std::vector<Literal> in_mode;
    std::vector<Literal> starts_from, ends_above, covers;
  };
  struct LightpathVariables {
    int i;
    RouteClauses route;
    std::vector<int> signal;                     // by edge
    std::vector<std::vector<Literal>> on_fibre;  // by edge; none where it can have a fibre to itself
  };

  void list_sums(int widest);
  int last_sum_up_to(int slots) const;
  int fibres_to_choose(int e) const;

  int add_signal(int d, Literal used);
  int add_kept_signal(int first, int end);
  void add_lightpath(int i, Literal swapped);
  void add_contract(const LightpathVariables& active);
  void add_fibres(LightpathVariables& lightpath);
  void keep_signal_between_sites(const LightpathVariables& lightpath);
  void add_risks(const LightpathVariables& active, const LightpathVariables& backup);
  Literal switched_together(int d, int other);
  void add_conflicts(const LightpathVariables& a, const LightpathVariables& b);
  Literal add_apart(const LightpathVariables& a, const LightpathVariables& b, int e, Literal exclusive);

  // Empty unless the path is out of reach after all; then a clause that rules it out.
  std::vector<Literal> read(const LightpathVariables& lightpath, Path& path, Channel& channel) const;
  void give_own_fibres(Assignment& plan) const;

  const Problem& problem_;
  std::vector<int> sums_;
  Sat sat_;
  std::vector<Literal> within_;  // by index in `sums_`: no segment ends above it
  std::vector<Signal> signals_;
  std::vector<LightpathVariables> lightpaths_;
  std::map<int, std::vector<std::pair<int, Literal>>>
      holders_;                                    // by resource of a group: demands, and whether
  std::vector<std::vector<Literal>> switched_by_;  // by demand and risk
};

}  // namespace eonplan
