#pragma once

#include <vector>

#include "runners/planner/spectrum/layout.hpp"

namespace eonplan::spectrum {

// The room that a route takes on the edges that limit the plan, as a penalty. An active path pays for all its
// slots. A shared backup pays most where its risks are the ones that set the edge's spare.
class Scarcity {
 public:
  struct Tuning {
    double backup = 0;  // the part of a slot's price that any shared backup pays
    double spare = 0;   // the part that it adds if it raises the spare
  };

  // `prices` is by resource, for one slot.
  Scarcity(const Layout& layout, std::vector<double> prices, Tuning tuning);

  // Learns from the layout which risks set each edge's spare.
  void observe(const Layout& layout);
  // The work, in lightpaths placed, beside which observe() takes little time.
  std::int64_t work_between_looks() const { return work_between_looks_; }

  double of(const Column& column) const;
  // By resource: what each slot of lightpath i would add to of(), if its partner stays as it is.
  void price_slots(const Layout& layout, int i, std::vector<double>& prices);

 private:
  float share(int resource, const std::vector<int>& risks) const;

  std::vector<double> prices_;
  Tuning tuning_;
  std::size_t risks_;
  // By resource and risk: the running mean of what the risk switches there, and its part in the spare. Empty
  // if no backup is shared, or the network is too large.
  std::vector<float> mean_load_, share_;
  std::vector<float> by_risk_;  // scratch
  std::int64_t work_between_looks_;
};

}  // namespace eonplan::spectrum
