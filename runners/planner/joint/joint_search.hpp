#pragma once

#include <cstdint>
#include <deque>
#include <functional>
#include <vector>

#include "models/problem/model_size.hpp"
#include "runners/planner/joint/mover.hpp"

namespace eonplan::joint {

// The search for routes and slots together. It works in epochs: the band is cut into stripes at random, the
// stripes are dealt to parts, and threads improve the parts at once. Between epochs the caller may change the
// goal. The outcome depends on the seed and the number of threads, but not on their timing.
class JointSearch {
 public:
  struct Options {
    int band = 0;  // 0: as much as the edges have, or as the routes could well need
    bool reroute = true;
    Candidates pairs;  // worth a try, by demand
    int threads = 1;
    std::uint64_t seed = 1;
    double roominess = 1;  // scales the band or the fibres, where the scenario leaves them open
  };

  // The goal starts as the occupied cost. Paths with no channel in `start` are dark, unless they are kept.
  // Throws ModelTooLarge.
  JointSearch(const Problem& problem, const Assignment& start, Options options);
  JointSearch(const JointSearch&) = delete;
  JointSearch& operator=(const JointSearch&) = delete;

  const Problem& problem() const { return problem_; }
  // Whether more roominess would give a dark lightpath more room.
  bool could_grow() const { return could_grow_; }
  // Darkens the lightpaths above it.
  void set_band(int band);
  // One greedy pass over the dark lightpaths: those of highest rank first, then the largest.
  void light_all(const Stop& stop, const std::function<double(int i)>& rank = {});
  // Returns the moves that it made.
  std::int64_t epoch(const Stop& stop);

  const State& state() const { return state_; }
  void restore(const State& state);
  std::vector<int> dark() const;
  int width() const;
  // The cells that are held, as of the last pass or epoch.
  int held_on_fibre(int fibre) const { return held_[fibre]; }
  int held_on_edge(int edge) const;
  int usable_cells(int edge) const;  // of one fibre
  int lit_fibres(int edge) const;
  int movable() const { return movable_; }  // lightpaths
  int most_slots() const { return most_slots_; }
  double mean_slots() const { return mean_slots_; }
  Routing routing(const State& state) const;
  // It does not fit if a lightpath is dark, but for a goal of whole demands: those are left unserved.
  Assignment assignment(const State& state) const;

  Goal goal;

 private:
  void size_band(const Assignment& start, const Options& options);
  std::vector<std::vector<Stripe>> deal_stripes();
  void collect(std::size_t parts);

  const Problem& problem_;
  Atlas atlas_;
  Candidates pairs_;
  int threads_;
  Random random_;
  State state_;
  std::vector<int> held_;
  std::deque<Mover> movers_;  // one for each part
  double mean_slots_ = 1;
  int most_slots_ = 1, movable_ = 0;
  bool could_grow_ = false;
};

}  // namespace eonplan::joint
