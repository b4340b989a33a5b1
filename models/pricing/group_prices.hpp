#pragma once

#include <vector>

#include "models/problem/problem.hpp"

namespace eonplan {

// What an active path pays for the resources of its demand's `diverse` groups: a price for each risk that it
// touches. A search adds up prices by edge, so each risk's is spread over its edges. That is exact for links
// and nodes, and too little for an SRLG, whose rest is paid once the path is whole.
class GroupPrices {
 public:
  explicit GroupPrices(const Problem& problem) : problem_(problem) {}

  // `prices` is by resource. The path leads to the node `to`.
  void begin(int d, int to, const std::vector<double>& prices);
  // Null if nothing has a price.
  const double* by_edge() const { return by_edge_.empty() ? nullptr : by_edge_.data(); }
  double rest_of(const std::vector<int>& edges) const;

 private:
  struct Srlg {
    int risk = 0;
    double price = 0, on_edge = 0;
  };

  const Problem& problem_;
  std::vector<double> by_edge_;
  std::vector<Srlg> srlgs_;
};

}  // namespace eonplan
