#pragma once

#include <vector>

#include "runners/planner/slots/conflict/layout.hpp"

namespace eonplan::slots {

// The room that a route takes on the edges that limit the plan, as a penalty, at a bound's duals. An active
// path pays for all its slots. A shared backup pays most where its risks are the ones that set the edge's
// spare.
class RoomPrices {
 public:
  struct Tuning {
    double backup = 0;  // the part of a slot's price that any shared backup pays
    double spare = 0;   // the part that it adds if it raises the spare
  };

  // `prices` is by resource, for one slot.
  RoomPrices(const Layout& layout, std::vector<double> prices, Tuning tuning);

  // Learns from the layout which risks set each edge's spare.
  void update(const Layout& layout);
  // The work, in segments placed, beside which update() takes little time.
  std::int64_t work_between_updates() const { return work_between_updates_; }

  double of(const Column& column) const;
  // By resource: what each slot of lightpath i would add to of(), if the rest of the column stays as it is.
  void price_slots(const Column& column, int i, std::vector<double>& prices);

 private:
  float part(int resource, const std::vector<int>& risks) const;

  const Problem* problem_;
  std::vector<double> prices_;
  Tuning tuning_;
  std::size_t risks_;
  // By resource and risk: the running mean of what the risk switches there, and its part in the spare. Empty
  // if no backup is shared, or the network is too large.
  std::vector<float> mean_load_, part_;
  std::vector<float> by_risk_;  // scratch
  std::int64_t work_between_updates_;
};

}  // namespace eonplan::slots
