#pragma once

#include <optional>
#include <vector>

#include "models/paths/path_search.hpp"
#include "runners/planner/bound/column_generation.hpp"
#include "runners/planner/search/selection.hpp"
#include "scenario/support/random.hpp"

namespace eonplan {

// New pairs for the search, fitted to the spare that a selection leaves unused. The duals see that spare only
// on average, and on long paths no list holds every small detour. A path's price is a blend of its dual price
// and of what it would add to the spare. One for each thread.
class SpareAwarePricer {
 public:
  // Both must outlive it.
  SpareAwarePricer(const Selection& selection, const ColumnGeneration& generation);
  SpareAwarePricer(const SpareAwarePricer&) = delete;
  SpareAwarePricer& operator=(const SpareAwarePricer&) = delete;

  // Nothing if the demand shares no spare, or if the pool has the pair already.
  std::optional<Column> fit(int d, Random& random);

 private:
  int excess(int resource, int risk, int amount) const;
  double price_of_rise(int resource, int rise) const;
  bool search(int i, Path& found);
  bool fit_backup(Pair& pair, Random& random);
  bool fit_active(Pair& pair);

  const Problem& problem_;
  const Selection& selection_;
  const ColumnGeneration& generation_;
  PathSearch paths_;
  RiskBans bans_;
  int d_ = 0;
  Ends ends_;
  double dual_share_ = 0;
  std::vector<double> prices_;
  std::vector<int> own_backup_;  // by resource: what the demand's present column needs
  std::vector<char> own_risks_;
};

}  // namespace eonplan
