#pragma once

#include <cstdint>
#include <vector>

#include "runners/planner/joint/band_part.hpp"
#include "runners/planner/joint/channel_search.hpp"
#include "scenario/support/random.hpp"
#include "scenario/support/stop.hpp"

namespace eonplan::joint {

// Ruin and recreate on one part of the band: darken a few related lightpaths, light each again where it adds
// the least, and keep the result as simulated annealing does.
class Mover {
 public:
  // `pairs` are, by demand, pairs whose active path is worth a try; the list may be empty.
  Mover(const Problem& problem, const Atlas& atlas, const Candidates& pairs);

  BandPart& part() { return part_; }
  // Each follows a load of the part. `order` holds the dark lightpaths.
  void light_all(const std::vector<int>& order, std::uint64_t seed, const Stop& stop);
  void run(int moves, std::uint64_t seed, const Stop& stop);

 private:
  void begin(std::uint64_t seed);
  void move();
  bool ruin();
  bool recreate(double allowed);
  void open(int i);
  void open_neighbours(int seed);
  bool change_pair(int d);
  void take_listed_pair(int d);
  bool eject_for(int i);
  bool give_up(int i);
  bool light_first_time(int i);
  bool relight(int i, double cutoff);
  ChannelSearch::Request request_for(int i, bool reroute, double cutoff);
  bool may_reroute(int i) const;
  void ban_for(int i);
  double least_cost(int i) const;
  bool chance(double share) { return random_.unit() < share; }

  const Problem& problem_;
  const Atlas& atlas_;
  const Candidates& pairs_;
  BandPart part_;
  ChannelSearch search_;
  RiskBans bans_;
  Random random_{1};
  std::vector<Lane> rising_, falling_, noise_;  // biases
  std::vector<int> open_;                       // darkened in this move, and yet to be lit
  std::vector<int> dark_, newly_dark_, nearby_;
  double dark_cost_ = 0;      // its change in this move
  int needs_new_route_ = -1;  // a backup whose route may cross its new active path
  Lightpath found_;
};

}  // namespace eonplan::joint
