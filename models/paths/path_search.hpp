#pragma once

#include <algorithm>
#include <cstdint>
#include <functional>
#include <vector>

#include "models/paths/path_tree.hpp"
#include "models/paths/risk_bans.hpp"
#include "scenario/support/stop.hpp"

namespace eonplan {

// The cheapest paths of one lightpath at given prices, with their modulations and regenerators. It is a
// resource-constrained shortest path problem, solved by label setting with A*. One for each thread.
class PathSearch {
 public:
  // Transceivers that cost nothing.
  struct Retuned {
    static constexpr int kAnyKind = -1;
    int carriers = 0, kind = 0;
  };
  // What is pointed to may change between calls.
  struct Terms {
    int lightpath = 0, to = 0;
    const RiskBans* bans = nullptr;
    const double* price = nullptr;  // by resource
    KmPrice per_km;
    const Distance* to_end = nullptr;  // by node: a lower bound on its distance to `to`
    Retuned free_first, free_last;     // at the demand's two ends
    bool within_slots = true;          // whether a segment must fit its edges
    const double* extra = nullptr;     // by edge, whatever the slots; null for none
    double most_hazard = kInfinity;    // only each() keeps it; see Targets
  };
  using Visitor = std::function<void(const Path& path, double price)>;

  explicit PathSearch(const Problem& problem);

  // Infinite if the path is banned.
  double price_of(const Path& path) const;
  // What no path is cheaper than; infinite if none is below the cutoff. `found` gets a walk at that price,
  // which may pass a node twice on its way to a regenerator.
  double lower_bound(double cutoff, Path& found);
  // The same for simple paths. If `steps` run out, it returns the best so far.
  double cheapest(double cutoff, std::int64_t& steps, Path& found);
  // Visits every simple path below the cutoff, which the visitor may lower, unless `steps` run out.
  void each(double& cutoff, std::int64_t& steps, const Visitor& visit);
  // By node: no path that goes on from there in this mode pays less for the rest, with `extra` added on each
  // edge. With regenerators, ask for all modes in order.
  void bound_rest(int mode, const double* extra, std::vector<double>& rest);

  double edge_price(int edge, const TransmissionMode& mode) const {
    if (terms.bans->has(edge) || (!problem_.has_room(edge, mode) && terms.within_slots)) return kInfinity;
    return terms.per_km.of(problem_.length(edge)) + mode.slots * terms.price[edge] + extra_on(edge);
  }
  // For one end of a segment, or of any in this mode.
  template <class Signal>
  double end_price(int node, const Signal& signal) const {
    if (!problem_.reach().counts_transceivers()) return 0;
    const Retuned free = node == demand().from ? terms.free_first
                         : node == terms.to    ? terms.free_last
                                               : Retuned{};
    const bool retunes = free.kind == signal.kind || free.kind == Retuned::kAnyKind;
    return std::max(0, signal.carriers - (retunes ? free.carriers : 0)) *
           terms.price[problem_.transceivers_of(node, signal.kind)];
  }
  // Whether a path that has come this far may yet arrive.
  bool can_go_on(const TransmissionMode& mode, const Impairment& impairment, Distance total, int node) const {
    if (!mode.holds(impairment)) return false;
    const Distance whole = total + terms.to_end[node];
    const Distance limit =
        problem_.reach().regenerates() ? problem_.reach().longest(demand_of(terms.lightpath)) : mode.reach;
    return (node == terms.to ? whole : whole.less_rounding()) <= limit;
  }

  Terms terms;
  const Stop* stop = nullptr;  // once it is reached, the steps have run out

 private:
  struct Label {
    Impairment impairment;
    Distance total;
    double price;
    int node, mode;
    int edge;  // -1 at the start of a segment
    int parent;
    int older;  // the label before it at the same node and mode
  };
  struct Open {
    double key;
    int label;
    bool operator<(const Open& other) const { return key > other.key; }
  };
  enum class Direction { forwards, backwards };

  double extra_on(int edge) const { return terms.extra != nullptr ? terms.extra[edge] : 0; }
  const Demand& demand() const { return problem_.demand(demand_of(terms.lightpath)); }
  const std::vector<TransmissionMode>& modes() const {
    return problem_.reach().modes(demand_of(terms.lightpath));
  }
  template <Direction kDirection>
  int settle(int first_mode, int end_mode, double cutoff, const double* extra = nullptr);
  template <Direction kDirection>
  void offer(Label label, double cutoff);
  bool relax(const TransmissionMode& mode, double cutoff, Path& path);
  double read_path(int label, Path& path) const;
  bool is_simple(const Path& path);
  void extend(int node, int mode, Impairment impairment, double price);
  bool close_segment(const TransmissionMode& mode);

  const Problem& problem_;
  std::vector<Label> labels_;
  std::vector<int> newest_;  // by mode and node
  int first_mode_ = 0;
  bool by_total_ = false;  // whether the whole length is limited apart from the segments'
  std::vector<Open> open_;
  std::vector<int> pending_;
  Path trial_;

  PathTree<> tree_;
  std::vector<std::vector<double>> rest_;  // by mode
  std::vector<char> visited_;
  Path walk_;
  double hazard_ = 0;                  // of the walk
  std::vector<double> hazard_to_end_;  // by node; empty where the hazard has no limit
  double* cutoff_ = nullptr;
  std::int64_t* steps_ = nullptr;
  std::uint32_t visits_ = 0;
  const Visitor* visit_ = nullptr;
};

}  // namespace eonplan
