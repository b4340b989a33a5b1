#pragma once

#include <cstdint>
#include <vector>

#include "runners/planner/slots/common/channel_search.hpp"
#include "runners/planner/slots/joint/band_part.hpp"
#include "scenario/support/random.hpp"
#include "scenario/support/stop.hpp"

namespace eonplan::slots {

// The moves of the joint search, on one part of the band. A move unassigns up to eight lightpaths that
// overlap on an edge, or gives one demand another active path. Each then goes back on the route and slots
// where it adds the least, and the result is kept or undone as in simulated annealing.
class RuinAndRecreate {
 public:
  // `pairs` are, by demand, pairs whose active path is worth a try; it may be null or empty.
  RuinAndRecreate(const Problem& problem, const DistanceTable& distances, const Candidates* pairs);

  BandPart& part() { return part_; }
  // Each follows a load of the part.
  // One move that takes out all lightpaths, and puts them back greedily: active paths from the bottom of the
  // band, and then shared backups from the top. Single moves would take very long to part them so.
  void rebuild(std::uint64_t seed, const Stop& stop);
  // Moves each shared backup, alone, to where it adds the least.
  void overlap_backups(std::uint64_t seed, const Stop& stop);
  void run(int moves, std::uint64_t seed, const Stop& stop);

 private:
  void begin(std::uint64_t seed);
  void move();
  void end_move(bool is_whole, double allowed);
  bool ruin();
  bool recreate(double allowed);
  void remove(int i);
  void remove_nearby(int seed);
  bool change_pair(int d);
  void take_listed_pair(int d);
  bool insert_greedily(int i);
  bool reinsert(int i, double cutoff);
  ChannelSearch::Request request_for(int i, bool reroute, double cutoff);
  bool may_reroute(int i) const;
  void ban_for(int i);
  double least_cost(int i) const;
  bool chance(double share) { return random_.unit() < share; }

  const Problem& problem_;
  const DistanceTable& distances_;
  const Candidates* pairs_;
  BandPart part_;
  ChannelSearch search_;
  RiskBans bans_;
  Random random_{1};
  std::vector<Lane> rising_, falling_, noise_;  // biases
  std::vector<int> removed_;                    // in this move, and yet to be put back
  std::vector<int> nearby_;
  int needs_new_route_ = -1;  // a backup whose route may cross its new active path
  PlacedPath found_;
};

}  // namespace eonplan::slots
