#pragma once

#include <map>
#include <span>
#include <vector>

#include "models/paths/risk_bans.hpp"
#include "runners/planner/slots/common/distance_table.hpp"
#include "runners/planner/slots/common/grid.hpp"

namespace eonplan::slots {

// A lightpath with its channel. While it is unassigned it has none, but keeps its route.
struct PlacedPath {
  Path path;
  Channel channel;

  bool exists() const { return !path.edges.empty(); }
  bool assigned() const { return !channel.first_slots.empty(); }
  void unassign() { channel.first_slots.clear(); }
};

// What the lightpaths on a grid cost:
//
//     sum over fibres of (slot price * its held slots + fibre price if it has any) + path_price of all paths
struct GridPrices {
  std::vector<int> first_fibre{0};  // by edge, and one past the last
  std::vector<double> slot, fibre;  // by fibre
  KmPrice path_price;
  // A part of the slot price, for each free slot that is left next to a lightpath. It only steers the choice
  // of slots.
  double gap_share = 0;
};

// Finds the route, modulation, slots and fibres on which a lightpath adds the least to a grid's cost. So a
// slot that compatible backups hold is free, and one that a neighbour holds is barred. Prices are rounded to
// 15 bits, so the caller works out the true cost. One for each thread.
class ChannelSearch {
 public:
  struct Request {
    int demand = 0;
    std::span<const int> risks;      // none unless it is a shared backup
    const RiskBans* bans = nullptr;  // null keeps the route
    double cutoff = 0;
    double overlap_price =
        0;             // above 0, it may overlap neighbours, and pays this for each unit of their weights
    int segment = -1;  // the only one that is to change, and to get a channel; -1 for all
    const Lane* bias = nullptr;
    double bias_price = 0;
    Distance longest = Distance::infinite();  // edges are left out that no path within this length could use
    bool wider =
        true;  // whether to try modulations that need more slots than the present one, or other transceivers
  };

  ChannelSearch(const Problem& problem, const DistanceTable& distances, const Grid& grid);

  // `fibre_price` is by fibre, and is paid where the grid has nothing on it.
  void set_prices(const GridPrices& prices, const std::vector<double>& fibre_price);
  // From now on, segments keep to their tuning ranges. This has the band's slot for each of the grid's.
  void keep_to_tuning_ranges(std::vector<int> slot_in_band);
  // The ends of the present path's segments stay. False if nothing was found below the cutoff.
  bool find(const Request& request, const Path& present, PlacedPath& found);

 private:
  struct Found {
    double cost = 0;
    int first = 0;
    PathSegment segment;
    std::vector<int> edges, fibres;
  };

  bool keep_route(std::span<const int> edges, int from, PathSegment segment);
  bool reroute(int from, int to, const PathSegment& present);
  bool search(int from, int to, int slots, const TransmissionMode* within);
  void block(int first_fibre, int end_fibre, int slots, TuningRange range);
  const std::vector<Word>& out_of_range(int slots, TuningRange range);
  double build_graph(int from, int to, int slots);
  void limit_lengths(int to, const TransmissionMode& mode);
  int local_node(int node);
  bool trace_back();
  int cheapest_fibre(const LaneGraph::Edge& edge) const;

  const Problem& problem_;
  const DistanceTable& distances_;
  const Grid& grid_;
  const GridPrices* prices_ = nullptr;
  const std::vector<double>* fibre_price_ = nullptr;
  const Request* request_ = nullptr;
  Found best_, trial_;
  std::vector<int> edges_, nodes_, fibres_;  // of the graph, as the problem and the grid number them
  std::vector<int> local_;                   // by node; -1 outside the graph
  std::vector<char> elsewhere_;              // by node: on another segment of the path
  std::vector<Word> blocked_, closed_;
  std::vector<int> slot_in_band_;
  std::map<std::pair<int, TuningRange>, std::vector<Word>>
      out_of_range_;  // sets of first slots, by slots and range
  LaneGraph graph_;
  LaneLabels labels_;
};

}  // namespace eonplan::slots
