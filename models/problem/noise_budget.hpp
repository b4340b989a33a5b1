#pragma once

#include <vector>

#include "models/problem/graph.hpp"
#include "models/problem/noise.hpp"

namespace eonplan {

// What one modulation's receiver can bear of noise and distortion, and what each edge adds of them.
// More of either never helps, so a search may drop a path that has no less of both than another.
class NoiseBudget {
 public:
  // The scenario must outlive it.
  NoiseBudget(const Scenario& scenario, const Graph& graph, int modulation);

  // By edge, as a part of what a segment with no penalty may have; null if only the length counts.
  const double* noise() const { return noise_.empty() ? nullptr : noise_.data(); }
  bool has_penalties() const { return !distortion_.empty(); }
  // With one of its ROADMs, and only of the kinds that have a table. These two need has_penalties().
  const Distortion& distortion(int edge) const { return distortion_[edge]; }
  bool holds(double noise, const Distortion& distortion) const;
  // For a search that can keep one sum only: 1/n for an edge of which n in a row would just be in reach.
  double part(int edge) const { return has_penalties() ? parts_[edge] : noise_[edge]; }
  // Whether it holds every segment that the other does. It may say no where that is true.
  bool covers(const NoiseBudget& other) const;

 private:
  double part_of(double noise, const Distortion& distortion) const;

  const Modulation* modulation_;
  double fixed_ = 0;  // the noise of any segment, in the same parts
  Distortion roadm_;  // a segment has one more than it has edges
  std::vector<double> noise_, parts_;
  std::vector<Distortion> distortion_;
};

}  // namespace eonplan
