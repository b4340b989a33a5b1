#pragma once

#include <functional>
#include <optional>
#include <string>
#include <vector>

#include "models/problem/problem.hpp"
#include "scenario/results/trace_path.hpp"

namespace eonplan {

// The problem's graph as the arc models see it: an arc is one way to cross an edge. Arcs are in the order of
// their edges. The problem must outlive it.
class ArcGraph {
 public:
  using Arcs = std::vector<int>;

  explicit ArcGraph(const Problem& problem);

  int size() const { return static_cast<int>(arcs_.size()); }
  int edge(int arc) const { return arcs_[arc].edge; }
  int link(int arc) const { return problem_.edge(edge(arc)).link; }
  int tail(int arc) const { return arcs_[arc].tail; }
  int head(int arc) const { return arcs_[arc].head; }
  double km(int arc) const { return problem_.length(edge(arc)).km(); }
  // The arc that crosses the same link the other way.
  int reverse(int arc) const { return crossing(head(arc), link(arc)); }
  Hop hop(int arc) const;
  std::vector<std::string> ids() const;

  const Arcs& leaving(int node) const { return leaving_[node]; }
  const Arcs& entering(int node) const { return entering_[node]; }
  const Arcs& of_edge(int e) const { return of_edge_[e]; }

  Arcs along(int d, const Path& path) const;
  // The lightpath in a flow over these arcs, without the flow's cycles. It has its best mode, among those
  // that need no more than `within` if any of them reaches. None if it is broken, out of reach or too wide.
  std::optional<Path> path_in(int i, const Arcs& flow, const TransmissionMode* within = nullptr) const;

  // Those of the arcs that lie on a way over them between the demand's ends, with weights that add up to at
  // most `limit`. Every simple path is such a way.
  Arcs within(int d, const Arcs& arcs, const std::function<double(int)>& weight, double limit) const;
  // A whole number of km that no simple path is as long as.
  double beyond_any_path_km() const;

 private:
  struct Ends {
    int edge = 0, tail = 0, head = 0;
  };

  int crossing(int node, int link) const;
  std::vector<double> walks(int origin, bool forward, const std::vector<double>& weights) const;

  const Problem& problem_;
  std::vector<Ends> arcs_;
  std::vector<Arcs> leaving_, entering_, of_edge_;
};

// "A-B" and "B-A" for a link with the default id; otherwise its id and the node that the hop leads to.
std::string hop_id(const Scenario& scenario, const Hop& hop);

}  // namespace eonplan
