#pragma once

#include <vector>

#include "models/pricing/prices.hpp"
#include "scenario/connectivity.hpp"

namespace eonplan {

// What the searches of all demands share under one set of prices. Read-only once built.
class PriceGuide {
 public:
  explicit PriceGuide(const Problem& problem);

  // Cut bounds take a while to work out, and only speed up a long search.
  void set(Prices prices, bool with_cut_bounds = true);
  const Prices& prices() const { return prices_; }

  KmPrice path_price() const { return {prices_.cost_weight * problem_.costs().path_price().per_km}; }
  // The distance from every node to one at which some demand's path may end.
  const std::vector<Distance>& distances(int end) const { return distances_[end]; }

  // The same in hazards, where the demand has a target.
  const std::vector<double>& hazards(int end) const { return hazards_[end]; }
  // By edge: its cut bound. If the edges that are priced for its failure form a cut between the demand's
  // ends, a backup must cross that cut, and the cut bound is the least that a slot pays for it. Cut bounds of
  // different edges add up, so they bound what the rest of an active path adds to its backup's price.
  void cut_bounds(int d, int backup_end, std::vector<double>& by_edge) const;

 private:
  // The edges priced for one risk, where they cut the network into parts.
  struct Cut {
    int edge = 0;
    int parts = 0;
    std::vector<int> part;         // by node
    std::vector<double> crossing;  // from part to part
  };

  void add_cut(int edge);

  const Problem& problem_;
  Prices prices_;
  Connectivity connectivity_;
  std::vector<std::vector<Distance>> distances_;
  std::vector<std::vector<double>> hazards_;
  std::vector<Cut> cuts_;
};

}  // namespace eonplan
