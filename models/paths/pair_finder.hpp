#pragma once

#include <cstdint>
#include <span>
#include <vector>

#include "models/paths/path_search.hpp"
#include "models/paths/path_tree.hpp"
#include "models/paths/risk_bans.hpp"
#include "models/paths/route_search.hpp"
#include "scenario/support/stop.hpp"

namespace eonplan {

// Finds some pair for a demand, or proves that it has none. It branches on a risk that the two paths contend
// for, so its work depends on the obstacle and not on how many paths lead up to it. If that pair is cut too
// often for the demand's target, it goes on through the pairs that are cut less.
class PairFinder {
 public:
  enum class Answer { found, none, undecided };
  struct Rules {
    bool reach = true;
    bool avoid = true;
    bool backup = true;
    bool capacity = true;  // each path alone must fit its edges
    bool via = true;
    bool target = true;
    std::span<const int> barred;  // risks that the active path may not touch
  };

  explicit PairFinder(const Problem& problem);

  Answer find(int d, Rules rules, std::int64_t branches, const Stop& stop);
  // After `found`. Its paths are whole only if all rules were kept.
  const Pair& pair() const { return pair_; }
  // After `none`: the risks that the proof used.
  const std::vector<int>& contended() const { return contended_; }
  // After `none`, where the target alone is in the way: the least share of the time that any pair is cut.
  std::optional<double> least_cut() const { return least_cut_; }

 private:
  bool branch();
  bool branch_without(int risk, RiskBans& bans);
  bool meet_target();
  bool try_backups(const Path& active, double hazard);
  std::optional<Path> shortest(int i, const RiskBans& bans, const std::vector<Distance>& penalty);
  std::optional<Path> shortest_active();
  std::optional<Path> along(int i, RiskBans& bans, const std::vector<int>& edges);
  bool each_route(int i, const std::vector<double>& weights, const double& most,
                  const RouteSearch::Visitor& visit);

  const Problem& problem_;
  PathTree<Distance> tree_;
  int d_ = 0;
  Ends ends_;
  Rules rules_;
  std::int64_t branches_left_ = 0, steps_left_ = 0;
  Stop stop_;
  RiskBans active_bans_, backup_bans_;
  PathSearch exact_;
  RouteSearch active_routes_, backup_routes_;
  std::vector<double> no_prices_, km_;
  std::vector<Distance> to_end_;
  int measured_to_ = -1;  // the node that `to_end_` is for
  Pair pair_;
  std::vector<int> contended_;
  std::optional<double> least_cut_;
};

}  // namespace eonplan
