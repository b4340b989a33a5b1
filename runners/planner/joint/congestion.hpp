#pragma once

#include <cstdint>
#include <vector>

#include "runners/planner/joint/joint_search.hpp"

namespace eonplan::joint {

// Steers a joint search towards lighting every path within a tight band. A cell's price grows exponentially
// with how full its edge is, and a lightpath's dark price grows for as long as it stays dark. For a goal of
// whole demands, it is the demand's weight.
class Congestion {
 public:
  // `hints` are by edge: prices from the bound on the busiest edge, if there are any.
  Congestion(JointSearch& search, std::vector<double> hints);
  Congestion(const Congestion&) = delete;
  Congestion& operator=(const Congestion&) = delete;
  // Gives the search its former goal, but for the band.
  ~Congestion();

  // `heat` is the temperature, in mean lightpaths on an edge of mean price. Returns the moves that it made.
  std::int64_t epoch(double heat, const Stop& stop);

 private:
  void set_cell_prices(double rate);
  void set_dark_prices();

  JointSearch& search_;
  Goal former_;
  std::vector<double> hints_, log_price_;  // by edge
  std::vector<double> urgency_;            // by lightpath
};

}  // namespace eonplan::joint
