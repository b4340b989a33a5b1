#pragma once

#include <vector>

#include "models/paths/path_search.hpp"
#include "models/pricing/price_guide.hpp"

namespace eonplan {

// The backups that go with an active path, as that path grows and shrinks edge by edge. Growing only bans
// edges and raises prices, so the cheapest backup of a part bounds that of every path that goes on from it.
class BackupSearch : public PathSearch {
 public:
  BackupSearch(const Problem& problem, const PriceGuide& guide);
  BackupSearch(const BackupSearch&) = delete;
  BackupSearch& operator=(const BackupSearch&) = delete;

  void begin(int d, int to);
  RiskBans& bans() { return bans_; }
  void push(int active_edge);
  void pop(int active_edge);
  // A shared backup retunes the transceivers at the ends of this active path. With null, all that it needs
  // are free.
  void retune(const Path* active);

 private:
  struct Change {
    int resource;
    double old_price;
  };

  const Problem& problem_;
  const PriceGuide& guide_;
  bool shared_ = true;
  std::vector<double> price_;  // by resource
  RiskBans bans_;
  std::vector<Change> changes_;
  std::vector<std::size_t> marks_;
};

}  // namespace eonplan
