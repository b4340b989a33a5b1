#pragma once

#include <span>
#include <vector>

#include "models/paths/risk_bans.hpp"
#include "runners/planner/joint/atlas.hpp"
#include "runners/planner/joint/grid.hpp"
#include "runners/planner/joint/state.hpp"

namespace eonplan::joint {

// Finds the route, modulation, slots and fibres on which a lightpath adds the least to a goal's cost. Prices
// are rounded to 15 bits, so the caller works out the true cost. One for each thread.
class ChannelSearch {
 public:
  struct Request {
    int demand = 0;
    std::span<const int> risks;      // none unless it is a shared backup
    const RiskBans* bans = nullptr;  // null keeps the route
    double cutoff = 0;
    double harm_share = 0;  // above 0, it may overlap rivals, and pays this part of the harm on each edge
    const Lane* bias = nullptr;
    double bias_price = 0;
    Distance longest = Distance::infinite();  // edges are left out that no path within this length could use
    bool wider = true;  // whether to try modulations that need more slots than the present one
  };

  ChannelSearch(const Problem& problem, const Atlas& atlas, const Grid& grid);

  // `light_price` is by fibre, and is paid where the grid has nothing on it.
  void set_goal(const Goal& goal, const std::vector<double>& light_price);
  // The ends of the present path's segments stay. False if nothing was found below the cutoff.
  bool find(const Request& request, const Path& present, Lightpath& found);

 private:
  struct Found {
    double cost = 0;
    int first = 0;
    PathSegment segment;
    std::vector<int> edges, fibres;
  };

  bool keep_route(std::span<const int> edges, int from, PathSegment segment);
  bool reroute(int from, int to, int slots);
  bool search(int from, int to, int slots, const TransmissionMode* within);
  void block(int first_fibre, int end_fibre, int slots);
  double build_graph(int from, int to, int slots);
  void limit_lengths(int to, const TransmissionMode& mode);
  int local_node(int node);
  bool trace_back();
  int cheapest_fibre(const LaneGraph::Edge& edge) const;

  const Problem& problem_;
  const Atlas& atlas_;
  const Grid& grid_;
  const Goal* goal_ = nullptr;
  const std::vector<double>* light_price_ = nullptr;
  const Request* request_ = nullptr;
  Found best_, trial_;
  std::vector<int> edges_, nodes_, fibres_;  // of the graph, as the problem and the grid number them
  std::vector<int> local_;                   // by node; -1 outside the graph
  std::vector<char> elsewhere_;              // by node: on another segment of the path
  std::vector<Word> blocked_, closed_;
  LaneGraph graph_;
  LaneLabels labels_;
};

}  // namespace eonplan::joint
