#pragma once

#include <cstddef>
#include <cstdint>
#include <deque>
#include <vector>

#include "models/paths/waypoints.hpp"
#include "models/pricing/backup_search.hpp"
#include "models/pricing/edge_rule.hpp"
#include "models/pricing/group_prices.hpp"
#include "scenario/support/stop.hpp"

namespace eonplan {

struct PricedPair {
  Pair pair;
  double price = 0;
};

struct Offer {
  std::vector<PricedPair> pairs;  // cheapest first
  double lower_bound = 0;         // no other pair costs less
  bool finished = true;           // false if the steps or the time ran out, which leaves a weak lower bound
};

// The pricing problem of column generation: the cheapest pairs of one demand under the guide's prices. One
// for each thread.
class Pricer {
 public:
  // It offers only pairs that obey the rules. All but those must outlive it.
  Pricer(const Problem& problem, const PriceGuide& guide, const Stop& stop, EdgeRules rules = {});

  Pricer(const Pricer&) = delete;
  Pricer& operator=(const Pricer&) = delete;

  // Quick and inexact: from this pair, which must serve the demand if any does, finds the best backup for the
  // active path and the reverse, in turn. The price is infinite if it meets no pair that obeys the rules.
  PricedPair improve(int d, const Pair& start);

  // The empty pair is among those of a demand that may be left out.

  // Pairs below the cutoff, each cheaper than the one found before; `lower_bound` holds for these too.
  Offer cheapest(int d, double cutoff, std::int64_t steps);

  // All pairs below the cutoff, or the `most` cheapest of them.
  Offer list(int d, double cutoff, std::size_t most, std::int64_t steps);

  // Taken by all searches so far.
  std::int64_t steps() const { return steps_taken_; }

 private:
  // One way to have lit the active path so far. Without regenerators there is only one at a time.
  struct Partial {
    int mode = 0;
    Impairment impairment;
    double price = 0;
  };
  struct Step {
    double promise = 0;  // no active path that takes it costs less, with its cut bounds
    Arc arc;
  };
  // The search's state at one node of the active path.
  struct Level {
    Path backup;  // the last one found on the way here
    std::vector<Partial> partials;
    std::vector<Step> steps;  // most promising first
    double hazard = 0;        // of the path so far; see Targets
  };

  void begin(int d, Ends ends);
  bool alternate(int d, Pair pair, PricedPair& best);
  double search_pairs();
  void bound_waypoints(int first_mode, int end_mode);
  bool is_allowed(const Path& active, const Path& backup) const;
  void begin_backups();
  void apply_rules(int i, RiskBans& bans);
  bool strands_required_edge(int node, int leaving_by) const;
  Offer search(int d, double cutoff, std::size_t most, std::int64_t steps);
  double search_actives(double backup_lower_bound);
  void descend(int node, std::size_t depth, double least, double backup_lower_bound);
  double advance(const Level& level, const Arc& arc, Level& next) const;
  void arrive(Level& level, double backup_lower_bound);
  void add_backups(const Path& active, double paid, Path& backup);
  void keep(const Path& active, const Path& backup, double price);
  std::optional<Path> best_active(const Pair& pair);

  const Problem& problem_;
  const PriceGuide& guide_;
  const Stop& stop_;
  EdgeRules rules_;

  std::vector<int> required_;  // of the active path
  BackupSearch backups_;
  PathSearch actives_;
  RiskBans active_bans_;
  PathTree<> tree_;
  GroupPrices group_prices_;
  Waypoints waypoints_;

  int d_ = 0;
  Ends ends_;
  double most_hazard_ = kInfinity;  // of the active path
  bool protected_ = true;
  double cutoff_ = 0;
  std::size_t most_ = 0;  // 0 when only the cheapest is wanted
  std::int64_t steps_ = 0, steps_taken_ = 0, visits_ = 0;
  std::vector<double> cut_bounds_;         // by edge, for a whole backup
  std::vector<std::vector<double>> rest_;  // by mode and node
  std::vector<double> on_backup_;
  std::vector<char> visited_;
  std::deque<Level> levels_;
  Path active_;
  std::vector<PricedPair> kept_;
};

}  // namespace eonplan
