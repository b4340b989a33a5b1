#pragma once

#include <cstdint>
#include <vector>

#include "models/paths/path_search.hpp"
#include "models/paths/path_tree.hpp"
#include "models/paths/risk_bans.hpp"
#include "scenario/support/stop.hpp"

namespace eonplan {

// Finds some pair for a demand, or proves that it has none. It branches on a risk that the two paths contend
// for, so its work depends on the obstacle and not on how many paths lead up to it.
class PairFinder {
 public:
  enum class Answer { found, none, undecided };
  struct Rules {
    bool reach = true;
    bool avoid = true;
    bool backup = true;
    bool capacity = true;  // each path alone must fit its edges
  };

  explicit PairFinder(const Problem& problem)
      : problem_(problem), tree_(problem), active_bans_(problem), backup_bans_(problem), exact_(problem) {}

  Answer find(int d, Rules rules, std::int64_t branches, const Stop& stop);

  // After `found`. Its paths are whole only if all rules were kept.
  const Pair& pair() const { return pair_; }
  // After `none`: the risks that the proof used.
  const std::vector<int>& contended() const { return contended_; }

 private:
  bool branch();
  bool branch_without(int risk, RiskBans& bans);
  std::optional<Path> shortest(int i, const RiskBans& bans, const std::vector<Distance>& penalty);

  const Problem& problem_;
  PathTree<Distance> tree_;
  int d_ = 0;
  Rules rules_;
  std::int64_t branches_left_ = 0;
  Stop stop_;
  RiskBans active_bans_, backup_bans_;
  PathSearch exact_;
  std::vector<double> no_prices_;
  std::vector<Distance> to_end_;
  Pair pair_;
  std::vector<int> contended_;
};

}  // namespace eonplan
