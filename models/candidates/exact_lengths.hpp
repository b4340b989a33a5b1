#pragma once

#include <cstdint>
#include <vector>

#include "models/paths/path_tree.hpp"
#include "models/paths/risk_bans.hpp"

namespace eonplan::by_length {

// In millimetres: whole numbers add up the same in any order, so equal lengths compare equal.
using Length = std::int64_t;
inline constexpr Length kNever = 1'000'000'000'000'000'000;  // a sum of several still fits

struct Way {
  Length length = kNever;
  std::vector<int> edges;  // in no promised order
};

// Shortest paths in whole millimetres, so that the order of the candidates does not hang on rounding. Not for
// two threads at once.
class ExactLengths {
 public:
  explicit ExactLengths(const Problem& problem);

  Length length(int edge) const { return lengths_[edge]; }
  // No path that is longer than this is within the distance. Rounding makes it slightly generous.
  Length limit(Distance distance) const;

  // As PathTree::spread(), for the paths that lead to the origin.
  template <class Step>
  std::vector<Length> spread(int origin, Length label, const Step& step) {
    tree_.spread<Lead::to_root>(origin, label, step);
    return tree_.labels();
  }
  // Each node's distance to `target` over the arcs that `is_open` accepts, walked backwards.
  template <class IsOpen>
  std::vector<Length> distances(int target, const IsOpen& is_open) {
    return spread(target, 0, [&](int, Length reached, const Arc& arc) {
      return is_open(arc) ? reached + length(arc.edge) : kNever;
    });
  }
  std::vector<Length> distances(int target);

  // The demand's shortest way within reach over edges that are not banned, by A*. `rest` holds the distances
  // to the demand's `to` with nothing banned.
  Way shortest(int d, const RiskBans& bans, const std::vector<Length>& rest);

 private:
  const Problem& problem_;
  std::vector<Length> lengths_;
  PathTree<Length> tree_;
};

}  // namespace eonplan::by_length
